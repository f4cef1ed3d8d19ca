:- module(setshare_history,
          [ new_history/2,              % ?Events, -History
            catch_up/2,                 % +History, +State
            written_clauses/3,          % +State, +Key, -Clauses
            likely_owner/3              % +State, +Indicator, -Module
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(loads, [indicator/2]).
:- use_module(state).

/** <module> The clauses that a load has read so far

Few directives need them, so they are gathered from the events only on demand.
*/

%!  new_history(?Events, -History) is det.
%
%   Events is the list that the load is about to fill.

new_history(Events, history(unread(Events))).

%!  catch_up(+History, +State) is det.
%
%   Makes the clauses among the events so far known to written_clauses/3.

catch_up(History, State) :-
    History = history(unread(Events)),
    gather(Events, State, Rest),
    setarg(1, History, unread(Rest)).

gather(Events, State, Rest) :-
    (   var(Events)
    ->  Rest = Events
    ;   Events = [Event|Later],
        (   Event = term(Term, Module, _, _, Taken),
            term_clause(Term, Module, Name, Arity, Owner, Clause)
        ->  ( Taken == true -> Kept = Clause ; Kept = doubtful ),
            note_keyed(State, Name, clause(Owner, Arity, Kept))
        ;   Event = module(Module, Exports, _, _)
        ->  forall(( member(Export, Exports), indicator(Export, Name/Arity) ),
                   note_keyed(State, Name, exported(Module, Arity)))
        ;   true
        ),
        gather(Later, State, Rest)
    ).

term_clause(Term, Module, Name, Arity, Owner, Clause) :-
    strip_module(Module:Term, In, Plain),
    callable(Plain),
    (   Plain = (Left :- Body)
    ->  Form = plain
    ;   Plain = (Guarded => _)
    ->  ( subsumes_term((_, _), Guarded) -> Guarded = (Left, _) ; Left = Guarded ),
        Form = other
    ;   Plain = (Left --> _)
    ->  Form = grammar
    ;   Left-Body-Form = Plain-true-plain
    ),
    strip_module(In:Left, Owner, Head),
    callable(Head),
    functor(Head, Name, Shown, _),
    ( Form == grammar -> Arity is Shown+2 ; Arity = Shown ),
    ( Form == plain -> Clause = (Head :- In:Body) ; Clause = doubtful ).

%!  written_clauses(+State, +Key, -Clauses:list) is semidet.
%
%   Clauses are those of the predicate, as Head :- Body. Fails if it has none,
%   or any that is conditional or not a plain clause.

written_clauses(State, Module:Name/Arity, Clauses) :-
    findall(Clause, noted_keyed(State, Name, clause(Module, Arity, Clause)), Clauses),
    Clauses \== [],
    \+ member(doubtful, Clauses).

%!  likely_owner(+State, +Indicator, -Module) is semidet.
%
%   A module that does not define Name/Arity probably gets it from Module. This
%   is a guess, to be checked once all imports are known.

likely_owner(State, Name/Arity, Module) :-
    findall(Exporter, noted_keyed(State, Name, exported(Exporter, Arity)), Exporters),
    ( Exporters == [] -> Module = user ; Exporters = [Module] ).
