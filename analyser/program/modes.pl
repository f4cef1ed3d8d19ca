:- module(setshare_modes,
          [ file_modes/3                % +Source, +File, -Modes
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../source/syntax').
:- use_module('../source/text').

/** <module> The mode lines of PlDoc comments

They are found by their layout, as the lines that open a structured comment.
library(pldoc) would declare operators and hooks in this process.
*/

%!  file_modes(+Source, +File, -Modes:list(pair)) is det.
%
%   Modes holds Name/Arity-mode(Arguments, Determinism, At) for Source, a path
%   or text(Text). Name is Module:Name if the comment says so. Determinism is
%   `unknown` where none is given.

file_modes(Source, File, Modes) :-
    (   Source = text(Text)
    ->  true
    ;   catch(source_text(Source, Text, _), error(setshare_source(_, _), _), Text = "")
    ),
    split_string(Text, "\n", "", Lines),
    phrase(headers(Lines, 1), Headers),
    with_syntax(Syntax,
                ( forall(mode_operator(Operator), declare_operator(Syntax, Operator)),
                  findall(Mode,
                          ( member(Header, Headers), header_mode(Header, Syntax, File, Mode) ),
                          Modes)
                )).

mode_operator(op(750, xf, ...)).
mode_operator(op(650, fx, [+, ++, -, --, ?, @, :, !])).
mode_operator(op(200, xf, //)).

% A header is the list of Number-Text for the lines that may hold modes.
headers([], _) -->
    [].
headers([Line|Lines0], Number) -->
    { Next is Number+1 },
    (   { percent_line(Line, Text) }
    ->  { continued(Lines0, percent_line, Next, More, Lines, After) },
        [[Number-Text|More]]
    ;   { string_concat("/**", Text, Line) }
    ->  { continued(Lines0, block_line, Next, More, Lines, After) },
        { split_string(Text, "", " \t*/", [Bare]) },
        [[Number-Bare|More]]
    ;   { Lines = Lines0, After = Next }
    ),
    headers(Lines, After).

:- meta_predicate continued(+, 2, +, -, -, -).

continued(Lines0, Form, Number, Header, Lines, After) :-
    (   Lines0 = [Line|Lines1],
        call(Form, Line, Text)
    ->  Header = [Number-Text|More],
        Next is Number+1,
        continued(Lines1, Form, Next, More, Lines, After)
    ;   Header = [],
        Lines = Lines0,
        After = Number
    ).

percent_line(Line, Text) :-
    sub_string(Line, 0, 2, _, Mark),
    ( Mark == "%!" -> true ; Mark == "%%" ),
    sub_string(Line, 2, _, 0, Text).

block_line(Line, Text) :-
    \+ sub_string(Line, 0, _, _, "/**"),
    split_string(Line, "", " \t*/", [Text]),
    Text \== "".

% A mode starts on a line of its own, and takes the fewest lines that parse.
header_mode([Number-Text|Lines0], Syntax, File, Mode) :-
    (   between(0, 7, Count),
        length(More, Count),
        append(More, Lines, Lines0),
        findall(Part, member(_-Part, [Number-Text|More]), Parts),
        atomic_list_concat(Parts, ' ', Joined),
        parsed(Joined, Syntax, Term),
        \+ ( Lines = [_-Following|_], starts_with_is(Following) ),
        term_mode(Term, Indicator, Arguments, Determinism)
    ->  (   Mode = Indicator-mode(Arguments, Determinism, at(File, Number))
        ;   header_mode(Lines, Syntax, File, Mode)
        )
    ;   header_mode(Lines0, Syntax, File, Mode)
    ).

starts_with_is(Text) :-
    split_string(Text, "", " \t", [Bare]),
    sub_string(Bare, 0, _, _, "is ").

parsed(Text, Syntax, Term) :-
    split_string(Text, "", " \t.", [Bare]),
    Bare \== "",
    syntax_module(Syntax, Module),
    catch(term_string(Term, Bare, [module(Module), quasi_quotations(_)]), error(_, _), fail).

term_mode(Term, Indicator, Arguments, Determinism) :-
    callable(Term),
    (   Term = (Head is Determinism)
    ->  atom(Determinism),
        memberchk(Determinism, [det, semidet, nondet, multi, failure, undefined])
    ;   Head = Term,
        Determinism = unknown
    ),
    head_mode(Head, Indicator, Arguments).

head_mode(Head, Name/Arity, Arguments) :-
    callable(Head),
    (   Head = Module:Plain
    ->  atom(Module),
        head_mode(Plain, Local/Arity, Arguments),
        Name = Module:Local
    ;   Head = //(Plain)
    ->  head_mode(Plain, Name/Shown, Given),
        Arity is Shown+2,
        append(Given, [?, ?], Arguments)
    ;   ( atom(Head) -> Name-Specs = Head-[] ; compound_name_arguments(Head, Name, Specs) ),
        maplist(argument_mode, Specs, Arguments),
        length(Arguments, Arity)
    ).

argument_mode(Spec, Mode) :-
    (   var(Spec)
    ->  Mode = (?)
    ;   ( Spec = ...(Inner) ; Spec = Inner:_ )
    ->  argument_mode(Inner, Mode)
    ;   compound(Spec),
        compound_name_arguments(Spec, Mode, [_]),
        memberchk(Mode, [+, ++, -, --, ?, @, :, !])
    ->  true
    ;   compound(Spec),
        Mode = (?)
    ).
