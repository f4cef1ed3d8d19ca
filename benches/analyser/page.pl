:- module(bench_page,
          [ replace_part/3              % +File, +Part, +Markdown
          ]).
:- use_module(library(readutil)).
:- use_module(measure, [give_up/2]).

/** <module> Keeps the figures in a page of the manual current */

%!  replace_part(+File, +Part:atom, +Markdown:string) is det.
%
%   Puts Markdown between `<!-- bench: Part -->` and `<!-- end -->` in File.

replace_part(File, Part, Markdown) :-
    read_file_to_string(File, Page, [encoding(utf8)]),
    format(string(Start), "<!-- bench: ~w -->~n", [Part]),
    End = "<!-- end -->",
    (   around(Start, Page, Before, Rest),
        around(End, Rest, Old, After),
        \+ around("<!-- bench:", Old, _, _)
    ->  setup_call_cleanup(
            open(File, write, Out, [encoding(utf8)]),
            format(Out, "~w~w~n~w~w~w", [Before, Start, Markdown, End, After]),
            close(Out))
    ;   give_up("~w lacks the marks around the part ~w", [File, Part])
    ).

around(Mark, Text, Before, After) :-
    once(sub_string(Text, Left, _, Right, Mark)),
    sub_string(Text, 0, Left, _, Before),
    sub_string(Text, _, Right, 0, After).
