:- module(setshare_properties, [read_property/4, properties_asub/4, asub_properties/3,
                                listed_properties/2, is_listable/1], []).

% Between substitutions and the properties of CiaoPP's assertion language.

:- use_module(engine(basic_props), [list/1]).
:- use_module(library(sets), [ord_subtract/3]).
:- use_module(library(sort), [sort/2]).
:- use_module(library(terms_vars), [varset/2]).
:- use_module(domain(sharing), [input_interface/4]).
:- use_module(setshare_kernel).
:- use_module(setshare_session, [note_abridged/1]).

% ---- Reading ----

%!  read_property(+Property, +Domain:atom, ?Kind:atom, -Read) is semidet.
%
%   Kind is `perfect` if Read says, in Domain, all that Property does. Else it is `approx`, and
%   CiaoPP does not rely on a trust assertion that has Property as a condition.
read_property(free(Var), Domain, Kind, effect(is_var(Var))) :-
    var(Var),
    setshare_fresh(Domain, [Var], Fresh),
    ( setshare_is_free(Var, Fresh) -> Kind = perfect ; Kind = approx ).
read_property(linear(Term), Domain, Kind, linear(Term)) :-
    ( var(Term), Domain == shfrlin -> Kind = perfect ; Kind = approx ).
read_property(Property, _, Kind, Read) :-
    sharing_property(Property, Kind, Read).

sharing_property(ground(Term), perfect, effect(is_ground(Term))).
sharing_property(indep(Pairs), perfect, indep(Pairs)) :- list(Pairs).
sharing_property(sharing(Groups), perfect, sets(Groups, [], all)) :- list(Groups).
sharing_property(sharing(Vars, Groups), perfect, sets(Groups, [], Vars)) :-
    list(Vars), list(Groups).
sharing_property(clique(Cliques), perfect, sets([], Cliques, all)) :- list(Cliques).
sharing_property(member(Term, List), approx, effect(is_ground(Term))) :- ground(List).
sharing_property(Term = Value, approx, effect(is_ground(Term))) :- ground(Value).
% CiaoPP's own sharing domain accepts just the types whose members are all ground.
sharing_property(regtype(Typed), approx, effect(is_ground(Typed))) :-
    \+ \+ input_interface(regtype(Typed), approx, _, _).

%!  properties_asub(?Known:list, +Domain:atom, +Vars:list, -ASub) is det.
%
%   Known is an open list of what read_property/4 has read.
properties_asub(Known, Domain, Vars, ASub) :-
    varset(Vars, Described),
    close_list(Known, Read),
    varset(Described-Read, All),
    sharing_sets(Read, All, Groups, Listed),
    % As in CiaoPP's domains, the variables that no set names may share among themselves.
    varset(Groups-Listed, Named),
    ord_subtract(All, Named, Unnamed),
    ( Unnamed == [] -> Cliques = Listed ; Cliques = [Unnamed|Listed] ),
    setshare_new(Domain, All, [cliques(Cliques), groups(Groups)], Allowed),
    constrain_all(Read, Domain, All, Allowed, Constrained),
    setshare_project(Vars, Constrained, ASub).

close_list(Open, []) :- var(Open), !.
close_list([Item|Open], [Item|Items]) :- close_list(Open, Items).

sharing_sets([], _, [], []).
sharing_sets([Read|Others], All, Groups, Cliques) :-
    sharing_sets(Others, All, Groups0, Cliques0),
    (   Read = sets(NewGroups, NewCliques, Scope)
    ->  outsiders(Scope, All, Outsiders),
        (   Outsiders == []
        ->  add_sets(NewGroups, [], Groups0, Groups),
            add_sets(NewCliques, [], Cliques0, Cliques)
        ;   Groups = Groups0,
            add_sets(NewGroups, Outsiders, Cliques0, Cliques)
        )
    ;   Groups = Groups0,
        Cliques = Cliques0
    ).

% mshare/2 says nothing of the variables outside its first argument: they may join any group.
outsiders(all, _, []) :- !.
outsiders(Scope, All, Outsiders) :-
    varset(Scope, Inside),
    ord_subtract(All, Inside, Outsiders).

