:- module(analysis,
          [ analyse_text/3,             % +Text, +Options, -Result
            analyse_sources/3,          % +Sources, +Options, -Result
            outcomes/3                  % +Result, +Indicator, -Outcomes
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(setshare/lowering/analysis)).
:- use_module(library(setshare/lowering/points)).
:- use_module(library(setshare/program/project)).
:- use_module(points).

/** <module> Running the engine on a text, with results that are short to write */

%!  analyse_text(+Text, +Options, -Result) is det.
%!  analyse_sources(+Sources, +Options, -Result) is det.
%
%   Options are those of with_analysis/4, and points(true). Result is
%   result(Complete, Widened, Milliseconds, Warnings, Predicates). A predicate is
%   predicate(Name, Arity, Variants), with a variant(Call, Success, Clauses) for each
%   variant. Clauses lists Variables-Body, from described_item/6, if points are asked for.

analyse_text(Text, Options, Result) :-
    setup_call_cleanup(open_string(Text, In),
                       analyse_sources([stream(In, 'text.pl')], Options, Result),
                       close(In)).

analyse_sources(Sources, Options, result(Complete, Widened, Time, Warnings, Predicates)) :-
    with_project(Sources, Options, Project,
                 with_analysis(Project, Options, Analysis,
                               findall(Predicate,
                                       predicate(Project, Analysis, Options, Predicate),
                                       Predicates))),
    _{complete: Complete, widened: Widened, time_ms: Time, warnings: Warnings} :< Analysis.

predicate(Project, Analysis, Options, predicate(Name, Arity, Described)) :-
    project_predicate(Project, Key, _),
    Key = _:Name/Arity,
    analysis_variants(Analysis, Key, Variants),
    maplist(variant(Project, Analysis, Options), Variants, Described).

variant(Project, Analysis, Options, Variant, variant(Entered, Left, Clauses)) :-
    _{key: Key, call: Call, success: Success} :< Variant,
    describe(Analysis, Call, 1000, Entered),
    describe(Analysis, Success, 1000, Left),
    (   memberchk(points(true), Options)
    ->  definition(Project, Key, Items, _),
        clause_numbers(Analysis, Key, Numbers),
        maplist(annotated(Analysis, Variant), Items, Numbers, Clauses)
    ;   Clauses = []
    ).

annotated(Analysis, Variant, Item, Number, Variables-Body) :-
    described_item(Analysis, Item, Number, [Variant], Variables, Body).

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
shorthand(pattern(Cliques, Groups, Free, _, _), Arity, Text) :-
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
