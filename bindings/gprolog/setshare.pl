% setshare for GNU Prolog. ../common/asub.pl documents the predicates.

:- foreign(setshare_gprolog_call(+term, +integer, +term, +term)).

setshare_run(Request, Reply) :-
    statistics(global_stack, [_, Free]),
    setshare_gprolog_call(Request, Free, Outcome, Term),
    setshare_outcome(Outcome, Term, Reply).

setshare_outcome(succeeded, Reply, Reply).
setshare_outcome(raised, _, _) :-
    g_read(setshare_error, Error),
    g_assign(setshare_error, 0),
    throw(Error).
setshare_outcome(heap_full, _, _) :-
    throw(error(resource_error(global_stack),
                context(setshare_run/2, 'the answer does not fit: raise GLOBALSZ'))).

% Called from C, while the error is still on the heap.
setshare_keep_error(Error) :-
    (   acyclic_term(Error)             % a cyclic term would be copied for ever
    ->  g_assign(setshare_error, Error)
    ;   Error = error(_, Context),
        g_assign(setshare_error, error(representation_error(acyclic_term), Context))
    ).

:- include('../common/asub.pl').
