:- module(_, [main/1], []).

% Runs CiaoPP on one whole program.
%
%   ciaopp-measure time SOURCE ENTRY DOMAIN      prints the analysis time in milliseconds of CPU
%   ciaopp-measure all SOURCE ENTRY SETTING...   prints a result/5 term for each setting
%
% SOURCE is a Prolog file or a folder of Ciao modules. In ENTRY, such as 'app(+,?,-)', + is
% ground, - is free and unshared, and ? is anything. A setting is Domain or Domain+KernelOptions.

:- use_module(engine(io_basic)).
:- use_module(engine(stream_basic)).
:- use_module(library(lists), [length/2, member/2, nth/3]).
:- use_module(library(pathnames), [path_concat/3]).
:- use_module(library(port_reify), [once_port_reify/2, port_call/1]).
:- use_module(library(read_from_string), [read_from_atom/2]).
:- use_module(library(sort), [keysort/2]).
:- use_module(library(source_tree), [remove_dir/1]).
:- use_module(library(system_extra), [mktempdir_in_tmp/2]).
:- use_module(library(aggregates), [findall/3]).
:- use_module(library(write), [writeq/1]).
:- use_module(ciaopp(analyze_driver), [analyze/2, clean_analysis_info/0]).
:- use_module(ciaopp(frontend_driver), [module/2]).
:- use_module(ciaopp(preprocess_flags), [set_pp_flag/2]).
:- use_module('../../bindings/ciao/setshare_ciaopp', [setshare_ciaopp_option/1]).
:- use_module('../../bindings/ciao/setshare/setshare_kernel', [setshare_current_option/1]).
:- use_module(.(measure/findings)).
:- use_module(.(measure/one_module)).

%!  main(+Arguments:list) is det.
main([time, Source, Entry, Domain]) :- !,
    load(Source, Entry),
    timed(Domain, Milliseconds),
    display(Milliseconds), nl.
main([all, Source, Entry|Settings]) :- !,
    load(Source, Entry),
    (   member(Text, Settings),
        read_from_atom(Text, Setting),
        with_setting(Setting),
        fail
    ;   true
    ).
main(_) :-
    give_up('usage: ciaopp-measure time|all SOURCE ENTRY DOMAIN').

give_up(Message) :-
    display(user_error, Message), nl(user_error),
    halt(1).

load(Source, EntryText) :-
    read_from_atom(EntryText, Entry),
    set_pp_flag(pplog, []),
    set_pp_flag(use_libcache, off),
    mktempdir_in_tmp('setshare-XXXXXX', Folder),
    path_concat(Folder, 'program.pl', File),
    once_port_reify(( write_one_module(Source, Entry, File), module(File, Info) ), Port),
    remove_dir(Folder),
    ( port_call(Port), \+ member(error, Info) -> true ; give_up('CiaoPP cannot load the program') ).

set_options([]).
set_options([Option|Options]) :-
    setshare_ciaopp_option(Option),
    set_options(Options).

with_setting(Domain+Options) :- !,
    findall(Option, setshare_current_option(Option), Defaults),
    set_options(Options),
    report(Domain, Domain+Options),
    set_options(Defaults).
with_setting(Domain) :-
    report(Domain, Domain).

report(Domain, Setting) :-
    timed(Domain, Milliseconds),
    widened(Domain, Widened),
    sharing_size(Domain, Size),
    predicate_facts(Domain, Facts),
    writeq(result(Setting, Milliseconds, Widened, Size, Facts)), display('.'), nl,
    flush_output.

% The median of up to nine runs, stopping once they add up to half a second. Each run starts with
% empty tables, and so with the kernel's caches empty too.
timed(Domain, Median) :-
    runs(9, 500, Domain, Runs),
    keysort(Runs, Sorted),
    length(Sorted, Count),
    Middle is (Count + 1) // 2,
    nth(Middle, Sorted, Median-_).

runs(Count, Left, _, []) :-
    ( Count =:= 0 ; Left =< 0 ), !.
runs(Count, Left, Domain, [Milliseconds-run|Runs]) :-
    findall(Time, one_run(Domain, Time), [Milliseconds]),
    Fewer is Count - 1,
    Less is Left - Milliseconds,
    runs(Fewer, Less, Domain, Runs).

% CiaoPP's own figure: preparing the clauses, and the fixpoint.
one_run(Domain, Milliseconds) :-
    clean_analysis_info,
    (   analyze(Domain, Info), member(time(Milliseconds, _), Info)
    ->  true
    ;   give_up('the analysis failed')
    ).
