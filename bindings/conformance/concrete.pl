% Abstract unification, judged by the host's own.

concrete_case(unify_covers_real_unification(Domain),
    always(( binding(A, U, V), binding(B, U, V), binding(C, U, V),
             equation(Left, Right, [X, Y, Z]),
             copy_term(Left-Right-[X, Y, Z], RealLeft-RealRight-[A, B, C]) ),
           ( abstraction(Domain, [X, Y, Z], [A, B, C], Before),
             setshare_unify(Left, Right, Before, After),
             always(unify_with_occurs_check(RealLeft, RealRight),
                    ( abstraction(Domain, [X, Y, Z], [A, B, C], Real),
                      setshare_leq(Real, After) )) ))) :-
    any_domain(Domain).

binding(Term, U, V) :- member(Term, [a, U, V, _, f(U, U), f(U, V), f(_, V)]).

equation(X, Y, [X, Y, _]).
equation(X, f(Y, Z), [X, Y, Z]).
equation(X, f(Y, Y), [X, Y, _]).
equation(f(X, Y), f(Z, X), [X, Y, Z]).

% ASub describes Vars when they stand for Terms.
abstraction(Domain, Vars, Terms, ASub) :-
    term_variables(Terms, RunTimeVars),
    occurrence_groups(RunTimeVars, Vars, Terms, Groups),
    (   member(Domain, [shfr, shfr_clique, shfrlin])
    ->  unbound_ones(Vars, Terms, Free)
    ;   Free = []
    ),
    linear_ones(Vars, Terms, Linear),
    setshare_new(Domain, Vars, [groups(Groups), free(Free), linear(Linear)], ASub).

occurrence_groups([], _, _, []).
occurrence_groups([RunTimeVar|RunTimeVars], Vars, Terms, [Group|Groups]) :-
    occurrence_group(Vars, Terms, RunTimeVar, Group),
    occurrence_groups(RunTimeVars, Vars, Terms, Groups).

occurrence_group([], [], _, []).
occurrence_group([Var|Vars], [Term|Terms], RunTimeVar, Group) :-
    term_variables(Term, Inside),
    (   member(Other, Inside), Other == RunTimeVar
    ->  Group = [Var|Rest]
    ;   Group = Rest
    ),
    occurrence_group(Vars, Terms, RunTimeVar, Rest).

unbound_ones([], [], []).
unbound_ones([Var|Vars], [Term|Terms], Free) :-
    ( var(Term) -> Free = [Var|Rest] ; Free = Rest ),
    unbound_ones(Vars, Terms, Rest).

linear_ones([], [], []).
linear_ones([Var|Vars], [Term|Terms], Linear) :-
    findall(occurrence, variable_within(Term), Occurrences),
    term_variables(Term, Distinct),
    length(Occurrences, Count),
    ( length(Distinct, Count) -> Linear = [Var|Rest] ; Linear = Rest ),
    linear_ones(Vars, Terms, Rest).

% Succeeds once for each occurrence of a variable.
variable_within(Term) :-
    (   var(Term)
    ->  true
    ;   Term =.. [_|Arguments],
        member(Argument, Arguments),
        variable_within(Argument)
    ).
