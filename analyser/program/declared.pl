:- module(setshare_declared,
          [ is_reserved/2,              % +Name, +Arity
            head_key/4,                 % +Term, +Module, -Key, -Head
            declared/3,                 % +Goal, +Module, -Fact
            run_time_fact/2,            % +Mention, -Fact
            is_written_out/1,           % +Specs
            rule_parts/3                % +Rule, -Head, -Body
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../source/loads', [indicator/2]).

/** <module> Which predicate a head, a declaration or an assert speaks of

A fact is Key-Property, with the keys and properties of project.pl.
*/

%!  is_reserved(+Name, +Arity) is semidet.
%
%   SWI-Prolog rejects or bypasses clauses for this built-in. Other systems
%   may not.

is_reserved(Name, Arity) :-
    atom(Name),
    current_predicate(system:Name/Arity),
    (   memberchk(Name/Arity, [string/1, rational/1, (=@=)/2, (\=@=)/2, ($)/0, ($)/1, (@)/2, (*->)/2])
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
    compound(Spec),
    compound_name_arguments(Spec, Name, Declared),
    maplist(html_argument, Declared, Arguments),
    compound_name_arguments(Meta, Name, Arguments),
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

html_argument(Declared, Argument) :-
    ( Declared == html -> Argument = (:) ; Argument = Declared ).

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
    ->  findall(Name, option_name(More, Name), Options1, Options0),
        listed(Plain, Module, Options1, Spec, Options)
    ;   Specs \== [],
        Spec = Module:Specs,
        Options = Options0
    ).

option_name(Options, Name) :-
    callable(Options),
    (   ( Options = (First, Rest) ; Options = [First|Rest] )
    ->  ( option_name(First, Name) ; option_name(Rest, Name) )
    ;   functor(Options, Name, _, _)
    ).

%!  run_time_fact(+Mention, -Fact:pair) is nondet.
%
%   Mention, from mentions//3, may give a predicate a property when it runs.

run_time_fact(mention(Kind, Module, Term, At), Key-Property) :-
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

%!  is_written_out(+Specs) is semidet.
%
%   The argument of a declaration names its predicates in the text.

is_written_out(Specs) :-
    nonvar(Specs),
    (   ( Specs = (A, B) ; Specs = [A|B] ; Specs = A/B ; Specs = A//B )
    ->  is_written_out(A),
        is_written_out(B)
    ;   ( Specs = _:Plain ; Specs = (Plain as _) )
    ->  is_written_out(Plain)
    ;   true
    ).
