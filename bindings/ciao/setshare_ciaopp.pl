:- module(setshare_ciaopp, [setshare_ciaopp_option/1, setshare_acheck/0], []).

% Registers five domains with CiaoPP. An abstract substitution is '$bottom' or
% '$setshare'(Variables, Handle). The variables stay in order of first occurrence, not in standard
% order, so copying a substitution leaves nothing to sort.

:- use_module(library(lists), [member/2]).
:- use_module(library(sets), [ord_intersection/3]).
:- use_module(ciaopp(plai/domains), [absub_eliminate_equivalent/3]).
:- use_module(.(setshare/setshare_analysis)).
:- use_module(.(setshare/setshare_builtins)).
:- use_module(.(setshare/setshare_checker)).
:- use_module(.(setshare/setshare_dump)).
:- use_module(.(setshare/setshare_expansion), [helper_success/4]).
:- use_module(.(setshare/setshare_foreign), [plugin_step/2]).
:- use_module(.(setshare/setshare_gaps), [warn_if_unexpanded/0]).
:- use_module(.(setshare/setshare_kernel)).
:- use_module(.(setshare/setshare_properties)).
:- use_module(.(setshare/setshare_session)).

:- include(ciaopp(plai/plai_domain)).

:- dom_def(setshare_share, [deriv(plugin)]).
:- dom_def(setshare_shfr, [deriv(plugin)]).
:- dom_def(setshare_shfrlin, [deriv(plugin)]).
:- dom_def(setshare_share_clique, [deriv(plugin)]).
:- dom_def(setshare_shfr_clique, [deriv(plugin)]).

%!  setshare_ciaopp_option(+Option) is det.
%
%   As setshare_set_option/1, for the analyses that follow.
setshare_ciaopp_option(Option) :-
    setshare_set_option(Option).

%!  setshare_acheck is det.
%
%   As acheck/0, but it also uses the results of the first setshare domain that was run.
setshare_acheck :-
    check_with_our_results.

% ---- An analysis begins and ends ----

:- multifile analysis/4.
analysis(AbsInt, Clauses, Dictionaries, Info) :-
    kernel_domain(AbsInt, _),
    analyse_expanded(AbsInt, Clauses, Dictionaries, Info).

:- dom_base_deriv(plugin, init_abstract_domain/1, []).
plugin_init_abstract_domain(_, [variants]) :-
    push_pp_flag(variants, off),
    warn_if_unexpanded,
    begin_analysis.

:- dom_base_deriv(plugin, dom_statistics/1, []).
plugin_dom_statistics(AbsInt, []) :-
    end_analysis(AbsInt).

% ---- Calls ----

:- dom_base_deriv(plugin, project/5, []).
plugin_project(_, Goal, Vars, _, ASub, Proj) :-
    plugin_step(restrict(Goal, Vars, ASub), Proj).

:- dom_base_deriv(plugin, call_to_entry/9, []).
plugin_call_to_entry(_, _, Goal, _, Head, _, BodyVars, Proj, Entry, none) :-
    plugin_step(enter(Proj, Goal, Head, BodyVars), Entry).

:- dom_base_deriv(plugin, exit_to_prime/7, []).
plugin_exit_to_prime(_, Goal, _, Head, _, Exit, _, Prime) :-
    setshare_exit2succ(Exit, Goal, Head, Prime).

:- dom_base_deriv(plugin, extend/5, []).
plugin_extend(_, Goal, Prime, _, Call, Succ) :-
    (   helper_success(Goal, Prime, Call, Succ0)
    ->  Succ = Succ0
    ;   Prime = '$setshare'(Vars, _)
    ->  setshare_extend(Call, Vars, Prime, Succ)
    ;   Succ = Prime
    ).

% The last argument, Prime extended to the caller's clause, is costly and no fixpoint reads it.
:- dom_base_deriv(plugin, call_to_success_fact/9, []).
plugin_call_to_success_fact(_, Goal, _, Head, _, _, _, Proj, Prime, _) :-
    setshare_fact(Proj, Goal, Head, Prime).

:- dom_base_deriv(plugin, unknown_call/4, []).
plugin_unknown_call(_, _, Vars, Call, Succ) :-
    setshare_unknown_call(Vars, Call, Succ).

:- dom_base_deriv(plugin, unknown_entry/3, []).
plugin_unknown_entry(AbsInt, _, Vars, Entry) :-
    kernel_domain(AbsInt, Domain),
    setshare_top(Domain, Vars, Entry).

:- dom_base_deriv(plugin, empty_entry/3, []).
plugin_empty_entry(AbsInt, _, Vars, Entry) :-
    kernel_domain(AbsInt, Domain),
    setshare_fresh(Domain, Vars, Entry).

