:- module(_, [main/1], [datafacts, hiord]).

% The plug-in inside CiaoPP. Arguments: the folder of programs, and the setshare-ciaopp command.

:- use_module(engine(hiord_rt), [call/1]).
:- use_module(engine(internals), [module_concat/3]).
:- use_module(engine(io_basic), [nl/0]).
:- use_module(library(aggregates), [findall/3]).
:- use_module(library(between), [between/3]).
:- use_module(library(compiler/p_unit/p_unit_db), [assertion_read/9]).
:- use_module(library(compiler/p_unit/program_keys), [get_predkey/3]).
:- use_module(library(lists), [append/3, length/2, member/2, nth/3]).
:- use_module(library(pathnames), [path_concat/3]).
:- use_module(library(process), [process_call/3]).
:- use_module(library(source_tree), [remove_dir/1]).
:- use_module(library(stream_utils), [file_to_string/2]).
:- use_module(library(system), [delete_file/1, working_directory/2]).
:- use_module(library(system_extra), [mktempdir_in_tmp/2]).
:- use_module(library(terms), [atom_concat/2]).
:- use_module(library(write), [numbervars/3, write/1, writeq/1]).
:- use_module(ciaopp(ciaopp)).
:- use_module(ciaopp(p_dump), [dump/1]).
:- use_module(ciaopp(plai/intermod_db), [registry/3]).
:- use_module(ciaopp(plai/plai_db), [complete/7]).
:- use_module('../setshare', [setshare_fresh/3, setshare_free_vars/2]).
:- use_module('../setshare_ciaopp').
:- use_module('../setshare/setshare_kernel',
              [kernel_domain/2, setshare_current_option/1, setshare_independent/3,
               setshare_is_free/2, setshare_is_ground/2, setshare_is_linear/2,
               setshare_set_option/1, setshare_statistic/2]).
:- use_module('../setshare/setshare_session', [widened_operations/1]).
:- use_module(claims).
:- use_module(random_program).
:- use_module(real_run).

:- include('../../conformance/run').

:- data launcher/1.

case(output_is_that_of_the_native_domain(Ours),
    ( output_text(lists_demo, Native, Expected),
      output_text(lists_demo, Ours, Expected),
      contains(Expected, "mshare([[Y,Z]])") )) :-
    member(Ours-Native, [setshare_shfr-shfr, setshare_share-share]).
case(clique_domains_write_cliques,
    ( output_text(lists_demo, setshare_share_clique, Text),
      contains(Text, "clique([[") )).
case(builtins_and_trust_assertions(Domain),
    ( analysed(builtins_demo, Domain),
      always(member(Key, ['builtins_demo:sum/2', 'builtins_demo:part/2', 'builtins_demo:all/1',
                          'builtins_demo:none/1', 'builtins_demo:outside/2',
                          'builtins_demo:name_of/2']),
             succeeds_ground(Domain, Key)),
      always(member(Key, ['builtins_demo:skeleton/2', 'builtins_demo:open_ended/1']),
             ( success(Domain, Key, _, _), \+ succeeds_ground(Domain, Key) )) )) :-
    kernel_domain(Domain, _).
case(meta_calls_are_precise(Fixpoint),
    with_flag(fixpoint, Fixpoint, expectations_are_met(meta_demo))) :-
    member(Fixpoint, [plai, dd, di]).
case(linearity_is_read_and_kept,
    expectations_are_met(linear_demo)).
case(linearity_is_written,
    ( output_text(linear_demo, setshare_shfrlin, Text),
      contains(Text, "linear(T)") )).
case(a_trust_assertion_needs_its_condition(Domain),
    ( analysed(linear_demo, Domain),
      success(Domain, 'linear_demo:trusting/2', Goal, Prime),
      \+ holds(ground(1), Goal, Prime),
      \+ holds(ground(2), Goal, Prime) )) :-
    kernel_domain(Domain, _).
case(a_real_run_agrees(Program, Domain),
    a_real_run_agrees(Program, Domain)) :-
    member(Program, [meta_demo, linear_demo]),
    kernel_domain(Domain, _).
case(a_real_run_agrees_with_other_engines(Flag, Value),
    with_flag(Flag, Value, a_real_run_agrees(meta_demo, setshare_shfrlin))) :-
    member(Flag-Value, [fixpoint-dd, fixpoint-di, old_trusts-off, normalize-on]).
