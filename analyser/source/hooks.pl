:- module(setshare_hooks,
          [ event_hook/2                % +Event, -Hook
          ]).

/** <module> The expansion hooks that a source defines */

%!  event_hook(+Event, -Hook) is semidet.
%
%   Event, from load_source/5, is a clause of an expansion hook. Hook is
%   hook(Kind, Owner, Pattern, Module:Body, At): Kind is term_expansion or
%   goal_expansion, Owner the module that gets the clause, and Pattern its first argument.

event_hook(term(Term, Module, At, _, _), Hook) :-
    hook_clause(Term, Module, Module:true, At, Hook).

hook_clause(Term, Module, Body0, At, Hook) :-
    compound(Term),
    hook_term(Term, Module, Body0, At, Hook).

hook_term((Head :- Body), Module, _, At, Hook) :-
    !,
    hook_clause(Head, Module, Module:Body, At, Hook).
hook_term((Head => Body), Module, _, At, Hook) :-
    !,
    hook_clause(Head, Module, Module:Body, At, Hook).
hook_term((Head, Guard), Module, Body, At, Hook) :-
    !,
    hook_clause(Head, Module, Module:(Guard, Body), At, Hook).
hook_term((Head --> _), Module, _, At, hook(Kind, Owner, _, Module:_, At)) :-
    !,
    strip_module(Module:Head, Owner, Plain),
    callable(Plain),
    functor(Plain, Kind, Shown, _),
    Arity is Shown+2,
    is_hook(Kind, Arity).
hook_term(Module:Term, _, Body, At, Hook) :-
    !,
    atom(Module),
    hook_clause(Term, Module, Body, At, Hook).
hook_term(Head, Module, Body, At, hook(Kind, Module, Pattern, Body, At)) :-
    compound_name_arity(Head, Kind, Arity),
    is_hook(Kind, Arity),
    arg(1, Head, Pattern).

is_hook(term_expansion, Arity) :- memberchk(Arity, [2, 4]).
is_hook(goal_expansion, Arity) :- memberchk(Arity, [2, 4]).
