:- module(setshare_guards,
          [ hook_outcomes/6,            % +Own, +Hook, +Term, +Module, -Outcomes, -Skipped
            list_elements/2             % +List, -Elements
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(nb_set), [add_nb_set/2, empty_nb_set/1, nb_set_to_list/2]).
:- use_module(library(record)).
:- use_module('../source/hooks').
:- use_module('../source/unfold', [applied/3]).
:- use_module(index).
:- use_module(meanings).
:- use_module(modules).

/** <module> What an expansion hook may make of a term, without running it

The hook's text is followed through unifications, tests and plain clauses. A goal
that cannot be followed is skipped: it succeeds and tells nothing. Cuts are
ignored. So every real result is an instance of one found here.

A variable with an attribute stands for any term: it is one of the given term's,
or a skipped goal may have bound it. Any other variable is free in the real run too.
*/

% `touched` is undone on backtracking, and `fuel` and `skipped` are not.
:- record trial(own, source, fuel, touched = false, skipped).

max_goals(2000).
max_goals_in_call(200).

%!  hook_outcomes(+Own, +Hook, +Term, +Module, -Outcomes:list, -Skipped:list) is det.
%
%   Hook is given Term, read in Module. An outcome is `same` or output(Output);
%   there is none if the hook must fail. Skipped holds the goals that it may
%   run and that were not followed, each with its module.

hook_outcomes(Own, Hook, Term, Module, Outcomes, Skipped) :-
    max_goals(Fuel),
    empty_nb_set(Set),
    make_trial([own(Own), source(Module), fuel(Fuel), skipped(Set)], Trial),
    (   catch(findall(Outcome, outcome(Hook, Term, Trial, Outcome), Outcomes),
              setshare_out_of_fuel,
              fail)
    ->  nb_set_to_list(Set, Skipped)
    ;   hook_author(Hook, Author),
        hook_body(Hook, Body),
        Outcomes-Skipped = [output(_)]-[Author:Body]
    ).

outcome(Hook, Written, Trial, Outcome) :-
    copy_term(Written, Term),
    hook_layout(Hook, Layout),
    blur(Term-Layout),
    hook_input(Hook, Input),
    may_unify(Input, Term),
    hook_author(Hook, Author),
    hook_body(Hook, Body),
    may(Body, Author, [], Trial),
    hook_output(Hook, Output),
    (   ( Output == Term ; Output == [Term] ),
        copy_term_nat(Term, Plain),
        Plain =@= Written,
        ( ground(Term) ; trial_touched(Trial, false) )
    ->  Outcome = same
    ;   Outcome = output(Output)
    ).

%!  list_elements(+List, -Elements:list) is semidet.
%
%   List, from an outcome, is a list whose every element is an instance of one of Elements.

list_elements(List, Elements) :-
    (   var(List)
    ->  get_attr(List, setshare_guards, list(Elements))
    ;   List = [First|Rest]
    ->  Elements = [First|Others],
        list_elements(Rest, Others)
    ;   List == [],
        Elements = []
    ).

blur(Term) :-
    term_variables(Term, Variables),
    maplist(blur_variable, Variables).

blur_variable(Variable) :-
    ( attvar(Variable) -> true ; put_attr(Variable, setshare_guards, any) ).

:- public attr_unify_hook/2.

attr_unify_hook(Known, Term) :-
    (   var(Term),
        Known \== any
    ->  put_attr(Term, setshare_guards, Known)
    ;   blur(Term)
    ).

list_of(Elements, List) :-
    blur(Elements),
    put_attr(Found, setshare_guards, list(Elements)),
    List = Found.

may_unify(A, B) :-
    (   unify_with_occurs_check(A, B)
    ->  true
    ;   \+ A \= B,
        blur(A-B)
    ).

% Within holds the predicates being followed, so that recursion ends.
may(Goal, Module, Within, Trial) :-
    trial_fuel(Trial, Fuel0),
    (   succ(Fuel, Fuel0)
    ->  nb_set_fuel_of_trial(Fuel, Trial)
    ;   throw(setshare_out_of_fuel)
    ),
    strip_module(Module:Goal, Context, Plain),
    (   callable(Plain),
        functor(Plain, Name, Arity, _),
        trial_own(Trial, Own),
        resolve_early(Own, Context, Name/Arity, [Meaning]),
        reading(Meaning, Plain, Context, Within, Trial, Reading)
    ->  call(Reading)
    ;   skip(Context:Plain, Trial)
    ).

skip(Goal, Trial) :-
    blur(Goal),
    set_touched_of_trial(true, Trial),
    trial_skipped(Trial, Skipped),
    copy_term_nat(Goal, Copy),
    add_nb_set(Copy, Skipped).

reading(system(_), Goal, Module, Within, Trial, Reading) :-
    (   control(Goal, Module, Within, Trial, Reading)
    ->  true
    ;   test(Goal, Trial, Reading)
    ).
reading(Meaning, Goal, Module, Within, Trial, Reading) :-
    ( Meaning = own(Key) ; Meaning = library(Key) ),
    Key = Owner:_,
    trial_own(Trial, Own),
    (   \+ is_installed(Own, Owner)
    ->  clauses(Key, Goal, Within, Trial, Reading)
    ;   Key == lists:member/2
    ->  Goal = member(Element, List),
        test(memberchk(Element, List), Trial, Reading)
    ;   Key == apply:maplist/3
    ->  Goal = maplist(Closure, Given, Results),
        Reading = mapped(Closure, Given, Results, Module, Within, Trial)
    ;   Owner == Module,
        clauses(Key, Goal, Within, Trial, Reading)
    ).

control((A, B), M, W, T, (may(A, M, W, T), may(B, M, W, T))).
control((Either ; Else), M, W, T, Reading) :-
    (   subsumes_term((_ -> _), Either)
    ->  Either = (If -> _),
        Reading = (may(Either, M, W, T) ; \+ must(If, T), may(Else, M, W, T))
    ;   Reading = (may(Either, M, W, T) ; may(Else, M, W, T))
    ).
control((A -> B), M, W, T, may((A, B), M, W, T)).
control((A *-> B), M, W, T, may((A, B), M, W, T)).
control(\+ Goal, M, W, T, (forall(may(Goal, M, W, T), true), \+ must(Goal, T))).
control(once(Goal), M, W, T, may(Goal, M, W, T)).
control(catch(Goal, Ball, Recovery), M, W, T, (blur(Ball), may((Recovery ; Goal), M, W, T))) :-
    \+ subsumes_term((_ -> _), Recovery).
control(findall(Template, Goal, List), M, W, T, collected(Template, Goal, List, M, W, T)).
control(Call, M, W, T, may(Goal, M, W, T)) :-
    compound(Call),
    compound_name_arguments(Call, call, [Closure|Extra]),
    applied(Closure, Extra, Goal).

test(true, _, true).
test(!, _, true).
test(fail, _, fail).
test(false, _, fail).
test(throw(_), _, fail).
test(A = B, _, may_unify(A, B)).
test(A == B, _, \+ A \= B).
test(A \== B, _, A \== B).
test(A \= B, _, A \== B).
test(var(A), _, var(A)).
test(nonvar(_), _, true).
test(current_prolog_flag(Flag, Value), _, true) :-
    ground(Flag-Value).
test(memberchk(Element, List), _, (member(Other, List), may_unify(Element, Other))) :-
    is_list(List).
test(prolog_load_context(Key, Value), Trial, Value = Module) :-
    Key == module,
    trial_source(Trial, Module).
test(functor(Term, Name, Arity), _, functor(Term, Name, Arity, _)) :-
    nonvar(Term).
test(Term =.. List, _, (Term =.. Parts, may_unify(Parts, List))) :-
    nonvar(Term),
    \+ ( compound(Term), compound_name_arity(Term, _, 0) ).
test(Term =.. List, _, (Built =.. List, Term = Built)) :-
    var(Term),
    is_list(List),
    List = [Name|_],
    atom(Name).
test(Goal, _, (var(Term) -> true ; Goal)) :-
    type_test(Goal, Term).

type_test(Goal, Term) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [Term]),
    memberchk(Name, [atom, atomic, callable, compound, float, integer, number, string]).

