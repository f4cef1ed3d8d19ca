:- module(setshare_check_text,
          [ write_text_findings/2,      % +Style, +Report
            excerpt/3,                  % +Finding, -Line, -Marks
            printable/2                 % +Text, -Printable
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../report/style').
:- use_module('../findings').

/** <module> Findings for a person to read */

% Of a longer line, the part around the goal is shown.
max_shown(200).

%!  write_text_findings(+Style, +Report:dict) is det.

write_text_findings(Style, Report) :-
    get_dict(findings, Report, Findings),
    forall(member(Finding, Findings), write_finding(Style, Finding)),
    length(Findings, Count),
    (   Count == 0
    ->  true
    ;   Count == 1
    ->  format("1 finding~n")
    ;   format("~D findings~n", [Count])
    ).

write_finding(Style, Finding) :-
    _{rule: Rule, file: File, line: Line, column: Column, message: Message} :< Finding,
    maplist(printable, [File, Message], [Name, Words]),
    styled(Style, heading, "~w:~d:~d: ", [Name, Line, Column]),
    styled(Style, caution, "~w:", [Rule]),
    format(" ~w~n", [Words]),
    excerpt(Finding, Shown, Marks),
    atom_length(Line, Digits),
    styled(Style, quiet, "  ~d | ", [Line]),
    format("~w~n", [Shown]),
    styled(Style, quiet, "  ~*c | ", [Digits, 0'\s]),
    styled(Style, caution, "~w", [Marks]),
    nl,
    chain_lines(Finding, Steps),
    forall(( member(Step, Steps), printable(Step, Text) ),
           ( styled(Style, quiet, "  ~*c = ", [Digits, 0'\s]), format("~w~n", [Text]) )),
    nl.

%!  excerpt(+Finding:dict, -Line:string, -Marks:string) is det.
%
%   Marks, written below Line, underline the goal.

excerpt(Finding, Line, Marks) :-
    _{source: Source, column: Column, end_column: End} :< Finding,
    string_length(Source, Length),
    max_shown(Most),
    ( Length =< Most -> First = 0 ; First is max(0, min(Column-40, Length-Most)) ),
    Last is min(Length, First+Most),
    From is min(Last, Column-1),
    To is min(Last, End-1),
    maplist(shown(Source, First), [From, To, Last], [Before, Through, Line]),
    maplist(width, [Before, Through], [Indent, Reach]),
    Count is max(1, Reach-Indent),
    format(string(Marks), "~*c~*c", [Indent, 0'\s, Count, 0'^]).

shown(Source, First, Last, Shown) :-
    Length is Last-First,
    sub_string(Source, First, Length, _, Part),
    split_string(Part, "\t", "", [Start|Pieces]),
    foldl(after_tab, Pieces, Start, Spaced),
    printable(Spaced, Shown).

after_tab(Piece, Before, Joined) :-
    string_length(Before, Length),
    Count is 8 - Length mod 8,
    format(string(Joined), "~w~*c~w", [Before, Count, 0'\s, Piece]).

width(Text, Width) :-
    string_codes(Text, Codes),
    foldl(add_width, Codes, 0, Width).

add_width(Code, Width0, Width) :-
    (   cells(Low, High, Cells), between(Low, High, Code)
    ->  Width is Width0+Cells
    ;   Width is Width0+1
    ).

% Combining marks, and the main blocks of wide characters.
cells(0x300, 0x36F, 0).
cells(0x2E80, 0xA4CF, 2).
cells(0xAC00, 0xD7A3, 2).
cells(0xFF01, 0xFF60, 2).
cells(0x1F300, 0x1FAFF, 2).

%!  printable(+Text, -Printable:string) is det.
%
%   What a terminal would obey is replaced, character for character.

printable(Text, Printable) :-
    atom_codes(Text, Codes),
    maplist(harmless, Codes, Harmless),
    string_codes(Printable, Harmless).

harmless(Code, Shown) :-
    (   member(Low-High, [0-0x1F, 0x7F-0x9F, 0x2028-0x202E, 0x2066-0x2069, 0xD800-0xDFFF]),
        between(Low, High, Code)
    ->  Shown = 0xFFFD
    ;   Shown = Code
    ).
