:- module(setshare, [
    setshare_new/4, setshare_top/3, setshare_fresh/3, setshare_bottom/1, setshare_convert/3,
    setshare_project/3, setshare_augment/3, setshare_rename/4, setshare_sort/2,
    setshare_product/3, setshare_amgu/4, setshare_unify/4, setshare_call2entry/4,
    setshare_exit2succ/4, setshare_extend/4, setshare_fact/4, setshare_unknown_call/3,
    setshare_call_builtin/3, setshare_effects/3, setshare_minimize/2, setshare_regularize/2,
    setshare_normalize/2, setshare_widen/3, setshare_summarize/4, setshare_lub/3,
    setshare_glb/3, setshare_leq/2, setshare_equal/2, setshare_hash/2, setshare_is_bottom/1,
    setshare_is_ground/2, setshare_is_free/2, setshare_independent/3, setshare_vars/2,
    setshare_ground_vars/2, setshare_free_vars/2, setshare_sharers/3, setshare_domain/2,
    setshare_is_linear/2, setshare_linear_vars/2,
    setshare_analyze_clauses/3, setshare_analyze_clauses/4,
    setshare_props/2, setshare_count/3, setshare_sets/5, setshare_text/2, setshare_serialize/2,
    setshare_deserialize/3, setshare_builtin/3, setshare_set_option/1,
    setshare_current_option/1, setshare_statistic/2, setshare_collect/1, setshare_version/1
], []).

% Set-sharing for Ciao programs. The included file documents the predicates.

:- use_module(library(lists), [member/2]).
:- use_module(.(setshare/setshare_foreign), [library_request/2, memberchk/2]).

:- include('../common/asub').

setshare_run(Request, Reply) :-
    library_request(Request, Reply).
