:- module(soundness_calls,
          [ table_entry/1,              % -Indicator
            real_exits/4,               % +Indicator, +Tries, -Calls, -Cases
            case_faults/3               % +Cases, +Domains, -Faults
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, foldl/5]).
:- use_module(library(lists), [append/2, append/3, member/2, nth1/3]).
:- use_module(library(prolog_code), [comma_list/2]).
:- use_module(library(random), [maybe/0, random_member/2]).
:- use_module(library(setshare), [setshare_builtin/3]).
:- use_module(library(setshare/lowering/analysis), [with_analysis/4]).
:- use_module(library(setshare/lowering/builtins), [builtin/3]).
:- use_module(library(setshare/lowering/models), []).
:- use_module(library(setshare/program/project), [with_project/4]).
:- use_module(library(terms), [mapsubterms/3, term_size/2]).
:- use_module(judge).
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
    ;   (   builtin(Goal, _, _)
        ;   clause(setshare_models:model(Goal, _, _), _)
        ;   clause(setshare_models:expansion(Goal, _, _), _)
        ),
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
        duplicate_term(Setup-Called-observed(Watched, Goal), First-Then-Observe),   % for nb_setarg/3
        answers(Conditions, First, Then, Observe, Start, Answers),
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

%!  case_faults(+Cases:list, +Domains:list, -Faults:list) is det.
%
%   Faults are as uncovered/3 gives them. A case whose line gets a warning
%   that clears `complete` is excused.

case_faults(Cases, Domains, Faults) :-
    findall(Clause, ( case_clause(Cases, Clause) ; sandbox_fact(Clause) ), Clauses),
    with_output_to(string(Text), forall(member(Clause, Clauses), write_line(Clause))),
    findall(entry(Name, Modes),
            ( case_clause(Cases, (Head :- _)),
              Head =.. [Name|Watched],
              findall(-, member(_, Watched), Modes)
            ),
            Entries),
    setup_call_cleanup(
        open_string(Text, In),
        with_project([stream(In, 'cases.pl')], [], Project,
                     findall(Fault,
                             ( member(Domain, Domains),
                               domain_fault(Project, [domain(Domain)|Entries], Cases, Fault)
                             ),
                             Faults)),
        close(In)).

domain_fault(Project, Options, Cases, Fault) :-
    with_analysis(Project, Options, Analysis,
                  findall(Found, case_fault(Analysis, Cases, Found), Faults)),
    member(Fault, Faults).

% Each variant allows the call with distinct free variables, so each must cover the exits.
case_fault(Analysis, Cases, fault(exited(Watched, Body, Exit), Variants)) :-
    get_dict(warnings, Analysis, Warnings),
    nth1(Number, Cases, case(Watched, Body, Exits)),
    \+ memberchk(warning(at(_, Number), incomplete, _), Warnings),
    atom_concat(case_, Number, Name),
    length(Watched, Arity),
    described(Analysis, user:Name/Arity, Variants),
    member(Exit, Exits),
    \+ ( Variants \== [], forall(member(variant(_, Success), Variants), covers(Success, Exit)) ).

case_clause(Cases, (Head :- Body)) :-
    nth1(Number, Cases, case(Watched, Body, _)),
    atom_concat(case_, Number, Name),
    Head =.. [Name|Watched].

write_line(Clause) :-
    mapsubterms(readable, Clause, Plain),
    format("~k.~n", [Plain]).

readable(Module, user) :-
    atom(Module),
    sub_atom(Module, 0, _, _, sandbox_).
readable(Blob, handle) :-
    blob(Blob, Type),
    \+ memberchk(Type, [text, ucs_text, reserved_symbol]).
