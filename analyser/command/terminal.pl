:- module(setshare_terminal,
          [ set_up_streams/0,
            output_style/1,             % -Style
            show_progress/2,            % +Done, +Total
            clear_progress/1,           % +Total
            show_status/2               % +Format, +Arguments
          ]).

/** <module> The standard streams, and what only a terminal is shown */

%!  set_up_streams is det.
%
%   Output is UTF-8 in every locale. The reader decodes input for itself.

set_up_streams :-
    prompt(_, ''),
    set_stream(user_input, type(binary)),
    set_stream(user_output, encoding(utf8)),
    set_stream(user_output, buffer(full)),
    set_stream(user_error, encoding(utf8)).

%!  output_style(-Style) is det.

output_style(Style) :-
    (   is_terminal(user_output),
        \+ ( getenv('NO_COLOR', Value), Value \== '' )
    ->  Style = colour
    ;   Style = plain
    ).

is_terminal(Stream) :-
    stream_property(Stream, tty(true)),
    \+ getenv('TERM', dumb).

%!  show_progress(+Done, +Total) is det.
%!  clear_progress(+Total) is det.

show_progress(Done, Total) :-
    (   Done < Total,
        is_terminal(user_error)
    ->  format(user_error, "analysed ~D of ~D files", [Done, Total]),
        flush_output(user_error)
    ;   true
    ).

% Spaces, so that NO_COLOR leaves no escape sequence at all.
clear_progress(Total) :-
    (   Total > 1,
        is_terminal(user_error)
    ->  format(user_error, "\r~*c\r", [40, 0'\s]),
        flush_output(user_error)
    ;   true
    ).

%!  show_status(+Format, +Arguments:list) is det.
%
%   The text takes the place of the last one, and the next output takes its place.

show_status(Format, Arguments) :-
    (   is_terminal(user_error)
    ->  format(string(Text), Format, Arguments),
        string_length(Text, Length),
        Padding is max(0, 50-Length),
        format(user_error, "\r~w~*c\r", [Text, Padding, 0'\s]),
        flush_output(user_error)
    ;   true
    ).
