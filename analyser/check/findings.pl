:- module(setshare_check_findings,
          [ new_finding/5,              % +Context, +Rule, +At, +Chain, -Finding
            finding_level/2,            % +Finding, -Level
            chain_lines/2               % +Finding, -Lines
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../lowering/places').
:- use_module(context).
:- use_module(lines).
:- use_module(rules).
:- use_module(views, [clause_item/4]).

/** <module> Findings as data, which outlast the analysis */

%!  new_finding(+Context, +Rule:atom, +At, +Chain, -Finding:dict) is det.
%
%   Finding has the keys of the command's JSON.

new_finding(Context, Rule, at(Clause, Offset, Message, Names), Chain,
            finding{ rule: Rule, file: File, line: Line, column: Column, end_column: End,
                     message: Message, variables: Names, predicate: Predicate, source: Source,
                     entry: Entry, chain: Calls
                   }) :-
    position(goal(Clause, Offset), Context, File, Line, Column),
    file_line(Context, File, Line, Source),
    goal_end(Source, Column, End),
    Clause = Key-_,
    indicator_text(Key, Predicate),
    (   Chain = chain(Root, Steps)
    ->  ( Root == directive -> Entry = null ; variant_text(Context, Root, Entry) ),
        maplist(chain_call(Context), Steps, Calls)
    ;   Entry-Calls = null-[]
    ).

position(goal(Clause, Offset), Context, File, Line, Column) :-
    !,
    context_scope(Context, Scope),
    clause_item(Context, Clause, _, Item),
    ( Item = clause(_, _, at(File, _), _) -> true ; Item = rule(_, _, _, at(File, _), _) ),
    item_goal(Scope, Item, Offset, _, place(Line, Column, _)).
position(Place, Context, File, Line, Column) :-
    context_scope(Context, Scope),
    place_position(Scope, Place, File, Line, Column).

chain_call(Context, call(Place, Variant), call{file: File, line: Line, column: Column, call: Text}) :-
    position(Place, Context, File, Line, Column),
    variant_text(Context, Variant, Text).

% As an entry is written.
variant_text(Context, Index, Text) :-
    context_variant(Context, Index, Variant),
    _{key: _:Name/Arity, call: Call} :< Variant,
    findall(Mark, ( between(1, Arity, Position), mark(Call, Position, Mark) ), Marks),
    (   Marks == []
    ->  format(string(Text), "~q", [Name])
    ;   atomic_list_concat(Marks, ',', Joined),
        format(string(Text), "~q(~w)", [Name, Joined])
    ).

mark(Call, Position, Mark) :-
    ( steps_is_ground(Call, Position) -> Mark = (+) ; steps_is_free(Call, Position) -> Mark = (-) ; Mark = (?) ).

%!  finding_level(+Finding:dict, -Level:atom) is det.
%
%   Level is `warning`, or `note` for what is no mistake.

finding_level(Finding, Level) :-
    get_dict(rule, Finding, Rule),
    ( rule(Rule, _, proof, _) -> Level = note ; Level = warning ).

%!  chain_lines(+Finding:dict, -Lines:list(string)) is det.

chain_lines(Finding, Lines) :-
    findall(Line, chain_line(Finding, Line), Lines).

chain_line(Finding, Line) :-
    get_dict(entry, Finding, Entry),
    Entry \== null,
    format(string(Line), "from the entry ~w", [Entry]).
chain_line(Finding, Text) :-
    get_dict(chain, Finding, Calls),
    member(Call, Calls),
    _{file: File, line: Line, column: Column, call: Callee} :< Call,
    format(string(Text), "~w:~d:~d calls ~w", [File, Line, Column, Callee]).
