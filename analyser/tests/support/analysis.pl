:- module(analysis,
          [ analyse_text/3,             % +Text, +Options, -Result
            outcomes/3,                 % +Result, +Indicator, -Outcomes
            entry_option/2              % +Goal, -Option
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(setshare/engine/engine)).
:- use_module(library(setshare/source/read)).

/** <module> Running the engine on a text, with results that are short to write */

%!  analyse_text(+Text, +Options, -Result) is det.

analyse_text(Text, Options, Result) :-
    setup_call_cleanup(open_string(Text, In),
                       read_program(stream(In, 'text.pl'), Program),
                       close(In)),
    analyse_program(Program, Options, Result).

%!  entry_option(+Goal, -Option) is det.

entry_option(Goal, entries([entry(Name, Modes)])) :-
    Goal =.. [Name|Modes].

%!  outcomes(+Result, +Indicator, -Outcomes:list) is det.
%
%   Outcomes is the ordered set of Call-Success for the predicate's variants.
%   Each is `none` or an atom: a letter for each argument (`g` ground, `f` free,
%   `a` neither), then each set of arguments that may share, as in 'gaa 23'.
%   A star marks a clique.

outcomes(result(_, _, _, _, Predicates), Name/Arity, Outcomes) :-
    memberchk(predicate(Name, Arity, Variants), Predicates),
    findall(Entered-Left,
            ( member(variant(Call, Success, _), Variants),
              shorthand(Call, Arity, Entered),
              shorthand(Success, Arity, Left)
            ),
            Unordered),
    msort(Unordered, Outcomes).

shorthand(bottom, _, none).
shorthand(pattern(Cliques, Groups, Free, _), Arity, Text) :-
    append(Cliques, Groups, Sets),
    findall(Letter, ( between(1, Arity, N), letter(N, Sets, Free, Letter) ), Letters),
    atomic_list_concat(Letters, Modes),
    findall(Word,
            (   (   member(Clique, Cliques),
                    append(Clique, [*], Parts)
                ;   Parts = [_, _|_],
                    member(Parts, Groups)
                ),
                atomic_list_concat(Parts, Word)
            ),
            Words),
    atomic_list_concat([Modes|Words], ' ', Text).

letter(N, Sets, Free, Letter) :-
    (   memberchk(N, Free)
    ->  Letter = f
    ;   include(memberchk(N), Sets, [])
    ->  Letter = g
    ;   Letter = a
    ).
