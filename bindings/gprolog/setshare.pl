% setshare for GNU Prolog. ../common/asub.pl documents the predicates.

:- foreign(setshare_gprolog_call(+term, +integer, -atom, -term)).

setshare_run(Request, Reply) :-
    statistics(global_stack, [_, Free]),
    setshare_gprolog_call(Request, Free, Outcome, Term),
    setshare_outcome(Outcome, Term, Reply).

setshare_outcome(succeeded, Reply, Reply).
setshare_outcome(raised, Error, _) :-
    (   acyclic_term(Error)             % throw/1 would copy a cyclic term for ever
    ->  throw(Error)
    ;   Error = error(_, Context),
        throw(error(representation_error(acyclic_term), Context))
    ).
setshare_outcome(heap_full, _, _) :-
    throw(error(resource_error(global_stack),
                context(setshare_run/2, 'the answer does not fit: raise GLOBALSZ'))).

:- include('../common/asub.pl').
