:- module(setshare_json,
          [ write_json/1,               % +Summary
            write_json_text/1           % +Text
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(solution_sequences), [call_nth/2]).
:- use_module(summaries).

/** <module> The report as one line of JSON

Written from a schema rather than by library(http/json), which belongs to an
optional package, sorts keys, and takes a predicate named `null` for a literal.
*/

%!  write_json(+Summary:dict) is det.

write_json(Summary) :-
    json(analysis, Summary),
    nl.

%!  write_json_text(+Text) is det.

write_json_text(Text) :-
    json(text, Text).

fields(analysis, [ file-text, domain-text, complete-literal, widened-literal,
                   time_ms-decimal, assumptions-list(text), warnings-list(warning),
                   predicates-predicates
                 ]).
fields(warning, [file-text, line-literal, kind-text, message-text]).
fields(predicate, [module-text, name-text, arity-literal, variants-list(variant)]).
fields(variant, [call-pattern, success-pattern, via-place]).
fields(place, [file-text, line-literal]).
fields(pattern, [cliques-literal, groups-literal, free-literal, linear-literal,
                  abridged-if_true
                ]).

% Numbers, and lists of them, are spelled alike in Prolog and JSON.
json(Type, Value) :-
    ( Type == literal ; Type == if_true ; Type == pattern, Value == null ),
    !,
    write_term(Value, [spacing(next_argument)]).
json(decimal, Number) :-
    !,
    format("~3f", [Number]).
json(text, Text) :-
    !,
    format(codes(Codes), "~w", [Text]),
    put_char('"'),
    forall(member(Code, Codes), character(Code)),
    put_char('"').
json(predicates, Predicates) :-
    !,
    put_char('['),
    forall(call_nth(summary_predicate(analysis{predicates: Predicates}, Predicate), Number),
           ( ( Number > 1 -> write(', ') ; true ), json(predicate, Predicate) )),
    put_char(']').
json(list(Type), Values) :-
    !,
    put_char('['),
    elements(Values, Type, ''),
    put_char(']').
json(Type, Dict) :-
    fields(Type, Fields),
    put_char('{'),
    members(Fields, Dict, ''),
    put_char('}').

elements([], _, _).
elements([Value|Values], Type, Separator) :-
    write(Separator),
    json(Type, Value),
    elements(Values, Type, ', ').

members([], _, _).
members([Key-Type|Fields], Dict, Separator) :-
    (   get_dict(Key, Dict, Value),
        Type-Value \== if_true-false
    ->  format('~w"~w": ', [Separator, Key]),
        json(Type, Value)
    ;   true
    ),
    members(Fields, Dict, ', ').

character(Code) :-
    (   ( Code == 0'" ; Code == 0'\\ )
    ->  format("\\~c", [Code])
    ;   needs_escape(Code)
    ->  format("\\u~|~`0t~16r~4+", [Code])
    ;   put_code(Code)
    ).

% Controls, whatever some reader takes for a line end, and lone surrogates.
needs_escape(Code) :- Code < 0x20.
needs_escape(Code) :- Code >= 0x7F, Code =< 0x9F.
needs_escape(0x2028).
needs_escape(0x2029).
needs_escape(Code) :- Code >= 0xD800, Code =< 0xDFFF.
