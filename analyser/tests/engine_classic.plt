:- module(engine_classic_tests, []).
:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module(support/analysis).

% The classic benchmarks, from Debian's gprolog-doc.
program(Name) :-
    member(Name, [ boyer, browse, cal, chat_parser, crypt, ham, meta_qsort, nand,
                   nrev, poly_10, qsort, queens, queensn, query, reducer, sdda,
                   sendmore, tak, zebra
                 ]).

folder(Folder) :-
    expand_file_name('/usr/share/doc/gprolog*/examples/ExamplesPl', [Folder|_]).

is_installed :-
    (   folder(_)
    ->  true
    ;   format(user_error, "skipped: the classic benchmarks need gprolog-doc~n", []),
        fail
    ).

analysed(Name, Domain, Result) :-
    folder(Folder),
    format(atom(File), "~w/~w.pl", [Folder, Name]),
    analyse_sources([File], [domain(Domain), entry(benchmark, [+])], Result).

:- begin_tests(engine_classic, [condition(is_installed)]).

test(each_succeeds_and_shfr_is_exact,
     forall(( program(Name), member(Domain, [shfr, share, share_clique, shfr_clique, shfrlin]) ))) :-
    analysed(Name, Domain, result(Complete, Widened, _, _, Predicates)),
    assertion(Complete == true),
    assertion(\+ ( Widened == true, memberchk(Domain, [shfr, shfrlin]) )),
    Ground = pattern([], [], [], _, false),
    memberchk(predicate(benchmark, 1, Variants), Predicates),
    assertion(memberchk(variant(Ground, Ground, []), Variants)).

:- end_tests(engine_classic).
