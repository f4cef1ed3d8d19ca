% Analyses the call app(A, B, C), with A ground, against the fact app([], L, L).
% It is ISO Prolog, and runs wherever the setshare predicates are loaded.

main :-
    Goal = app(A, B, C),
    Head = app([], L, L),
    setshare_new(shfr, [A, B, C], [groups([[B], [C]]), free([B, C])], Call),
    setshare_project(Goal, Call, Proj),
    setshare_call2entry(Proj, Goal, Head, Entry),
    % A rule's body would take Entry to its exit state here.
    setshare_exit2succ(Entry, Goal, Head, Prime),
    setshare_extend(Call, Goal, Prime, Succ),
    setshare_props(Succ, Props),
    numbervars(Goal, 0, _),
    write(Props), nl.

:- initialization((main, halt)).
