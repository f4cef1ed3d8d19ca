:- module(test_library_threads, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module(library(thread)).
:- use_module(library(setshare)).
:- use_module(library_support).

/** <module> Threads, garbage collection and memory */

:- begin_tests(library_threads).

results(Hash) :-
    findall(Props-Description,
            ( between(1, 200, Seed),
              random_analysis(Seed, ASub),
              ( Seed mod 20 =:= 0 -> garbage_collect, garbage_collect_atoms ; true ),
              setshare_props(ASub, Props),
              random_steps(Seed, Description) ),
            Results),
    variant_sha1(Results, Hash).

test(eight_threads_agree_with_one, Distinct == [Alone]) :-
    results(Alone),
    current_prolog_flag(agc_margin, Margin),
    length(Hashes, 8),
    maplist([Hash, results(Hash)]>>true, Hashes, Goals),
    setup_call_cleanup(set_prolog_flag(agc_margin, 100),
                       concurrent(8, Goals, []),
                       set_prolog_flag(agc_margin, Margin)),
    sort(Hashes, Distinct).

test(an_asub_outlives_its_thread, Theirs =@= Ours) :-
    thread_self(Me),
    thread_create(( random_analysis(far, Made), thread_send_message(Me, Made) ), Thread),
    thread_join(Thread),
    thread_get_message(Received),
    garbage_collect_atoms,
    setshare_props(Received, Theirs),
    random_analysis(far, ASub),
    setshare_props(ASub, Ours).

test(an_asub_outlives_collect, After == Before) :-
    random_analysis(kept, ASub),
    setshare_props(ASub, Before),
    setshare_collect([]),
    garbage_collect_atoms,
    setshare_props(ASub, After).

test(options_belong_to_a_thread) :-
    setshare_current_option(threshold(Default)),
    thread_create(setshare_set_option(threshold(13)), Thread),
    thread_join(Thread),
    setshare_current_option(threshold(Default)).

resident_kb(Kb) :-
    read_file_to_string('/proc/self/status', Status, []),
    split_string(Status, ":\n", " \tkB", Fields),
    once(nextto("VmRSS", Digits, Fields)),
    number_string(Kb, Digits).

growth_kb(Goal, WarmUp, Rounds, Growth) :-
    forall(between(1, WarmUp, Seed), call(Goal, warm(Seed), _)),
    resident_kb(Before),
    forall(between(1, Rounds, Seed), call(Goal, Seed, _)),
    resident_kb(After),
    Growth is After - Before.

in_a_thread(Seed, _) :-
    thread_create(( random_analysis(Seed, _), random_steps(Seed, _) ), Thread),
    thread_join(Thread).

test(memory_is_flat_over_10000_analyses, true(Growth < 4096)) :-
    growth_kb(random_analysis, 10000, 10000, Growth).

test(memory_is_flat_over_10000_step_sessions, true(Growth < 2048)) :-
    growth_kb(random_steps, 100, 10000, Growth).

test(a_thread_takes_its_contexts_with_it, true(Growth < 4096)) :-
    growth_kb(in_a_thread, 50, 500, Growth).

test(garbage_does_not_count_against_the_memory_option) :-
    thread_create(( setshare_set_option(memory(2000000)),
                    setshare_set_option(on_budget(fail)),
                    forall(between(1, 5000, Seed), random_analysis(Seed, _)) ),
                  Thread),
    thread_join(Thread).

:- end_tests(library_threads).
