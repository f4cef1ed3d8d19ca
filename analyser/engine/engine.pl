:- module(setshare_engine,
          [ analyse_program/3           % +Program, +Options, -Result
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/3]).
:- use_module(events).
:- use_module(fixpoint).
:- use_module(limits, [gave_up/1, new_limits/3]).
:- use_module(procedures, [new_procedures/2]).
:- use_module(program).
:- use_module(resolve, [library_reading_time/1, load_iso_table/0]).
:- use_module(results).
:- use_module(roots).
:- use_module(warnings).

/** <module> The analyser's engine

    program.pl      groups the reader's items by predicate, with declarations.pl
    translate.pl    turns clauses into an intermediate form, using resolve.pl
                    and the tables in builtins.pl and models.pl
    compile.pl      turns that form into the kernel's prepared steps
    fixpoint.pl     runs them, within limits.pl
    events.pl       follows what reachable code sets off, from roots.pl
    results.pl      describes the variants that were reached
    warnings.pl     says where the program leaves the model
*/

%!  analyse_program(+Program, +Options:list, -Result) is det.
%
%   Program is as read_program/2 gives it. Options are
%
%     - domain(Domain), by default `shfr`
%     - entries(List) of entry(Name, Modes), where a mode is `+`, `-` or `?`
%     - points(Bool)
%     - kernel(Options), as for steps_begin/1
%     - max_variants(N) of a predicate, max_updates(N) of a success pattern,
%       and max_steps(N) of the kernel in all, past which results are widened
%
%   Result is result(Complete, Widened, Milliseconds, Warnings, Predicates).
%   Warnings are the engine's own; Complete heeds the reader's too. Predicates
%   lists predicate(Name, Arity, Variants) in source order, and a variant is
%   variant(Call, Success, Clauses), with descriptions from steps_describe/3.
%   Clauses is empty, or with points(true) comes from annotated_item/3.
%
%   @error existence_error(setshare_entry, Name/Arity)

analyse_program(Program, Options, Result) :-
    load_iso_table,
    setup_call_cleanup(
        ( index_program(Program, Index), trie_new(Cache) ),
        once(analyse(Program, Index-Cache, Options, Result)),
        ( release_index(Index), trie_destroy(Cache) )).

analyse(program(_, Exports, _, Read), Index-Cache, Options,
        result(Complete, Widened, Milliseconds, Warnings, Predicates)) :-
    option(domain(Domain), Options, shfr),
    option(entries(Entries), Options, default),
    option(points(Points), Options, false),
    clock(Start),
    new_procedures(Index, Procedures),
    Scope = scope(Index, Cache, Procedures),
    roots(Index, Exports, Entries, Roots),
    Settings = settings(Domain, Points, Options),
    % A variable that a delayed goal will bind can pass var/1, and does not stay
    % free. Only the fixpoint tells whether goals are delayed.
    (   solve(unused, Settings, Scope, Roots, Limits, Notes, VarTests),
        \+ ( VarTests == used, may_suspend(Index, Notes) )
    ->  true
    ;   solve(ignored, Settings, Scope, Roots, Limits, Notes, _)
    ),
    clock(End),
    Milliseconds is (End-Start)*1000,
    truth(is_widened(Limits), Widened),
    warnings(Index, Notes, Warnings),
    append(Warnings, Read, All),
    truth(\+ ( member(warning(_, Kind, _), All), Kind \== note ), Complete),
    predicates(Scope, Domain, Points, Predicates).

solve(VarTests0, settings(Domain, Points, Options), Scope, Roots, Limits, Notes,
      VarTests) :-
    option(kernel(Kernel), Options, []),
    steps_begin(Kernel),
    Scope = scope(Index, _, _),
    program_items(Index, Items),
    new_limits(Options, Items, Limits),
    Target = target(Domain, VarTests0),
    new_solver(Scope, Target, Points, Limits, Solver),
    explore(Solver, Scope, Roots, Notes),
    arg(2, Target, VarTests).

is_widened(Limits) :-
    (   gave_up(Limits)
    ->  true
    ;   steps_statistic(widened, Count),
        Count > 0
    ).

clock(Seconds) :-
    statistics(cputime, Total),
    library_reading_time(Reading),
    Seconds is Total-Reading.

:- meta_predicate truth(0, -).

truth(Goal, Truth) :-
    (   call(Goal)
    ->  Truth = true
    ;   Truth = false
    ).
