:- module(large_input_tests, []).
:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module(support/command).

% The limits only stop a run that would never end; speed is shown in benchmarks.
limited(Writer, Flags, Run) :-
    format(string(Script),
           "ulimit -v 4194304; ulimit -t 30; setshare analyze a.pl ~w", [Flags]),
    shell_run(['a.pl'-written(large_input_tests:Writer)], Script, Run).

answer(Writer, Entry, Name, Variants) :-
    format(string(Flags), "--format json --entry '~w'", [Entry]),
    limited(Writer, Flags, run(Status, Output, Errors)),
    assertion(Status-Errors == 0-""),
    json_lines(Output, [Object]),
    assertion(Object.complete == true),
    variants(Object, Name, Variants).

% Writes Format for each number from Low to High, which may use it and the next.
each(Low, High, Format) :-
    forall(between(Low, High, I),
           ( J is I+1,
             atomic_list_concat(Parts0, '@I', Format),
             atomic_list_concat(Parts0, I, Half),
             atomic_list_concat(Parts, '@J', Half),
             atomic_list_concat(Parts, J, Text),
             write(Text)
           )).

long_list :-
    write("p(X, ["), each(1, 99999, '@I,'), write("X]).").

many_facts :-
    each(1, 50000, 'p(@I, f(a@I, _)).\n').

many_variables :-
    write("p(X1, X1000) :- "), each(1, 999, 'link(X@I, X@J), '),
    write("keep(["), each(1, 999, 'X@I,'), write("X1000]).\n"),
    write("link(X, f(X, _)).\nkeep(_).").

many_arguments :-
    write("top :- p("), each(1, 39, '_,'), write("_).\n"),
    write("p("), each(1, 39, '_,'), write("_).\n"),
    forall(member(Format, ["X40,X1", "X1,X1", "f(X1,X40),X2"]),
           ( write("p("), each(1, 39, 'X@I,'), write("X40) :- p("),
             each(2, 39, 'X@I,'), format("~w).~n", [Format])
           )).

nested(Before, After) :-
    write("p(X, "),
    forall(between(1, 200000, _), write(Before)),
    write('X'),
    forall(between(1, 200000, _), write(After)),
    write(").\nq(a).").

:- begin_tests(large_inputs).

test(a_list_of_100000_elements, Success == [[1,2]]/[1]) :-
    answer(long_list, 'p(-,-)', "p", [_-Success]).

test(fifty_thousand_facts, Success == [[2]]/[]) :-
    answer(many_facts, 'p(-,-)', "p", [_-Success]).

test(a_clause_with_1000_variables) :-
    answer(many_variables, 'p(-,-)', "p", [_-Success]),
    assertion(( Success = Groups/_, memberchk([1,2], Groups) ; Success = [[1,2]]+_ )).

test(forty_arguments_permuted_and_aliased) :-
    limited(many_arguments, '--entry top', run(Status, Output, Errors)),
    assertion(Status-Errors == 0-""),
    assertion(contains(Output, "a.pl: shfr, complete")),
    assertion(contains(Output, "p/40\n  #1  call")).

test(a_term_nested_200000_deep_is_answered_or_refused,
     forall(member(Before-After-Flags,
                   [ 'f('-')'-'', '['-']'-'a.pl --jobs 2', ''-'+1'-'',
                     'a^'-''-'a.pl --jobs 2 --format annotated'
                   ]))) :-
    limited(nested(Before, After), Flags, run(Status, Output, Errors)),
    assertion(( Status-Errors == 0-"", contains(Output, "shfr, complete")
              ; Status == 1, contains(Errors, "nested too deeply")
              )).

:- end_tests(large_inputs).
