:- module(programs, [program/4]).

:- use_module(library(lists), [member/2]).

%!  program(Set, Name, Place, Entry): what is measured. docs/evaluation.md says where each comes from.
% Place is repository(File), classic(File) or folder(FileOrFolder). In Entry, + is ground, - is
% free and unshared, ? is anything.

program(paper, append,      repository('examples/append.pl'),  app(-,-,-)).
program(paper, deriv,       folder('derive.pl'),               top).
program(paper, mmatrix,     repository('examples/mmatrix.pl'), mmultiply(+,+,-)).
program(paper, qsort,       folder(qsort),                     qsort(?,?)).
program(paper, query,       folder('query.pl'),                top).
program(paper, serialize,   folder('serialise.pl'),            top).
program(paper, aiakl,       folder(aiakl),                     goal(?,?)).
program(paper, boyer,       folder(boyer),                     tautology(+)).
program(paper, browse,      folder(browse),                    investigate(?,?)).
program(paper, prolog_read, folder(prolog_read),               parse(?,?)).
program(paper, rdtok,       folder(rdtok),                     read_tokens(?,?)).
program(paper, warplan,     folder(warplan),                   plans(?,?)).
program(paper, zebra,       folder('zebra.pl'),                top).
program(paper, ann,         folder(ann),                       analyze_all(?,?)).
program(paper, peephole,    folder(peephole),                  peephole_opt(+,-)).
program(paper, qplan,       folder(qplan),                     qplan(?,?)).
program(paper, witt,        folder(witt),                      witt(?)).
program(other, Name, folder(File), top) :-
    member(Name, [flatten, simple_analyzer, unify]),
    atom_concat(Name, '.pl', File).
program(classic, Name, classic(File), benchmark(+)) :-
    member(Name, [boyer, browse, cal, chat_parser, crypt, ham, meta_qsort, nand, nrev, poly_10,
                  qsort, queens, queensn, query, reducer, sdda, sendmore, tak, zebra]),
    atom_concat(Name, '.pl', File).
