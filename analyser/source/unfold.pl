:- module(setshare_unfold,
          [ directive_steps/3,          % +Goal, +Place, -Steps
            is_declaration/1,           % +Goal
            applied/3                   % +Closure, +Extra, -Goal
          ]).
:- use_module(library(apply), [maplist/2, maplist/4]).
:- use_module(library(lists), [append/3, member/2, reverse/2, same_length/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(conditions, [decide/3]).
:- use_module(files, [is_alias_fact/1]).
:- use_module(history).
:- use_module(loads, [load_directive/4]).
:- use_module(pure).

/** <module> The declarations that a compound directive makes

Control, loops over written lists and the arithmetic of file names are worked
out here, on the text, and so are those of the program's predicates that do
nothing else. No predicate of the program is called.
*/

max_unfolded_goals(20000).

%!  directive_steps(+Goal, +Place, -Steps:list) is det.
%
%   Place is place(Module, File, Source, State): the module and file in which the
%   directive stands, the path being loaded, and the state of the load, whose
%   history is up to date. Variables of Goal may be bound. A step is
%
%     - goal(Module, Goal, Taken), where Taken is `true` or `unknown`;
%     - residue(Goal): the directive, less the steps before this one;
%     - unfolded(Goal) or assumes(Meaning), as among the events of a load.

directive_steps(Goal, Place, Steps) :-
    (   unfolded(Goal, Place, Steps)
    ->  true
    ;   subsumes_term((_, _), Goal),
        Goal = (First, Rest),
        only_solution(First, Place, Early)
    ->  directive_steps(Rest, Place, Late),
        append(Early, Late, Steps)
    ;   arg(1, Place, Module),
        phrase(extracted(Goal, Module, Residue, true, _), Steps, [residue(Residue)])
    ).

%!  is_declaration(+Goal) is semidet.
%
%   Goal says how text is to be read or compiled.

is_declaration(Goal) :-
    callable(Goal),
    (   load_directive(Goal, _, _, _)
    ->  true
    ;   functor(Goal, Name, Arity, _),
        declaration(Name, Arity)
    ).

declaration(add_import_module, 3).
declaration(discontiguous, 1).
declaration(dynamic, 1).
declaration(dynamic, 2).
declaration(encoding, 1).
declaration(expects_dialect, 1).
declaration(export, 1).
declaration(import, 1).
declaration(include, 1).
declaration(meta_predicate, 1).
declaration(module, 2).
declaration(module, 3).
declaration(module_transparent, 1).
declaration(multifile, 1).
declaration(op, 3).
declaration(pop_prolog_flag, 1).
declaration(public, 1).
declaration(push_prolog_flag, 2).
declaration(record, 1).
declaration(set_module, 1).
declaration(set_prolog_flag, 2).
declaration(table, 1).
declaration(thread_local, 1).

is_step(Goal) :-
    (   is_declaration(Goal)
    ->  true
    ;   is_alias_fact((:- Goal)),
        functor(Goal, Name, 1),
        memberchk(Name, [assert, asserta, assertz])
    ).

% The program's own predicates are unfolded only for what they do to the text after them.
unfolded(Goal, Place, Steps) :-
    solutions(once(Goal), Place, _, Done),
    (   memberchk(assumes(own(_, _)), Done)
    ->  once(( member(goal(_, Step, _), Done), must_be_followed(Step) )),
        Steps = [unfolded(Goal)|Done]
    ;   Steps = Done
    ).

% The others are found wherever the text has them.
must_be_followed(Step) :-
    functor(Step, Name, _),
    \+ memberchk(Name, [discontiguous, dynamic, thread_local]).

only_solution(Goal, Place, Steps) :-
    \+ ( sub_term(Cut, Goal), Cut == ! ),
    solutions(Goal, Place, [Solution], Steps),
    \+ memberchk(assumes(own(_, _)), Steps),
    Goal = Solution.

solutions(Goal, Place, Solutions, Steps) :-
    arg(1, Place, Module),
    max_unfolded_goals(Fuel),
    Run = run(Place, Fuel, []),
    catch(findall(Goal, solve(Goal, Module, Run), Found), setshare_undecided, fail),
    Solutions = Found,
    arg(3, Run, Reversed),
    reverse(Reversed, Steps).

solve(Goal, Module, Run) :-
    prolog_current_choice(Choice),
    solve(Goal, Module, Choice, Run).

solve(Goal, Module, Choice, Run) :-
    arg(2, Run, Fuel0),
    (   callable(Goal),
        succ(Fuel, Fuel0)
    ->  nb_setarg(2, Run, Fuel),
        control(Goal, Module, Choice, Run)
    ;   throw(setshare_undecided)
    ).

control(!, _, Choice, _) =>
    prolog_cut_to(Choice).
control(Module:Goal, _, Choice, Run), atom(Module) =>
    solve(Goal, Module, Choice, Run).
control((A, B), Module, Choice, Run) =>
    solve(A, Module, Choice, Run),
    solve(B, Module, Choice, Run).
control((If -> Then ; Else), Module, Choice, Run) =>
    (   solve(If, Module, Run)
    ->  solve(Then, Module, Choice, Run)
    ;   solve(Else, Module, Choice, Run)
    ).
control((If -> Then), Module, Choice, Run) =>
    control((If -> Then ; fail), Module, Choice, Run).
control((A ; B), Module, Choice, Run) =>
    ( solve(A, Module, Choice, Run) ; solve(B, Module, Choice, Run) ).
control(\+ Goal, Module, _, Run) =>
    \+ solve(Goal, Module, Run).
control(findall(Template, Goal, List), Module, _, Run) =>
    findall(Template, solve(Goal, Module, Run), List).
% Any error is undecided, except that of a load, which is not tried here.
control(catch(Goal, _, _), Module, _, Run) =>
    (   solve(Goal, Module, Run)
    *-> must_not_load(Run)
    ;   must_not_load(Run),
        fail
    ).
control(Goal, Module, _, Run) =>
    solve_call(Goal, Module, Run).

must_not_load(run(_, _, Steps)) :-
    (   member(goal(_, Goal, _), Steps),
        load_directive(Goal, _, _, _)
    ->  throw(setshare_undecided)
    ;   true
    ).

solve_call(Goal, Module, Run) :-
    written(Goal, Module, Run, Clauses),
    !,
    solve_written(Goal, Module, Module, Clauses, Run).
solve_call(Goal, Module, Run) :-
    abbreviation(Goal, Longer),
    !,
    assume_provided(Goal, Module, Run),
    solve(Longer, Module, Run).
solve_call(Goal, Module, Run) :-
    is_step(Goal),
    !,
    (   Goal = op(_, _, _), \+ ground(Goal)
    ->  throw(setshare_undecided)
    ;   record(goal(Module, Goal, true), Run)
    ).
solve_call(prolog_load_context(Key, Value), _, run(Place, _, _)) :-
    atom(Key),
    load_context(Key, Place, Known),
    !,
    Value = Known.
solve_call(Goal, Module, Run) :-
    is_pure(Goal),
    !,
    assume_provided(Goal, Module, Run),
    catch(call_pure(Goal), error(_, _), throw(setshare_undecided)).
solve_call(Goal, Module, Run) :-
    is_idle(Goal),
    !,
    assume_provided(Goal, Module, Run).
solve_call(Goal, Module, Run) :-
    Run = run(place(_, File, _, State), _, _),
    decide(Goal, File, Truth),
    (   Truth \== unknown
    ->  Truth == true
    ;   functor(Goal, Name, Arity, _),
        likely_owner(State, Name/Arity, Owner),
        written(Goal, Owner, Run, Clauses)
    ->  solve_written(Goal, Module, Owner, Clauses, Run)
    ;   throw(setshare_undecided)
    ).

% SWI-Prolog has clauses of its own for a search path.
written(Goal, Module, run(place(_, _, _, State), _, _), Clauses) :-
    functor(Goal, Name, Arity, _),
    \+ current_predicate(system:Name/Arity),
    Name/Arity \== file_search_path/2,
    written_clauses(State, Module:Name/Arity, Clauses).

solve_written(Goal, Module, Owner, Clauses, Run) :-
    functor(Goal, Name, Arity, _),
    assume(own(Module:Name/Arity, Owner), Run),
    prolog_current_choice(Choice),
    member((Head :- Body), Clauses),
    solve(Goal = Head, system, Run),
    solve(Body, Owner, Choice, Run).

abbreviation(once(Goal), (Goal -> true ; fail)).
abbreviation(ignore(Goal), (Goal -> true ; true)).
abbreviation(forall(Each, Goal), \+ (Each, \+ Goal)).
abbreviation(initialization(Goal, When), Goal) :-
    When == now.
abbreviation(Goal, Called) :-
    compound(Goal),
    compound_name_arguments(Goal, call, [Closure|Extra]),
    applied(Closure, Extra, Called).
% With no variable of its own but its parameters, a lambda is the same compiled or not.
abbreviation(Goal, (Parameters = Arguments, Body)) :-
    compound(Goal),
    compound_name_arguments(Goal, >>, [Parameters0, Body0|Arguments]),
    is_list(Parameters0),
    same_length(Parameters0, Arguments),
    term_variables(Parameters0, Bound),
    term_variables(Parameters0-Body0, All),
    All == Bound,
    copy_term(Parameters0-Body0, Parameters-Body).
abbreviation(Goal, Goals) :-
    compound(Goal),
    compound_name_arguments(Goal, maplist, [Closure|Lists]),
    Lists = [List|_],
    is_list(List),
    (   List == []
    ->  same_length(Lists, Empties),
        maplist(=([]), Empties),
        Goals = (Lists = Empties)
    ;   same_length(Lists, Firsts),
        maplist(list_cell, Cells, Firsts, Rests),
        Call =.. [call, Closure|Firsts],
        Loop =.. [maplist, Closure|Rests],
        Goals = (Lists = Cells, Call, Loop)
    ).

list_cell([First|Rest], First, Rest).

%!  applied(+Closure, +Extra:list, -Goal) is semidet.
%
%   Goal is what call/N makes of Closure and the arguments Extra.

applied(Closure, Extra, Goal) :-
    callable(Closure),
    (   Closure = Module:Plain
    ->  Goal = Module:Inner,
        applied(Plain, Extra, Inner)
    ;   ( atom(Closure) -> Name-Given = Closure-[] ; compound_name_arguments(Closure, Name, Given) ),
        append(Given, Extra, Arguments),
        Goal =.. [Name|Arguments]
    ).

load_context(directory, Place, Folder) :-
    load_context(file, Place, Path),
    file_directory_name(Path, Folder).
load_context(file, place(_, File, _, _), Path) :-
    absolute_file_name(File, Path).
load_context(module, place(Module, _, _, _), Module).
load_context(source, place(_, _, Source, _), Source).

assume_provided(Goal, Module, Run) :-
    functor(Goal, Name, Arity, _),
    assume(provided(Module:Name/Arity), Run).

assume(Meaning, Run) :-
    arg(3, Run, Steps),
    (   memberchk(assumes(Meaning), Steps)
    ->  true
    ;   record(assumes(Meaning), Run)
    ).

% Steps outlast backtracking, as a declaration does.
record(Step, Run) :-
    arg(3, Run, Steps),
    duplicate_term([Step], Cell),
    nb_linkarg(2, Cell, Steps),
    nb_linkarg(3, Run, Cell).

% The declarations that are written out in a directive that also does other
% things. One that follows any other goal may not be reached.
extracted(Goal, _, Goal, _, unknown) -->
    { \+ callable(Goal) },
    !.
extracted(Module:Goal, _, Module:Residue, Taken0, Taken) -->
    { atom(Module) },
    !,
    extracted(Goal, Module, Residue, Taken0, Taken).
extracted((A0, B0), Module, (A, B), Taken0, Taken) -->
    !,
    extracted(A0, Module, A, Taken0, Taken1),
    extracted(B0, Module, B, Taken1, Taken).
extracted(catch(Goal0, Ball, Recovery0), Module, catch(Goal, Ball, Recovery), _, unknown) -->
    !,
    extracted(Goal0, Module, Goal, unknown, _),
    extracted(Recovery0, Module, Recovery, unknown, _).
extracted(Goal, Module, Residue, Taken0, unknown) -->
    { compound(Goal),
      compound_name_arguments(Goal, Name, [First0|Others0]),
      length(Others0, More),
      memberchk(Name-More, [(;)-1, (->)-1, (*->)-1, (\+)-0, once-0, ignore-0])
    },
    !,
    extracted(First0, Module, First, Taken0, _),
    (   { Others0 = [Second0] }
    ->  extracted(Second0, Module, Second, unknown, _),
        { Residue =.. [Name, First, Second] }
    ;   { Residue =.. [Name, First] }
    ).
extracted(Goal, Module, true, Taken, Taken) -->
    { ground(Goal), is_step(Goal) },
    !,
    [goal(Module, Goal, Taken)].
extracted(Goal, _, Goal, _, unknown) -->
    [].
