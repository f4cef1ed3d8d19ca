:- module(setshare_warnings,
          [ warnings/3,                 % +Scope, +Notes, -Warnings
            asserts_unknown_clause/1    % +Assert
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module('../program/declared', [is_written_out/1, rule_parts/3]).
:- use_module('../program/project').
:- use_module(escapes).
:- use_module(places).
:- use_module(scope).

/** <module> Where the program steps outside the model

Besides the engine's own, the events of notes are

  - unmodelled(Name/Arity, Cause), with a cause of escapes.pl
  - open_attribute(Key), reads_attribute(Key): a term with variables is stored in
    an attribute, or one is read. Key is no atom if it is not known.
*/

%!  warnings(+Scope, +Notes:list, -Warnings:list) is det.
%
%   Notes come from engine_notes/1, and Warnings have the form of the reader's.

warnings(Scope, Notes, Warnings) :-
    findall(warning(At, Kind, Text), warning(Scope, Notes, At, Kind, Text), Repeated),
    sort(Repeated, Warnings).

warning(Scope, Notes, At, incomplete, Text) :-
    (   outside(Notes, Place, Subject, Cause),
        place_at(Scope, Place, At)
    ;   written_outside(Scope, At, Subject, Cause)
    ),
    cause_text(Cause, Words),
    format(string(Text), "~q ~w, which is not modelled", [Subject, Words]).
warning(Scope, Notes, At, note, Text) :-
    member(note(Event, Place), Notes),
    remark(Event, Scope, Text),
    place_at(Scope, Place, At).

remark(unknown_goal, Scope, Text) :-
    (   assumes_named_goals(Scope)
    ->  Text = "a goal here is not known until run time, so it may call any predicate \c
                that the program names as data"
    ;   Text = "a goal here is not known until run time, so it may call any predicate"
    ).
remark(undefined(Module:Name/Arity), _, Text) :-
    format(string(Text), "~q:~q/~d is not defined, so it is taken to do the worst",
           [Module, Name, Arity]).

outside(Notes, Place, Indicator, Cause) :-
    member(note(unmodelled(Indicator, Cause), Place), Notes).
outside(Notes, Place, get_attr/3, attribute) :-
    findall(Key, ( member(note(open_attribute(Given), _), Notes), key(Given, Key) ), Repeated),
    sort(Repeated, Open),
    Open \== [],
    member(note(reads_attribute(Given), Place), Notes),
    key(Given, Read),
    once(( Read == [] ; ord_memberchk(Read, Open) ; ord_memberchk([], Open) )).

key(Given, Key) :-
    ( atom(Given) -> Key = Given ; Key = [] ).

% An earlier run may have reached these.
written_outside(Scope, At, Name/Arity, redefines) :-
    scope_project(Scope, Project),
    project_mention(Project, redefines, _, Term, At),
    functor(Term, Name, Arity, _),
    memberchk(Name/Arity, [format_predicate/2, wrap_predicate/4]).
written_outside(Scope, At, Name/1, declares) :-
    scope_project(Scope, Project),
    once(( project_mention(Project, asserts, _, Assert, _), asserts_unknown_clause(Assert) )),
    project_mention(Project, opens, _, Term, At),
    compound(Term),
    compound_name_arguments(Term, Name, [Specs|_]),
    \+ is_written_out(Specs).

%!  asserts_unknown_clause(+Assert) is semidet.
%
%   Assert, a mention of assertz/1 or the like, does not write out its clause's head.

asserts_unknown_clause(Assert) :-
    ( compound(Assert), arg(1, Assert, Clause) -> is_unknown_clause(Clause) ; true ).

is_unknown_clause(Clause) :-
    (   var(Clause)
    ->  true
    ;   Clause = _:Plain
    ->  is_unknown_clause(Plain)
    ;   rule_parts(Clause, Head, _),
        is_unknown_clause(Head)
    ).
