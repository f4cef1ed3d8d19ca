:- module(setshare_libraries,
          [ is_plain/2,                 % +Key, +Scope
            may_delay/2                 % +Key, +Scope
          ]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../program/project').
:- use_module(escapes).
:- use_module(format_goals).
:- use_module(models).
:- use_module(scope).
:- use_module(text).

/** <module> Which library predicates are analysed from their source

One is plain if it, and what it calls in its own module, stay within the model,
and call no goals but those written out and those that they are given. Any other
gets the worst case, which does not clear `complete`.
*/

% Past this, the source costs more time than it is likely to prove.
max_clauses(250).

:- dynamic verdict/2.
:- volatile verdict/2.

%!  is_plain(+Key, +Scope) is semidet.
%!  may_delay(+Key, +Scope) is semidet.
%
%   may_delay/2 holds if the source that was looked at delays goals.

is_plain(Key, Scope) :-
    judged(Key, Scope, plain).

may_delay(Key, Scope) :-
    judged(Key, Scope, delays).

judged(Key, Scope, Verdict) :-
    (   verdict(Key, Known)
    ->  true
    ;   scope_project(Scope, Project),
        max_clauses(Budget),
        (   Key = Module:_,
            library_trait(Module, _)
        ->  Known = opaque
        ;   takes_goals(Key, Project, TakesGoals),
            judge([Key], [], Budget, TakesGoals, Project, plain, Known)
        ),
        assertz(verdict(Key, Known))
    ),
    Verdict = Known.

% A private predicate is only reached from one that has been judged.
takes_goals(Key, Project, Truth) :-
    (   predicate_properties(Project, Key, Properties),
        memberchk(exported, Properties),
        \+ ( member(meta(Meta), Properties), arg(_, Meta, Kind), is_goal_kind(Kind) )
    ->  Truth = false
    ;   Truth = true
    ).

is_goal_kind(Kind) :-
    ( integer(Kind) -> true ; Kind == (//) -> true ; Kind == (^) ).

judge([], _, _, _, _, Verdict, Verdict).
judge([Key|Keys], Seen, Budget0, TakesGoals, Project, Verdict0, Verdict) :-
    (   memberchk(Key, Seen)
    ->  judge(Keys, Seen, Budget0, TakesGoals, Project, Verdict0, Verdict)
    ;   definition(Project, Key, Items, Properties),
        length(Items, Count),
        Budget is Budget0-Count,
        Budget >= 0,
        \+ memberchk(untrusted, Properties),
        \+ ( memberchk(transparent, Properties), \+ memberchk(meta(_), Properties) ),
        ( Items \== [] ; Seen \== [] ),
        \+ ( Seen == [], ( memberchk(dynamic, Properties) ; memberchk(multifile, Properties) ) )
    ->  Key = Module:_,
        findall(Finding,
                ( member(Item, Items),
                  arg(1, Item, Head),
                  item_body(Item, Body),
                  finding(Body, 0, Module, in(Module, Head, Project), Finding)
                ),
                Findings),
        findall(Callee, member(calls(Callee), Findings), Next, Keys),
        (   memberchk(delays, Findings)
        ->  Verdict = delays
        ;   ( memberchk(leaves, Findings) ; TakesGoals == false, memberchk(given, Findings) )
        ->  judge(Next, [Key|Seen], Budget, TakesGoals, Project, opaque, Verdict)
        ;   judge(Next, [Key|Seen], Budget, TakesGoals, Project, Verdict0, Verdict)
        )
    ;   Seen \== [],
        \+ definition(Project, Key, _, _)               % written in C
    ->  judge(Keys, [Key|Seen], Budget0, TakesGoals, Project, Verdict0, Verdict)
    ;   Verdict = opaque
    ).

% A finding is calls(Key), `given` (it calls an argument), `delays` or `leaves`.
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
    In = in(Home, _, Project),
    (   ( Meaning = system(Name/Arity), From = system ; Meaning = library(From:Name/Arity) )
    ->  (   ( delaying(Name, Arity) ; From \== Home, library_trait(From, suspends) )
        ->  Finding = delays
        ;   ( unmodelled(Name, Arity, _) ; leaves_for_unwritten(Goal, Name, Arity) )
        ->  Finding = leaves
        ;   From == Home,
            \+ has_model(From:Name/Arity),
            Finding = calls(From:Name/Arity)
        ;   compound(Goal),
            meaning_meta(Project, Meaning, Meta),
            argument_finding(Goal, Meta, Module, In, Finding)
        )
    ;   Finding = leaves
    ).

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

leaves_for_unwritten(Goal, Name, Arity) :-
    (   Name == format
    ->  (   functor(Goal, _, Arity)
        ->  ( Goal = format(_, Format, Arguments) ; Goal = format(Format, Arguments) ),
            \+ format_goals(Format, Arguments, [])
        ;   true
        )
    ;   memberchk(Name, [assert, asserta, assertz])
    ->  \+ ( compound(Goal), arg(1, Goal, Fact), callable(Fact), Fact \= _:_, Fact \= (_ :- _) )
    ;   memberchk(Name, [apply, @, get_attr, get_attrs])
    ).
