:- module(setshare_session, [begin_analysis/0, end_analysis/1, widened_operations/1,
                             note_abridged/1], [datafacts]).

% What happens around an analysis: memory is reclaimed, and lost precision is reported.

:- use_module(library(compiler/p_unit), [inject_output_package/1]).
:- use_module(library(messages), [note_message/2, warning_message/2]).
:- use_module(ciaopp(infer/infer_db), [domain/1]).
:- use_module(ciaopp(plai/apply_assertions), [cleanup_applied_assertions/1]).
:- use_module(ciaopp(plai/apply_assertions_old), [cleanup_trusts/1]).
:- use_module(ciaopp(plai/fixpo_ops), [complete_prev/7]).
:- use_module(ciaopp(plai/intermod_db), [registry/3]).
:- use_module(ciaopp(plai/plai_db), [complete/7]).
:- use_module(ciaopp(preprocess_flags), [current_pp_flag/2]).
:- use_module(setshare_kernel).

:- data widened_before/1, abridgement_noted/0.

%!  begin_analysis is det.
begin_analysis :-
    ( results_are_held -> true ; reclaim_memory ),
    setshare_statistic(widened, Widened),
    set_fact(widened_before(Widened)),
    retractall_fact(abridgement_noted),
    % CiaoPP does this for the sharing domains that it knows by name.
    (   current_pp_flag(intermod, off)
    ->  inject_output_package(nativeprops)
    ;   true
    ).

results_are_held :-
    kernel_domain(AbsInt, _),
    (   domain(AbsInt)
    ;   complete(_, AbsInt, _, _, _, _, _)
    ;   complete_prev(_, AbsInt, _, _, _, _, _)
    ).
results_are_held :-
    registry(_, _, _).

reclaim_memory :-
    (   kernel_domain(AbsInt, _),
        cleanup_trusts(AbsInt),
        cleanup_applied_assertions(AbsInt),
        fail
    ;   setshare_collect([])
    ).

%!  widened_operations(-Count:integer) is det.
%
%   Count operations of the latest analysis gave up precision.
widened_operations(Count) :-
    setshare_statistic(widened, Now),
    ( widened_before(Before) -> Count is Now - Before ; Count = 0 ).

%!  end_analysis(+AbsInt:atom) is det.
end_analysis(AbsInt) :-
    widened_operations(Count),
    (   Count > 0
    ->  warning_message("~w widened ~w operations: the results are sound but not exact",
                        [AbsInt, Count])
    ;   true
    ).

%!  note_abridged(+Limit:integer) is det.
note_abridged(_) :-
    abridgement_noted, !.
note_abridged(Limit) :-
    assertz_fact(abridgement_noted),
    note_message("sharing that needs more than ~w sets is written as a cover by cliques", [Limit]).
