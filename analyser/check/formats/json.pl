:- module(setshare_check_json,
          [ write_json_findings/1,      % +Report
            write_json_value/1          % +Value
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../report/json', [write_json_text/1]).

/** <module> Findings as lines of JSON */

%!  write_json_findings(+Report:dict) is det.

write_json_findings(Report) :-
    get_dict(findings, Report, Findings),
    forall(member(Finding, Findings), ( finding_value(Finding, Value), write_json_value(Value), nl )).

finding_value(Finding, object(Members)) :-
    _{entry: Entry, chain: Calls} :< Finding,
    maplist(call_value, Calls, Chain),
    ( Entry == null -> Start = literal(null) ; Start = Entry ),
    put_dict(_{entry: Start, chain: Chain}, Finding, Values),
    maplist(member_of(Values),
            [rule, file, line, column, end_column, message, variables, predicate, source, entry, chain],
            Members).

call_value(Call, object(Members)) :-
    maplist(member_of(Call), [file, line, column, call], Members).

member_of(Dict, Key, Key-Value) :-
    get_dict(Key, Dict, Value).

%!  write_json_value(+Value) is det.
%
%   Value is object(Pairs), a list, an integer, literal(Atom), or else text.

write_json_value(Value) :-
    (   Value = object(Members)
    ->  write('{'), foldl(write_member, Members, '', _), write('}')
    ;   is_list(Value)
    ->  write('['), foldl(write_element, Value, '', _), write(']')
    ;   Value = literal(Literal)
    ->  write(Literal)
    ;   integer(Value)
    ->  write(Value)
    ;   write_json_text(Value)
    ).

write_member(Key-Value, Separator, ', ') :-
    format('~w"~w": ', [Separator, Key]),
    write_json_value(Value).

write_element(Value, Separator, ', ') :-
    write(Separator),
    write_json_value(Value).