case(a_random_program_agrees(Seed, Domain),
    ( atom_number(Digits, Seed),
      atom_concat(random_, Digits, Program),
      atom_concat(Program, '.pl', File),
      write_random_program(Seed, File),
      a_real_run_agrees(Program, Domain) )) :-
    findall(Any, kernel_domain(Any, _), Domains),
    append([setshare_shfrlin, setshare_shfrlin, setshare_shfrlin], Domains, Turns),
    nth(Seed, Turns, Domain).
case(what_is_not_modelled_is_reported(Program, Flags),
    ( messages(Flags, Program, Text),
      ( Warning == none -> \+ contains(Text, "WARNING") ; contains(Text, Warning) ) )) :-
    Incremental = 'set_pp_flag(fixpoint, dd), set_pp_flag(incremental, on)',
    member(Program-Flags-Warning, [mutating-true-"odd:setarg/3",
                                   meta_demo-true-"meta_demo:closure_first/2/1",
                                   linear_demo-true-none,
                                   builtins_demo-Incremental-"leaves meta-calls",
                                   lists_demo-Incremental-none]).
case(a_real_run_refutes(Claim),
    ( Program = [(:- module(_, [], [])), (p(X, Y) :- true(Claim))],
      run_observed(Program, p(f(Z, Z), Z), success, 1, [p/2-_]) )) :-
    member(Claim, [mshare([[X], [Y]]), (mshare([[Y]]), ground([X])), fails(_),
                   (mshare([[X, Y]]), var(X)), (mshare([[X, Y]]), linear(X))]).
case(mshare_speaks_only_of_its_variables,
    ( analysed(builtins_demo, setshare_shfr),
      success(setshare_shfr, 'builtins_demo:partly/2', Goal, Prime),
      Goal =.. [_, X, Y],
      \+ setshare_independent(X, Y, Prime) )).
case(other_engines_agree(Flag, Value),
    ( output_text(lists_demo, setshare_shfr, Expected),
      with_flag(Flag, Value, output_text(lists_demo, setshare_shfr, Expected)) )) :-
    member(Flag-Value, [fixpoint-dd, fixpoint-di, old_trusts-off]).
case(several_successes_terminate,
    with_flag(multi_success, on,
              ( analysed(lists_demo, setshare_shfr),
                succeeds_ground(setshare_shfr, 'lists_demo:twice/2') ))).
case(huge_sets_are_not_listed,
    ( output_text(wide, setshare_shfr, Text),
      contains(Text, "clique([["),
      length(Text, Length),
      Length < 20000 )).
case(a_dump_is_restored_by_another_process(Program, Domain),
    ( output_text(Program, Domain, _),
      output_terms(Expected),
      dump('saved.dump'),
      output_after_restoring(Program),
      output_terms(Expected) )) :-
    member(Program-Domain, [lists_demo-setshare_shfr, wide-setshare_share_clique,
                            meta_demo-setshare_shfrlin]).
case(two_domains_are_held_at_once,
    ( analysed(lists_demo, setshare_shfr),
      analyze(setshare_share),
      succeeds_ground(setshare_shfr, 'lists_demo:twice/2') )).
case(two_modules_are_analysed_together,
    ( analysed([client, server], setshare_shfr),
      succeeds_ground(setshare_shfr, 'client:main/2') )).
case(modular_analysis_keeps_values_in_its_registry,
    with_flag(intermod, on,
              ( analysed(client, setshare_shfr),
                registry('client:main/2', _, regdata(_, _, Goal, _, Success, _, _, _, _)),
                Success = '$setshare'(_, Value),
                atom(Value),
                setshare_is_ground(Goal, Success) ))).
case(assertions_are_checked_as_with_shfr,
    ( analysed(promises, shfr), acheck, verdicts(Expected),
      analysed(promises, setshare_shfr), setshare_acheck, verdicts(Expected),
      member('promises:apart'-checked, Expected),
      member('promises:fill'-checked, Expected),
      member('promises:leave'-false, Expected) )).
case(assertions_are_checked_beside_huge_sets,
    ( analysed(wide, setshare_shfr),
      setshare_acheck,
      verdicts(['wide:tangle'-check]) )).
