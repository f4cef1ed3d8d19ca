:- module(bench_classic,
          [ classic_part/1,             % +Options
            classic_folder/1,           % -Folder
            classic_file/1,             % -File
            fixpoint_run/4              % +Command, +Domain, +File, -Run
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module('../chart').
:- use_module('../figures').
:- use_module('../measure').

/** <module> The fixpoint on the classic benchmarks, against CiaoPP's

A result is Name-[Ours|Peers]: a series for setshare, and one for each domain
of CiaoPP. The `time` of these runs is that of the analysis alone.
*/

programs([ boyer, browse, cal, chat_parser, crypt, ham, meta_qsort, nand, nrev, poly_10,
           qsort, queens, queensn, query, reducer, sdda, sendmore, tak, zebra ]).

entry('benchmark(+)').

limit_ms(30_000).

%!  classic_folder(-Folder:atom) is det.

classic_folder(Folder) :-
    (   expand_file_name('/usr/share/doc/gprolog*/examples/ExamplesPl', [Folder|_])
    ->  true
    ;   give_up("the classic benchmarks are missing; install gprolog-doc", [])
    ).

%!  classic_file(-File:atom) is nondet.

classic_file(File) :-
    programs(Names),
    member(Name, Names),
    program_file(Name, File).

program_file(Name, File) :-
    classic_folder(Folder),
    format(atom(File), "~w/~w.pl", [Folder, Name]).

%!  classic_part(+Options:list) is det.

classic_part(Options) :-
    ( option(ciaopp(_), Options) -> Domains = [shfr, sharefree_clique] ; Domains = [] ),
    programs(Names),
    maplist(result(Options, Domains), Names, Results),
    findall(Label, label(Domains, Label), Labels),
    print_times(Labels, Results),
    (   Domains == []
    ->  format("CiaoPP was skipped, as `ciaosh` is not on PATH.~n~n")
    ;   print_verdict(Results)
    ),
    option(chart(Chart), Options),
    findall(Label-Times, ( nth1(Side, Labels, Label), finished_times(Side, Results, Times) ), Lines),
    limit_ms(Limit),
    write_chart(Chart, 'The classic benchmarks', Limit, Lines).

label(_, 'setshare shfr').
label(Domains, Label) :-
    member(Domain, Domains),
    atom_concat('CiaoPP ', Domain, Label).

result(Options, Domains, Name, Name-Series) :-
    format(user_error, "measuring ~w~n", [Name]),
    option(runs(Runs), Options),
    program_file(Name, File),
    setshare_command(Setshare),
    findall(ciaopp(Options, Domain, File), member(Domain, Domains), Peers),
    in_turns(Runs, [fixpoint_run(Setshare, shfr, File)|Peers], Series).

%!  fixpoint_run(+Command, +Domain, +File, -Run:dict) is det.
%
%   Like ciaopp-measure, the median of nine analyses in one process, each from empty tables.

fixpoint_run(Command, Domain, File, Timed) :-
    entry(Entry),
    findall(File, between(1, 9, _), Files),
    analyse(Command, ['--entry', Entry, '--domain', Domain|Files], Run, Reports),
    must_finish(Run, [0]),
    (   maplist(:<(_{complete: true, widened: false}), Reports)
    ->  median(time_ms, Reports, Time),
        Timed = Run.put(time, Time)
    ;   give_up("the analysis of ~w is widened or incomplete", [File])
    ).

% The process gets two more seconds to start and to load the program.
ciaopp(Options, Domain, File, Timed) :-
    option(ciaopp(Tool), Options),
    entry(Entry),
    limit_ms(Limit),
    Seconds is Limit//1000 + 2,
    measure(Seconds, [Tool, time, File, Entry, Domain], Run),
    must_finish(Run, [0, timeout]),
    (   last(Run.output, Line),
        number_string(Time, Line),
        Time < Limit
    ->  Timed = Run.put(time, Time)
    ;   Timed = Run.put(_{status: timeout, time: Limit})
    ).

timed_out(Series) :-
    member(Run, Series),
    get_dict(status, Run, timeout),
    !.

finished_times(Side, Results, Times) :-
    findall(Time,
            ( member(_-Sides, Results),
              nth1(Side, Sides, Series),
              \+ timed_out(Series),
              median(time, Series, Time)
            ),
            Times).

speed_up(Ours, Peer, Ratio) :-
    maplist(median(time), [Ours, Peer], [Time, PeerTime]),
    Ratio is PeerTime/Time.

print_times([Label|Labels], Results) :-
    findall(Cell, ( member(Peer, Labels), member(Cell, [[Peer, ' (ms)'], 'MiB', ratio]) ), Header),
    maplist(row, Results, Rows),
    print_table([program, [Label, ' (ms)'], 'MiB'|Header], Rows).

row(Name-[Ours|Peers], [Name, time(Ours), peak(Ours)|Cells]) :-
    maplist(peer_cells(Ours), Peers, Groups),
    append(Groups, Cells).

peer_cells(Ours, Peer, Cells) :-
    speed_up(Ours, Peer, Ratio),
    (   timed_out(Peer)
    ->  Cells = ['time-out', peak(Peer), ['> ', ratio(Ratio)]]
    ;   Cells = [time(Peer), peak(Peer), ratio(Ratio)]
    ).

print_verdict(Results) :-
    exclude(exact_timed_out, Results, Finished),
    maplist(mean_speed_up, [1, 1, 2], [Results, Finished, Results], [All, Some, Cliques]),
    print_table(['geometric mean of the ratio', ''],
                [ ['`shfr`', ratio(All)], ['`shfr`, without its time-outs', ratio(Some)],
                  ['`sharefree_clique`', ratio(Cliques)]
                ]).

exact_timed_out(_-[_, Exact|_]) :-
    timed_out(Exact).

% Against the Nth peer.
mean_speed_up(N, Results, Mean) :-
    findall(Ratio,
            ( member(_-[Ours|Peers], Results), nth1(N, Peers, Peer), speed_up(Ours, Peer, Ratio) ),
            Ratios),
    geometric_mean(Ratios, Mean).
