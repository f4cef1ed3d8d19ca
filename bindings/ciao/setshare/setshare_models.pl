:- module(setshare_models, [model/2], []).

% What Ciao's control constructs and meta-predicates do. A model is a list of steps. A step is an
% effect of setshare_effects/3, or:
%
%   goal(G), goal(G, Extra)   call G, with Extra arguments
%   plain(G)                  leave G to CiaoPP
%   unknown(Term)             call a goal that is made from Term at run time
%   or(Models)                any one of Models
%   probe(Model, Cases)       run Model and undo it, then apply the effects of the first
%                             Condition-Effects in Cases that holds: true, fails, ground(T) or
%                             linear(Var) in every solution, apart(A, B) beforehand, or (C1, C2)
%   loop(Closure, Arguments, Clauses)
%                             call a predicate made for this closure. A clause is Arguments-Model,
%                             in which again(Arguments) is the recursive call

:- use_module(library(compiler/p_unit/p_unit_basic), [meta_to_list/2]).
:- use_module(library(compiler/p_unit/p_unit_db), [current_itf/3]).
:- use_module(library(lists), [append/3, length/2]).
:- use_module(library(sets), [ord_subtract/3]).
:- use_module(library(terms_vars), [varset/2]).
:- use_module(setshare_program).

%!  model(+Goal:callable, -Model:list) is semidet.
%
%   Fails where CiaoPP's own treatment of Goal is sound and loses nothing.
model(Goal, Model) :-
    (   control(Goal, Model0)
    ->  Model = Model0
    ;   library_model(Goal, Model0)
    ->  Model = Model0
    ;   is_negation(Goal)
    ->  Model = [Step],
        undone([plain(Goal)], Step)
    ;   current_itf(meta, Goal, Declaration)
    ->  meta_to_list(Declaration, Kinds),
        declared_model(Goal, Kinds, Model),
        Model \= [plain(_)]
    ;   has_module_added(Goal)
    ->  Model = [or([[plain(Goal)], [any(Goal)]])]
    ).

% CiaoPP takes such a goal for one of an unknown predicate, which fails.
has_module_added(Goal) :-
    functor(Goal, Name, Arity),
    Arity > 1,
    Declared is Arity - 1,
    functor(Written, Name, Declared),
    current_itf(meta, Written, Declaration),
    subterm(Declaration, Kind),
    functor(Kind, addmodule, _),
    \+ has_clauses(Goal), !.

declared_model(Goal, Kinds, Model) :-
    Goal =.. [Name|Arguments],
    (   has_clauses(Goal)
    ->  closures(Kinds, Arguments, Passed, Steps),
        Call =.. [Name|Passed]
    ;   callbacks(Kinds, Arguments, Goal, Steps),
        Call = Goal
    ),
    append(Steps, [plain(Call)], Model).

undone(Model, probe(Model, [true-[]])).

% CiaoPP turns most of these into predicates, but not within catch/3 or a predicate abstraction.
control((A, B), [goal(A), goal(B)]).
control((A ; B), [or([[goal(A)], [goal(B)]])]).
control((A -> B), [goal(A), goal(B)]).
control(if(A, B, C), [or([[goal(A), goal(B)], [goal(C)]])]).
control(\+ G, [Step]) :- undone([goal(G)], Step).
control(call(G), [goal(G)]).
control(^(_, G), [goal(G)]).
control(Goal, Model) :-
    Goal =.. [Qualified|Arguments],
    atom_concat('basiccontrol:', Name, Qualified),
    Plain =.. [Name|Arguments],
    control(Plain, Model).

library_model('hiord_rt:call'(G), [goal(G)]).
library_model('hiord_rt:$meta_call'(G), [goal(G)]).
library_model('hiord_rt:call'(G, Tuple), [goal(G, Extra)]) :-
    nonvar(Tuple),
    Tuple =.. [_|Extra].
library_model('aggregates:^'(_, G), [goal(G)]).
library_model('iso_misc:once'(G), [goal(G)]).
library_model('iso_misc:call_det'(G, Flag), [goal(G), ground(Flag)]).
library_model('iso_misc:forall'(A, B), [Step]) :-
    undone([goal(A), goal(B)], Step).
% The ball is a copy, and the goal's bindings are undone.
library_model('exceptions:catch'(G, Ball, Recovery),
              [or([[goal(G)], [fresh(Ball), goal(Recovery)]])]).
% A copy of the handler runs at each signal.
library_model('exceptions:intercept'(G, Signal, Handler), [Step, goal(G)]) :-
    undone([any(Signal-Handler), goal(Handler)], Step).
% The compiler has translated the grammar bodies that it could see.
library_model('dcg_phrase_rt:phrase'(Body, _, List), [unknown(Body-List)]).
library_model('dcg_phrase_rt:phrase'(Body, _, List, Rest), [unknown(Body-List-Rest)]).

library_model('aggregates:findall'(T, G, List), [Step]) :-
    solutions(T, G, List, Step).
library_model('aggregates:findall'(T, G, List, Tail), [Step, permutation(Found-Tail, List)]) :-
    solutions(T, G, Found, Step).
