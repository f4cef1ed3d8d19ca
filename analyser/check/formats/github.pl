:- module(setshare_check_github,
          [ write_annotations/1         % +Report
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../findings').
:- use_module(text, [printable/2]).

/** <module> Findings as the workflow commands of GitHub Actions */

%!  write_annotations(+Report:dict) is det.

write_annotations(Report) :-
    get_dict(findings, Report, Findings),
    forall(member(Finding, Findings), write_annotation(Finding)).

write_annotation(Finding) :-
    _{rule: Rule, file: File, line: Line, column: Column, end_column: End, message: Message} :< Finding,
    ( finding_level(Finding, note) -> Command = notice ; Command = warning ),
    chain_lines(Finding, Steps),
    maplist(printable, [Message|Steps], Lines),
    atomic_list_concat(Lines, '\n', Text),
    escaped(`%\r\n:,`, File, Escaped),
    printable(Escaped, Name),
    escaped(`%\r\n`, Text, Data),
    format("::~w file=~w,line=~d,col=~d,endColumn=~d,title=setshare (~w)::~w~n",
           [Command, Name, Line, Column, End, Rule, Data]).

escaped(Special, Text, Escaped) :-
    atom_codes(Text, Codes),
    maplist(piece(Special), Codes, Pieces),
    atomic_list_concat(Pieces, Escaped).

piece(Special, Code, Piece) :-
    (   memberchk(Code, Special)
    ->  format(atom(Piece), "%~|~`0t~16R~2+", [Code])
    ;   char_code(Piece, Code)
    ).
