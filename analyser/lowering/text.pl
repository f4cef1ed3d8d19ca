:- module(setshare_text_names,
          [ term_names/2,               % +Term, -Names
            data_names/2,               % +Scope, -Names
            is_own_name/2,              % +Scope, +Name
            mentions_format_goal/1,     % +Scope
            item_body/2                 % +Item, -Body
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../program/project').
:- use_module(scope).

/** <module> The names that a program's text holds */

:- set_prolog_flag(optimise, true).

%!  item_body(+Item, -Body) is det.
%
%   Body is that of a clause, or the guard and body of a rule.

item_body(clause(_, Body, _, _), Body).
item_body(rule(_, Guard, Body, _, _), (Guard, Body)).

%!  is_own_name(+Scope, +Name) is semidet.
%
%   The program has a predicate of this name. supply.pl notes them.

is_own_name(Scope, Name) :-
    recall(Scope, own_name(Name), _).

%!  data_names(+Scope, -Names:list) is det.
%
%   The names that occur in the arguments of heads and goals: those that could
%   be handed to other code as goals. A goal of a built-in or a library is no data.

data_names(Scope, Names) :-
    remembered(Scope, data_names, find_data_names(Scope), Names).

find_data_names(Scope, Names) :-
    scope_project(Scope, Project),
    findall(Some, ( phrase(data(Project), All), sort(All, Some) ), Lists),
    findall(Name, ( member(Some, Lists), member(Name, Some) ), Repeated),
    sort(Repeated, Names).

data(Project) -->
    { project_item(Project, Module, Item), arg(1, Item, Head), item_body(Item, Body) },
    argument_names(Head),
    goal_data(Body, 0, Module, Project).
data(Project) -->
    { project_directive(Project, Module, Goal, _, _), \+ is_declaration(Goal) },
    goal_data(Goal, 0, Module, Project).

% Its arguments name predicates without handing them on.
is_declaration(Goal) :-
    callable(Goal),
    functor(Goal, Name, _, _),
    memberchk(Name, [ det, discontiguous, dynamic, export, meta_predicate,
                      module_transparent, multifile, op, predicate_options, public,
                      table, thread_local, volatile
                    ]).

goal_data(Goal, Extra, Module, Project) -->
    (   { \+ compound(Goal) }
    ->  []
    ;   { Goal = (A, B), Extra == 0 }
    ->  goal_data(A, 0, Module, Project),
        goal_data(B, 0, Module, Project)
    ;   { Goal = Other:Plain, atom(Other) }
    ->  goal_data(Plain, Extra, Other, Project)
    ;   { compound_name_arguments(Goal, Name, Arguments),
          once(( member(Argument, Arguments), callable(Argument) )),
          length(Arguments, Given),
          Arity is Given+Extra,
          meanings(Project, Module, Name, Arity, [Meaning]),
          Meaning \= own(_),
          meaning_meta(Project, Meaning, Meta)
        }
    ->  meta_data(Arguments, 1, Meta, Module, Project)
    ;   argument_names(Goal)
    ).

meta_data([], _, _, _, _) -->
    [].
meta_data([Argument|Arguments], Position, Meta, Module, Project) -->
    { arg(Position, Meta, Kind), Next is Position+1 },
    (   { integer(Kind) }
    ->  goal_data(Argument, Kind, Module, Project)
    ;   all_names([Argument])
    ),
    meta_data(Arguments, Next, Meta, Module, Project).

argument_names(Term) -->
    (   { compound(Term), compound_name_arguments(Term, _, Arguments) }
    ->  all_names(Arguments)
    ;   []
    ).

%!  mentions_format_goal(+Scope) is semidet.
%
%   Some text in the program holds the directive of format/2 that calls a goal.

mentions_format_goal(Scope) :-
    remembered(Scope, format_goal, has_format_goal(Scope), true).

has_format_goal(Scope, Truth) :-
    (   data_names(Scope, Names),
        member(Name, Names),
        Name \== [],
        sub_string(Name, _, _, _, "~@")
    ->  Truth = true
    ;   Truth = false
    ).

%!  term_names(+Term, -Names:list) is det.
%
%   The atoms, the strings and the names of the compounds in Term.

term_names(Term, Names) :-
    all_names([Term], All, []),
    sort(All, Names).

all_names([]) -->
    [].
all_names([Term|Terms]) -->
    (   { compound(Term) }
    ->  { compound_name_arguments(Term, Name, Arguments) },
        ( { atom(Name) } -> [Name] ; [] ),
        ( { Terms == [] } -> all_names(Arguments) ; all_names(Arguments), all_names(Terms) )
    ;   { atom(Term) ; string(Term) }
    ->  [Term],
        all_names(Terms)
    ;   all_names(Terms)
    ).
