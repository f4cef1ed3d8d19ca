:- module(setshare_clauses,
          [ term_items//4,              % +Term, +At, +Names, +Scope
            grammar_clause/2            % +Rule, -Clause
          ]).
:- use_module(dicts).

/** <module> From a source term to clauses and rules

The translations that are built into the compiler. dcg_translate_rule/2 is the
one part of expand_term/2 that is used: it calls no hook and loads nothing.
*/

%!  term_items(+Term, +At, +Names, +Scope)// is det.
%
%   The clause/4 and rule/5 items for Term, or a warning if the compiler would
%   reject it. Scope is scope(Module, Metas): the file's module and the
%   meta_predicate/1 heads in sight.

term_items(Term, At, Names, Scope) -->
    (   { is_list(Term) }
    ->  each_term(Term, At, Names, Scope)
    ;   { catch(item(Term, At, Names, Scope, Item), error(_, _), fail) }
    ->  [Item]
    ;   [warning(At, error, "the term is not a valid clause")]
    ).

each_term([], _, _, _) -->
    [].
each_term([Term|Terms], At, Names, Scope) -->
    term_items(Term, At, Names, Scope),
    each_term(Terms, At, Names, Scope).

item(Term, At, Names, scope(Module, Metas), Item) :-
    nonvar(Term),
    parse(Term, Module, Module, Parsed),
    (   has_dict_call(Term)
    ->  ( is_list(Metas) -> Heads = Metas ; call(Metas, Term, Heads) ),
        without_dict_calls(Parsed, Heads, Plain)
    ;   Plain = Parsed
    ),
    located(Plain, At, Names, Item).

located(clause(Head, Body), At, Names, clause(Head, Body, At, Names)).
located(rule(Head, Guard, Body), At, Names, rule(Head, Guard, Body, At, Names)).

% parse(+Term, +In, +Own, -Parsed): Term stands in module In, in a file of Own.
parse(In:Term, _, Own, Parsed) :-
    !,
    atom(In),
    nonvar(Term),
    parse(Term, In, Own, Parsed).
parse(Rule, In, Own, Parsed) :-
    grammar_rule(Rule, _, _, _),
    !,
    grammar_clause(Rule, Clause),
    parse(Clause, In, Own, Parsed).
parse(Term, In, Own, Parsed) :-
    dict_method(Term, Clause),
    !,
    parse(Clause, In, Own, Parsed).
parse((Head0 :- Body0), In, Own, clause(Head, Body)) :-
    !,
    head(Head0, In, Own, Head),
    body(Body0, In, Own, Body).
parse(Term, In, Own, rule(Head, Guard, Body)) :-
    ( Term = (Left => Body0) ; Term = ?=>(Left, Body0) ),
    !,
    nonvar(Left),
    (   Left = (Head0, Guard0)
    ->  body(Guard0, In, Own, Guard)
    ;   Head0 = Left,
        Guard = true
    ),
    head(Head0, In, Own, Head),
    body(Body0, In, Own, Body).
parse(Fact, In, Own, clause(Head, true)) :-
    head(Fact, In, Own, Head).

% Only a SWI-Prolog that has the operator ==> translates such rules.
grammar_rule((Head --> Body0), Body0, (Head --> Body), Body).
grammar_rule(==>(Head, Body0), Body0, ==>(Head, Body), Body) :-
    current_op(_, _, system:(==>)).

head(Term, In, Own, Head) :-
    callable(Term),
    (   Term = Module:Plain
    ->  atom(Module),
        head(Plain, Module, Own, Head)
    ;   compound(Term),
        compound_name_arity(Term, Name, 0)
    ->  qualify(In, Own, Name, Head)
    ;   \+ control(Term, _, _),
        \+ dict_call(Term, _, _),
        qualify(In, Own, Term, Head)
    ).

body(Body0, In, Own, Body) :-
    is_body(Body0),
    qualify(In, Own, Body0, Body).

qualify(Own, Own, Term, Term) :-
    !.
qualify(In, _, Term, In:Term).

is_body(Goal) :-
    (   var(Goal)
    ->  true
    ;   control(Goal, Left, Right)
    ->  is_body(Left),
        is_body(Right)
    ;   callable(Goal)
    ->  true
    ;   Goal == []
    ).

control((A, B), A, B).
control((A ; B), A, B).
control('|'(A, B), A, B).
control((A -> B), A, B).
control((A *-> B), A, B).

%!  grammar_clause(+Rule, -Clause) is semidet.
%
%   As dcg_translate_rule/2, but every module qualifier stays.

grammar_clause(Rule0, Clause) :-
    once(grammar_rule(Rule0, Body0, Rule, Body)),
    hide_modules(Body0, Body, Modules, []),
    dcg_translate_rule(Rule, Clause),
    restore_modules(Modules).

% The translator drops a qualifier that names the module being loaded by this
% process, which has nothing to do with the file. It keeps an unbound one.
hide_modules(Body0, Body) -->
    (   { var(Body0) }
    ->  { Body = Body0 }
    ;   { Body0 = Module:Inner0 }
    ->  [Hidden-Module],
        { Body = Hidden:Inner },
        hide_modules(Inner0, Inner)
    ;   { control(Body0, Left0, Right0) }
    ->  { functor(Body0, Name, 2), Body =.. [Name, Left, Right] },
        hide_modules(Left0, Left),
        hide_modules(Right0, Right)
    ;   { Body0 = (\+ Inner0) }
    ->  { Body = (\+ Inner) },
        hide_modules(Inner0, Inner)
    ;   { Body = Body0 }
    ).

restore_modules([]).
restore_modules([Module-Module|Modules]) :-
    restore_modules(Modules).

without_dict_calls(clause(Head0, Body0), Metas, clause(Head, Body)) :-
    expand_dict_body(Body0, Metas, Body1),
    expand_dict_head(Head0, Body1, Head, Body).
without_dict_calls(rule(Head0, Guard0, Body0), Metas, rule(Head, Guard, Body)) :-
    expand_dict_body(Guard0, Metas, Guard),
    expand_dict_body(Body0, Metas, Body1),
    expand_dict_head(Head0, Body1, Head, Body).
