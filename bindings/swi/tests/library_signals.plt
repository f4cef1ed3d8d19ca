:- module(test_library_signals, []).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(library(random)).
:- use_module(library(readutil)).
:- use_module(library(time)).
:- use_module(library(setshare)).
:- use_module(library(setshare/steps)).
:- use_module(library_support).

/** <module> Interrupting a kernel call that would otherwise run for a very long time */

% The unions of 150 random groups of 150 variables have no small diagram.
endless(Interface, Goal) :-
    endless(Interface, 151, Goal).

% Each variable past those makes the diagram taller, and the kernel's recursion deeper.
endless(Interface, Width, Goal) :-
    set_random(seed(1)),
    findall([1|Group], ( between(1, 150, _), randset(6, 149, Set), maplist(succ, Set, Group) ), Tangled),
    findall([1, Var], between(152, Width, Var), Tall),
    append(Tangled, Tall, Groups),
    Options = [budget(0x7fffffffffffff), on_budget(fail)],
    steps_begin(Options),
    steps_value(share, Width, [groups([[151]|Groups])], Value),
    length(Vars, Width),
    Vars = [X|_],
    nth1(151, Vars, Y),
    endless(Interface, Options, Groups, Value, Vars, X, Y, Goal).

endless(steps, _, _, Value, Vars, X, Y, steps_run(Step, Value, _)) :-
    steps_prepare_effects(Vars, [unify(X, Y)], Vars, Step).
endless(asubs, Options, Numbered, _, Vars, X, Y, setshare_amgu(X, Y, ASub, _)) :-
    maplist(setshare_set_option, Options),
    maplist(maplist(variable(Vars)), Numbered, Groups),
    setshare_new(share, Vars, [groups([[Y]|Groups])], ASub).
endless(clauses, Options, Groups, _, Vars, X, _, setshare_analyze_clauses([Rule], [entry(Entry)], _)) :-
    maplist(setshare_set_option, Options),
    pairs_keys(Shared, Groups),
    foldl(holder(Shared), Vars, 1, _),
    Head =.. [p|Vars],
    Rule = (Head :- undefined(X)),
    findall(-, member(_, Vars), Modes),
    Entry =.. [p|Modes].

% The term has a variable for each group that has its number.
holder(Shared, Term, Number, Next) :-
    include(is_in_key(Number), Shared, Own),
    pairs_values(Own, Term),
    Next is Number + 1.

is_in_key(Number, Group-_) :-
    memberchk(Number, Group).

variable(Vars, Number, Var) :-
    nth1(Number, Vars, Var).

% Without polling, the signal would be handled only after the kernel had run out of memory.
interrupted(Goal, Ball) :-
    catch(Goal, Caught, true),
    assertion(subsumes_term(Ball, Caught)),
    steps_statistic(memory, Steps),
    setshare_statistic(memory, ASubs),
    setshare_current_option(memory(Cap)),
    assertion(max(Steps, ASubs) < Cap / 2),
    random_analysis(afterwards, _),
    random_steps(afterwards, _).

% What Ctrl-C does outside the top level, once on_signal/3 has asked for an exception.
wait_for_ctrl_c :-
    on_signal(int, _, throw),
    endless(asubs, Goal),
    interrupted(( writeln(ready), flush_output, Goal ), error(signal(int, _), _)),
    writeln(interrupted).

% Goal runs in a thread until Signal reaches it.
signalled(Interface, Signal, Status) :-
    thread_self(Me),
    thread_create(( once(endless(Interface, Goal)), thread_send_message(Me, ready), Goal ), Thread),
    thread_get_message(ready),
    sleep(0.1),
    thread_signal(Thread, Signal),
    thread_join(Thread, Status).

halt_from_a_handler :-
    endless(asubs, Goal),
    thread_self(Me),
    thread_create(( sleep(0.1), thread_signal(Me, halt(7)) ), _, [detached(true)]),
    Goal.

in_a_process(Goal, Process, Output) :-
    module_property(test_library_signals, file(This)),
    module_property(setshare, file(Library)),
    file_directory_name(Library, Folder),
    atom_concat('library=', Folder, Path),
    atom_concat('test_library_signals:', Goal, Qualified),
    swipl(['-p', Path, '-g', Qualified, '-t', halt, This], Process, Output).

:- begin_tests(library_signals).

test(a_time_limit_interrupts, forall(member(Interface, [asubs, steps, clauses]))) :-
    once(endless(Interface, Goal)),
    interrupted(call_with_time_limit(0.1, Goal), time_limit_exceeded).

test(a_signal_interrupts_on_a_tall_diagram, Status == true) :-
    thread_create(( once(endless(steps, 20000, Goal)),
                    interrupted(call_with_time_limit(0.3, Goal), time_limit_exceeded)
                  ), Thread, [c_stack(1_000_000)]),
    thread_join(Thread, Status).

test(a_handler_cannot_reenter_the_kernel) :-
    once(endless(asubs, Goal)),
    alarm(0.1, setshare_version(_), _, [remove(true)]),
    interrupted(Goal, error(permission_error(reenter, setshare_kernel, _), _)).

test(a_handler_may_end_the_thread, [forall(member(Interface, [asubs, steps])), Status == exited(bye)]) :-
    signalled(Interface, thread_exit(bye), Status),
    random_analysis(afterwards, _).

test(a_handler_may_end_the_process, Status == exit(7)) :-
    in_a_process(halt_from_a_handler, Process, Output),
    process_wait(Process, Status),
    close(Output).

test(ctrl_c_interrupts, Line == "interrupted") :-
    in_a_process(wait_for_ctrl_c, Process, Output),
    read_line_to_string(Output, "ready"),
    sleep(0.1),
    process_kill(Process, int),
    read_line_to_string(Output, Line),
    close(Output),
    process_wait(Process, exit(0)).

:- end_tests(library_signals).
