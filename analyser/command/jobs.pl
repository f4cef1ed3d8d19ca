:- module(setshare_jobs,
          [ fold_in_parallel/6          % +Jobs, :Work, :Fold, +Inputs, +V0, -V
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [member/2, nth1/3]).

/** <module> Work on all cores, with results in order

Unlike concurrent_maplist/3, this hands each result on as soon as those before
it are in, so output starts at once and need not fit in memory.
*/

:- meta_predicate fold_in_parallel(+, 2, 3, +, +, -).

%!  fold_in_parallel(+Jobs, :Work, :Fold, +Inputs:list, +V0, -V) is det.
%
%   Runs call(Work, Input, Result), which must succeed, in up to Jobs threads.
%   The calling thread folds the results in the order of Inputs.

fold_in_parallel(Jobs, Work, Fold, Inputs, V0, V) :-
    length(Inputs, Total),
    Count is min(Jobs, Total),
    (   Count > 1,
        current_prolog_flag(threads, true)
    ->  message_queue_create(Tasks),
        message_queue_create(Results),
        forall(nth1(I, Inputs, Input), thread_send_message(Tasks, I-Input)),
        findall(I, between(1, Total, I), Numbers),
        setup_call_cleanup(
            start_workers(Count, work(Work, Tasks, Results), Workers),
            foldl(fold_result(Fold, Results), Numbers, V0, V),
            stop_workers(Workers))
    ;   foldl(fold_directly(Work, Fold), Inputs, V0, V)
    ).

fold_directly(Work, Fold, Input, V0, V) :-
    findall(Result, once(call(Work, Input, Result)), [Copy]),
    call(Fold, Copy, V0, V).

fold_result(Fold, Results, I, V0, V) :-
    thread_get_message(Results, I-Result),
    call(Fold, Result, V0, V).

start_workers(Count, Goal, Workers) :-
    findall(Worker, ( between(1, Count, _), thread_create(Goal, Worker) ), Workers).

work(Work, Tasks, Results) :-
    repeat,
    (   thread_get_message(Tasks, I-Input, [timeout(0)])
    ->  once(call(Work, Input, Result)),
        thread_send_message(Results, I-Result),
        fail
    ;   !
    ).

% A worker is still busy only if the fold has stopped early.
stop_workers(Workers) :-
    forall(member(Worker, Workers),
           catch(thread_signal(Worker, throw(stopped)), error(_, _), true)),
    maplist(join, Workers).

join(Worker) :-
    thread_join(Worker, _).
