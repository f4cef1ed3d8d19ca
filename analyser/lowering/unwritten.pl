:- module(setshare_unwritten,
          [ unwritten/5,                % +Key, +Properties, +Scope, -Head, -Model
            is_open/3,                  % +Key, +Properties, +Scope
            is_shared/3,                % +Key, +Properties, +Scope
            is_source_module/2          % +Scope, ?Module
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../program/project').
:- use_module(scope).

/** <module> What a predicate does besides its written clauses */

%!  is_source_module(+Scope, ?Module) is nondet.
%
%   Module is that of a file that the user has named.

is_source_module(Scope, Module) :-
    scope_project(Scope, Project),
    project_file(Project, _, Module, source(_)).

%!  is_shared(+Key, +Properties:list, +Scope) is semidet.
%
%   Code outside the program may call the predicate, or hold clauses for it.

is_shared(Module:_, Properties, Scope) :-
    (   memberchk(multifile, Properties),
        ( \+ is_closed(Scope) ; memberchk(Module, [user, system, prolog]) )
    ->  true
    ;   scope_project(Scope, Project),
        remembered(Scope, is_own_module(Module), is_own_module(Project, Module), false)
    ).

is_own_module(Project, Module, Truth) :-
    ( project_file(Project, _, Module, _) -> Truth = true ; Truth = false ).

%!  is_open(+Key, +Properties:list, +Scope) is semidet.
%
%   The predicate may have clauses that the program does not write or assert.

is_open(Key, Properties, Scope) :-
    (   is_shared(Key, Properties, Scope)
    ->  true
    ;   ( memberchk(dynamic, Properties) ; memberchk(asserted, Properties) )
    ->  Key = Module:Indicator,
        scope_project(Scope, Project),
        (   Module == user
        ->  true
        ;   is_closed(Scope)
        ->  remembered(Scope, visible, visible_outside(Scope), Visible),
            memberchk(Key, Visible)
        ;   project_export(Project, Module, Indicator)
        ->  true
        )
    ).

visible_outside(Scope, Keys) :-
    scope_project(Scope, Project),
    findall(Key,
            ( is_source_module(Scope, Module),
              project_export(Project, Module, Name/Arity),
              meanings(Project, Module, Name, Arity, Meanings),
              member(own(Key), Meanings)
            ),
            Keys).

%!  unwritten(+Key, +Properties:list, +Scope, -Head, -Model:list) is nondet.
%
%   Head, with Model as its body, stands for work that no clause shows.

unwritten(Key, Properties, Scope, Head, Model) :-
    Properties \== [],
    Key = Module:Name/Arity,
    functor(Head, Name, Arity),
    (   \+ is_closed(Scope),
        memberchk(multifile, Properties),
        is_shared(Key, Properties, Scope),
        Model = [mentioned, fail]
    ;   memberchk(transparent, Properties),     % its goals are looked up elsewhere
        \+ memberchk(meta(_), Properties),
        Model = [unknown(Head)]
    ;   member(table(Moded, Options), Properties),
        tabling(Moded, Options, Module, Head, Model)
    ).

% These options answer a call from a more general call or answer.
tabling(_, Options, Module, Goal, Model) :-
    once(( member(Option, Options),
           memberchk(Option, [ subsumptive, subgoal_abstract, answer_abstract,
                               max_answers, monotonic, lazy
                             ])
         )),
    Model = [eventually(Goal, [goal(Module:Goal)]), any(Goal)].
% A moded argument is unbound in the call. The answers are combined, and the
% result is unified with what the caller passed.
tabling(Head, _, Module, Goal, [goal(Module:Call)|Model]) :-
    Head =.. [Name|Modes],
    Goal =.. [Name|Terms],
    moded(Modes, Terms, Module:Goal, Arguments, Model),
    Model \== [],
    Call =.. [Name|Arguments].

moded([], [], _, [], []).
moded([Mode|Modes], [Term|Terms], Module:Goal, [Argument|Arguments], Model0) :-
    (   ( var(Mode) ; Mode == index ; Mode == (+) )
    ->  Argument = Term,
        Model0 = Model
    ;   combination(Mode, Module, Argument, Result, Model0, [Deliver|Model]),
        Deliver = probe([], [ground(Result)-[ground(Term)], true-[any(Goal)]])
    ),
    moded(Modes, Terms, Module:Goal, Arguments, Model).

combination(Mode, Module, Answer, Result) -->
    (   { Mode = lattice(Spec) }
    ->  [copy(Answer, Old), copy(Answer, New), any(Old-New)],
        { closure(Spec, Closure) },
        [or([goal(Module:Closure, [Old, New, Result])], [unify(Result, New)])]
    ;   { Mode = po(Spec) }
    ->  [copy(Answer, Old), copy(Answer, Result), any(Old-Result)],
        { closure(Spec, Closure) },
        [undone([goal(Module:Closure, [Old, Result])])]
    ;   { Result = Answer }
    ).

closure(Spec, Closure) :-
    (   var(Spec)
    ->  Closure = Spec
    ;   Spec = Module:Plain
    ->  Closure = Module:Inner,
        closure(Plain, Inner)
    ;   Spec = Name/_
    ->  closure(Name, Closure)
    ;   functor(Spec, Closure, _, _)
    ).
