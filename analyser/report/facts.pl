:- module(setshare_facts,
          [ argument_facts/3,           % +Pattern, +Arity, -Text
            write_state/2               % +Value, +Spelling
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../lowering/native').

/** <module> Sharing patterns, in words */

:- set_prolog_flag(optimise, true).

%!  argument_facts(+Pattern:dict, +Arity, -Text) is det.
%
%   What a programmer asks of a pattern: which arguments are ground, which
%   are free, which share with no other, and the largest sets that may share.

argument_facts(_, 0, yes) :-
    !.
argument_facts(Pattern, Arity, Text) :-
    _{cliques: Cliques, groups: Groups, free: Free, abridged: Abridged} :< Pattern,
    append(Cliques, Groups, Sets),
    absent(Sets, Arity, Ground),
    largest(Sets, Largest),
    findall(Alone, ( Arity > 1, member([Alone], Largest) ), Independent),
    ( get_dict(linear, Pattern, Linear) -> true ; Linear = [] ),
    findall(Set, ( member(Set, Largest), Set = [_, _|_] ), Sharing),
    maplist(spelled, [Ground, Free, Linear, Independent, Sharing], Words),
    with_output_to(string(Text),
                   write_facts([ground, free, linear, independent, 'may share'], Words, Abridged,
                               anything)).

%!  write_state(+Value:integer, +Spelling) is det.
%
%   Writes the whole of the state at a program point. Spelling is
%   spelling(Domain, Limit, Names), with a name for each variable.

write_state(1, _) :-
    !,
    write('not reached').
write_state(Value, spelling(Domain, Limit, Names)) :-
    engine_spelled(Value, Limit, Names, spelled(Ground, Free, Known, Groups, Cliques, Abridged)),
    ( Domain == shfrlin -> Linear = Known ; Linear = "" ),
    write_facts([ground, free, linear, groups, cliques], [Ground, Free, Linear, Groups, Cliques],
                Abridged, reached).

absent(Sets, Width, Absent) :-
    append(Sets, Repeated),
    sort(Repeated, Present),
    mask(Present, Mask),
    findall(I, ( between(1, Width, I), getbit(Mask, I) =:= 0 ), Absent).

% A superset has the greater mask, so it is met first.
largest(Sets, Largest) :-
    findall(Mask-Set, ( member(Set, Sets), mask(Set, Mask) ), Pairs),
    sort(1, @>, Pairs, Descending),
    uncovered(Descending, [], Kept),
    findall(Set, member(_-Set, Kept), Unsorted),
    sort(Unsorted, Largest).

uncovered([], Kept, Kept).
uncovered([Mask-Set|Pairs], Kept0, Kept) :-
    (   member(Larger-_, Kept0),
        Mask /\ Larger =:= Mask
    ->  uncovered(Pairs, Kept0, Kept)
    ;   uncovered(Pairs, [Mask-Set|Kept0], Kept)
    ).

mask([], 0).
mask([I|Is], Mask) :-
    mask(Is, Rest),
    Mask is Rest \/ 1 << I.

% Otherwise is written if there is nothing else to say.
write_facts(Labels, Words, Abridged, Otherwise) :-
    foldl(write_fact, Labels, Words, '', Separator),
    (   Abridged == true
    ->  format("~wabridged", [Separator])
    ;   Separator == ''
    ->  write(Otherwise)
    ;   true
    ).

write_fact(Label, Words, Separator, Next) :-
    (   Words == ""
    ->  Next = Separator
    ;   format("~w~w ", [Separator, Label]),
        write(Words),
        Next = '; '
    ).

spelled(Elements, Text) :-
    maplist(word, Elements, Words),
    atomic_list_concat(Words, ' ', Joined),
    atom_string(Joined, Text).

word(Element, Word) :-
    (   is_list(Element)
    ->  atomic_list_concat(Element, ',', Inner),
        atomic_list_concat(['{', Inner, '}'], Word)
    ;   Word = Element
    ).