% ---- Built-ins ----

:- dom_base_deriv(plugin, special_builtin/5, []).
plugin_special_builtin(_, _, Goal, Written, Type, Meaning) :-
    builtin_meaning(Goal, Written, Type, Meaning).

:- dom_base_deriv(plugin, body_succ_builtin/8, []).
plugin_body_succ_builtin(_, Type, _, Meaning, _, _, Call, _, Succ) :-
    builtin_success(Type, Meaning, Call, Succ).

% ---- The lattice ----

:- dom_base_deriv(plugin, abs_sort/2, []).
plugin_abs_sort(_, ASub, ASub).

:- dom_base_deriv(plugin, compute_lub/2, []).
plugin_compute_lub(_, ASubs, Lub) :-
    join_all(ASubs, '$bottom', Lub).

join_all([], Lub, Lub).
join_all([ASub|ASubs], Lub0, Lub) :-
    (   Lub0 == '$bottom'
    ->  Lub1 = ASub
    ;   setshare_lub(Lub0, ASub, Lub1)
    ),
    join_all(ASubs, Lub1, Lub).

:- dom_base_deriv(plugin, glb/3, []).
plugin_glb(_, ASub1, ASub2, Glb) :-
    setshare_glb(ASub1, ASub2, Glb).

:- dom_base_deriv(plugin, less_or_equal/2, []).
plugin_less_or_equal(_, ASub1, ASub2) :-
    (   ASub1 == '$bottom'
    ->  true
    ;   same_variables(ASub1, ASub2),
        setshare_leq(ASub1, ASub2)
    ).

% In an exact domain a meaning has one handle, so most comparisons never reach the kernel.
:- dom_base_deriv(plugin, identical_abstract/2, []).
plugin_identical_abstract(_, ASub1, ASub2) :-
    ASub1 == ASub2, !.
plugin_identical_abstract(AbsInt, ASub1, ASub2) :-
    ASub1 = '$setshare'(Vars1, Value1),
    ASub2 = '$setshare'(Vars2, Value2),
    (   Vars1 == Vars2, integer(Value1), integer(Value2)
    ->  has_cliques(AbsInt), !
    ;   same_variables(ASub1, ASub2)
    ),
    setshare_equal(ASub1, ASub2).

same_variables('$setshare'(Vars1, _), '$setshare'(Vars2, _)) :-
    sort(Vars1, Sorted1),
    sort(Vars2, Sorted2),
    Sorted1 == Sorted2.

:- dom_base_deriv(plugin, eliminate_equivalent/2, []).
plugin_eliminate_equivalent(AbsInt, ASubs, Distinct) :-
    sort(ASubs, Sorted),
    absub_eliminate_equivalent(Sorted, AbsInt, Distinct).

:- dom_base_deriv(plugin, abs_subset/2, []).
plugin_abs_subset(AbsInt, ASubs, Others) :-
    \+ ( member(ASub, ASubs),
         \+ ( member(Other, Others), plugin_identical_abstract(AbsInt, ASub, Other) )
       ).

% ---- Assertions and output ----

:- dom_base_deriv(plugin, input_interface/4, []).
plugin_input_interface(AbsInt, Property, Kind, Known, [Read|Known]) :-
    kernel_domain(AbsInt, Domain),
    read_property(Property, Domain, Kind, Read).

:- dom_base_deriv(plugin, input_user_interface/5, []).
plugin_input_user_interface(AbsInt, Known, Vars, ASub, _, _) :-
    kernel_domain(AbsInt, Domain),
    properties_asub(Known, Domain, Vars, ASub).

:- dom_base_deriv(plugin, asub_to_native/5, []).
plugin_asub_to_native(AbsInt, ASub, _, _, Properties, []) :-
    asub_properties(AbsInt, ASub, Properties).

:- dom_base_deriv(plugin, obtain_info/4, []).
plugin_obtain_info(_, Property, Vars, ASub, Holding) :-
    (   Property == ground
    ->  setshare_ground_vars(ASub, Found)
    ;   Property == free,
        setshare_free_vars(ASub, Found)
    ),
    sort(Found, Sorted),
    ord_intersection(Vars, Sorted, Holding).

% ---- Dumps ----

:- dom_base_deriv(plugin, needs/1, []).
plugin_needs(_, auxinfo).

:- dom_base_deriv(plugin, collect_auxinfo_asub/3, []).
plugin_collect_auxinfo_asub(_, ASub, Types0, Types) :-
    carry_value(ASub, Types0, Types).

:- dom_base_deriv(plugin, rename_auxinfo_asub/3, []).
plugin_rename_auxinfo_asub(AbsInt, ASub0, (Renamings, _), ASub) :-
    move_value(AbsInt, ASub0, Renamings, ASub).
