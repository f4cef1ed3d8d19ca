:- module(check_mutations,
          [ file_swaps/2,               % +File, -Swaps
            swapped/4                   % +Text, +Swap, -Changed, -Description
          ]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(readutil), [read_file_to_string/3]).

/** <module> Swaps of two neighbouring goals, or of two arguments of a goal

A swap is a pair of ranges of characters.
*/

%!  file_swaps(+File, -Swaps:list) is det.
%
%   File has been loaded, so its operators are known.

file_swaps(File, Swaps) :-
    ( source_file_property(File, module(Module)) -> true ; Module = user ),
    read_file_to_string(File, Text, [encoding(utf8)]),
    setup_call_cleanup(open_string(Text, In), findall(Swap, swap(In, Module, Swap), Swaps), close(In)).

swap(In, Module, Swap) :-
    repeat,
    read_term(In, Term, [module(Module), subterm_positions(Position), syntax_errors(quiet)]),
    (   Term == end_of_file
    ->  !,
        fail
    ;   ( Term = (_ :- Body) ; Term = (_ --> Body) ; Term = (_ => Body) ),
        Position = term_position(_, _, _, _, [_, Inner]),
        body_swap(Body, Inner, Swap)
    ).

body_swap(Body, parentheses_term_position(_, _, Inner), Swap) :-
    body_swap(Body, Inner, Swap).
body_swap({Body}, brace_term_position(_, _, Inner), Swap) :-
    body_swap(Body, Inner, Swap).
body_swap(Body, term_position(_, _, _, _, Positions), Swap) :-
    compound_name_arguments(Body, Name, Parts),
    (   memberchk(Name, [',', ;, ->, *->, \+])
    ->  (   Name == ',',
            Positions = [First, Rest],
            ( Parts = [_, Later], subsumes_term((_, _), Later), Rest = term_position(_, _, _, _, [Next, _])
            ->  true
            ;   Next = Rest
            ),
            ranges(First, Next, Swap)
        ;   nth1(Index, Parts, Part),
            nth1(Index, Positions, Position),
            body_swap(Part, Position, Swap)
        )
    ;   append(_, [First|Others], Positions),
        member(Second, Others),
        ranges(First, Second, Swap)
    ).

ranges(First, Second, (A-B)-(C-D)) :-
    arg(1, First, A),
    arg(2, First, B),
    arg(1, Second, C),
    arg(2, Second, D).

%!  swapped(+Text:string, +Swap, -Changed:string, -Description:string) is det.

swapped(Text, (A-B)-(C-D), Changed, Description) :-
    string_length(Text, End),
    findall(Part,
            ( member(From-To, [0-A, C-D, B-C, A-B, D-End]),
              Length is To-From,
              sub_string(Text, From, Length, _, Part)
            ),
            Parts),
    atomics_to_string(Parts, Changed),
    Parts = [Before, Second, _, First, _],
    split_string(Before, "\n", "", Lines),
    length(Lines, Line),
    format(string(Description), "~d: ~q and ~q", [Line, First, Second]).
