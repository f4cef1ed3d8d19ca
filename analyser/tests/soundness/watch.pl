:- module(soundness_watch,
          [ watch/5,                    % +File, +Options, +Queries, +Limits, -Run
            watch_command/0
          ]).
:- set_module(base(system)).
:- use_module(state).

/** <module> Running a program and recording its calls and exits

SWI-Prolog loads the program and says which predicates it has. Each is wrapped,
so its clauses run as they were compiled.
*/

%!  watch(+File, +Options:list, +Queries:list, +Limits, -Run) is det.
%
%   Loads File with the Options of load_files/2, and runs each query. Queries
%   holds once(Goal) and all(Goal). Limits is limits(Ports, Inferences) for each,
%   where a port is a call or an exit.
%
%   Run is run(Outcomes, Ports, Events). An outcome is `true`, `false`, `stopped`
%   by a limit, or raised(Text). Events is the ordered set of called(Predicate,
%   Call) and exited(Predicate, Call, Exit), with states as in state/2. Predicate
%   is Module:Name/Arity. Those of all files in and below the folder of File are watched.

watch(File, Options, Queries, Limits, run(Outcomes, Ports, Events)) :-
    absolute_file_name(File, Path),
    load_files(user:Path, Options),
    file_module(Path, Module),
    trie_new(Trie),
    file_directory_name(Path, Folder),
    findall(Predicate, own_predicate(Folder, Predicate), Repeated),
    sort(Repeated, Predicates),
    wrap_all(Predicates, Trie),
    set_flag(watched_ports, 0),
    outcomes(Queries, Module, Limits, Outcomes),
    get_flag(watched_ports, Ports),
    findall(Event, trie_gen(Trie, Event), Unordered),
    sort(Unordered, Events).

own_predicate(Folder, Module:Name/Arity) :-
    atom_concat(Folder, /, Prefix),
    source_file(Path),
    sub_atom(Path, 0, _, _, Prefix),
    (   source_file(Module:Head, Path)
    ;   file_module(Path, Module),
        current_predicate(_, Module:Head),
        predicate_property(Module:Head, dynamic),
        \+ predicate_property(Module:Head, multifile),
        \+ predicate_property(Module:Head, imported_from(_)),
        \+ source_file(Module:Head, _),
        \+ present_before(Module:Head)
    ),
    functor(Head, Name, Arity),
    \+ made_by_the_compiler(Name),
    \+ renames_an_import(Module:Head).

file_module(Path, Module) :-
    (   source_file_property(Path, module(Named))
    ->  Module = Named
    ;   source_file_property(Path, load_context(Context, _, _))
    ->  Module = Context
    ).

:- dynamic present_before/1.
:- forall(current_predicate(_, user:Head), assertz(present_before(user:Head))).

made_by_the_compiler(Name) :-
    (   sub_atom(Name, 0, _, _, $)
    ;   sub_atom(Name, 0, _, _, '__aux_')
    ;   sub_atom(Name, _, _, 0, ' tabled')
    ).

% An import with `as` is a clause that SWI-Prolog writes.
renames_an_import(Module:Head) :-
    predicate_property(Module:Head, number_of_clauses(1)),
    clause(Module:Head, Library:Goal),
    atom(Library),
    module_property(Library, class(library)),
    Head =.. [_|Arguments],
    Goal =.. [_|Passed],
    Arguments == Passed.

wrap_all([], _).
wrap_all([Predicate|Predicates], Trie) :-
    Predicate = Module:Name/Arity,
    length(Arguments, Arity),
    Head =.. [Name|Arguments],
    received(Module:Head, Arguments, Received),
    (   predicate_property(Module:Head, transparent)
    ->  Run = Wrapped
    ;   Run = @(Wrapped, Module)        % or each call searches the stack for its module
    ),
    % From 9.2 on, wrap_predicate/4 would make this module the context of the call.
    '$wrap_predicate'(Module:Head, soundness, _, Wrapped,
                      ( soundness_watch:called(Trie, Predicate, Received, Call),
                        Run,
                        soundness_watch:exited(Trie, Predicate, Received, Call)
                      )),
    wrap_all(Predicates, Trie).

% A wrapper runs before a meta-argument is given its module; the clauses, after.
received(Head, Arguments, Received) :-
    (   predicate_property(Head, meta_predicate(Meta))
    ->  Meta =.. [_|Kinds],
        qualified(Kinds, Arguments, Received)
    ;   Received = Arguments
    ).

qualified([], [], []).
qualified([Kind|Kinds], [Argument|Arguments], [Received|Others]) :-
    (   ( integer(Kind) ; memberchk(Kind, [:, ^, //]) )
    ->  Received = module:Argument
    ;   Received = Argument
    ),
    qualified(Kinds, Arguments, Others).

:- public called/4, exited/4.

called(Trie, Predicate, Arguments, Call) :-
    count_port,
    state(Arguments, Call),
    record(Trie, called(Predicate, Call)).

exited(Trie, Predicate, Arguments, Call) :-
    count_port,
    state(Arguments, Exit),
    record(Trie, exited(Predicate, Call, Exit)).

count_port :-
    get_flag(watched_ports, Before),
    (   get_flag(watched_limit, Before)
    ->  throw(watched_enough)
    ;   succ(Before, Ports),
        set_flag(watched_ports, Ports)
    ).

record(Trie, Event) :-
    (   trie_insert(Trie, Event)
    ->  true
    ;   true
    ).

outcomes([], _, _, []).
outcomes([Query|Queries], Module, Limits, [Outcome|Outcomes]) :-
    Limits = limits(Ports, Inferences),
    get_flag(watched_ports, Before),
    Limit is Before+Ports,
    set_flag(watched_limit, Limit),
    catch(limited(Query, Module, Inferences, Outcome), Ball, raised(Ball, Outcome)),
    outcomes(Queries, Module, Limits, Outcomes).

limited(Query, Module, Inferences, Outcome) :-
    findall(Result,
            call_with_inference_limit(solve(Query, Module), Inferences, Result),
            Results),
    (   Results == []
    ->  Outcome = false
    ;   Results == [inference_limit_exceeded]
    ->  Outcome = stopped
    ;   Outcome = true
    ).

solve(once(Goal), Module) :-
    once(Module:Goal).
solve(all(Goal), Module) :-
    findall(found, Module:Goal, [_|_]).

raised(Ball, Outcome) :-
    (   Ball == watched_enough
    ->  Outcome = stopped
    ;   format(string(Text), "~W", [Ball, [quoted(true), max_depth(8)]]),
        Outcome = raised(Text)
    ).

%!  watch_command is det.
%
%   watch/5 in a process of its own. Reads job(File, Queries, Limits) from the
%   file `job` and writes the run to the file `run`.

watch_command :-
    open(job, read, In, [encoding(utf8)]),
    read(In, job(File, Queries, Limits)),
    close(In),
    watch(File, [], Queries, Limits, Run),
    open(run, write, Out, [encoding(utf8)]),
    format(Out, "~k.~n", [Run]),
    close(Out).
