:- module(setshare_check_views,
          [ each_view/3,                % +Context, +Key, -View
            view_of/3,                  % +Context, +Clause, -View
            clause_item/4,              % +Context, +Clause, -Number, -Item
            view_site/3,                % +View, ?Offset, -Site
            site_call/5,                % +View, +Site, ?Variant, -Callee, -Value
            site_arguments/3,           % +Site, +Callee, -Arguments
            exits/3,                    % +View, +Offset, ?Variant
            state_before/4,             % +View, +Path, ?Variant, -State
            is_free_before/4,           % +View, +Path, +Variant, +Variable
            written_variables/4,        % +View, +Site, +Arguments, -Variables
            variable_number/3,          % +View, +Variable, -Number
            variable_name/3,            % +View, +Term, -Name
            occurs_in/2                 % +Variable, +Term
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [include/3]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3]).
:- use_module('../lowering/native', [engine_points/3]).
:- use_module('../lowering/points').
:- use_module('../lowering/supply', [item_clause/2]).
:- use_module('../program/project').
:- use_module(context).
:- use_module(sites).

/** <module> A clause beside its states

A Clause is Key-Position. Its view is a dict with `clause`, `item`, `head`,
`variables`, `points`, and the `sites` and `guard` of item_sites/4. A Variant
is an index.
*/

%!  each_view(+Context, +Key, -View:dict) is nondet.
%
%   The values in View last until the next answer.

each_view(Context, Key, View) :-
    numbered_items(Context, Key, Pairs),
    nth1(Position, Pairs, Number-Item),
    clause_points(Number, live, Points),
    view(Key-Position, Item, Points, View).

%!  view_of(+Context, +Clause, -View:dict) is det.
%
%   For when each_view/3 is no longer used, since that may free the values.

view_of(Context, Clause, View) :-
    cached(Context, view(Clause), kept_view(Context, Clause), View).

kept_view(Context, Clause, View) :-
    clause_item(Context, Clause, Number, Item),
    ( Number == none -> Points = [] ; engine_points(Number, live, Points) ),
    view(Clause, Item, Points, View).

%!  clause_item(+Context, +Clause, -Number, -Item) is det.
%
%   Number is as from clause_numbers/3.

clause_item(Context, Key-Position, Number, Item) :-
    cached(Context, items(Key), keep_items(Context, Key), _),
    cached(Context, item(Key, Position), =(none), Number-Item).

keep_items(Context, Key, kept) :-
    numbered_items(Context, Key, Pairs),
    forall(nth1(Position, Pairs, Pair), cached(Context, item(Key, Position), =(Pair), _)).

numbered_items(Context, Key, Pairs) :-
    context_project(Context, Project),
    definition(Project, Key, Items, _),
    (   clause_numbers(Context, Key, Numbers)
    ->  true
    ;   findall(none, member(_, Items), Numbers)        % it redefines a control construct
    ),
    pairs_keys_values(Pairs, Numbers, Items).

