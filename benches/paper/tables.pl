:- module(tables, [print_tables/1]).

/** <module> The tables of docs/evaluation.md */

:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(programs).
:- use_module(published).
:- use_module(results).
:- use_module(configurations).

%!  print_tables(+Results:list) is det.
print_tables(Results) :-
    load_results(Results),
    print_table('Speed against the native domains', speed_row),
    print_table('Time of each program', time_row),
    print_table('Facts against the native domains', facts_row),
    print_table('Facts that only a native domain claims', gap_row),
    print_table('Table 1: Sharing', paper_row(share)),
    print_table('Table 2: Sharing+Freeness', paper_row(shfr)),
    print_table('Table 3: the facts that clients use', client_row),
    print_table('Options of the clique domains', tuning_row).

% The first row that Rows yields is the heading. A table with no other is left out.
print_table(Title, Rows) :-
    findall(Row, call(Rows, Row), [Heading|Body]),
    (   Body == []
    ->  true
    ;   findall('---', member(_, Heading), Rule),
        format("~n### ~w~n~n", [Title]),
        maplist(print_row, [Heading, Rule|Body])
    ).

print_row(Cells) :-
    atomic_list_concat(Cells, ' | ', Line),
    format("| ~w |~n", [Line]).

% ---- Against the native domains ----

speed_row([ours, native, 'programs of 1 s or more', 'time-outs among them', 'speed-up on them',
           'other programs', 'speed-up on them', 'our time over `gr`']).
speed_row([Ours, Native, SlowCount, Timeouts, SlowGain, FastCount, FastGain, Floor]) :-
    rival(Ours, Native),
    findall(Time-Gain, time_ratio(Native, Ours, Time, Gain), Gains),
    findall(Gain, ( member(Time-Gain, Gains), Time >= 1000 ), Slow),
    findall(Gain, ( member(Time-Gain, Gains), Time < 1000 ), Fast),
    findall(Ratio, time_ratio(Ours, gr, _, Ratio), OverFloor),
    aggregate_all(count, outcome(_, Native, timeout), Timeouts),
    maplist(length, [Slow, Fast], [SlowCount, FastCount]),
    maplist(mean_cell, [Slow, Fast, OverFloor], [SlowGain, FastGain, Floor]).

time_ratio(Setting, Reference, Time, Ratio) :-
    milliseconds(Program, Setting, Time),
    milliseconds(Program, Reference, Other),
    Ratio is Time / Other.

timed_domains([gr, share, share_amgu, setshare_share, shfr, sharefree_amgu, setshare_shfr]).

time_row([program|Domains]) :-
    timed_domains(Domains).
time_row([Label|Cells]) :-
    timed_domains(Domains),
    program(Set, Name, _, _),
    label(Set-Name, Label),
    maplist(time_cell(Set-Name), Domains, Cells).

facts_row([ours, native, 'programs that both finish', 'facts only ours finds',
           'facts only the native domain claims']).
facts_row([Ours, Native, Programs, Gained, Lost]) :-
    rival(Ours, Native),
    aggregate_all(count, ( outcome(Program, Native, done(_, _, _, _)),
                           outcome(Program, Ours, done(_, _, _, _)) ), Programs),
    aggregate_all(count, lost_fact(_, Ours, Native, _), Gained),
    aggregate_all(count, lost_fact(_, Native, Ours, _), Lost).

gap_row([program, native, facts, 'the first of them']).
gap_row([Label, Native, Count, Example]) :-
    program(Set, Name, _, _),
    rival(Ours, Native),
    findall(Lost, lost_fact(Set-Name, Native, Ours, Lost), All),
    All = [Key-Port-Fact|_],
    length(All, Count),
    label(Set-Name, Label),
    atom_concat('program:', Predicate, Key),
    format(atom(Example), "`~w` at the ~w of `~w`", [Fact, Port, Predicate]).

% ---- The paper's questions ----

paper_row(_, [program, 'paper: ms', 'groups (worst)', 'paper, cliques: ms', groups, cliques,
              'ours: ms', 'groups (worst)', 'ours, cliques: ms', groups, cliques]).