case(a_kernel_error_is_an_exception,
    ( setshare_ciaopp_option(budget(1)),
      setshare_ciaopp_option(on_budget(fail)),
      catch(analysed(wide, setshare_shfr), error(Formal, context(_, Message)), true),
      Formal == resource_error(setshare_budget),
      atom_codes(Message, Codes),
      contains(Codes, "budget") )).
case(widening_is_counted,
    ( setshare_ciaopp_option(budget(1)),
      analysed(wide, setshare_shfr),
      widened_operations(Count),
      Count > 0 )).
case(memory_stays_flat_over_100_analyses,
    ( findall(Used, memory_after_analysis(100, Used), All),
      length(Early, 20),
      append(Early, Later, All),
      always(member(Bytes, Later), ( member(Most, Early), Bytes =< Most )) )).
case(the_plain_module_keeps_its_values,
    ( setshare_fresh(shfr, [X], ASub),
      analysed(lists_demo, setshare_shfr),
      setshare_free_vars(ASub, Free),
      Free == [X] )).

% What holds of the arguments at every success, in setshare_shfrlin.
expected(meta_demo, all/3, [free(1), ground(2), free(3)]).
expected(meta_demo, none/1, [ground(1)]).
expected(meta_demo, skeletons/1, [linear(1)]).
expected(meta_demo, with_tail/2, [linear(1), free(2)]).
expected(meta_demo, first_two/1, [ground(1)]).
expected(meta_demo, witness/2, [ground(1), ground(2)]).
expected(meta_demo, hidden/2, [free(1), ground(2)]).
expected(meta_demo, bag_of_skeletons/1, [linear(1)]).
expected(meta_demo, signalled/2, [ground(1), free(2)]).
expected(meta_demo, data_fact/2, [free(1), indep(1, 2)]).
expected(meta_demo, no_bag/1, fails).
expected(meta_demo, negated/3, [linear(1), free(2), free(3), indep(2, 3)]).
expected(meta_demo, every/2, [free(1), free(2), indep(1, 2)]).
expected(meta_demo, one/2, [ground(1), free(2)]).
expected(meta_demo, determinate/2, [ground(1), ground(2)]).
expected(meta_demo, caught/3, [ground(1), free(3), indep(2, 3)]).
expected(meta_demo, uncaught/1, [ground(1)]).
expected(meta_demo, control_in_catch/2, [ground(1), free(2)]).
expected(meta_demo, soft/2, [ground(1), ground(2)]).
expected(meta_demo, called/2, [ground(1), ground(2)]).
expected(meta_demo, mapped/2, [ground(1), linear(2)]).
expected(meta_demo, closure_first/2, [may_share(1, 2)]).
expected(meta_demo, abstraction/2, [free(1), may_share(1, 2)]).
expected(meta_demo, folded/2, [ground(1), ground(2)]).
expected(meta_demo, split/3, [ground(1), ground(2), ground(3)]).
expected(meta_demo, variable_goal/2, [free(2), indep(1, 2)]).
expected(linear_demo, Predicate, [indep(1, 2), linear(1), linear(2)]) :-
    member(Predicate, [cells/2, arguments/2, sorted/2, copied/2, listed/2]).
expected(linear_demo, apart/3, [indep(2, 3), linear(1)]).
expected(linear_demo, compared/3, [ground(1), free(2), free(3)]).

expectations_are_met(Program) :-
    analysed(Program, setshare_shfrlin),
    findall(Predicate, ( expected(Program, Predicate, Facts), \+ is_met(Program, Predicate, Facts) ),
            Missed),
    ( Missed == [] -> true ; throw(missed(Missed)) ).

is_met(Program, Name/Arity, Facts) :-
    module_concat(Program, Name, Qualified),
    get_predkey(Qualified, Arity, Key),
    \+ \+ complete(Key, setshare_shfrlin, _, _, _, _, _),
    (   success(setshare_shfrlin, Key, _, _)
    ->  Facts \== fails,
        always(( success(setshare_shfrlin, Key, Goal, Prime), member(Fact, Facts) ),
               holds(Fact, Goal, Prime))
    ;   Facts == fails
    ).

