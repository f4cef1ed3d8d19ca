:- module(setshare_records,
          [ record_clauses/3            % +Specs, +Module, -Clauses
          ]).
:- use_module(library(apply), [convlist/3]).
:- use_module(library(record), []).

/** <module> The clauses of a record/1 declaration

The installed library(record) makes them, so they are those of a real load. It
calls nothing of the program.
*/

%!  record_clauses(+Specs, +Module, -Clauses:list) is semidet.
%
%   Fails if the library refuses Specs.

record_clauses(Specs, Module, Clauses) :-
    catch(once(record:compile_records(Specs, Terms)), error(_, _), fail),
    prolog_load_context(module, Host),
    convlist(adapted(Host, Module), Terms, Clauses).

% The library names the module that this process is loading into.
adapted(Host, Module, Term0, Term) :-
    Term0 \= (:- _),
    (   Term0 = (record):current_record(Name, _, Spec, Record, Test)
    ->  Term1 = (record):current_record(Name, Module, Spec, Record, Test)
    ;   Term0 = (Head :- Body0)
    ->  adapted_body(Body0, Host, Module, Body),
        Term1 = (Head :- Body)
    ;   Term1 = Term0
    ),
    copy_term(Term1, Term).

% must_be/2 calls the test of a record, which is written out here for all to see.
adapted_body(Body0, Host, Module, Body) :-
    (   Body0 = (First0, Rest)
    ->  adapted_body(First0, Host, Module, First),
        Body = (First, Rest)
    ;   subsumes_term(must_be(record(_:_), _), Body0)
    ->  Body0 = must_be(record(Named:Name), Value),
        ( Named == Host -> Owner = Module ; Owner = Named ),
        atom_concat(is_, Name, Test),
        Goal =.. [Test, Value],
        Body = (Owner:Goal -> true ; must_be(record(Owner:Name), Value))
    ;   Body = Body0
    ).