% Goal succeeds whatever its variables stand for.
must(Goal, Trial) :-
    nonvar(Goal),
    (   Goal = (A, B)
    ->  must(A, Trial),
        must(B, Trial)
    ;   ( Goal = (A == B) ; Goal = (A = B) )
    ->  A == B
    ;   ( Goal = (A \== B) ; Goal = (A \= B) )
    ->  A \= B
    ;   Goal = var(Term)
    ->  var(Term),
        \+ attvar(Term)
    ;   Goal = prolog_load_context(Key, Module)
    ->  trial_source(Trial, Source),
        Key-Module == module-Source
    ;   ( Goal == true ; Goal = nonvar(_) ; type_test(Goal, _) )
    ->  call(Goal)
    ).

collected(Template, Goal, List, Module, Within, Trial) :-
    findall(Template, may(Goal, Module, Within, Trial), Elements),
    list_of(Elements, List).

mapped(Closure, Given, Results, Module, Within, Trial) :-
    set_touched_of_trial(true, Trial),
    (   list_elements(Given, Elements)
    ->  true
    ;   Elements = [_]
    ),
    blur(Closure-Given-Elements),
    findall(Result,
            ( member(Element, Elements), may(call(Closure, Element, Result), Module, Within, Trial) ),
            Mapped),
    list_of(Mapped, Results).

clauses(Key, Goal, Within, Trial, followed(Items, Goal, Module, [Key|Within], Trial)) :-
    \+ memberchk(Key, Within),
    trial_own(Trial, Own),
    \+ index_fact(Own, expanded(Key), _),
    Key = Module:_,
    module_facts(Own, Module, properties(Key), Properties),
    forall(member(Property, Properties), Property == (public)),
    module_facts(Own, Module, items(Key), Items),
    Items \== [].

% A predicate that takes too long to follow tells only what its heads do.
followed(Items, Goal, Module, Within, Trial) :-
    trial_fuel(Trial, Before),
    max_goals_in_call(Max),
    Allowed is min(Before, Max),
    nb_set_fuel_of_trial(Allowed, Trial),
    catch(findall(Goal-Touched,
                  ( matching_body(Items, Goal, Body),
                    may(Body, Module, Within, Trial),
                    trial_touched(Trial, Touched)
                  ),
                  Solutions),
          setshare_out_of_fuel,
          true),
    trial_fuel(Trial, Unused),
    After is Before-Allowed+Unused,
    nb_set_fuel_of_trial(After, Trial),
    (   is_list(Solutions)
    ->  member(Goal-Reached, Solutions),
        set_touched_of_trial(Reached, Trial)
    ;   skip(Module:Goal, Trial),
        matching_body(Items, Goal, _)
    ).

matching_body(Items, Goal, Body) :-
    member(Item, Items),
    arg(1, Item, Head),
    Head =.. [_|Arguments],
    ( compound(Goal) -> compound_name_arguments(Goal, _, Given) ; Given = [] ),
    may_unify(Arguments, Given),
    item_goal(Item, Body).
