:- module(real_run, [run_observed/5, write_clauses/2], [datafacts, hiord]).

% Runs an annotated program in Ciao, and compares the bindings at each point with the claims there.

:- use_module(engine(io_basic)).
:- use_module(engine(runtime_control), [pop_prolog_flag/1, push_prolog_flag/2]).
:- use_module(engine(stream_basic)).
:- use_module(engine(term_basic), [cyclic_term/1]).
:- use_module(library(aggregates), [findall/3]).
:- use_module(library(compiler), [unload/1, use_module/1]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(port_reify), [once_port_reify/2]).
:- use_module(library(sort), [keysort/2]).
:- use_module(library(system), [working_directory/2]).
:- use_module(library(pathnames), [path_concat/3]).
:- use_module(library(terms_vars), [varsbag/3]).
:- use_module(library(timeout), [call_with_time_limit/3]).
:- use_module(library(write), [write_canonical/2]).
:- use_module(claims).

:- data point/3, visits/2, contradiction/2, runs/1.
:- multifile run_observed_goal/1, observe_point/2.

%!  run_observed(+Terms:list, +Goal:callable, -Port, -Observations:integer, -Faults:list) is det.
%
%   Runs Goal for at most five seconds in the program Terms, which is compiled in the working
%   directory. Port is as in once_port_reify/2. Faults has Predicate-Seen for each point whose
%   claims the run contradicts.
run_observed(Terms, Goal, Port, Observations, Faults) :-
    retractall_fact(point(_, _, _)),
    retractall_fact(visits(_, _)),
    retractall_fact(contradiction(_, _)),
    new_module(Module, File),
    write_program(Terms, Module, Goal, File),
    use_module(File),
    silently(run_observed_goal(Module), Port),
    unload(File),
    findall(Count, visits(_, Count), Counts),
    sum(Counts, Observations),
    findall(Predicate-Seen, ( contradiction(Point, Seen), point(Point, Predicate, _) ), Faults).

sum([], 0).
sum([Number|Numbers], Sum) :-
    sum(Numbers, Rest),
    Sum is Number + Rest.

new_module(Module, File) :-
    ( retract_fact(runs(Before)) -> Number is Before + 1 ; Number = 1 ),
    assertz_fact(runs(Number)),
    atom_number(Digits, Number),
    atom_concat(observed_, Digits, Module),
    atom_concat(Module, '.pl', Name),
    working_directory(Folder, Folder),
    path_concat(Folder, Name, File).

:- meta_predicate silently(goal, ?).
silently(Goal, Port) :-
    current_output(Output),
    open('/dev/null', write, Sink),
    set_output(Sink),
    once_port_reify(call_with_time_limit(5000, Goal, true), Port),
    set_output(Output),
    close(Sink).

% ---- Putting the probes in ----

write_program(Terms, Module, Goal, File) :-
    findall(Observed, ( member(Term, Terms), observed_term(Term, Terms, Module, Observed) ), Program),
    append(Program, [(run_observed_goal(Module) :- Goal)], Clauses),
    write_clauses(Clauses, File).

%!  write_clauses(+Clauses:list, +File:atom) is det.
write_clauses(Clauses, File) :-
    open(File, write, Stream),
    % A variable is named after its address, which a collection in mid-clause would change.
    push_prolog_flag(gc, off),
    (   member(Clause, Clauses),
        write_canonical(Stream, Clause),
        display(Stream, ' .\n'),
        fail
    ;   pop_prolog_flag(gc),
        close(Stream)
    ).

observed_term((:- module(_, _, Packages)), _, Module, (:- Directive)) :- !,
    member(Directive, [module(Module, [], Packages),
                       multifile([run_observed_goal/1, observe_point/2]),
                       set_prolog_flag(single_var_warnings, off),
                       set_prolog_flag(multi_arity_warnings, off)]).
observed_term((:- Directive), _, _, (:- Directive)) :- !,
    functor(Directive, Name, _),
    \+ member(Name, [pred, entry, calls, success]).
