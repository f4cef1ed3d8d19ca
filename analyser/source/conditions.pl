:- module(setshare_conditions,
          [ conditional/4,              % +Directive, +File, +Open0, -Open
            condition_run/4,            % +Directive, +Open, -Condition, -Truth
            branch_taken/2,             % +Open, -Truth
            decide/3                    % +Condition, +File, -Truth
          ]).
:- use_module(files).

/** <module> Conditional compilation, without calling the conditions

Truth is `true`, `false` or `unknown`. A condition is decided only if it asks
about the running SWI-Prolog itself; otherwise both branches count.

Open describes the open conditionals. Outside them all it is file(Taken):
whether the file itself is compiled. Inside one it is branch(Taken, Earlier,
Outer): whether this branch is compiled, and whether an earlier one was.
*/

%!  conditional(+Directive, +File, +Open0, -Open) is semidet.
%
%   Directive is one of if/1, elif/1, `else` and `endif`. Open is `unmatched`
%   if it lacks its if/1.

conditional(if(Condition), File, Open, Branch) :-
    !,
    branch(Condition, File, false, Open, Branch).
conditional(else, File, Open0, Open) :-
    !,
    conditional(elif(true), File, Open0, Open).
conditional(elif(Condition), File, branch(_, Earlier, Open), Branch) :-
    !,
    branch(Condition, File, Earlier, Open, Branch).
conditional(endif, _, branch(_, _, Open), Open) :-
    !.
conditional(elif(_), _, file(_), unmatched).
conditional(endif, _, file(_), unmatched).

branch(Condition, File, Earlier0, Outer, branch(Taken, Earlier, Outer)) :-
    copy_term(Condition, Copy),
    decide(Copy, File, Holds),
    negation(Earlier0, Reached),
    conjunction(Reached, Holds, Chosen),
    branch_taken(Outer, Inside),
    conjunction(Inside, Chosen, Taken),
    disjunction(Earlier0, Holds, Earlier).

%!  condition_run(+Directive, +Open, -Condition, -Truth) is semidet.
%
%   Directive, met under Open, has a Condition. Truth is whether a load calls it.

condition_run(if(Condition), Open, Condition, Truth) :-
    branch_taken(Open, Truth).
condition_run(elif(Condition), branch(_, Earlier, Outer), Condition, Truth) :-
    negation(Earlier, Reached),
    branch_taken(Outer, Inside),
    conjunction(Inside, Reached, Truth).

%!  branch_taken(+Open, -Truth) is det.

branch_taken(file(Taken), Taken).
branch_taken(branch(Taken, _, _), Taken).

%!  decide(+Condition, +File, -Truth) is det.
%
%   `true` binds the condition's variables as its only solution would.

decide(Goal, _, unknown) :-
    var(Goal),
    !.
decide((A, B), File, Truth) :-
    !,
    decide(A, File, First),
    (   First == unknown,
        \+ ground(A)
    ->  Truth = unknown
    ;   decide(B, File, Second),
        conjunction(First, Second, Truth)
    ).
decide((A ; B), File, Truth) :-
    ground(A-B),
    A \= (_ -> _),
    A \= (_ *-> _),
    !,
    decide(A, File, First),
    decide(B, File, Second),
    disjunction(First, Second, Truth).
decide(\+ A, File, Truth) :-
    !,
    copy_term(A, Copy),
    decide(Copy, File, Inner),
    negation(Inner, Truth).
decide(catch(Goal, _, _), File, Truth) :-
    !,
    decide(Goal, File, Truth).
decide(exists_source(Spec), File, Truth) :-
    ground(Spec),
    !,
    (   find_source(Spec, File, _)
    ->  Truth = true
    ;   Truth = unknown
    ).
decide(current_predicate(Name/Arity), _, true) :-
    atom(Name),
    integer(Arity),
    Arity >= 0,
    current_predicate(system:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(system:Head, built_in),
    !.
decide(Goal, _, Truth) :-
    harmless(Goal),
    !,
    (   call(Goal)
    ->  Truth = true
    ;   Truth = false
    ).
decide(_, _, unknown).

harmless(true).
harmless(fail).
harmless(false).
harmless(A = B) :- ( ground(A) -> true ; ground(B) ).
harmless(A \= B) :- ground(A-B).
harmless(A == B) :- ground(A-B).
harmless(A \== B) :- ground(A-B).
harmless(A @< B) :- ground(A-B).
harmless(A @=< B) :- ground(A-B).
harmless(A @> B) :- ground(A-B).
harmless(A @>= B) :- ground(A-B).
harmless(A < B) :- number(A), number(B).
harmless(A =< B) :- number(A), number(B).
harmless(A > B) :- number(A), number(B).
harmless(A >= B) :- number(A), number(B).
harmless(A =:= B) :- number(A), number(B).
harmless(A =\= B) :- number(A), number(B).
harmless(current_prolog_flag(Flag, _)) :-
    atom(Flag),
    memberchk(Flag, [ address_bits, apple, arch, bounded, dialect,
                      max_integer, max_tagged_integer, min_integer,
                      min_tagged_integer, unix, version, version_data, windows
                    ]).

negation(true, false).
negation(false, true).
negation(unknown, unknown).

conjunction(true, Truth, Truth).
conjunction(false, _, false).
conjunction(unknown, Second, Truth) :-
    (   Second == false
    ->  Truth = false
    ;   Truth = unknown
    ).

disjunction(true, _, true).
disjunction(false, Truth, Truth).
disjunction(unknown, Second, Truth) :-
    (   Second == true
    ->  Truth = true
    ;   Truth = unknown
    ).
