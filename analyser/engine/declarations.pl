:- module(setshare_declarations,
          [ is_reserved/2,              % +Name, +Arity
            head_key/4,                 % +Term, +Module, -Key, -Head
            declared/3,                 % +Goal, +Module, -Fact
            run_time_fact/3,            % +Mentions, +Module, -Fact
            rule_parts/3                % +Rule, -Head, -Body
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../source/interface', [meta_declaration/2]).
:- use_module('../source/loads', [indicator/2]).
:- use_module(mentions, [term_names/2]).

/** <module> Which predicate a head, a declaration or an assert speaks of

A fact is Key-Property, with the keys and properties of program.pl.
*/

%!  is_reserved(+Name, +Arity) is semidet.
%
%   SWI-Prolog rejects or bypasses clauses for this built-in. Other systems
%   may not.

is_reserved(Name, Arity) :-
    current_predicate(system:Name/Arity),
    (   memberchk(Name/Arity, [string/1, rational/1, (=@=)/2, (\=@=)/2, ($)/0, ($)/1])
    ->  true
    ;   functor(Head, Name, Arity),
        predicate_property(system:Head, iso)
    ).

%!  head_key(+Term, +Module, -Key, -Head) is semidet.
%
%   Term, standing in Module, is a head of the predicate Key.

head_key(Term, Module, Key, Head) :-
    callable(Term),
    (   Term = Other:Plain
    ->  inner_module(Other, Module, Inner),
        head_key(Plain, Inner, Key, Head)
    ;   functor(Term, Name, Arity, _),
        Key = Module:Name/Arity,
        ( Arity == 0 -> Head = Name ; Head = Term )
    ).

% A module that is unknown until run time may be the one at hand.
inner_module(Other, Module, Inner) :-
    (   atom(Other)
    ->  Inner = Other
    ;   Inner = Module
    ).

%!  declared(+Goal, +Module, -Fact:pair) is nondet.
%
%   The directive Goal, standing in Module, gives a predicate a property.

declared(Goal, Module, Fact) :-
    nonvar(Goal),
    declaration(Goal, Module, Fact).

declaration(Other:Goal, _, Fact) :-
    atom(Other),
    declared(Goal, Other, Fact).
declaration((A, B), Module, Fact) :-
    ( declared(A, Module, Fact) ; declared(B, Module, Fact) ).
declaration(dynamic(Specs), Module, Key-(dynamic)) :-
    named(Specs, Module, Key).
declaration(dynamic(Specs, _), Module, Key-(dynamic)) :-
    named(Specs, Module, Key).
declaration(thread_local(Specs), Module, Key-(dynamic)) :-
    named(Specs, Module, Key).
declaration(multifile(Specs), Module, Key-(multifile)) :-
    named(Specs, Module, Key).
declaration(module_transparent(Specs), Module, Key-transparent) :-
    named(Specs, Module, Key).
declaration(public(Specs), Module, Key-(public)) :-
    named(Specs, Module, Key).
declaration(meta_predicate(Specs), Module, Key-meta(Head)) :-
    listed(Specs, Module, [], Inner:Spec, _),
    head_key(Spec, Inner, Key, Head).
declaration(html_meta(Specs), Module, Key-meta(Head)) :-
    listed(Specs, Module, [], Inner:Spec, _),
    meta_declaration(html_meta(Spec), Meta),
    head_key(Meta, Inner, Key, Head).
declaration(retractall(Head), Module, Key-asserted) :-      % it creates the predicate
    head_key(Head, Module, Key, _).
declaration(table(Specs), Module, Key-Property) :-
    listed(Specs, Module, [], Inner:Spec, Options),
    (   indicator(Spec, Name/Arity)
    ->  functor(Moded, Name, Arity)
    ;   Moded = Spec
    ),
    head_key(Moded, Inner, Key, Head),
    (   Property = table(Head, Options)
    ;   memberchk(dynamic, Options),
        Property = (dynamic)
    ).

named(Specs, Module, Inner:Indicator) :-
    listed(Specs, Module, [], Inner:Spec, _),
    indicator(Spec, Indicator).

% Options are the names in the `as` parts that apply to Spec.
listed(Specs, Module, Options0, Spec, Options) :-
    nonvar(Specs),
    (   ( Specs = (First, Rest) ; Specs = [First|Rest] )
    ->  (   listed(First, Module, Options0, Spec, Options)
        ;   listed(Rest, Module, Options0, Spec, Options)
        )
    ;   Specs = Other:Plain
    ->  inner_module(Other, Module, Inner),
        listed(Plain, Inner, Options0, Spec, Options)
    ;   Specs = (Plain as More)
    ->  term_names(More, Names),
        append(Names, Options0, Options1),
        listed(Plain, Module, Options1, Spec, Options)
    ;   Specs \== [],
        Spec = Module:Specs,
        Options = Options0
    ).

%!  run_time_fact(+Mentions:list, +Module, -Fact:pair) is nondet.
%
%   One of Mentions, from mentions/2, may give a predicate a property when it runs.

run_time_fact(Mentions, Module, Key-Property) :-
    member(mention(Kind, Term, At), Mentions),
    compound(Term),
    (   Kind == declares
    ->  declared(Term, Module, Key-Property)
    ;   arg(1, Term, Subject),
        changed(Kind, Subject, Module, At, Key, Property),
        Key = _:Name/Arity,
        \+ is_reserved(Name, Arity)
    ).

changed(opens, Specs, Module, _, Key, asserted) :-
    named(Specs, Module, Key).
changed(asserts, Clause, Module, At, Key, Property) :-
    callable(Clause),
    (   Clause = Other:Plain
    ->  inner_module(Other, Module, Inner),
        changed(asserts, Plain, Inner, At, Key, Property)
    ;   rule_parts(Clause, Left, Body)
    ->  head_key(Left, Module, Key, Head),
        ( Property = asserted ; Property = asserted(Head, Body, Module, At) )
    ;   head_key(Clause, Module, Key, _),
        Property = asserted
    ).

%!  rule_parts(+Rule, -Head, -Body) is semidet.
%
%   Rule is written with `:-` or `=>`. Body includes the guard.

rule_parts((Head :- Body), Head, Body).
rule_parts((Left => Body), Head, (Guard, Body)) :-
    (   nonvar(Left),
        Left = (Head, Guard)
    ->  true
    ;   Left-true = Head-Guard
    ).
