:- module(soundness_random_runs,
          [ random_trial/4,             % +Seed, +Settings, +Domain, -Trial
            random_program_text/2       % +Seed, -Text
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(setshare/program/project), [with_project/4]).
:- use_module(library(yall), []).       % or whether a lambda is compiled depends on earlier seeds
:- use_module('../support/scratch').
:- use_module(generate).
:- use_module(judge).
:- use_module(points).
:- use_module(watch).

/** <module> One random program, run and judged */

%!  random_trial(+Seed:integer, +Settings:list, +Domain:atom, -Trial) is det.
%
%   Trial is trial(Ports, Events, Verdicts, Points), with one Options-Verdict from
%   judge/4 for each list of Options in Settings. Points is Checked-Faults from point_faults/5,
%   in Domain, unless that is `none`.

random_trial(Seed, Settings, Domain, trial(Ports, Events, Verdicts, Points)) :-
    program(Seed, Files, Queries),
    Files = [Main-_|_],
    query_entries(Queries, Entries),
    with_files(Files, Folder,
               ( in_folder(Folder, Main, File),
                 watch(File, [imports([])], Queries, limits(2000, 50_000), run(_, Ports, Events)),
                 with_project([File], [], Project,
                              ( maplist(verdict(Project, Events, Entries), Settings, Verdicts),
                                points(Domain, Project, Events, Entries, Points)
                              ))
               )).

points(none, _, _, _, 0-[]) :-
    !.
points(Domain, Project, Events, Entries, Checked-Faults) :-
    point_faults(Project, Events, [domain(Domain), project(true)|Entries], Checked, Faults).

verdict(Project, Events, Entries, Options, Options-Verdict) :-
    append(Entries, Options, All),
    judge(Project, Events, All, Verdict).

%!  random_program_text(+Seed:integer, -Text:string) is det.

random_program_text(Seed, Text) :-
    program(Seed, Files, Queries),
    with_output_to(string(Text),
                   ( forall(member(Name-Content, Files), format("%- ~w~n~w", [Name, Content])),
                     forall(member(Query, Queries), ( write('% '), write_clause(Query) ))
                   )).

% The names of the modules are also the keys of records and global variables.
program(Seed, Files, Queries) :-
    flag(soundness_modules, Number, Number+1),
    findall(Module, ( member(Letter, [a, b, c]), atomic_list_concat([m, Number, Letter], Module) ),
            Modules),
    random_program(Seed, Modules, Parts, Queries),
    maplist(file, Parts, Files).

file(Module-Clauses, Name-Text) :-
    file_name_extension(Module, pl, Name),
    with_output_to(string(Text), forall(member(Clause, Clauses), write_clause(Clause))).

write_clause(Clause) :-
    \+ \+ ( numbervars(Clause, 0, _),
            write_term(Clause, [ quoted(true), numbervars(true), spacing(next_argument),
                                 fullstop(true), nl(true)
                               ])
          ).
