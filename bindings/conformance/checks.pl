% The vocabulary of the cases.

paper_domain(Domain) :- member(Domain, [share, shfr, share_clique, shfr_clique]).

any_domain(Domain) :- paper_domain(Domain).
any_domain(shfrlin).

% ASub is held exactly so. Sets are in the order of ASub's variables.
holds(ASub, Cliques, Groups, Free) :-
    setshare_props(ASub, Props),
    Props == [cliques(Cliques), groups(Groups), free(Free)].

holds(ASub, Cliques, Groups, Free, Linear) :-
    setshare_props(ASub, Props),
    Props == [cliques(Cliques), groups(Groups), free(Free), linear(Linear)].

group_of(ASub, Group) :-
    setshare_sets(meaning, 0, 1000, ASub, Groups),
    member(Group, Groups).

has_group(ASub, Group) :-
    group_of(ASub, Held),
    Held == Group,
    !.

raises(Goal, Formal) :-
    catch(( call(Goal), Raised = nothing ), error(Raised, _), true),
    subsumes_term(Formal, Raised).

% Groups are the neighbouring pairs of Vars.
chain([_], []).
chain([X, Y|Vars], [[X, Y]|Groups]) :- chain([Y|Vars], Groups).
