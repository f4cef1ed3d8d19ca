:- module(soundness_calls,
          [ table_entry/1,              % -Indicator
            real_exits/4,               % +Indicator, +Tries, -Calls, -Cases
            case_faults/3,              % +Cases, +Domains, -Faults
            name_faults/2               % +Cases, -Faults
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, foldl/5]).
:- use_module(library(lists), [append/2, append/3, member/2, nth1/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(prolog_code), [comma_list/2]).
:- use_module(library(random), [maybe/0, random_member/2]).
:- use_module(library(setshare), [setshare_builtin/3]).
:- use_module(library(setshare/lowering/analysis), [with_analysis/4]).
:- use_module(library(setshare/lowering/builtins), [builtin/3]).
:- use_module(library(setshare/lowering/models), [model_family/1]).
:- use_module(library(setshare/program/project), [with_project/4]).
:- use_module(library(terms), [mapsubterms/3, term_size/2]).
:- use_module(judge).
:- use_module(mutate).
:- use_module(samples).
:- use_module(sandbox).
:- use_module(state).

/** <module> Calling a built-in, and asking the analyser about the same call

A case is case(Watched, Body, Exits, Answer). Body builds arguments from free variables
and calls the built-in. Watched has those variables and the arguments, and Exits
their real states, and Answer is Watched at the first exit, or `none`.
The analyser gets the clause `case(Watched...) :- Body`.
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
        ;   model_family(Family),
            ( clause(Family:model(Goal, _, _), _) ; clause(Family:expansion(Goal, _, _), _) )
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
    (   \+ has_odd_tag(Call),
        trie_insert(Seen, tried(Call)),
        Call = call(Before, Goal),
        clause_for(Before, Goal, Watched, Setup, Called),
        duplicate_term(Setup-Called-observed(Watched, Goal), First-Then-Observe),   % for nb_setarg/3
        answers(Conditions, First, Then, Observe, Start, Answers),
        findall(Exit, member(Exit-_, Answers), Repeated),
        sort(Repeated, Exits),
        Exits \== [],
        trie_insert(Seen, showed(Start, Exits))
    ->  findall(call([], Answer), member(_-(_-Answer), Answers), Grown),
        ( Answers = [_-(Bound-_)|_] -> true ; Bound = none ),
        append([Call|Grown], Pool0, Pool),
        Cases = [case(Watched, (Setup, Called), Exits, Bound)|Cases0]
    ;   Pool-Cases = Pool0-Cases0
    ).

% Such a dict cannot be written in a clause.
has_odd_tag(Term) :-
    sub_term(Dict, Term),
    is_dict(Dict, Tag),
    nonvar(Tag),
    \+ atom(Tag).

:- public observed/3.

observed(Watched, Goal, State-Answer) :-
    state(Watched, State),
    (   acyclic_term(Watched-Goal),
        term_size(Goal, Size),
        Size < 60
    ->  copy_term_nat(Watched-Goal, Answer)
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
    findall(Clause, case_clause(Cases, Clause), Clauses),
    findall(Fault,
            analysed(Clauses, [], Domains, Analysis, case_fault(Analysis, Cases, Fault)),
            Faults).

% The solutions of Goal in each domain. Each of Clauses stands on a line of its own,
% and is an entry with free arguments.
:- meta_predicate analysed(+, +, +, -, 0).

analysed(Clauses, Facts, Domains, Analysis, Goal) :-
    with_output_to(string(Text),
                   forall(( member(Clause, Clauses) ; member(Clause, Facts) ; sandbox_fact(Clause) ),
                          write_line(Clause))),
    findall(entry(Name, Modes),
            ( member((Head :- _), Clauses),
              Head =.. [Name|Watched],
              findall(-, member(_, Watched), Modes)
            ),
            Entries),
    Solve = with_analysis(Project, [domain(Domain), project(true)|Entries], Analysis,
                          findall(Goal, Goal, Some)),
    setup_call_cleanup(open_string(Text, In),
                       with_project([stream(In, 'cases.pl')], [], Project,
                                    findall(Some, ( member(Domain, Domains), Solve ), All)),
                       close(In)),
    member(Solutions, All),
    member(Goal, Solutions).

% Each variant allows the call with distinct free variables, so each must cover the exits.
case_fault(Analysis, Cases, fault(exited(Watched, Body, Exit), Variants)) :-
    nth1(Number, Cases, case(Watched, Body, Exits, _)),
    \+ is_excused(Analysis, Number),
    atom_concat(case_, Number, Name),
    length(Watched, Arity),
    described(Analysis, user:Name/Arity, Variants),
    member(Exit, Exits),
    \+ ( Variants \== [], forall(member(variant(_, Success), Variants), covers(Success, Exit)) ).

is_excused(Analysis, Line) :-
    get_dict(warnings, Analysis, Warnings),
    memberchk(warning(at(_, Line), incomplete, _), Warnings).

%!  name_faults(+Cases:list, -Faults:list) is det.
%
%   Each case goes on to call a part of its real answer, in a module that has a fact
%   for just that symbol. It can only succeed if the symbol flows there, or is unknown.

name_faults(Cases, Faults) :-
    findall(Clause-Fact, name_clause(Cases, Clause, Fact), Pairs),
    pairs_keys_values(Pairs, Clauses, Facts),
    findall(fault(called(Body), []),
            ( Clauses \== [],
              analysed(Clauses, Facts, [share], Analysis, never_exits(Analysis, Clauses, Body))
            ),
            Faults).

never_exits(Analysis, Clauses, Body) :-
    nth1(Line, Clauses, (Name :- Body)),
    \+ is_excused(Analysis, Line),
    described(Analysis, user:Name/0, [variant(_, bottom)]).

name_clause(Cases, (Name :- Body, Watched = Pattern, Name:Part), Name:Fact) :-
    nth1(Number, Cases, case(Watched, Body, _, Answer)),
    findall(Pattern-Part-Fact, named_part(Answer, Pattern, Part, Fact), Choices),
    random_member(Pattern-Part-Fact, Choices),
    atom_concat(case_, Number, Name).

% Pattern has just the way from Term down to Part, whose symbol is that of Fact.
named_part(Term, Pattern, Part, Fact) :-
    (   atom(Term)
    ->  Fact = Term,
        Pattern = Part
    ;   compound(Term),
        \+ is_dict(Term),
        compound_name_arity(Term, Name, Arity),
        compound_name_arity(Pattern0, Name, Arity),
        (   Fact-Pattern = Pattern0-Part
        ;   Pattern = Pattern0,
            arg(Position, Term, Argument),
            arg(Position, Pattern, Inner),
            named_part(Argument, Inner, Part, Fact)
        )
    ),
    functor(Fact, Symbol, _),
    memberchk(Symbol, [a, b, f, g, k]).

case_clause(Cases, (Head :- Body)) :-
    nth1(Number, Cases, case(Watched, Body, _, _)),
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
