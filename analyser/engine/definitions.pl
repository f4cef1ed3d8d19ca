:- module(setshare_definitions,
          [ definition_clauses/5,       % +Scope, +Points, +Id, +Closures, -Clauses
            is_hook/2,                  % +Index, +Definition
            may_be_hook/2               % +Index, +Key
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(points, [marked_body/2, item_body/2]).
:- use_module(program).
:- use_module(translate).

/** <module> All the clauses of a predicate, written or not

Clauses that are asserted or loaded later, and the work that tabling does, are
stood for by extra clauses.
*/

%!  definition_clauses(+Scope, +Points:boolean, +Id, +Closures, -Clauses:list) is det.
%
%   Clauses, in the intermediate form, are those of the predicate Id or of its
%   instance for Closures. If Points is true, they start with one for each
%   written clause, in order, and these have program points.

definition_clauses(Scope, Points, Id, Closures, Clauses) :-
    Scope = scope(Index, _, _),
    definition(Index, Id, Definition),
    Definition = definition(Module:_, Items, Properties),
    written(Items, Points, Scope, Closures, false, Clauses, Extra),
    (   Properties == [],
        program_module(Index, Module)
    ->  Extra = []
    ;   findall(unwritten(Terms, Model, At),
                ( unwritten(Definition, Index, Own, Model, At),
                  term_variables(Closures, Variables),
                  append(Own, Variables, Terms)
                ),
                Unwritten),
        maplist(unwritten_clause(Scope), Unwritten, Extra)
    ).

% One ground fact stands for all, since constants are not told apart.
written([], _, _, _, _) -->
    [].
written([Item|Items], Points, Scope, Closures, Grounded0) -->
    { (   Points == true
      ->  marked_body(Item, Body)
      ;   item_body(Item, Body)
      ),
      (   Body == true,
          arg(1, Item, Head),
          ground(Head)
      ->  Repeat-Grounded = Grounded0-true
      ;   Repeat-Grounded = false-Grounded0
      )
    },
    (   { Repeat == true }
    ->  []
    ;   { translate_item(Scope, Closures, Item, Body, Clause) },
        [Clause]
    ),
    written(Items, Points, Scope, Closures, Grounded).

unwritten_clause(Scope, unwritten(Terms, Model, At), Clause) :-
    translate_model(Scope, Terms, Model, At, Clause).

unwritten(Definition, Index, Terms, Model, At) :-
    Definition = definition(Module:Name/Arity, Items, Properties),
    length(Terms, Arity),
    (   Items = [Item|_]
    ->  ( Item = clause(_, _, Place, _) -> true ; arg(4, Item, Place) )
    ;   Place = none
    ),
    (   ( memberchk(dynamic, Properties) -> true ; memberchk(asserted, Properties) ),
        Model = [note(database), any(Terms)],
        At = Place
    ;   is_shared(Index, Definition),
        Model = [note(mentioned), any(Terms)],
        At = Place
    ;   memberchk(transparent, Properties),     % its goals are looked up elsewhere
        Model = [unknown(Terms)],
        At = Place
    ;   member(asserted(_, Body, In, At), Properties),
        Model = [eventually(Body, [goal(In:Body)]), fail]
    ;   member(table(Head, Options), Properties),
        Goal =.. [Name|Terms],
        tabling(Head, Options, Module, Goal, Model),
        At = Place
    ).

% Other files may hold clauses for it.
is_shared(Index, definition(Module:_, _, Properties)) :-
    (   memberchk(multifile, Properties)
    ->  true
    ;   \+ program_module(Index, Module)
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

%!  is_hook(+Index, +Definition) is semidet.
%
%   SWI-Prolog or a library may call the predicate of its own accord.

is_hook(Index, definition(Key, Items, Properties)) :-
    once(( Items = [_|_] ; memberchk(asserted(_, _, _, _), Properties) )),
    once(( memberchk(multifile, Properties) ; is_hook_key(Index, Key) )).

%!  may_be_hook(+Index, +Key) is semidet.
%
%   A clause for Key is a hook's, in its own module or if asserted in `user`.

may_be_hook(Index, Key) :-
    (   is_hook_key(Index, Key)
    ->  true
    ;   Key = _:Indicator,
        hook(Indicator, user)
    ).

is_hook_key(Index, Module:Indicator) :-
    (   program_module(Index, Module)
    ->  hook(Indicator, Where),
        ( Where == any ; Where == Module ),
        !
    ;   true
    ).

hook(attr_portray_hook/2, any).
hook(attr_unify_hook/2, any).
hook(attribute_goals/3, any).
hook(project_attributes/2, any).
hook(goal_expansion/2, any).
hook(goal_expansion/4, any).
hook(term_expansion/2, any).
hook(term_expansion/4, any).
hook(exception/3, user).
hook(expand_answer/2, user).
hook(expand_query/4, user).
hook(file_search_path/2, user).
hook(library_directory/1, user).
hook(message_hook/3, user).
hook(message_property/2, user).
hook(portray/1, user).
hook(prolog_exception_hook/4, user).
hook(prolog_file_type/2, user).
hook(prolog_list_goal/1, user).
hook(prolog_load_file/2, user).
hook(prolog_trace_interception/4, user).
hook(resource/2, user).
hook(resource/3, user).
hook(thread_message_hook/3, user).
