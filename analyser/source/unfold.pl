:- module(setshare_unfold,
          [ directive_steps/3,          % +Goal, +Place, -Steps
            is_declaration/1,           % +Goal
            applied/3                   % +Closure, +Extra, -Goal
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [append/3, member/2, reverse/2, same_length/2]).
:- use_module(conditions, [decide/3]).
:- use_module(files, [is_alias_fact/1]).
:- use_module(loads, [load_directive/4]).

/** <module> The declarations that a compound directive makes

Control, loops over written lists and the arithmetic of file names are worked
out here, on the text, and so are those of the program's predicates that do
nothing else. No predicate of the program is called.
*/

max_unfolded_goals(20000).

%!  directive_steps(+Goal, +Place, -Steps:list) is det.
%
%   Place is place(Module, File, Written): where the directive stands, and a
%   closure such that call(Written, Key, Clauses) is as written_clauses/3. A step is
%
%     - goal(Module, Goal, Taken), where Taken is `true` or `unknown`;
%     - residue(Goal): the directive, less the steps before this one;
%     - unfolded(Goal) or assumes(Meaning), as among the events of a load.

directive_steps(Goal, Place, Steps) :-
    (   unfolded(Goal, Place, Steps)
    ->  true
    ;   Place = place(Module, _, _),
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
    Place = place(Module, _, _),
    max_unfolded_goals(Fuel),
    Run = run(Place, Fuel, []),
    catch(\+ \+ ignore(solve(Goal, Module, Run)), setshare_undecided, fail),
    arg(3, Run, Reversed),
    reverse(Reversed, Done),
    (   memberchk(assumes(own(_)), Done)
    ->  once(( member(goal(_, Step, _), Done), steers_reading(Step) )),
        Steps = [unfolded(Goal)|Done]
    ;   Steps = Done
    ).

steers_reading(op(_, _, _)).
steers_reading(set_prolog_flag(_, _)).
steers_reading(Goal) :-
    load_directive(Goal, _, _, _).
steers_reading(Goal) :-
    is_alias_fact((:- Goal)).

solve(Goal, Module, Run) :-
    arg(2, Run, Fuel0),
    (   callable(Goal),
        succ(Fuel, Fuel0)
    ->  nb_setarg(2, Run, Fuel),
        solve_goal(Goal, Module, Run)
    ;   throw(setshare_undecided)
    ).

solve_goal(Module:Goal, _, Run) :-
    atom(Module),
    !,
    solve(Goal, Module, Run).
solve_goal((A, B), Module, Run) :-
    !,
    solve(A, Module, Run),
    solve(B, Module, Run).
solve_goal((Either ; Else), Module, Run) :-
    !,
    (   subsumes_term((_ -> _), Either)
    ->  Either = (If -> Then),
        ( solve(If, Module, Run) -> solve(Then, Module, Run) ; solve(Else, Module, Run) )
    ;   ( solve(Either, Module, Run) ; solve(Else, Module, Run) )
    ).
solve_goal(\+ Goal, Module, Run) :-
    !,
    \+ solve(Goal, Module, Run).
solve_goal(Goal, Module, Run) :-
    Run = run(place(_, _, Written), _, _),
    functor(Goal, Name, Arity, _),
    \+ current_predicate(system:Name/Arity),
    call(Written, Module:Name/Arity, Clauses),
    !,
    assume(own, Goal, Module, Run),
    member((Head :- Body), Clauses),
    solve(Goal = Head, system, Run),
    solve(Body, Module, Run).
solve_goal(Goal, Module, Run) :-
    abbreviation(Goal, Longer),
    !,
    assume(provided, Goal, Module, Run),
    solve(Longer, Module, Run).
solve_goal(Goal, Module, Run) :-
    is_step(Goal),
    !,
    (   Goal = op(_, _, _), \+ ground(Goal)
    ->  throw(setshare_undecided)
    ;   record(goal(Module, Goal, true), Run)
    ).
solve_goal(prolog_load_context(Key, Value), _, run(place(Current, File, _), _, _)) :-
    atom(Key),
    absolute_file_name(File, Path),
    load_context(Key, Current, Path, Known),
    !,
    Value = Known.
solve_goal(Goal, Module, Run) :-
    is_pure(Goal),
    !,
    assume(provided, Goal, Module, Run),
    catch(Goal, error(_, _), throw(setshare_undecided)).
solve_goal(Goal, _, run(place(_, File, _), _, _)) :-
    decide(Goal, File, Truth),
    (   Truth == unknown
    ->  throw(setshare_undecided)
    ;   Truth == true
    ).

abbreviation((If -> Then), (If -> Then ; fail)).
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
abbreviation(maplist(Closure, List), Goals) :-
    is_list(List),
    (   List = [First|Rest]
    ->  Goals = (call(Closure, First), maplist(Closure, Rest))
    ;   Goals = true
    ).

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

load_context(directory, _, Path, Folder) :-
    file_directory_name(Path, Folder).
load_context(file, _, Path, Path).
load_context(module, Module, _, Module).

is_pure(A = B) :- \+ \+ ( A = B -> acyclic_term(A) ; true ).
is_pure(member(_, List)) :- is_list(List), ground(List).
is_pure(memberchk(_, List)) :- is_list(List), ground(List).
is_pure(atom_concat(A, B, _)) :- maplist(is_short, [A, B]).
is_pure(atomic_list_concat(Parts, _)) :- is_list(Parts), maplist(is_short, Parts).
is_pure(atomic_list_concat(Parts, Glue, _)) :- is_list(Parts), maplist(is_short, [Glue|Parts]).
is_pure(directory_file_path(Folder, File, _)) :- maplist(is_short, [Folder, File]).
is_pure(file_directory_name(File, _)) :- is_short(File).
is_pure(absolute_file_name(File, _)) :- is_short(File), is_absolute_file_name(File).

is_short(Text) :-
    atomic(Text),
    atom_length(Text, Length),
    Length =< 4096.

assume(Kind, Goal, Module, Run) :-
    functor(Goal, Name, Arity, _),
    Meaning =.. [Kind, Module:Name/Arity],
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
extracted(catch(Goal0, Ball, Recovery0), Module, catch(Goal, Ball, Recovery), Taken0, Taken) -->
    !,
    extracted(Goal0, Module, Goal, Taken0, Taken),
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
