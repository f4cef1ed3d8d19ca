:- module(setshare_style,
          [ styled/4                    % +Style, +Role, +Format, +Arguments
          ]).

/** <module> Colour on a terminal */

%!  styled(+Style, +Role, +Format, +Arguments) is det.
%
%   As format/2. Style is `plain` or `colour`.

styled(plain, _, Format, Arguments) :-
    format(Format, Arguments).
styled(colour, Role, Format, Arguments) :-
    rendition(Role, Code),
    format("\e[~dm", [Code]),
    format(Format, Arguments),
    format("\e[0m").

rendition(heading, 1).
rendition(quiet, 2).
rendition(good, 32).
rendition(caution, 33).
rendition(state, 36).
