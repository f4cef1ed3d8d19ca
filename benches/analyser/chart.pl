:- module(bench_chart,
          [ write_chart/4               % +File, +Title, +Limit, +Lines
          ]).
:- use_module(library(aggregate)).
:- use_module(library(lists)).
:- use_module(library(sgml_write)).
:- use_module(figures, [cell_text/2]).

/** <module> Programs finished against time, as SVG */

%!  write_chart(+File, +Title, +Limit:number, +Lines:list(pair)) is det.
%
%   A line is Label-Times, with a time in ms for each program that finished.
%   The time axis is logarithmic and ends at Limit.

write_chart(File, Title, Limit, Lines) :-
    aggregate_all(r(min(Time), max(Count)),
                  ( member(_-Times, Lines), nth1(Count, Times, Time) ),
                  r(Least, Most)),
    First is floor(log10(Least)),
    Top is 5*ceiling(Most/5),
    findall(Element, element(axes(First, Limit, Top), Title, Lines, Element), Elements),
    Svg = element(svg, [ xmlns='http://www.w3.org/2000/svg', viewBox='0 0 760 400',
                         width=760, 'font-family'='sans-serif', 'font-size'=13 ],
                  Elements),
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]),
                       ( xml_write(Out, Svg, [header(false)]), nl(Out) ),
                       close(Out)).

x(axes(First, Limit, _), Time, X) :-
    X is round(60 + 680*(log10(Time)-First)/(log10(Limit)-First)).

y(axes(_, _, Top), Count, Y) :-
    Y is round(345 - 270*Count/Top).

element(_, _, _, element(rect, [width=760, height=400, fill=white], [])).
element(_, Title, _, Element) :-
    (   text(60, 26, Title, ['font-size'=15, 'font-weight'=bold], Element)
    ;   text(400, 388, 'CPU time allowed for each program (ms)', ['text-anchor'=middle], Element)
    ;   text(-210, 20, 'programs finished', ['text-anchor'=middle, transform='rotate(-90)'], Element)
    ).
element(Axes, _, _, Element) :-
    Axes = axes(First, Limit, _),
    Last is floor(log10(Limit)),
    between(First, Last, Power),
    Time is 10**Power,
    x(Axes, Time, X),
    ( Power < 0 -> Label = Time ; cell_text(Time, Label) ),
    (   grid_line(X, 75, X, 345, Element)
    ;   text(X, 364, Label, ['text-anchor'=middle], Element)
    ).
element(Axes, _, _, Element) :-
    Axes = axes(_, _, Top),
    between(0, Top, Count),
    Count mod 5 =:= 0,
    y(Axes, Count, Y),
    Baseline is Y+4,
    (   grid_line(60, Y, 740, Y, Element)
    ;   text(52, Baseline, Count, ['text-anchor'=end], Element)
    ).
element(Axes, _, Lines, Element) :-
    nth0(Index, Lines, Label-Times),
    nth0(Index, ['#0072b2'-none, '#d55e00'-none, '#555555'-'6 3'], Colour-Dashes),
    Style = [fill=none, stroke=Colour, 'stroke-width'=2.5, 'stroke-dasharray'=Dashes],
    Left is 60 + 200*Index,
    (   staircase(Axes, Times, Path),
        Element = element(path, [d=Path|Style], [])
    ;   format(atom(Path), "M~d 50h26", [Left]),
        Element = element(path, [d=Path|Style], [])
    ;   Right is Left+32,
        text(Right, 54, Label, [], Element)
    ).

staircase(Axes, Times, Path) :-
    msort(Times, Sorted),
    findall(Step,
            ( nth1(Count, Sorted, Time),
              x(Axes, Time, X),
              y(Axes, Count, Y),
              format(atom(Step), "H~dV~d", [X, Y])
            ),
            Steps),
    append(['M60 345'|Steps], ['H740'], Commands),
    atomic_list_concat(Commands, Path).

grid_line(X1, Y1, X2, Y2, element(line, [x1=X1, y1=Y1, x2=X2, y2=Y2, stroke='#dddddd'], [])).

text(X, Y, Label, Attributes, element(text, [x=X, y=Y|Attributes], [Text])) :-
    atom_string(Label, Text).