paper_row(Table, [Name|Cells]) :-
    exact_clique(Table, Exact, Clique),
    published(Table, Name, TheirExact, TheirClique),
    maplist(measured_row(paper-Name), [Exact, Clique], [OurExact, OurClique]),
    phrase(( exact_cells(TheirExact), clique_cells(TheirClique),
             exact_cells(OurExact), clique_cells(OurClique) ), Cells).

measured_row(Program, Domain, Row) :-
    paper_setting(Domain, Setting),
    (   outcome(Program, Setting, done(_, _, size(Groups, Worst, Cliques), _))
    ->  time_cell(Program, Setting, Time),
        Row = row(Time, Groups, Worst, Cliques)
    ;   Row = none
    ).

exact_cells(none) --> [-, -].
exact_cells(row(Time, Groups, Worst, _)) -->
    { maplist(count_cell, [Groups, Worst], Counts),
      format(atom(Cell), "~w (~w)", Counts) },
    [Time, Cell].

clique_cells(none) --> [-, -, -].
clique_cells(row(Time, Groups, _, Cliques)) -->
    { maplist(count_cell, [Groups, Cliques], Counts) },
    [Time|Counts].

client_domains([setshare_share, setshare_share_clique, setshare_shfr, setshare_shfr_clique]).

client_row([program|Domains]) :-
    client_domains(Domains).
client_row([Name|Cells]) :-
    client_domains(Domains),
    program(paper, Name, _, _),
    maplist(client_cell(paper-Name), Domains, Cells).

client_cell(Program, Domain, Cell) :-
    paper_setting(Domain, Setting),
    (   fact_counts(Program, Setting, counts(Ground, Free, Independent))
    ->  format(atom(Cell), "~d / ~d / ~d", [Ground, Free, Independent])
    ;   Cell = (-)
    ).

tuning_row([domain, setting, finished, 'time over exact', 'groups over exact', cliques,
            'facts lost']).
tuning_row([Clique, Label, Finished, Time, Groups, Cliques, Lost]) :-
    exact_clique(_, Exact, Clique),
    tuning(Label, Options),
    Setting = Clique+Options,
    aggregate_all(count, outcome(_, Setting, done(_, _, _, _)), Finished),
    findall(Ratio, time_ratio(Setting, Exact, _, Ratio), Times),
    findall(Ratio, group_ratio(Setting, Exact, Ratio), Sizes),
    maplist(mean_cell, [Times, Sizes], [Time, Groups]),
    aggregate_all(sum(Count), outcome(_, Setting, done(_, _, size(_, _, Count), _)), Sum),
    count_cell(Sum, Cliques),
    aggregate_all(count, lost_fact(_, Exact, Setting, _), Lost).

group_ratio(Setting, Reference, Ratio) :-
    outcome(Program, Setting, done(_, _, size(Groups, _, _), _)),
    outcome(Program, Reference, done(_, _, size(Fewest, _, _), _)),
    Ratio is max(Groups, 1) / max(Fewest, 1).

% ---- Cells ----

label(classic-Name, Label) :- !,
    format(atom(Label), "~w (classic)", [Name]).
label(_-Name, Name).

time_cell(Program, Setting, Cell) :-
    outcome(Program, Setting, Outcome),
    (   Outcome = done(Time, Widened, _, _)
    ->  ( Time < 10 -> Digits = 1 ; Digits = 0 ),
        ( Widened > 0 -> Mark = ' (widened)' ; Mark = '' ),
        format(atom(Cell), "~*f~w", [Digits, Time, Mark])
    ;   Outcome == timeout
    ->  Cell = (-)
    ;   Cell = died
    ).

count_cell(Count, Cell) :-
    (   Count < 10_000_000
    ->  Cell = Count
    ;   format(atom(Cell), "~1e", [Count])
    ).

mean_cell(Ratios, Cell) :-
    (   geometric_mean(Ratios, Mean)
    ->  ( Mean < 10 -> Digits = 2 ; Digits = 0 ),
        format(atom(Cell), "~*fx", [Digits, Mean])
    ;   Cell = (-)
    ).