library_model('aggregates:findnsols'(_, T, G, List), Model) :-
    library_model('aggregates:findall'(T, G, List), Model).
library_model('aggregates:findnsols'(_, T, G, List, Tail), Model) :-
    library_model('aggregates:findall'(T, G, List, Tail), Model).
library_model('aggregates:bagof'(T, G, List), [Step]) :-
    bag(T, G, List, Step).
library_model('aggregates:setof'(T, G, List), [Step]) :-
    bag(T, G, List, Step).

library_model('hiordlib:filter'(G, List, In), Model) :-
    library_model('hiordlib:partition'(G, List, In, _), Model).
library_model('hiordlib:partition'(G, List, In, Out), [loop(G, [List, In, Out], [End, Cell])]) :-
    End = [[], [], []]-[],
    Cell = [[X|Xs], In0, Out0]-[or([[goal(G, [X]), unify(In0-Out0, [X|In1]-Out1)],
                                    [unify(In0-Out0, In1-[X|Out1])]]),
                                again([Xs, In1, Out1])].
library_model('hiordlib:foldr'(G, List, First, Last), [loop(G, [List, First, Last], [End, Cell])]) :-
    End = [[], V, V]-[],
    Cell = [[X|Xs], V0, V2]-[again([Xs, V0, V1]), goal(G, [X, V1, V2])].
library_model(Goal, [loop(G, Lists, [Ends-[], Cells-[goal(G, Heads), again(Tails)]])]) :-
    Goal =.. ['hiordlib:maplist', G|Lists],
    list_shapes(Lists, Ends, Cells, Heads, Tails).
library_model(Goal, [loop(G, [First, Last|Lists], [End, Cell])]) :-
    Goal =.. ['hiordlib:foldl', G|Arguments],
    append(Lists, [First, Last], Arguments),
    list_shapes(Lists, Ends, Cells, Heads, Tails),
    append(Heads, [V0, V1], Extra),
    End = [V, V|Ends]-[],
    Cell = [V0, V2|Cells]-[goal(G, Extra), again([V1, V2|Tails])].

list_shapes([], [], [], [], []).
list_shapes([_|Lists], [[]|Ends], [[X|Xs]|Cells], [X|Heads], [Xs|Tails]) :-
    list_shapes(Lists, Ends, Cells, Heads, Tails).

% Copies of a linear term are as linear as copies of a variable.
solutions(Template, Goal, List, probe([goal(Goal), unify(Solution, Template)], Cases)) :-
    Cases = [ground(Solution)-[ground(List)],
             linear(Solution)-[copies(_, List)],
             true-[fresh(List)]].

% The goal's free variables are bound as in a solution, unless they turn out to share with the
% template or a quantified variable, or a quantifier further inside hides them. Solutions share the
% variables of these bindings, so the list keeps the template's linearity only if they are ground.
bag(Template, Quantified, List, probe([goal(Goal), unify(Solution, Template)], Cases)) :-
    unquantified(Quantified, Goal, Hidden),
    varset(Template-Hidden, Bound),
    varset(Goal, All),
    ord_subtract(All, Bound, Free),
    ( has_quantifier(Goal) -> Witness = any(Free) ; Witness = ground(Free) ),
    Cases = [fails-[fail],
             (ground(Template-Free), apart(Free, Bound))-[Witness, ground(List)],
             ground(Template)-[any(Free), ground(List)],
             (ground(Free), apart(Free, Bound), linear(Solution))-[Witness, copies(_, List)],
             (ground(Free), apart(Free, Bound))-[Witness, fresh(List)],
             ground(Free)-[any(Free), fresh(List)],
             true-[any(Free-List)]].

unquantified(Term, Goal, Hidden) :-
    (   nonvar(Term), ( Term = ^(Variables, Inner) ; Term = 'aggregates:^'(Variables, Inner) )
    ->  Hidden = [Variables|More],
        unquantified(Inner, Goal, More)
    ;   Goal = Term,
        Hidden = []
    ).

% Ciao passes a closure as a term that also has variables of its own, so it is never ground.
closures([], [], [], []).
closures([Kind|Kinds], [Argument|Arguments], [Passed|Others], Steps) :-
    (   nonvar(Kind), Kind = pred(_)
    ->  Steps = [same_vars(Argument-_, Passed)|More]
    ;   Passed = Argument,
        Steps = More
    ),
    closures(Kinds, Arguments, Others, More).

% A predicate that we cannot see may call its meta-arguments in any state.
callbacks([], [], _, []).
callbacks([Kind|Kinds], [Argument|Arguments], Goal, Steps) :-
    (   missing_arguments(Kind, Count)
    ->  length(Extra, Count),
        undone([any(Goal-Extra), goal(Argument, Extra)], Step),
        Steps = [Step|Others]
    ;   Steps = Others
    ),
    callbacks(Kinds, Arguments, Goal, Others).

missing_arguments(Kind, _) :- var(Kind), !, fail.
missing_arguments(goal, 0).
missing_arguments(:, 0).
missing_arguments(pred(Count), Count).
missing_arguments(primitive(Kind), Count) :- missing_arguments(Kind, Count).
