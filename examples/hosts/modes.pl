% GNU Prolog reads a program with its own reader, and prints the modes of its predicates.
%
%   modes FILE ENTRY...        such as: modes zebra.pl 'benchmark(+)'

main :-
    argument_list([File|Texts]),
    file_results(File, Texts, Predicates, Warnings),
    forall(( member(predicate(Key, Variants), Predicates), member(variant(Call, Exit), Variants) ),
           ( modes(Key, Call, Before),
             modes(Key, Exit, After),
             format('~q succeeds as ~q~n', [Before, After]) )),
    forall(member(Warning, Warnings), format('warning: ~q~n', [Warning])).

:- include(reading).

% + is ground, - is free, and ? is anything.
modes(_, bottom, nothing) :- !.
modes(Name/Arity, [cliques(Cliques), groups(Groups), free(Free)], Head) :-
    append(Cliques, Groups, Sets),
    findall(Mode,
            ( between(1, Arity, Position),
              (   memberchk(Position, Free) -> Mode = (-)
              ;   member(Set, Sets), memberchk(Position, Set) -> Mode = (?)
              ;   Mode = (+)
              ) ),
            Modes),
    Head =.. [Name|Modes].

:- initialization(( catch(main, Error, ( print(Error), nl, fail )) -> halt ; halt(1) )).