holds(ground(I), Goal, ASub) :- arg(I, Goal, X), setshare_is_ground(X, ASub).
holds(free(I), Goal, ASub) :- arg(I, Goal, X), setshare_is_free(X, ASub).
holds(linear(I), Goal, ASub) :- arg(I, Goal, X), setshare_is_linear(X, ASub).
holds(indep(I, J), Goal, ASub) :- arg(I, Goal, X), arg(J, Goal, Y), setshare_independent(X, Y, ASub).
holds(may_share(I, J), Goal, ASub) :- \+ holds(indep(I, J), Goal, ASub).

a_real_run_agrees(Program, Domain) :-
    with_flag(collapse_ai_vers, off, output_text(Program, Domain, _)),
    read_annotated('output.pl', Terms),
    run_observed(Terms, top, success, Observations, Faults),
    ( Faults == [] -> Observations > 0 ; throw(contradicted(Faults)) ).

analysed(Program, Domain) :-
    module(Program),
    analyze(Domain).

output_text(Program, Domain, Text) :-
    analysed(Program, Domain),
    output('output.pl'),
    file_to_string('output.pl', Text).

% Variables that the compiler adds are written under names that differ from run to run.
output_terms(Terms) :-
    read_annotated('output.pl', Read),
    numbervars(Read, 0, _),
    Terms = Read.

output_after_restoring(Program) :-
    delete_file('output.pl'),
    launcher(Launcher),
    atom_concat(['module(', Program, ')'], Load),
    process_call(Launcher,
                 ['-q', '-e', 'set_pp_flag(pplog, []), set_pp_flag(pp_info, on)', '-e', Load,
                  '-e', 'use_module(ciaopp(p_dump))',
                  '-e', 'restore(\'saved.dump\'), output(\'output.pl\'), halt'],
                 [stdin(null), status(0)]).

messages(Flags, Program, Text) :-
    launcher(Launcher),
    atom_concat(['module(', Program, '), analyze(setshare_shfrlin), halt'], Analyse),
    process_call(Launcher, ['-q', '-e', Flags, '-e', Analyse],
                 [stdin(null), stdout(null), stderr(string(Text)), status(0)]).

success(Domain, Key, Goal, Prime) :-
    complete(Key, Domain, Goal, _, [Prime], _, _),
    Prime \== '$bottom'.

succeeds_ground(Domain, Key) :-
    \+ \+ success(Domain, Key, _, _),
    always(success(Domain, Key, Goal, Prime), setshare_is_ground(Goal, Prime)).

verdicts(Verdicts) :-
    findall(Name-Status,
            ( assertion_read(Head, Module, Status, Type, _, _, _, _, _),
              member(Module, [promises, wide]),
              member(Type, [calls, success]),
              functor(Head, Name, _)
            ),
            Verdicts).

memory_after_analysis(Count, Bytes) :-
    between(1, Count, Round),
    (   Round mod 10 =:= 1
    ->  ( Round mod 20 =:= 1 -> module(wide) ; module(lists_demo) )
    ;   clean_analysis_info
    ),
    analyze(setshare_shfr),
    setshare_statistic(memory, Bytes).

:- meta_predicate with_flag(?, ?, goal).
with_flag(Flag, Value, Goal) :-
    push_pp_flag(Flag, Value),
    ( call(Goal) -> pop_pp_flag(Flag) ; pop_pp_flag(Flag), fail ).

contains(Text, Part) :-
    append(_, Rest, Text),
    append(Part, _, Rest), !.

% CiaoPP writes beside its input, so it works on a copy of the programs.
main([Programs, Launcher]) :-
    working_directory(Start, Start),
    path_concat(Start, Launcher, Command),
    assertz_fact(launcher(Command)),
    mktempdir_in_tmp('setshare-XXXXXX', Folder),
    path_concat(Programs, '.', Contents),
    process_call(path(cp), ['-R', Contents, Folder], []),
    working_directory(_, Folder),
    set_pp_flag(pplog, []),
    set_pp_flag(use_libcache, off),
    set_pp_flag(pp_info, on),
    findall(Name-Goal, case(Name, Goal), Cases),
    ( run_cases('CiaoPP plug-in', Cases) -> Status = 0 ; Status = 1 ),
    working_directory(_, Start),
    remove_dir(Folder),
    halt(Status).