add_sets([], _, Sets, Sets).
add_sets([Written|Others], Extra, Sets0, Sets) :-
    varset(Written-Extra, Set),
    ( Set == [] -> Sets = Sets1 ; Sets = [Set|Sets1] ),
    add_sets(Others, Extra, Sets0, Sets1).

constrain_all([], _, _, ASub, ASub).
constrain_all([Read|Others], Domain, All, ASub0, ASub) :-
    constrain(Read, Domain, All, ASub0, ASub1),
    constrain_all(Others, Domain, All, ASub1, ASub).

constrain(sets(_, _, _), _, _, ASub, ASub).
constrain(effect(Effect), _, _, ASub0, ASub) :-
    setshare_effects([Effect], ASub0, ASub).
constrain(linear(Term), Domain, All, ASub0, ASub) :-
    varset(Term, Linear),
    add_sets([All], [], [], Cliques),
    setshare_new(Domain, All, [cliques(Cliques), linear(Linear)], Allowed),
    setshare_glb(ASub0, Allowed, ASub).
constrain(indep(Pairs), Domain, All, ASub0, ASub) :-
    separate(Pairs, Domain, All, ASub0, ASub).

separate([], _, _, ASub, ASub).
separate([Pair|Pairs], Domain, All, ASub0, ASub) :-
    (   nonvar(Pair), Pair = [Left, Right]
    ->  all_but(Left, All, WithoutLeft),
        all_but(Right, All, WithoutRight),
        add_sets([WithoutLeft, WithoutRight], [], [], Cliques),
        setshare_new(Domain, All, [cliques(Cliques)], Apart),
        setshare_glb(ASub0, Apart, ASub1)
    ;   ASub1 = ASub0
    ),
    separate(Pairs, Domain, All, ASub1, ASub).

all_but(Term, All, Others) :-
    varset(Term, Vars),
    ord_subtract(All, Vars, Others).

% ---- Writing ----

most_sets_listed(1024).

%!  is_listable(+ASub) is semidet.
%
%   ASub stands for few enough groups to write them all.
is_listable(ASub) :-
    most_sets_listed(Limit),
    setshare_count(meaning, ASub, Count),
    Count =< Limit.

%!  asub_properties(+AbsInt:atom, +ASub, -Properties:list) is semidet.
%
%   Fails for bottom.
asub_properties(AbsInt, ASub, Properties) :-
    ASub \== '$bottom',
    (   \+ has_cliques(AbsInt), is_listable(ASub)
    ->  listed_properties(ASub, Properties)
    ;   most_sets_listed(Limit),
        setshare_summarize(Limit, ASub, Summary, Abridged),
        ( Abridged == true -> note_abridged(Limit) ; true ),
        setshare_props(Summary, [cliques(Cliques), groups(Groups)|_]),
        properties(ASub, Cliques, Groups, Properties)
    ).

%!  listed_properties(+ASub, -Properties:list) is det.
%
%   Properties use no cliques. ASub must be listable.
listed_properties(ASub, Properties) :-
    most_sets_listed(Limit),
    setshare_sets(meaning, 0, Limit, ASub, Groups),
    properties(ASub, [], Groups, Properties).

properties(ASub, Cliques0, Groups0, Properties) :-
    sort_each(Cliques0, Cliques),
    sort_each(Groups0, Groups),
    setshare_free_vars(ASub, Free),
    setshare_ground_vars(ASub, Ground),
    linear_and_not_free(ASub, Free, Linear),
    sorted_if_any([clique-Cliques, sharing-Groups, free-Free, ground-Ground, linear-Linear],
                  Properties).

linear_and_not_free(ASub, Free0, Vars) :-
    setshare_linear_vars(ASub, Linear0),
    sort(Linear0, Linear),
    sort(Free0, Free),
    ord_subtract(Linear, Free, Vars).

sort_each([], []).
sort_each([Set|Sets], [Sorted|Others]) :-
    sort(Set, Sorted),
    sort_each(Sets, Others).

sorted_if_any([], []).
sorted_if_any([Name-Items|Others], Properties) :-
    (   Items == []
    ->  Properties = Rest
    ;   sort(Items, Sorted),
        Property =.. [Name, Sorted],
        Properties = [Property|Rest]
    ),
    sorted_if_any(Others, Rest).
