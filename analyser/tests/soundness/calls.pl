:- module(soundness_calls,
          [ table_entry/1,              % -Indicator
            real_exits/4,               % +Indicator, +Tries, -Calls, -Cases
            case_faults/3               % +Cases, +Options, -Faults
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, foldl/5]).
:- use_module(library(lists), [append/2, append/3, member/2, nth1/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(prolog_code), [comma_list/2]).
:- use_module(library(random), [maybe/0, random_member/2]).
:- use_module(library(setshare), [setshare_builtin/3]).
:- use_module(library(setshare/engine/builtins), [builtin/3]).
:- use_module(library(setshare/engine/engine), [analyse_program/3]).
:- use_module(library(setshare/engine/models), []).
:- use_module(library(terms), [term_size/2]).
:- use_module(mutate).
:- use_module(samples).
:- use_module(sandbox).
:- use_module(state).

/** <module> Calling a built-in, and asking the analyser about the same call

A case is case(Watched, Body, Exits). Body builds arguments from free variables
and calls the built-in. Watched has those variables and the arguments, and Exits
their real states. The analyser gets the clause `case(Watched...) :- Body`.
*/

%!  table_entry(-Indicator) is nondet.
%
%   Name/Arity is in the kernel's table, or in one of the engine's.

table_entry(Indicator) :-
    setof(Found, tabled(Found), Indicators),
    member(Indicator, Indicators).

tabled(Name/Arity) :-
    (   setshare_builtin(Name, Arity, _)
    ;   ( builtin(Goal, _, _) ; clause(setshare_models:model(Goal, _, _), _) ),
        nonvar(Goal),
        functor(Goal, Name, Arity, _)
    ).

%!  real_exits(+Indicator, +Tries:integer, -Calls:integer, -Cases:list) is det.
%
%   Makes Calls calls: the samples, and at most Tries mutations of calls that
%   succeeded and of their answers. Cases are those that showed new sharing.

% A sample may have to load a library; a mutation may never end.
real_exits(Name/Arity, Tries, Calls, Cases) :-
    findall(Needs-Call, sample(Name/Arity, Needs, Call), Samples),
    Samples = [Needs-_|_],
    findall(Call, member(_-Call, Samples), Seeds),
    (   ( Arity =:= 0 ; Needs == unchanged )
    ->  Rounds = []
    ;   length(Rounds, Tries)
    ),
    trie_new(Seen),
    in_sandbox(( foldl(try(Needs-10_000_000, Seen), Seeds, Seeds-[], Sampled),
                 foldl(try_mutation(Needs-3000, Seen), Rounds, Sampled, _-Cases)
               )),
    aggregate_all(count, trie_gen(Seen, tried(_)), Calls).

try_mutation(Conditions, Seen, _, Pool-Cases, Found) :-
    random_member(Parent, Pool),
    mutated(Parent, Child),
    (   maybe
    ->  mutated(Child, Call)
    ;   Call = Child
    ),
    try(Conditions, Seen, Call, Pool-Cases, Found).

try(Conditions, Seen, Call, Pool0-Cases0, Pool-Cases) :-
    (   trie_insert(Seen, tried(Call)),
        Call = call(Before, Goal),
        clause_for(Before, Goal, Watched, Setup, Called),
        answers(Conditions, Setup, Called, observed(Watched, Goal), Start, Answers),
        findall(Exit, member(Exit-_, Answers), Repeated),
        sort(Repeated, Exits),
        Exits \== [],
        trie_insert(Seen, showed(Start, Exits))
    ->  findall(call([], Answer), ( member(_-Answer, Answers), Answer \== none ), Grown),
        append([Call|Grown], Pool0, Pool),
        Cases = [case(Watched, (Setup, Called), Exits)|Cases0]
    ;   Pool-Cases = Pool0-Cases0
    ).

:- public observed/3.

observed(Watched, Goal, State-Answer) :-
    state(Watched, State),
    (   acyclic_term(Goal),
        term_size(Goal, Size),
        Size < 60
    ->  copy_term_nat(Goal, Answer)
    ;   Answer = none
    ).

% An argument is written in the goal, or reaches it through a variable.
clause_for(Before, Goal, Watched, Setup, Called) :-
    Goal =.. [Name|Arguments],
    foldl(passed, Arguments, Passed, Equations, []),
    Called =.. [Name|Passed],
    append([[true], Before, Equations], Goals),
    comma_list(Setup, Goals),
    term_variables(Goals-Called, Watched).

passed(Argument, Passed) -->
    (   { nonvar(Argument), maybe }
    ->  [Passed = Argument]
    ;   { Passed = Argument }
    ).

%!  case_faults(+Cases:list, +Options:list, -Faults:list) is det.
%
%   Faults are as uncovered/3 gives them. Here every variant must cover the
%   exits, since each allows the call with distinct free variables.

case_faults(Cases, Options, Faults) :-
    findall(Clause-Entry, case_clause(Cases, Clause, Entry), Pairs),
    pairs_keys_values(Pairs, Clauses, Entries),
    findall(clause(Fact, true, at(cases, 1), []), sandbox_fact(Fact), Facts),
    append(Clauses, Facts, Items),
    analyse_program(program(user, none, Items, []), [entries(Entries)|Options],
                    result(_, _, _, _, Predicates)),
    findall(fault(exited(Watched, Body, Exit), Variants),
            ( nth1(Number, Cases, case(Watched, Body, Exits)),
              atom_concat(case_, Number, Name),
              memberchk(predicate(Name, _, Variants), Predicates),
              member(Exit, Exits),
              \+ all_cover(Variants, Exit)
            ),
            Faults).

all_cover(Variants, Exit) :-
    Variants \== [],
    forall(member(variant(_, Success, _), Variants), covers(Success, Exit)).

case_clause(Cases, clause(Head, Body, at(cases, 1), []), entry(Name, Modes)) :-
    nth1(Number, Cases, case(Watched, Body, _)),
    atom_concat(case_, Number, Name),
    Head =.. [Name|Watched],
    findall(-, member(_, Watched), Modes).
