:- module(setshare_closures,
          [ specialised/5,              % +Scope, +Id, +Arguments, -Instance, -Goal
            instance_head/4             % +Closures, +Terms0, +Body, -Terms
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(declarations, [head_key/4]).
:- use_module(models, [lambda_parts/4, model/3]).
:- use_module(points, [item_body/2]).
:- use_module(procedures).
:- use_module(program).
:- use_module(resolve).

/** <module> Instances of the program's own higher-order predicates

A predicate that calls an argument could call anything. Where a caller writes
the closure out, it calls an instance instead: a procedure with the closure
built in, and the closure's variables as extra arguments. An instance behaves
like its predicate, so the choice of where to make one affects precision only.
*/

max_instances(64).
max_closure_cells(400).

%!  specialised(+Scope, +Id, +Arguments:list, -Instance, -Goal) is semidet.
%
%   Goal, a call to the procedure Instance, stands for a call to the predicate
%   Id with Arguments. Fails if no argument is a closure that Id calls.

specialised(Scope, Id, Arguments, Instance, Goal) :-
    closures(Arguments, 1, Scope, Id, Closures),
    Closures \== [],
    term_variables(Closures, Extra),
    append(Arguments, Extra, All),
    Goal =.. [instance|All],
    Scope = scope(_, _, Procedures),
    instances(Procedures, Id, Known),
    (   member(Earlier-Instance, Known),
        Earlier =@= Closures
    ->  true
    ;   length(Known, Count),
        max_instances(Max),
        Count < Max,
        length(All, Arity),
        copy_term(Closures, Copy),
        add_instance(Procedures, Id, Arity, Copy, Instance)
    ).

closures([], _, _, _, []).
closures([Argument|Arguments], Position, Scope, Id, Closures0) :-
    (   is_closure(Argument),
        calls_argument(Scope, Id, Position),
        max_closure_cells(Max),
        size_abstract_term(Max, Argument, Abstract),
        Abstract == Argument,
        \+ wraps_itself(Argument)
    ->  Closures0 = [Position-Argument|Closures]
    ;   Closures0 = Closures
    ),
    succ(Position, Next),
    closures(Arguments, Next, Scope, Id, Closures).

is_closure(Term) :-
    callable(Term),
    (   Term = Module:Plain
    ->  atom(Module),
        is_closure(Plain)
    ;   Term \= [_|_],
        Term \= (_ -> _),               % it would change a disjunction around it
        Term \= (_ *-> _)
    ).

% The sign of a closure that grows with each recursive call.
wraps_itself(Qualified) :-
    unqualified(Qualified, Closure),
    compound(Closure),
    \+ is_control(Closure),
    compound_name_arity(Closure, Name, Arity),
    arg(_, Closure, Argument),
    sub_term(Inner, Argument),
    compound(Inner),
    compound_name_arity(Inner, Name, Arity),
    !.

is_control(Goal) :-
    compound_name_arity(Goal, Name, Arity),
    memberchk(Name/Arity, [(',')/2, (;)/2, (->)/2, (*->)/2, (\+)/1, (:)/2]).

%!  instance_head(+Closures:list, +Terms0:list, +Body, -Terms:list) is det.
%
%   Terms0 are the arguments of a clause's head, and Terms those of the same
%   clause in the instance for Closures. Binds the clause's variables to the
%   closures that they stand for.

instance_head(Closures0, Terms0, Body, Terms) :-
    copy_term(Closures0, Closures),
    term_variables(Closures, Extra),
    build_in(Terms0, 1, Closures, Body, Extra, Terms).

build_in([], _, _, _, Extra, Extra).
build_in([Term0|Terms0], Position, Closures, Body, Extra, [Term|Terms]) :-
    (   memberchk(Position-Closure, Closures),
        unqualified(Term0, Parameter),
        var(Parameter),
        \+ is_local_to_lambda(Parameter, Body),
        subsumes_term(Term0-Extra, Closure-Extra)
    ->  Term0 = Closure
    ;   Term = Term0
    ),
    succ(Position, Next),
    build_in(Terms0, Next, Closures, Body, Extra, Terms).

% If the lambda is compiled, Variable is a new one there, and not the closure.
is_local_to_lambda(Variable, Body) :-
    sub_term(Lambda, Body),
    compound(Lambda),
    compound_name_arguments(Lambda, Name, [Left, Right|_]),
    lambda_parts(Name, Left, Shared, Parameters),
    is_part(Variable, Parameters-Right),
    \+ is_part(Variable, Shared).

calls_argument(Scope, Id, Position) :-
    Scope = scope(Index, Cache, _),
    Key = calls(Id, Position),
    (   trie_lookup(Cache, Key, Known)
    ->  Known == true
    ;   trie_insert(Cache, Key, false),
        findall(Use, argument_use(Index, Scope, Id, Position, Use), Uses),
        (   memberchk(called, Uses)
        ;   member(passed(Callee, Place), Uses),
            calls_argument(Scope, Callee, Place)
        )
    ->  trie_update(Cache, Key, true)
    ).

argument_use(Index, Scope, Id, Position, Use) :-
    definition(Index, Id, definition(_, Items, _)),
    program_module(Index, Module),
    member(Item, Items),
    item_body(Item, Body),
    Body \== true,
    arg(1, Item, Qualified),
    head_key(Qualified, Module, _, Head),
    arg(Position, Head, Parameter),
    unqualified(Parameter, Variable),
    var(Variable),
    use(Body, Variable, Scope-Module, Use).

unqualified(Term, Plain) :-
    (   nonvar(Term),
        Term = _:Inner
    ->  unqualified(Inner, Plain)
    ;   Plain = Term
    ).

use(Goal, Variable, In, Use) :-
    (   Goal == Variable
    ->  Use = called
    ;   compound(Goal),
        (   is_control(Goal)
        ->  arg(_, Goal, Part),
            use(Part, Variable, In, Use)
        ;   In = Scope-Module,
            compound_name_arity(Goal, Name, Arity),
            cached_meaning(Scope, Module, Name, Arity, Meaning),
            use_by(Meaning, Goal, Variable, In, Use)
        )
    ).

use_by(own(Id, _), Goal, Variable, _, passed(Id, Position)) :-
    arg(Position, Goal, Argument),
    unqualified(Argument, Plain),
    Plain == Variable.
use_by(call, Goal, Variable, _, called) :-
    arg(1, Goal, Closure),
    is_part(Variable, Closure).
use_by(library(Module, _, Meta), Goal, Variable, In, Use) :-
    (   model(Goal, Module, Model)
    ->  sub_term(Step, Model),
        nonvar(Step),
        (   ( Step = goal(Called) ; Step = copies(_, Called, _) )
        ->  use(Called, Variable, In, Use)
        ;   ( Step = goal(Called, _) ; Step = phrase(Called, _, _) ; Step = unknown(Called) )
        ->  is_part(Variable, Called),
            Use = called
        )
    ;   Meta \== none,
        arg(Position, Meta, Kind),
        integer(Kind),
        arg(Position, Goal, Closure),
        is_part(Variable, Closure),
        Use = called
    ).

is_part(Variable, Term) :-
    term_variables(Term, Variables),
    once(( member(Other, Variables), Other == Variable )).
