:- module(setshare_check_sarif,
          [ write_sarif/1               % +Report
          ]).
:- use_module(library(setshare), [setshare_version/1]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth0/3]).
:- use_module(library(utf8), [utf8_codes//1]).
:- use_module('../../report/analysis', [warning_text/2]).
:- use_module('../findings').
:- use_module('../rules').
:- use_module(json).

/** <module> Findings as a SARIF 2.1.0 log */

%!  write_sarif(+Report:dict) is det.

write_sarif(Report) :-
    _{rules: Rules, findings: Findings, errors: Errors} :< Report,
    setshare_version(Version),
    maplist(descriptor, Rules, Descriptors),
    maplist(result(Rules), Findings, Results),
    findall(Notification, notification(Report, Notification), Notifications),
    ( Errors == [] -> Success = true ; Success = false ),
    Driver = object([name-setshare, version-Version, rules-Descriptors]),
    Invocation = object([ executionSuccessful-literal(Success),
                          toolExecutionNotifications-Notifications
                        ]),
    Run = object([ tool-object([driver-Driver]), invocations-[Invocation],
                   columnKind-unicodeCodePoints, results-Results
                 ]),
    write_json_value(object([ '$schema'-"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/\c
                                         schemas/sarif-schema-2.1.0.json",
                              version-"2.1.0", runs-[Run]
                            ])),
    nl.

descriptor(Rule, object([id-Rule, shortDescription-object([text-Description])])) :-
    rule(Rule, _, _, Description).

notification(Report, object([level-Level, message-Message])) :-
    _{errors: Errors, notes: Notes} :< Report,
    (   member(Error, Errors),
        warning_text(Error, Text),
        Level = error
    ;   member(Rule-Note, Notes),
        format(string(Text), "~w: ~w", [Rule, Note]),
        Level = note
    ),
    message(Text, Message).

result(Rules, Finding, object([ ruleId-Rule, ruleIndex-Index, level-Level, message-Message,
                                locations-[Location]
                              | Flows
                              ])) :-
    _{ rule: Rule, file: File, line: Line, column: Column, end_column: End, message: Text,
       source: Source, chain: Calls
     } :< Finding,
    once(nth0(Index, Rules, Rule)),
    finding_level(Finding, Level),
    message(Text, Message),
    physical(File, [ region-object([startLine-Line, startColumn-Column, endColumn-End]),
                     contextRegion-object([startLine-Line, snippet-object([text-Source])])
                   ],
             Physical),
    Location = object([Physical]),
    (   Calls == []
    ->  Flows = []
    ;   maplist(flow_step, Calls, Steps),
        append(Steps, [object([location-object([Physical, message-Message])])], All),
        Flows = [codeFlows-[object([threadFlows-[object([locations-All])]])]]
    ).

flow_step(Call, object([location-object([Physical, message-Message])])) :-
    _{file: File, line: Line, column: Column, call: Callee} :< Call,
    physical(File, [region-object([startLine-Line, startColumn-Column])], Physical),
    string_concat("calls ", Callee, Text),
    message(Text, Message).

physical(File, Regions, physicalLocation-object([artifactLocation-object([uri-Uri])|Regions])) :-
    atom_codes(File, Codes),
    phrase(utf8_codes(Codes), Bytes),
    maplist(uri_piece, Bytes, Pieces),
    ( Codes = [0'/|_] -> Scheme = 'file://' ; Scheme = '' ),
    atomic_list_concat([Scheme|Pieces], Uri).

uri_piece(Byte, Piece) :-
    (   Byte < 128,
        ( code_type(Byte, alnum) ; memberchk(Byte, `/-._~`) )
    ->  char_code(Piece, Byte)
    ;   format(atom(Piece), "%~|~`0t~16R~2+", [Byte])
    ).

% In a message, brackets make a link and braces a placeholder.
message(Text, object([text-Escaped])) :-
    atom_chars(Text, Characters),
    maplist(message_piece, Characters, Pieces),
    atomic_list_concat(Pieces, Escaped).

message_piece(Character, Piece) :-
    (   memberchk(Character-Piece, ['['-'\\[', ']'-'\\]', '{'-'{{', '}'-'}}'])
    ->  true
    ;   Piece = Character
    ).
