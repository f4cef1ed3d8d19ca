:- module(bench_precision, [precision_part/1]).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(assoc)).
:- use_module(library(http/json)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(readutil)).
:- use_module('../figures').
:- use_module('../measure').
:- use_module('../../../analyser/tests/soundness/state', [covers/2]).

/** <module> How much of what holds in real runs is proved

A fact is fact(Predicate, Kind, Position), for an argument that was ground at
every call, ground at every exit, or free at every call.
*/

kind(ground_at_call).
kind(ground_at_exit).
kind(free_at_call).

setting('', []).
setting(', named goals', ['--assume', 'named-goals']).

%!  precision_part(+Options:list) is det.

precision_part(Options) :-
    findall(Folder, member(project(Folder), Options), Folders),
    (   Folders == []
    ->  format("Skipped, as no PROJECTS were named.~n~n")
    ;   maplist(observed, Folders, Projects),
        forall(setting(Label, Flags), print_scores(Projects, Label, Flags))
    ).

observed(Given, project(Folder, Main, Entry, Events)) :-
    absolute_file_name(Given, Folder, [file_type(directory)]),
    directory_file_path(Folder, 'setshare_bench.pl', Description),
    ( exists_file(Description) -> true ; give_up("~w is missing", [Description]) ),
    module_property(bench_precision, file(Here)),
    absolute_file_name('../observe.pl', Observer, [relative_to(Here)]),
    swipl_command(Swipl),
    setup_call_cleanup(
        tmp_file(observed, Result),
        ( measure(600, [Swipl, '-f', none, '--no-packs', '-g', 'observe,halt(0)', '-l', Observer,
                        --, Description, Result], Run),
          must_finish(Run, [0]),
          read_file_to_terms(Result, [observed(Main, Entry, Events)], [encoding(utf8)])
        ),
        catch(delete_file(Result), error(_, _), true)).

print_scores(Projects, Label, Flags) :-
    maplist(score(Flags), Projects, Scores),
    maplist(row, Scores, Rows),
    findall(Cell, ( kind(Kind), share(Scores, Kind, Cell) ), Shares),
    append([[all], Shares, ['', '', '', '']], Total),
    append(Rows, [Total], All),
    print_table([ [project, Label], 'ground at call', 'ground at exit', 'free at call', report,
                  'not covered', 'CPU (ms)', 'peak (MiB)' ],
                All).

row(Score, Row) :-
    _{name: Name, mark: Mark, missed: Missed, run: Run} :< Score,
    findall(Cell, ( kind(Kind), share([Score], Kind, Cell) ), Shares),
    append([[Name], Shares, [Mark, Missed, time([Run]), peak([Run])]], Row).

share(Scores, Kind, [Percent, '% of ', True]) :-
    count(Scores, true, Kind, True),
    count(Scores, proved, Kind, Proved),
    Percent is round(100*Proved/max(1, True)).

count(Scores, Key, Kind, Count) :-
    aggregate_all(count,
                  ( member(Score, Scores), get_dict(Key, Score, Facts), member(fact(_, Kind, _), Facts) ),
                  Count).

score(Flags, project(Folder, Main, Entry, Events),
      score{name: Name, mark: Mark, true: True, proved: Proved, missed: Missed, run: Run}) :-
    file_base_name(Folder, Name),
    analysed(Folder, Main, Entry, Flags, Run, Mark, Said),
    map_list_to_pairs(arg(1), Events, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    findall(Fact, ( member(Predicate-Own, Groups), true_fact(Predicate, Own, Fact) ), True),
    include(is_proved(Said), True, Proved),
    aggregate_all(count,
                  ( member(Event, Events),
                    arg(1, Event, Predicate),
                    get_assoc(Predicate, Said, _),
                    \+ is_covered(Said, Event)
                  ),
                  Missed).

true_fact(Predicate, Events, fact(Predicate, Kind, Position)) :-
    kind(Kind),
    findall(pattern([], Groups, Free, none, false),
            ( member(Event, Events), observed_state(Kind, Event, state(Groups, Free, _)) ),
            Patterns),
    Predicate = _:_/Arity,
    between(1, Arity, Position),
    holds_of_all(Kind, Position, Patterns).

observed_state(ground_at_exit, exited(_, _, State), State).
observed_state(Kind, called(_, State), State) :-
    Kind \== ground_at_exit.

holds_of_all(Kind, Position, Patterns) :-
    Patterns \== [],
    forall(member(pattern(Cliques, Groups, Free, _, _), Patterns),
           (   Kind == free_at_call
           ->  memberchk(Position, Free)
           ;   \+ ( member(Sets, [Cliques, Groups]), member(Set, Sets), memberchk(Position, Set) )
           )).

is_proved(Said, fact(Predicate, Kind, Position)) :-
    get_assoc(Predicate, Said, Variants),
    ( Kind == ground_at_exit -> pairs_values(Variants, Patterns) ; pairs_keys(Variants, Patterns) ),
    exclude(==(bottom), Patterns, Reached),
    holds_of_all(Kind, Position, Reached).

is_covered(Said, Event) :-
    Event =.. [_, Predicate, Call|Exit],
    get_assoc(Predicate, Said, Variants),
    member(Entered-Left, Variants),
    covers(Entered, Call),
    maplist(covers(Left), Exit),
    !.

% Said has the Call-Success of each variant, by predicate.
analysed(Folder, Main, Entry, Flags, Run, Mark, Said) :-
    setshare_command(Setshare),
    directory_file_path(Folder, Main, File),
    format(atom(Goal), "~k", [Entry]),
    format(atom(Library), "library=~w/prolog", [Folder]),
    measure(300, [Setshare, analyze, '--project', File, '--entry', Goal, '-p', Library,
                  '--format', json|Flags], Run),
    must_finish(Run, [0, 1]),
    get_dict(output, Run, Lines),
    findall(Report, ( member(Line, Lines), atom_json_dict(Line, Report, []) ), Reports),
    Reports = [First|_],
    _{complete: Complete, widened: Widened} :< First,
    ( Complete == true -> Word = complete ; Word = incomplete ),
    ( Widened == true -> Mark = [Word, ', widened'] ; Mark = Word ),
    findall(Pair, ( member(Report, Reports), reported(Report, Pair) ), Pairs),
    list_to_assoc(Pairs, Said).

reported(Report, (Module:Name/Arity)-Variants) :-
    get_dict(predicates, Report, Predicates),
    member(Predicate, Predicates),
    _{module: ModuleText, name: NameText, arity: Arity, variants: Dicts} :< Predicate,
    maplist(atom_string, [Module, Name], [ModuleText, NameText]),
    maplist(variant, Dicts, Variants).

variant(Dict, Call-Success) :-
    _{call: Entered, success: Left} :< Dict,
    maplist(pattern, [Entered, Left], [Call, Success]).

pattern(null, bottom) :-
    !.
pattern(Dict, pattern(Cliques, Groups, Free, none, false)) :-
    _{cliques: Cliques, groups: Groups, free: Free} :< Dict.
