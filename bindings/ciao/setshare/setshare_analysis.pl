:- module(setshare_analysis, [analyse_expanded/4], []).

% Runs CiaoPP's fixpoint on the program with its meta-calls expanded.

:- use_module(library(compiler/p_unit), [inject_output_package/1]).
:- use_module(library(port_reify), [once_port_reify/2, port_call/1]).
:- use_module(library(vndict), [create_dict/2]).
:- use_module(ciaopp(analysis_stats), [add_stat/2, stat_no_store/2]).
:- use_module(ciaopp(plai), [mod_plai/5, plai/5]).
:- use_module(ciaopp(preprocess_flags), [current_pp_flag/2, pop_pp_flag/1, push_pp_flag/2]).
:- use_module(setshare_expansion).
:- use_module(setshare_gaps, [report_gaps/2]).

%!  analyse_expanded(+AbsInt:atom, +Clauses:list, +Dictionaries:list, -Info:list) is semidet.
%
%   As CiaoPP's hook analysis/4. The time in Info includes the expansion.
analyse_expanded(AbsInt, Source, SourceDictionaries, [time(Total, Parts)|Info]) :-
    stat_no_store(expand_program(Source, Clauses), Expanding),
    dictionaries(Clauses, SourceDictionaries, Dictionaries),
    % The first would take the helpers' arguments apart, and the second has nothing left to do.
    push_pp_flag(normalize, off),
    push_pp_flag(auto_entries_meta, off),
    once_port_reify(fixpoint(AbsInt, Clauses, Dictionaries, [time(Time, Parts)|Info]), Port),
    pop_pp_flag(auto_entries_meta),
    pop_pp_flag(normalize),
    port_call(Port),
    Total is Expanding + Time,
    report_gaps(AbsInt, Source).

dictionaries([], _, []).
dictionaries([Clause|Clauses], Known, [Dictionary|Dictionaries]) :-
    (   Known = [Dictionary|Others]
    ->  true
    ;   create_dict(Clause, Dictionary),
        Others = []
    ),
    dictionaries(Clauses, Others, Dictionaries).

fixpoint(AbsInt, Clauses, Dictionaries, Info) :-
    current_pp_flag(fixpoint, Fixpoint),
    (   current_pp_flag(intermod, off)
    ->  inject_output_package(assertions),
        plai(Clauses, Dictionaries, Fixpoint, AbsInt, Info)
    ;   mod_plai(Clauses, Dictionaries, Fixpoint, AbsInt, Info),
        add_stat(ana, Info)
    ).
