:- module(check_trial, []).
:- autoload(library(check), [check/0]).
:- autoload(library(lists), [member/2]).
:- autoload(mutations, [file_swaps/2]).

/** <module> One question about one program, in a process of its own */

:- public trial/3.

max_inferences(5_000_000).

trial(Question, Main, Goal) :-
    stream_property(Reply, alias(user_output)),
    open_null_stream(Null),
    set_stream(Null, alias(user_output)),
    set_output(Null),
    set_prolog_flag(stack_limit, 200_000_000),
    asserta((user:message_hook(Term, warning, _) :- count_warning(Term))),
    load_files(user:Main, []),
    % A program may catch the error, and print it.
    asserta((user:message_hook(error(instantiation_error, _), _, _) :-
                 Question == run,
                 reply(Reply, instantiation_error))),
    answer(Question, Goal, Answer),
    reply(Reply, Answer).

% What a directive says as it runs is not the compiler's finding.
count_warning(Term) :-
    (   member(Run, [error(_, _), goal_failed(_, _), init_goal(_, _, _)]),
        subsumes_term(Run, Term)
    ->  true
    ;   flag(warnings, Count, Count+1)
    ).

reply(Reply, Answer) :-
    format(Reply, "~k.~n", [answer(Answer)]),
    flush_output(Reply),
    halt(0).

answer(run, Goal, Answer) :-
    max_inferences(Most),
    catch(ignore(call_with_inference_limit(user:Goal, Most, _)), Error, true),
    (   var(Error)
    ->  Answer = no_error
    ;   subsumes_term(error(instantiation_error, _), Error)
    ->  Answer = instantiation_error
    ;   Answer = other_error
    ).
answer(warnings, _, Count) :-
    check,
    flag(warnings, Count, Count).
answer(swaps, _, Swaps) :-
    working_directory(Folder, Folder),
    findall(File, ( source_file(File), atom_concat(Folder, _, File) ), Found),
    sort(Found, Files),
    findall(File-Swap, ( member(File, Files), file_swaps(File, Some), member(Swap, Some) ), Swaps).
