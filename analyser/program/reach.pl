:- module(setshare_reach,
          [ with_walk/3,                % +Own, -Walk, :Goal
            walk_findings/5             % +Walk, +Module, +Goal, +Depth, -Findings
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../source/clauses', [grammar_clause/2]).
:- use_module('../source/state').
:- use_module('../source/unfold', [applied/3]).
:- use_module(effects).
:- use_module(index).
:- use_module(meanings).
:- use_module(modules).

/** <module> All that a goal may call while the program loads

A predicate that calls one of its arguments *needs* that argument, and each
call to it then calls what is written there. Any other goal in a variable is unknown.
*/

:- meta_predicate with_walk(+, -, 0).

%!  with_walk(+Own, -Walk, :Goal) is semidet.

with_walk(Own, walk(Own, State), Goal) :-
    with_load_state(State, Goal).

%!  walk_findings(+Walk, +Module, +Goal, +Depth, -Findings:list) is det.
%
%   Findings are those of Goal, less the predicates that Walk has entered
%   before. Depth is `libraries` if their source is to be followed, or `own`.
%
%     - effect(Effect, Name/Arity, By): see built_in_effect/3. By is `own` or `library`.
%     - called(Key): a call that is resolved in Key's module;
%     - library(Module): a library that must be loaded for it.

walk_findings(walk(Own, State), Module, Goal, Depth, Findings) :-
    author(Own, Module, By),
    findall(Finding,
            finding(Goal, 0, Module, site(Module:none/0, none, By), in(Own, State, Depth), Finding),
            Repeated),
    sort(Repeated, Findings).

author(Own, Module, By) :-
    ( is_installed(Own, Module) -> By = library ; By = own ).

% Site is site(Key, Head, By): the clause that holds the goal.
finding(Goal, Extra, _, Site, In, Finding) :-
    var(Goal),
    !,
    unwritten(Goal, Extra, Site, In, Finding).
finding(Other:Goal, Extra, _, Site, In, Finding) :-
    !,
    (   atom(Other)
    ->  finding(Goal, Extra, Other, Site, In, Finding)
    ;   var(Goal)
    ->  unwritten(Goal, Extra, Site, In, Finding)
    ;   In = in(Own, _, _),
        index_facts(Own, modules, Modules),
        member(Module, [user|Modules]),
        finding(Goal, Extra, Module, Site, In, Finding)
    ).
finding(Closure, Extra, Module, Site, In, Finding) :-
    length(Arguments, Extra),
    applied(Closure, Arguments, Goal),
    functor(Goal, Name, Arity),
    In = in(Own, _, _),
    (   Name == '|', Arity == 2
    ->  arg(_, Goal, Branch),
        finding(Branch, 0, Module, Site, In, Finding)
    ;   resolve_early(Own, Module, Name/Arity, Meanings),
        (   Meanings \= [system(_)],
            Finding = called(Module:Name/Arity)
        ;   member(Meaning, Meanings),
            meaning_finding(Meaning, Goal, Module, Site, In, Finding)
        )
    ).

unwritten(Goal, Extra, site(Key, Head, By), In, Finding) :-
    (   compound(Head),
        arg(Position, Head, Argument),
        strip_module(Argument, _, Plain),
        Plain == Goal
    ->  first(In, needs(Key, Position, Extra)),
        recalled(In, call(Key, Call, Module, Site)),
        passed(Call, Position, Extra, Key, Module, Site, In, Finding)
    ;   Finding = effect(calls, call/1, By)
    ).

% Whether the closure runs in the caller's module or the callee's depends on declarations.
passed(Call, Position, Extra, Callee:_, Caller, Site, In, Finding) :-
    arg(Position, Call, Closure),
    sort([Caller, Callee], Modules),
    member(Module, Modules),
    finding(Closure, Extra, Module, Site, In, Finding).

meaning_finding(system(Name/Arity), Goal, Module, Site, In, Finding) :-
    (   built_in_effect(Goal, Module, Effect),
        arg(3, Site, By),
        Finding = effect(Effect, Name/Arity, By)
    ;   Name == call
    ->  arg(1, Goal, Closure),
        Extra is Arity-1,
        finding(Closure, Extra, Module, Site, In, Finding)
    ;   Name \== at_halt,
        In = in(Own, _, _),
        meta_head(Own, system(Name/Arity), Meta),
        argument_finding(Meta, Goal, Module, Site, In, Finding)
    ).
meaning_finding(own(Key), Goal, Module, Site, In, Finding) :-
    source_finding(Key, Goal, Module, Site, In, Finding).
meaning_finding(library(Key), Goal, Module, Site, In, Finding) :-
    In = in(Own, _, Depth),
    Key = Library:_,
    (   Finding = library(Library)
    ;   Key = yall:(>>)/_,
        lambda_body(Goal, Body, Extra),
        finding(Body, Extra, Module, Site, In, Finding)
    ;   meta_head(Own, library(Key), Meta),
        (   argument_finding(Meta, Goal, Module, Site, In, Finding)
        ;   named_finding(Meta, Goal, Module, Site, In, Finding)
        )
    ;   Depth == libraries,
        % What one library asks of another is not the program's doing.
        ( arg(3, Site, own) -> true ; arg(1, Site, Library:_) ),
        source_finding(Key, Goal, Module, Site, In, Finding)
    ).

lambda_body(Goal, Body, Extra) :-
    Goal =.. [_, Declared, Body|Arguments],
    ( subsumes_term(_/_, Declared) -> Declared = _/Parameters ; Parameters = Declared ),
    length(Arguments, Given),
    (   is_list(Parameters)
    ->  length(Parameters, Taken),
        Extra is max(0, Given-Taken)
    ;   between(0, Given, Extra)
    ).

argument_finding(Meta, Goal, Module, Site, In, Finding) :-
    arg(Position, Meta, Kind),
    arg(Position, Goal, Argument),
    called_argument(Kind, Argument, Called, Extra),
    finding(Called, Extra, Module, Site, In, Finding).

called_argument(Extra, Closure, Closure, Extra) :-
    integer(Extra).
called_argument(Kind, Quantified, Goal, 0) :-
    Kind == (^),
    unquantified(Quantified, Goal).
called_argument(Kind, Body, Goal, Extra) :-
    Kind == (//),
    strip_module(Body, _, Plain),
    (   var(Plain)
    ->  Goal-Extra = Body-2
    ;   catch(grammar_clause((body --> Body), (_ :- Goal)), error(_, _), fail),
        Extra = 0
    ).

unquantified(Quantified, Goal) :-
    (   subsumes_term(_^_, Quantified)
    ->  Quantified = _^Inner,
        unquantified(Inner, Goal)
    ;   Goal = Quantified
    ).

% A library may call what a `:` argument names, with any arguments.
named_finding(Meta, Goal, Module, Site, In, Finding) :-
    arg(3, Site, own),
    arg(Position, Meta, Kind),
    Kind == (:),
    arg(Position, Goal, Argument),
    strip_module(Module:Argument, Context, Closure),
    callable(Closure),
    Closure \= [_|_],
    functor(Closure, Name, Given, _),
    between(0, 9, Extra),
    Arity is Given+Extra,
    In = in(Own, _, _),
    (   index_fact(Own, defined(Context:Name/Arity), _)
    ->  true
    ;   Extra == 0
    ),
    finding(Closure, Extra, Context, Site, In, Finding).

source_finding(Key, Goal, Module, Site, In, Finding) :-
    In = in(Own, _, _),
    Key = Callee:_,
    remember(In, call(Key, Goal, Module, Site)),
    (   recalled(In, needs(Key, Position, Extra)),
        passed(Goal, Position, Extra, Key, Module, Site, In, Finding)
    ;   first(In, entered(Key)),
        (   module_facts(Own, Callee, items(Key), Items),
            member(Item, Items),
            arg(1, Item, Head),
            item_goal(Item, Body),
            Context = Callee
        ;   index_facts(Own, properties(Key), Properties),
            member(asserted(Head, Body, Context, _), Properties)
        ),
        Body \== true,
        strip_module(Context:Body, Author, _),
        author(Own, Author, By),
        finding(Body, 0, Context, site(Key, Head, By), In, Finding)
    ).

remember(in(_, State, _), Fact) :-
    fact_hash(Fact, Hash),
    note_keyed(State, Hash, Fact).

recalled(in(_, State, _), Fact) :-
    fact_hash(Fact, Hash),
    noted_keyed(State, Hash, Fact).

% A fact's first argument is the key of a predicate.
fact_hash(Fact, Hash) :-
    functor(Fact, Kind, _),
    arg(1, Fact, Key),
    term_hash(Kind-Key, Hash).

first(In, Fact) :-
    \+ recalled(In, Fact),
    remember(In, Fact).
