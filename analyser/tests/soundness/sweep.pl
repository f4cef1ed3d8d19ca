:- module(soundness_sweep,
          [ sweep/0
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(effort).
:- use_module(judge).
:- use_module(random_runs).

/** <module> The long run of random programs */

%!  sweep is semidet.
%
%   Judges random programs in `shfrlin`, alone and as a project, until a million
%   calls and exits have been held against complete reports. Their distinct
%   patterns are counted too, program by program. Fails if any contradicts a report.

sweep :-
    first_seed(First),
    effort(1_000_000, Wanted),
    sweep(First, Wanted, totals(0, 0, 0, 0), totals(_, _, _, 0)).

sweep(Seed, Wanted, Totals0, Totals) :-
    findall(More, added(Seed, Totals0, More), [Totals1]),
    Totals1 = totals(Programs, Ports, Patterns, Unsound),
    (   ( Ports >= Wanted ; Seed mod 500 =:= 0 )
    ->  format("seed ~d: ~D complete programs, ~D calls and exits, ~D patterns, ~D unsound reports~n",
               [Seed, Programs, Ports, Patterns, Unsound]),
        flush_output
    ;   true
    ),
    (   Ports >= Wanted
    ->  Totals = Totals1
    ;   Next is Seed+1,
        sweep(Next, Wanted, Totals1, Totals)
    ).

added(Seed, Totals0, Totals) :-
    Settings = [[domain(shfrlin), project(true)], [domain(shfrlin)]],
    % A few runs loop where inferences are not counted. The limit stops them as any exception does.
    call_with_time_limit(20, random_trial(Seed, Settings, none, trial(Seen, Events, Verdicts, _))),
    (   memberchk(_-verdict(true, _, _, _), Verdicts)
    ->  findall(Options,
                ( member(Options-verdict(true, _, _, Faults), Verdicts),
                  \+ no_faults(seed(Seed)-Options, Faults)
                ),
                Wrong),
        length(Events, Distinct),
        length(Wrong, Count),
        Totals0 = totals(Programs0, Ports0, Patterns0, Unsound0),
        Totals = totals(Programs, Ports, Patterns, Unsound),
        Programs is Programs0+1,
        Ports is Ports0+Seen,
        Patterns is Patterns0+Distinct,
        Unsound is Unsound0+Count
    ;   Totals = Totals0
    ).
