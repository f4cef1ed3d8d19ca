% On the classic benchmarks, GNU Prolog by itself finds what the command does.

:- module(gprolog_classic, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(http/json)).

benchmark(File) :-
    expand_file_name('/usr/share/doc/gprolog*/examples/ExamplesPl', [Folder|_]),
    member(Name, [ boyer, browse, cal, chat_parser, crypt, ham, meta_qsort, nand, nrev, poly_10,
                   qsort, queens, queensn, query, reducer, sdda, sendmore, tak, zebra ]),
    format(atom(File), "~w/~w.pl", [Folder, Name]).

is_installed :-
    (   benchmark(_)
    ->  true
    ;   format(user_error, "skipped: the classic benchmarks need gprolog-doc~n", []),
        fail
    ).

output_of(Program, Arguments, Read, Output) :-
    process_create(Program, Arguments, [stdin(null), stdout(pipe(In)), process(Process)]),
    call_cleanup(call(Read, In, Output), close(In)),
    process_wait(Process, exit(0)).

% A pattern may be held as cliques or as groups, so the cliques are written out.
meaning(bottom, bottom).
meaning(null, bottom).
meaning([cliques(Cliques), groups(Groups), free(Free)], All-Free) :-
    findall(Group, ( member(Clique, Cliques), part(Clique, Group), Group \== [] ), Parts),
    append(Groups, Parts, Both),
    sort(Both, All).
meaning(Dict, Meaning) :-
    is_dict(Dict),
    _{cliques: Cliques, groups: Groups, free: Free} :< Dict,
    meaning([cliques(Cliques), groups(Groups), free(Free)], Meaning).

part([], []).
part([Member|Set], Part) :-
    ( Part = [Member|Rest] ; Part = Rest ),
    part(Set, Rest).

facts(Variants, Facts) :-
    findall(Before-After,
            (   member(Variant, Variants),
                ( Variant = variant(Call, Success) -> true ; _{call: Call, success: Success} :< Variant ),
                meaning(Call, Before),
                meaning(Success, After)
            ),
            Unordered),
    msort(Unordered, Facts).

differs(Predicates, Reported, Name/Arity) :-
    _{name: Text, arity: Arity, variants: Expected} :< Reported,
    atom_string(Name, Text),
    ( memberchk(predicate(Name/Arity, Found), Predicates) -> true ; Found = [] ),
    facts(Expected, Facts),
    \+ facts(Found, Facts).

:- begin_tests(gprolog_classic, [condition(is_installed)]).

test(each_has_the_variants_of_the_command, [forall(benchmark(File)), Different-Warnings == []-[]]) :-
    output_of(path(facts), [File, 'benchmark(+)'], read, results(Predicates, Warnings)),
    output_of(path(setshare), [analyze, File, '--entry', 'benchmark(+)', '--format', json],
              json_read_dict, Report),
    assertion(Predicates = [predicate(benchmark/1, _), _|_]),
    get_dict(predicates, Report, Reported),
    assertion(Reported = [_, _|_]),
    convlist(differs(Predicates), Reported, Different).

:- end_tests(gprolog_classic).