view(Clause, Item, All, view{ clause: Clause, item: Item, head: Head, variables: Variables,
                              points: Points, sites: Sites, guard: Guard
                            }) :-
    arg(1, Item, Head),
    item_clause(Item, Term),
    term_variables(Term, Variables),
    by_offset(All, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    ord_list_to_assoc(Groups, Points),
    item_sites(Item, Points, Sites, Guard).

by_offset([], []).
by_offset([Point|Points], [Offset-Point|Pairs]) :-
    arg(2, Point, Offset),
    by_offset(Points, Pairs).

point(View, Offset, Variant, Moment, Value) :-
    get_dict(points, View, Points),
    get_assoc(Offset, Points, Here),
    member(point(Variant, _, Moment, Value), Here).

%!  view_site(+View, ?Offset, -Site) is nondet.

view_site(View, Offset, Site) :-
    get_dict(sites, View, Sites),
    Site = site(Offset, _, _, _),
    ( var(Offset) -> member(Site, Sites) ; memberchk(Site, Sites) ).

%!  site_call(+View, +Site, ?Variant, -Callee, -Value) is nondet.
%
%   The goal calls Callee, itself or through a closure, with the pattern Value.

site_call(View, site(Offset, _, _, _), Variant, Callee, Value) :-
    point(View, Offset, Variant, call(Callee), Value).

%!  site_arguments(+Site, +Callee, -Arguments:list) is det.
%
%   Those that the goal does not write out are new variables.

site_arguments(site(_, Goal, _, _), _:Name/Arity, Arguments) :-
    length(Arguments, Arity),
    ignore(written_arguments(Goal, Name, Arguments)).

written_arguments(Goal, Name, Arguments) :-
    callable(Goal),
    parts(Goal, Written, Given),
    (   Written == Name,
        Given = Arguments
    ->  true
    ;   Given = [Qualified|Extra],
        (   Written == call
        ->  Added = Extra
        ;   Written == phrase,
            ( Extra = [Input] -> Added = [Input, []] ; Added = Extra )
        ),
        without_module(Qualified, Closure),
        (   callable(Closure)
        ->  parts(Closure, Name, Own)
        ;   true
        ),
        append(Own, Added0, Arguments),
        length(Added, Count),
        length(Added0, Count),
        !,
        Added0 = Added
    ).

parts(Goal, Name, Arguments) :-
    ( compound(Goal) -> compound_name_arguments(Goal, Name, Arguments) ; Name-Arguments = Goal-[] ).

%!  exits(+View, +Offset:integer, ?Variant) is nondet.
%
%   The goal at Offset, or at 0 the head, may succeed.

exits(View, Offset, Variant) :-
    point(View, Offset, Variant, exit(_), _).

%!  state_before(+View, +Path:list, ?Variant, -State) is nondet.
%
%   State is state(Numbers, Value), at the end of Path. Value is over the
%   variables with these Numbers. Any other that is still to be used is new.

state_before(View, [Step|Path], Variant, State) :-
    (   Step = failed(_)
    ->  state_before(View, Path, Variant, State)
    ;   Step = done(Offset, _),
        point(View, Offset, Variant, exit(Shown), Value),
        (   Shown == all
        ->  get_dict(variables, View, Variables),
            findall(Number, nth1(Number, Variables, _), Numbers)
        ;   Numbers = Shown
        ),
        State = state(Numbers, Value)
    ).

%!  is_free_before(+View, +Path:list, +Variant, +Variable) is semidet.
%
%   Variable, which the goal at the end of Path uses, is unbound there.

is_free_before(View, Path, Variant, Variable) :-
    variable_number(View, Variable, Number),
    \+ \+ state_before(View, Path, Variant, _),
    \+ ( state_before(View, Path, Variant, state(Numbers, Value)),
         (   nth1(Position, Numbers, Number)
         ->  \+ steps_is_free(Value, Position)
         ;   member(done(_, Goal), Path),       % the engine has put its value in its place
             occurs_in(Variable, Goal)
         )
       ).

%!  written_variables(+View, +Site, +Arguments:list, -Variables:list) is det.
%
%   Variables are those of Arguments, from site_arguments/3, that are variables. For one
%   that is not written out, any variable of the goal may stand.

written_variables(View, site(_, Goal, _, _), Arguments, Variables) :-
    include(var, Arguments, Plain),
    (   member(Variable, Plain),
        \+ variable_number(View, Variable, _)
    ->  term_variables(Goal, Variables)
    ;   Variables = Plain
    ).

%!  variable_number(+View, +Variable, -Number:integer) is semidet.

variable_number(View, Variable, Number) :-
    get_dict(variables, View, Variables),
    nth1(Number, Variables, Other),
    Other == Variable,
    !.

%!  variable_name(+View, +Term, -Name:atom) is semidet.
%
%   Term is a variable that has Name in the source.

variable_name(View, Term, Name) :-
    get_dict(item, View, Item),
    functor(Item, _, Last),
    arg(Last, Item, Names),
    member(Name = Variable, Names),
    Variable == Term,
    !.

%!  occurs_in(+Variable, +Term) is semidet.

occurs_in(Variable, Term) :-
    term_variables(Term, Variables),
    member(Other, Variables),
    Other == Variable,
    !.
