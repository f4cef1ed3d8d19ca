:- module(setshare_summaries,
          [ file_summaries/3,           % +Analysis, +Options, -Summaries
            summary_predicate/2,        % +Summary, -Predicate
            whole_summary/2,            % +Summary, -Whole
            ordered_variants/3          % +Analysis, +Key, -Variants
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module('../lowering/analysis').
:- use_module('../lowering/places', [item_at/2]).
:- use_module('../lowering/scope').
:- use_module('../program/project').
:- use_module(analysis).

/** <module> What the reports show of each file */

% Past this many sets, a pattern is abridged.
max_listed_sets(1000).

%!  file_summaries(+Analysis, +Options:list, -Summaries:list(dict)) is det.
%
%   Each is the dict that setshare_analyze/3 documents, but for its predicates, which
%   are described on request. A project has one for each of its files, its first
%   source first. Otherwise there is one for the source.

file_summaries(Analysis, Options, Summaries) :-
    _{scope: Scope, warnings: Warnings} :< Analysis,
    scope_project(Scope, Project),
    findall(Rank-File,
            ( project_file(Project, File, _, Role), ( Role = source(Rank) -> true ; Rank = other ) ),
            Ranked),
    keysort(Ranked, Sorted),
    pairs_values(Sorted, [First|Others]),
    (   memberchk(project(true), Options)
    ->  findall(File-Key, project_predicate(Project, Key, File), Pairs),
        keysort(Pairs, ByFile),
        group_pairs_by_key(ByFile, Groups),
        maplist(project_summary(Analysis, Groups, Others), [First|Others], Summaries)
    ;   findall(File, ( File = First ; project_file(Project, File, _, part_of(First)) ), Files),
        findall(Key, written_in(Project, Files, Key), Keys),
        summary(Analysis, First, Warnings, Keys, Summary),
        Summaries = [Summary]
    ).

% A warning about a file that has no report goes with the first.
project_summary(Analysis, Groups, Others, File, Summary) :-
    ( memberchk(File-Keys, Groups) -> true ; Keys = [] ),
    get_dict(warnings, Analysis, All),
    findall(Warning,
            ( member(Warning, All),
              Warning = warning(at(About, _), _, _),
              ( memberchk(About, Others) -> About == File ; \+ memberchk(File, Others) )
            ),
            Warnings),
    summary(Analysis, File, Warnings, Keys, Summary).

written_in(Project, Files, Key) :-
    project_predicate(Project, Key, Home),
    (   memberchk(Home, Files)
    ->  true
    ;   predicate_properties(Project, Key, Properties),
        memberchk(multifile, Properties),
        definition(Project, Key, Items, _),
        member(Item, Items),
        item_at(Item, at(File, _)),
        memberchk(File, Files)
    ->  true
    ).

summary(Analysis, File, Warnings, Keys, Summary) :-
    _{ domain: Domain, complete: Complete, widened: Widened, time_ms: Time,
       assumptions: Assumptions
     } :< Analysis,
    maplist(warning_dict, Warnings, WarningDicts),
    Summary = analysis{ file: File, domain: Domain, complete: Complete, widened: Widened,
                        time_ms: Time, assumptions: Assumptions, warnings: WarningDicts,
                        predicates: keys(Analysis, Keys)
                      }.

%!  summary_predicate(+Summary:dict, -Predicate:dict) is nondet.
%!  whole_summary(+Summary:dict, -Whole:dict) is det.
%
%   Whole has the list of all predicates.

summary_predicate(Summary, Predicate) :-
    get_dict(predicates, Summary, keys(Analysis, Keys)),
    member(Key, Keys),
    once(predicate_dict(Analysis, Key, Predicate)).

whole_summary(Summary, Whole) :-
    findall(Predicate, summary_predicate(Summary, Predicate), Predicates),
    put_dict(predicates, Summary, Predicates, Whole).

predicate_dict(Analysis, Key, predicate{module: Module, name: Name, arity: Arity, variants: Dicts}) :-
    Key = Module:Name/Arity,
    ordered_variants(Analysis, Key, Variants),
    (   Variants == []
    ->  get_dict(scope, Analysis, Scope),
        scope_project(Scope, Project),
        (   recall(Scope, clauses(Key), [_|_])
        ->  true
        ;   definition(Project, Key, Items, Properties),
            once(( Items \== [] ; memberchk(dynamic, Properties) ))
        )
    ;   true
    ),
    maplist(variant_dict(Analysis), Variants, Dicts).

%!  ordered_variants(+Analysis, +Key, -Variants:list(dict)) is det.
%
%   As analysis_variants/3, in the order of reports: those of known goals first.

ordered_variants(Analysis, Key, Variants) :-
    analysis_variants(Analysis, Key, Unordered),
    (   Unordered = [_, _|_]
    ->  maplist(ranked(Analysis), Unordered, Pairs),
        keysort(Pairs, Sorted),
        pairs_values(Sorted, Variants)
    ;   Variants = Unordered
    ).

ranked(Analysis, Variant, (Group-Description)-Variant) :-
    _{call: Call, via: Via} :< Variant,
    ( Via == none -> Group = direct ; Group = indirect ),
    described(Analysis, Call, Description).

described(Analysis, Value, Description) :-
    get_dict(scope, Analysis, Scope),
    max_listed_sets(Limit),
    remembered(Scope, described(Value), describe(Analysis, Value, Limit), Description).

variant_dict(Analysis, Variant, Dict) :-
    _{call: Call, success: Success, via: Via} :< Variant,
    pattern_dict(Analysis, Call, Entered),
    pattern_dict(Analysis, Success, Left),
    (   Via = at(File, Line)
    ->  Dict = variant{call: Entered, success: Left, via: place{file: File, line: Line}}
    ;   Dict = variant{call: Entered, success: Left}
    ).

pattern_dict(Analysis, Value, Dict) :-
    described(Analysis, Value, Description),
    (   Description = pattern(Cliques, Groups, Free, Linear, Abridged)
    ->  Plain = pattern{cliques: Cliques, groups: Groups, free: Free, abridged: Abridged},
        ( Linear == none -> Dict = Plain ; put_dict(linear, Plain, Linear, Dict) )
    ;   Dict = null
    ).
