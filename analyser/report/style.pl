:- module(setshare_style,
          [ styled/4,                   % +Style, +Role, +Format, +Arguments
            in_style/3                  % +Style, +Role, :Goal
          ]).

/** <module> Colour on a terminal */

%!  styled(+Style, +Role, +Format, +Arguments) is det.
%
%   As format/2. Style is `plain` or `colour`.

styled(Style, Role, Format, Arguments) :-
    in_style(Style, Role, format(Format, Arguments)).

:- meta_predicate in_style(+, +, 0).

%!  in_style(+Style, +Role, :Goal) is semidet.
%
%   The same, for all that Goal writes.

in_style(plain, _, Goal) :-
    call(Goal).
in_style(colour, Role, Goal) :-
    rendition(Role, Code),
    format("\e[~dm", [Code]),
    call(Goal),
    format("\e[0m").

rendition(heading, 1).
rendition(quiet, 2).
rendition(good, 32).
rendition(caution, 33).
rendition(state, 36).
