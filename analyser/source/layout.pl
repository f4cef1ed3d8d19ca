:- module(setshare_source_layout,
          [ text_lines/2,               % +Text, -Lines
            term_place/3                % +Positions, +Lines, -Place
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).

/** <module> The line and column of each part of a term */

%!  text_lines(+Text, -Lines) is det.
%
%   The Nth argument of Lines is the offset at which line N starts.

text_lines(Text, Lines) :-
    atomic_list_concat(Parts, '\n', Text),
    foldl(line_start, Parts, Starts, 0, _),
    compound_name_arguments(Lines, lines, Starts).

line_start(Line, Start, Start, Next) :-
    atom_length(Line, Length),
    Next is Start+Length+1.

%!  term_place(+Positions, +Lines, -Place) is det.
%
%   Positions are the subterm_positions/1 of read_term/3. Place is
%   place(Line, Column, Arguments); see item_places/3.

term_place(Positions, Lines, Place) :-
    place(Lines, Positions, Place).

place(Lines, parentheses_term_position(_, _, Inner), Place) :-
    !,
    place(Lines, Inner, Place).
place(Lines, Positions, place(Line, Column, Arguments)) :-
    arg(1, Positions, Offset),
    functor(Lines, _, Count),
    line_of(Offset, Lines, 1, Count, Line),
    arg(Line, Lines, Start),
    Column is Offset-Start+1,
    argument_positions(Positions, Inner),
    maplist(place(Lines), Inner, Arguments).

argument_positions(term_position(_, _, _, _, Arguments), Arguments) :-
    !.
argument_positions(brace_term_position(_, _, Argument), [Argument]) :-
    !.
argument_positions(list_position(_, To, [First|Others], Tail), [First|Rest]) :-
    !,
    (   Others = [Second|_]
    ->  arg(1, Second, From),
        Rest = [list_position(From, To, Others, Tail)]
    ;   Tail == none
    ->  Rest = []
    ;   Rest = [Tail]
    ).
argument_positions(_, []).

line_of(Offset, Lines, Low, High, Line) :-
    (   Low =:= High
    ->  Line = Low
    ;   Middle is (Low+High+1) >> 1,
        arg(Middle, Lines, Start),
        (   Start =< Offset
        ->  line_of(Offset, Lines, Middle, High, Line)
        ;   Before is Middle-1,
            line_of(Offset, Lines, Low, Before, Line)
        )
    ).
