:- module(bench_figures,
          [ median/3,                   % +Key, +Series, -Median
            peak/2,                     % +Series, -Memory
            geometric_mean/2,           % +Numbers, -Mean
            print_table/2,              % +Header, +Rows
            cell_text/2                 % +Cell, -Text
          ]).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(lists)).

/** <module> Statistics over series of runs, and Markdown tables of them */

%!  median(+Key:atom, +Series:list(dict), -Median:number) is det.

median(Key, Series, Median) :-
    maplist(get_dict(Key), Series, Values),
    msort(Values, Sorted),
    length(Sorted, Count),
    Low is (Count-1)//2,
    High is Count//2,
    nth0(Low, Sorted, Lower),
    nth0(High, Sorted, Higher),
    Median is (Lower+Higher)/2.0.

%!  peak(+Series:list(dict), -Memory:number) is det.

peak(Series, Memory) :-
    maplist(get_dict(memory), Series, Values),
    max_list(Values, Memory).

%!  geometric_mean(+Numbers:list, -Mean:float) is det.

geometric_mean(Numbers, Mean) :-
    aggregate_all(r(sum(log(Number)), count), member(Number, Numbers), r(Sum, Count)),
    Mean is exp(Sum/Count).

%!  print_table(+Header:list, +Rows:list(list)) is det.
%
%   The first column holds names, and the others are aligned as figures.

print_table(Header, Rows) :-
    Header = [_|Figures],
    findall('---:', member(_, Figures), Rules),
    maplist(print_row, [Header, ['---'|Rules]|Rows]),
    nl.

print_row(Cells) :-
    maplist(cell_text, Cells, Texts),
    atomic_list_concat(Texts, ' | ', Row),
    format("| ~w |~n", [Row]).

%!  cell_text(+Cell, -Text) is det.
%
%   A cell is text, a number, a list of cells, ratio(Number), peak(Series),
%   or time(Series): the median, and how far from it the furthest run is.

cell_text(time(Series), Text) :-
    !,
    median(time, Series, Median),
    (   Series = [_]
    ->  cell_text(Median, Text)
    ;   aggregate_all(max(abs(Time-Median)),
                      ( member(Run, Series), get_dict(time, Run, Time) ),
                      Furthest),
        Percent is round(100*Furthest/Median),
        cell_text([Median, ' \u00b1', Percent, '%'], Text)
    ).
cell_text(peak(Series), Text) :-
    !,
    peak(Series, Memory),
    Whole is round(Memory),
    cell_text(Whole, Text).
cell_text(ratio(Number), Text) :-
    !,
    cell_text([Number, x], Text).
cell_text(Cells, Text) :-
    is_list(Cells),
    !,
    maplist(cell_text, Cells, Texts),
    atomic_list_concat(Texts, Text).
cell_text(Number, Text) :-
    number(Number),
    !,
    (   ( integer(Number) ; Number >= 100 )
    ->  Whole is round(Number),
        format(atom(Text), "~D", [Whole])
    ;   ( Number >= 10 -> Places = 1 ; Places = 2 ),
        format(atom(Text), "~*f", [Places, Number])
    ).
cell_text(Text, Text).
