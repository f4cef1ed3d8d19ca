:- module(setshare_facts,
          [ argument_facts/3,           % +Pattern, +Arity, -Text
            variable_facts/3            % +Description, +Names, -Text
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).

/** <module> Sharing patterns, in words */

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
    sentence([ ground-Ground, free-Free, linear-Linear, independent-Independent,
               'may share'-Sharing
             ],
             numbers, Abridged, Facts),
    ( Facts == '' -> Text = anything ; Text = Facts ).

%!  variable_facts(+Description, +Names:compound, -Text) is det.
%
%   The whole of the engine's Description of a program point. Argument I of
%   Names is the name of variable I.

variable_facts(bottom, _, 'not reached').
variable_facts(pattern(Cliques, Groups, Free, Known, Abridged), Names, Text) :-
    compound_name_arity(Names, _, Width),
    (   Width == 0
    ->  Text = reached
    ;   append(Cliques, Groups, Sets),
        absent(Sets, Width, Ground),
        ( Known == none -> Linear = [] ; Linear = Known ),
        sentence([ground-Ground, free-Free, linear-Linear, groups-Groups, cliques-Cliques],
                 Names, Abridged, Text)
    ).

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

sentence(Facts, Names, Abridged, Text) :-
    findall(Phrase,
            (   member(Label-Elements, Facts),
                Elements \== [],
                maplist(spelled(Names), Elements, Words),
                atomic_list_concat([Label|Words], ' ', Phrase)
            ;   Abridged == true,
                Phrase = abridged
            ),
            Phrases),
    atomic_list_concat(Phrases, '; ', Text).

spelled(Names, Element, Word) :-
    (   is_list(Element)
    ->  maplist(spelled(Names), Element, Words),
        atomic_list_concat(Words, ',', Inner),
        atomic_list_concat(['{', Inner, '}'], Word)
    ;   Names == numbers
    ->  Word = Element
    ;   arg(Element, Names, Word)
    ).
