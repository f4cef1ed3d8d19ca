:- module(setshare_dump, [carry_value/3, move_value/4], []).

% A handle means nothing in another process, so dumps and the registry of a modular analysis must
% carry the value, as an atom that spells its serialised bytes. CiaoPP writes a dump without
% letting a domain change it, and adds only regular types: there, the atom travels as the one
% member of a type. The registry can hold the atom in place of the handle.

:- use_module(library(assoc), [assoc_to_list/2, get_assoc/3]).
:- use_module(library(messages), [warning_message/2]).
:- use_module(typeslib(typeslib), [get_type_definition/2, insert_rule/2, retract_rule/1]).
:- use_module(setshare_kernel).

%!  carry_value(+ASub, +Types0:list, -Types:list) is det.
%
%   Types adds the type that holds ASub's value, unless ASub holds it itself.
carry_value('$setshare'(_, Text), Types, Types) :-
    atom(Text), !.
carry_value(ASub, Types, [Type|Types]) :-
    carrier_type(ASub, Type),
    spelling(ASub, Text),
    ( retract_rule(Type) -> true ; true ),
    insert_rule(Type, [^(Text)]).

%!  move_value(+AbsInt:atom, +ASub0, +Renamings, -ASub) is det.
%
%   ASub is ASub0 on its way into the registry, or out of a dump.
move_value(_, ASub, _, ASub) :-
    ASub = '$setshare'(_, Text),
    atom(Text), !.
move_value(AbsInt, ASub0, Renamings, ASub) :-
    ASub0 = '$setshare'(Vars, _),
    carrier_type(ASub0, Original),
    ( get_assoc(Original, Renamings, Renamed) -> Type = Renamed ; Type = Original ),
    (   leads_to_registry(Type, Renamings)
    ->  spelling(ASub0, Text),
        ASub = '$setshare'(Vars, Text)
    ;   get_type_definition(Type, [^(Text)]), atom(Text)
    ->  setshare_project(Vars, '$setshare'(Vars, Text), ASub)
    ;   warning_message("~w: a value is missing from the dump, and is taken as unknown", [AbsInt]),
        kernel_domain(AbsInt, Domain),
        setshare_top(Domain, Vars, ASub)
    ).

% The registry's types are called mrtN. CiaoPP also passes values whose type it has not renamed.
leads_to_registry(Type, _) :-
    atom_concat(mrt, _, Type), !.
leads_to_registry(Type, Renamings) :-
    \+ get_type_definition(Type, [^(_)]),
    assoc_to_list(Renamings, [_-Other|_]),
    atom_concat(mrt, _, Other).

% On restoring, CiaoPP renames the types that are called rtN, so they never clash. Its own are
% numbered from 0, far below these.
carrier_type('$setshare'(_, Handle), Type) :-
    Number is (1 << 56) + Handle,
    atom_number(Digits, Number),
    atom_concat(rt, Digits, Type).

% c/adapter.c reads it back.
spelling(ASub, Text) :-
    setshare_serialize(ASub, Bytes),
    letters(Bytes, Letters),
    atom_codes(Text, Letters).

letters([], []).
letters([Byte|Bytes], [High, Low|Letters]) :-
    High is 0'a + (Byte >> 4),
    Low is 0'a + (Byte /\ 15),
    letters(Bytes, Letters).
