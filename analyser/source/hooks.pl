:- module(setshare_hooks,
          [ event_hook/2,               % +Event, -Hook
            clause_hook/4,              % +Term, +Module, +At, -Hook
            hook_kind/2,                % +Hook, -Kind
            hook_owner/2,               % +Hook, -Owner
            hook_input/2,               % +Hook, -Pattern
            hook_output/2,              % +Hook, -Output
            hook_layout/2,              % +Hook, -Layout
            hook_author/2,              % +Hook, -Module
            hook_body/2,                % +Hook, -Body
            hook_at/2,                  % +Hook, -At
            vague_hook/2                % +Hook, -Vague
          ]).
:- use_module(library(record)).
:- use_module(clauses, [grammar_clause/2]).

/** <module> The expansion hooks that a source defines

A hook is one clause of term_expansion or goal_expansion, which is its `kind`.
The module `author` holds its text and runs its body, and `owner` gets the clause.
Its `layout` holds the further arguments of a hook that has four.
*/

:- record hook(kind, owner, input, output, layout, author, body, at).

%!  event_hook(+Event, -Hook) is semidet.
%
%   Event, from load_source/5, is a clause of a hook.

event_hook(term(Term, Module, At, _, _), Hook) :-
    clause_hook(Term, Module, At, Hook).

%!  clause_hook(+Term, +Module, +At, -Hook) is semidet.
%
%   Term, standing in Module, is a clause of a hook.

clause_hook(Term, Module, At, hook(Kind, Owner, Input, Output, Layout, Author, Body, At)) :-
    compound(Term),
    strip_module(Module:Term, Author, Plain),
    compound(Plain),
    clause_parts(Plain, Left, Body),
    strip_module(Author:Left, Owner, Head),
    compound(Head),
    hook_head(Head, Kind, Input, Output, Layout).

%!  vague_hook(+Hook, -Vague) is det.
%
%   Vague takes what Hook takes, and may make anything of it.

vague_hook(Hook, Vague) :-
    set_hook_fields([output(_), body(true)], Hook, Vague).

clause_parts((Head :- Body), Head, Body) :-
    !.
clause_parts((Left => Rest), Head, (Guard, Rest)) :-
    !,
    ( subsumes_term((_, _), Left) -> Left = (Head, Guard) ; Left-true = Head-Guard ).
clause_parts((Left --> Right), Head, Body) :-
    !,
    strip_module(Left, _, Plain),
    callable(Plain),
    functor(Plain, Name, _, _),
    memberchk(Name, [term_expansion, goal_expansion, ',']),
    catch(grammar_clause((Left --> Right), (Head :- Body)), error(_, _), fail).
clause_parts(Head, Head, true).

hook_head(term_expansion(Input, Output), term_expansion, Input, Output, []).
hook_head(term_expansion(Input, From, Output, To), term_expansion, Input, Output, [From, To]).
hook_head(goal_expansion(Input, Output), goal_expansion, Input, Output, []).
hook_head(goal_expansion(Input, From, Output, To), goal_expansion, Input, Output, [From, To]).