observed_term((Head :- Body0), Terms, _, (Head :- Body)) :- !,
    functor(Head, Name, Arity),
    Name \== '\6\call_in_module',
    observed_body(Body0, Terms, Name/Arity, Body).
observed_term(Fact, _, _, Fact).

observed_body(Literal, _, Predicate, observe_point(Point, Vars)) :-
    point_claims(Literal, Vars, Claims), !,
    ( point(Last, _, _) -> Point is Last + 1 ; Point = 1 ),
    asserta_fact(point(Point, Predicate, Claims)).
observed_body(Body, Terms, Predicate, (First, Rest)) :-
    nonvar(Body),
    Body = (First0, Rest0), !,
    observed_body(First0, Terms, Predicate, First),
    observed_body(Rest0, Terms, Predicate, Rest).
observed_body(Qualified, Terms, _, Goal) :-
    nonvar(Qualified),
    Qualified = _:Goal,           % the module has a new name
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    \+ \+ ( member(Head, Terms) ; member((Head :- _), Terms) ), !.
observed_body(Goal0, _, _, Goal) :-
    nonvar(Goal0),
    Goal0 =.. [Name, Closure|Arguments],
    nonvar(Closure),
    Closure = 'PAEnv'(_, _), !,   % CiaoPP writes a predicate abstraction in its compiled form
    Goal =.. [Name, '$:'(Closure)|Arguments].
observed_body(Goal, _, _, Goal).

% ---- Observing ----

% Benchmarks pass some points millions of times, with large terms.
most_visits(2000).

%!  observe_point(+Point:integer, +Values:list) is semidet.
%
%   Fails on a cyclic term, which Ciao cannot copy.
observe_point(Point, Values) :-
    ( visits(Point, Before) -> true ; Before = 0 ),
    (   most_visits(Before)
    ->  true
    ;   \+ cyclic_term(Values),
        retractall_fact(visits(Point, _)),
        Visits is Before + 1,
        assertz_fact(visits(Point, Visits)),
        \+ \+ compare_with_claims(Point, Values)
    ).

compare_with_claims(Point, Values) :-
    seen(Values, Seen),
    point(Point, _, Claims), !,
    (   ( contradiction(Point, _) ; member(Claim, Claims), covers(Claim, Seen) )
    ->  true
    ;   assertz_fact(contradiction(Point, Seen))
    ).

covers(claim(Groups, Cliques, Free, Linear), seen(Shared, Unbound, Repeating)) :-
    Free /\ Unbound =:= Free,
    Linear /\ Repeating =:= 0,
    \+ ( member(Group, Shared),
         \+ member(Group, Groups),
         \+ ( member(Clique, Cliques), Group /\ Clique =:= Group ) ).

% Each run-time variable gives a group: the values in which it occurs.
seen(Values, seen(Groups, Unbound, Repeating)) :-
    occurrences(Values, 1, Occurrences, Unbound),
    keysort(Occurrences, Sorted),
    groups(Sorted, Groups, 0, Repeating).

occurrences([], _, [], 0).
occurrences([Value|Values], Bit, Occurrences, Unbound) :-
    varsbag(Value, Vars, []),
    tagged(Vars, Bit, Occurrences, Rest),
    Next is Bit << 1,
    occurrences(Values, Next, Rest, Others),
    ( var(Value) -> Unbound is Others \/ Bit ; Unbound = Others ).

tagged([], _, Rest, Rest).
tagged([Var|Vars], Bit, [Var-Bit|Tagged], Rest) :-
    tagged(Vars, Bit, Tagged, Rest).

groups([], [], Repeating, Repeating).
groups([Var-Mask, Same-Bit|Others], Groups, Repeating0, Repeating) :-
    Var == Same, !,
    Group is Mask \/ Bit,
    Repeating1 is Repeating0 \/ (Mask /\ Bit),
    groups([Var-Group|Others], Groups, Repeating1, Repeating).
groups([_-Group|Others], [Group|Groups], Repeating0, Repeating) :-
    groups(Others, Groups, Repeating0, Repeating).
