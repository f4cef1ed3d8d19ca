:- module(setshare_lowering,
          [ with_analysis/4,            % +Project, +Options, -Analysis, :Goal
            analysis_variants/3,        % +Analysis, +Key, -Variants
            describe/4                  % +Analysis, +Value, +Limit, -Description
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../program/project').
:- use_module(native).
:- use_module(places).
:- use_module(roots).
:- use_module(scope).
:- use_module(supply).
:- use_module(warnings).

/** <module> A project, lowered to the engine's clauses and solved

    supply.pl       gives the engine the program, with unwritten.pl and roots.pl
    externals.pl    stands in for what SWI-Prolog provides: from the tables in
                    builtins.pl and models.pl, from source (libraries.pl), or
                    by the worst case (escapes.pl)
    unknown.pl      says what an unknown goal may do
    steps.pl        turns models into the engine's goals
    warnings.pl     says where the program leaves the model
    points.pl       gets the states at program points
*/

:- meta_predicate with_analysis(+, +, -, 0).

%!  with_analysis(+Project, +Options:list, -Analysis:dict, :Goal) is semidet.
%
%   Analyses Project and calls Goal once, while the values in Analysis last.
%   Options are
%
%     - domain(Domain), by default `shfr`
%     - entry(Name, Modes), repeatable. A mode is `+`, `-` or `?`
%     - entries(Which), repeatable: `exports`, `documented`, `outputs` (as documented,
%       but `+` is anything) or `directives` alone. The first is the default if no entry is given
%     - project(true): the project is the whole program
%     - assume('named-goals')
%     - kernel(Options), as for steps_begin/1
%     - max_variants(N), max_updates(N) and max_steps(N): the engine's limits
%
%   Analysis has the keys `scope`, `domain`, `complete`, `widened`, `time_ms`,
%   `assumptions`, `warnings` (the reader's too) and `variants`, a term whose
%   Nth argument is the variant with index N.
%
%   @error existence_error(setshare_entry, Name/Arity)

with_analysis(Project, Options, Analysis, Goal) :-
    setup_call_cleanup(trie_new(Memo),
                       with_engine(( new_scope(Project, Memo, Options, Scope),
                                     analyse(Scope, Options, Analysis),
                                     call(Goal)
                                   )),
                       trie_destroy(Memo)).

analyse(Scope, Options, Analysis) :-
    option(domain(Domain), Options, shfr),
    option(kernel(Kernel), Options, []),
    steps_begin(Kernel),
    engine_begin_program(Domain),
    forall(engine_setting(Options, Name, Number), engine_set(Name, Number)),
    supply_program(Scope),
    supply_roots(Scope, Options, Documented),
    answer_requests(Scope, Linking),
    timed(engine_solve, Linking, Seconds),
    Milliseconds is Seconds*1000,
    ( engine_is_widened -> Widened = true ; Widened = false ),
    ( assumes_named_goals(Scope) -> Assumptions = ["named-goals"|Documented] ; Assumptions = Documented ),
    all_warnings(Scope, Warnings),
    ( member(warning(_, Kind, _), Warnings), Kind \== note -> Complete = false ; Complete = true ),
    variants(Scope, Variants),
    Analysis = analysis{ scope: Scope, domain: Domain, complete: Complete, widened: Widened,
                         time_ms: Milliseconds, assumptions: Assumptions, warnings: Warnings,
                         variants: Variants
                       }.

engine_setting(Options, Name, Number) :-
    member(Name, [max_variants, max_updates, max_steps]),
    Option =.. [Name, Number],
    memberchk(Option, Options).
engine_setting(Options, closed, 1) :-
    memberchk(project(true), Options).

all_warnings(Scope, Warnings) :-
    scope_project(Scope, Project),
    findall(Warning, project_warning(Project, Warning), Read),
    engine_notes(Notes),
    warnings(Scope, Notes, Found),
    append(Read, Found, Warnings).

variants(Scope, Variants) :-
    engine_variants(All),
    maplist(variant(Scope), All, Dicts, Pairs),
    compound_name_arguments(Variants, variants, Dicts),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    forall(member(Key-Indices, Groups), remember(Scope, variants(Key), Indices)).

variant(Scope, variant(Index, Key, Call, Success, Site, Caller, Unknown), Variant, Key-Index) :-
    ( Unknown == none -> Via = none ; place_at(Scope, Unknown, Via) ),
    Variant = variant{ index: Index, key: Key, call: Call, success: Success, site: Site,
                       caller: Caller, via: Via
                     }.

%!  analysis_variants(+Analysis, +Key, -Variants:list(dict)) is det.
%
%   A variant has an `index`, a `key`, the values `call` and `success`, the place
%   `site` of the goal that calls it, the index of its `caller` or 0, and `via`:
%   `none`, or the At of the unknown goal that it needs.

analysis_variants(Analysis, Key, Variants) :-
    _{scope: Scope, variants: All} :< Analysis,
    ( recall(Scope, variants(Key), Indices) -> true ; Indices = [] ),
    maplist(nth_variant(All), Indices, Variants).

nth_variant(All, Index, Variant) :-
    arg(Index, All, Variant).

%!  describe(+Analysis, +Value, +Limit:integer, -Description) is det.
%
%   Description is `bottom` or pattern(Cliques, Groups, Free, Linear, Abridged),
%   as from steps_describe/3. Linear is `none` in a domain without linearity.

describe(Analysis, Value, Limit, Description) :-
    steps_describe(Value, Limit, Summary),
    (   Summary = pattern(Cliques, Groups, Free, Abridged)
    ->  ( get_dict(domain, Analysis, shfrlin) -> steps_linear_vars(Value, Linear) ; Linear = none ),
        Description = pattern(Cliques, Groups, Free, Linear, Abridged)
    ;   Description = bottom
    ).
