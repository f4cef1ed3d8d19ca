:- module(setshare_libraries,
          [ is_plain/2,                 % +Key, +Scope
            source_trait/3              % +Key, +Scope, -Trait
          ]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module('../program/project').
:- use_module(builtins).
:- use_module(escapes).
:- use_module(format_goals).
:- use_module(models).
:- use_module(scope).
:- use_module(text).

/** <module> Which library predicates are analysed from their source

One is plain if it, and what it calls in its own module, stay within the model,
store no term, and call no goals but those written out and those that they are
given. Any other gets the worst case, which does not clear `complete`.
*/

% Past this, the source costs more time than it is likely to prove.
max_clauses(250).

:- dynamic found/2.
:- volatile found/2.

%!  is_plain(+Key, +Scope) is semidet.

is_plain(Key, Scope) :-
    findings(Key, Scope, Findings),
    scope_project(Scope, Project),
    predicate_properties(Project, Key, Properties),
    \+ ( member(Finding, Findings), rules_out(Finding, Properties) ).

% A private predicate is only reached from one that has been judged.
rules_out(leaves, _).
rules_out(suspends, _).
rules_out(given, Properties) :-
    memberchk(exported, Properties),
    \+ takes_goals(Properties).
rules_out(foreign, Properties) :-
    takes_goals(Properties).

takes_goals(Properties) :-
    member(meta(Meta), Properties),
    arg(_, Meta, Kind),
    ( integer(Kind) ; Kind == (//) ; Kind == (^) ).

%!  source_trait(+Key, +Scope, -Trait) is nondet.
%
%   The source that was looked at delays goals (`suspends`), or has a cleanup
%   handler that may bind the arguments later (`cleans_up`).

source_trait(Key, Scope, Trait) :-
    findings(Key, Scope, Findings),
    member(Trait, [suspends, cleans_up]),
    memberchk(Trait, Findings).

findings(Key, Scope, Findings) :-
    (   found(Key, Known)
    ->  true
    ;   scope_project(Scope, Project),
        max_clauses(Budget),
        (   Key = Module:_,
            library_trait(Module, _)
        ->  Known = [leaves]
        ;   phrase(search([Key], [], Budget, Project), Repeated),
            sort(Repeated, Known)
        ),
        assertz(found(Key, Known))
    ),
    Findings = Known.

search([], _, _, _) -->
    [].
search([Key|Keys], Seen, Budget0, Project) -->
    (   { memberchk(Key, Seen) }
    ->  search(Keys, Seen, Budget0, Project)
    ;   { definition(Project, Key, Items, Properties) }
    ->  { length(Items, Count), Budget is Budget0-Count },
        (   { Budget >= 0, is_readable(Items, Properties, Seen) }
        ->  { findall(Finding, item_finding(Key, Items, Project, Finding), Repeated),
              sort(Repeated, Findings),
              findall(Callee, member(calls(Callee), Findings), Next, Keys)
            },
            findall(Finding, ( member(Finding, Findings), atom(Finding) )),
            search(Next, [Key|Seen], Budget, Project)
        ;   [leaves]
        )
    ;   ( { Seen == [] } -> [leaves] ; [foreign] ),
        search(Keys, [Key|Seen], Budget0, Project)
    ).

is_readable(Items, Properties, Callers) :-
    \+ memberchk(untrusted, Properties),
    \+ ( memberchk(transparent, Properties), \+ memberchk(meta(_), Properties) ),
    (   Callers == []
    ->  Items \== [],
        \+ memberchk(dynamic, Properties),
        \+ memberchk(multifile, Properties)
    ;   true
    ).

item_finding(Module:_, Items, Project, Finding) :-
    member(Item, Items),
    arg(1, Item, Head),
    item_body(Item, Body),
    finding(Body, 0, Module, in(Module, Head, Project), Finding).

% A finding is calls(Key), `given` (it calls an argument), `foreign` (it calls C code
% without a model, which may keep a goal), `leaves`, or a trait of source_trait/3.
finding(Goal, Extra, Module, In, Finding) :-
    (   var(Goal)
    ->  In = in(_, Head, _),
        (   compound(Head),
            arg(_, Head, Argument),
            ( Argument == Goal ; nonvar(Argument), Argument = _:Plain, Plain == Goal )
        ->  Finding = given
        ;   Finding = leaves
        )
    ;   Goal = Other:Plain
    ->  (   atom(Other)
        ->  finding(Plain, Extra, Other, In, Finding)
        ;   var(Plain)
        ->  finding(Plain, Extra, Module, In, Finding)
        ;   Finding = leaves
        )
    ;   Extra == 0,
        ( Goal = (A, B) ; Goal = (A ; B) ; Goal = (A -> B) )
    ->  ( finding(A, 0, Module, In, Finding) ; finding(B, 0, Module, In, Finding) )
    ;   callable(Goal),
        functor(Goal, Name, Given, _),
        Arity is Given+Extra,
        In = in(_, _, Project),
        meanings(Project, Module, Name, Arity, Meanings),
        member(Meaning, Meanings),
        callee_finding(Meaning, Goal, Module, In, Finding)
    ).

callee_finding(Meaning, Goal, Module, In, Finding) :-
    In = in(Home, Head, Project),
    (   ( Meaning = system(Name/Arity), From = system ; Meaning = library(From:Name/Arity) )
    ->  (   ( delaying(Name, Arity) ; From \== Home, library_trait(From, suspends) )
        ->  Finding = suspends
        ;   (   unmodelled(Name, Arity, _)
            ;   leaves(Goal, Name, Arity)
            ;   From \== Home, library_trait(From, _)
            )
        ->  Finding = leaves
        ;   handler(Goal, Handler),
            term_variables(Handler, Variables),
            once(( member(Variable, Variables), contains_var(Variable, Head) )),
            Finding = cleans_up
        ;   From == system,
            \+ is_standard(Name, Arity),
            \+ has_model(From:Name/Arity),
            \+ meaning_meta(Project, Meaning, _),
            Finding = foreign
        ;   From == Home,
            \+ has_model(From:Name/Arity),
            Finding = calls(From:Name/Arity)
        ;   \+ memberchk(From, [system, Home]),
            meaning_meta(Project, Meaning, Meta),
            arg(Position, Meta, :),
            \+ ( compound(Goal), arg(Position, Goal, Argument), ground(Argument) ),
            \+ has_model(From:Name/Arity),
            \+ only_names(From, Name),
            Finding = leaves                    % it would be an unknown goal
        ;   compound(Goal),
            meaning_meta(Project, Meaning, Meta),
            argument_finding(Goal, Meta, Module, In, Finding)
        )
    ;   Finding = leaves
    ).

handler(call_cleanup(_, Handler), Handler).
handler(call_cleanup(_, _, Handler), Handler).
handler(setup_call_cleanup(_, _, Handler), Handler).
handler(setup_call_catcher_cleanup(_, _, _, Handler), Handler).

argument_finding(Goal, Meta, Module, In, Finding) :-
    compound_name_arguments(Goal, Name, Arguments),
    nth1(Position, Arguments, Argument),
    arg(Position, Meta, Kind),
    (   Name == call
    ->  Position == 1,
        functor(Meta, _, Arity),
        Extra is Arity-1,
        finding(Argument, Extra, Module, In, Finding)
    ;   integer(Kind)
    ->  finding(Argument, Kind, Module, In, Finding)
    ;   Kind == (^)
    ->  unquantified(Argument, Plain, _),
        finding(Plain, 0, Module, In, Finding)
    ;   Kind == (//)
    ->  (   nonvar(Argument),
            Argument \= _:_,
            catch(dcg_translate_rule((body --> Argument), (_ :- Body)), error(_, _), fail)
        ->  finding(Body, 0, Module, In, Finding)
        ;   finding(Argument, 2, Module, In, Finding)
        )
    ).

leaves(Goal, Name, Arity) :-
    (   Name == format
    ->  (   functor(Goal, _, Arity)
        ->  ( Goal = format(_, Format, Arguments) ; Goal = format(Format, Arguments) ),
            \+ format_goals(Format, Arguments, [])
        ;   true
        )
    ;   memberchk(Name, [ apply, @, assert, asserta, assertz, b_setval, get_attr, get_attrs,
                          nb_linkval, nb_setval, recorda, recordz, thread_send_message
                        ])
    ).
