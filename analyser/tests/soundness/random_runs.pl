:- module(soundness_random_runs,
          [ random_trial/3,             % +Seed, +Settings, -Trial
            random_program_text/2       % +Seed, -Text
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth0/3]).
:- use_module(library(setshare/program/project), [with_project/4]).
:- use_module(library(yall), []).       % or whether a lambda is compiled depends on earlier seeds
:- use_module('../support/scratch').
:- use_module(generate).
:- use_module(judge).
:- use_module(points).
:- use_module(settings).
:- use_module(watch).

/** <module> One random program, run and judged */

%!  random_trial(+Seed:integer, +Settings:list, -Trial) is det.
%
%   Trial is trial(Events, Verdicts, Points), with one Options-Verdict from judge/4
%   for each list of Options in Settings. Points is Checked-Faults from point_faults/5,
%   in a domain that depends on Seed.

random_trial(Seed, Settings, trial(Events, Verdicts, Checked-Faults)) :-
    program(Seed, Text, Queries),
    query_entries(Queries, Entries),
    findall(Domain, domain(Domain), Domains),
    length(Domains, Count),
    Turn is Seed mod Count,
    nth0(Turn, Domains, Chosen),
    with_files(['random.pl'-Text], Folder,
               ( in_folder(Folder, 'random.pl', File),
                 watch(File, Queries, limits(2000, 50_000), run(_, _, Events)),
                 with_project([File], [], Project,
                              ( maplist(verdict(Project, Events, Entries), Settings, Verdicts),
                                point_faults(Project, Events, [domain(Chosen)|Entries],
                                             Checked, Faults)
                              ))
               )).

verdict(Project, Events, Entries, Options, Options-Verdict) :-
    append(Entries, Options, All),
    judge(Project, Events, All, Verdict).

%!  random_program_text(+Seed:integer, -Text:string) is det.

random_program_text(Seed, Text) :-
    program(Seed, Text, _).

% With optimise_unify, SWI-Prolog 9.0.4 loses the second goal of
% `p(A, B) :- A = [B|_], B = [A|A], ...`.
program(Seed, Text, Queries) :-
    random_program(Seed, Clauses, Queries),
    flag(soundness_modules, Number, Number+1),
    atom_concat(random_, Number, Module),
    Header = [ (:- module(Module, [])),
               (:- set_prolog_flag(optimise_unify, false)),
               (:- style_check([-singleton, -no_effect, -var_branches]))
             ],
    with_output_to(string(Text),
                   ( forall(member(Directive, Header), write_clause(Directive)),
                     forall(member(Clause, Clauses), write_clause(Clause)),
                     Queries = [Query|_],
                     write('% '),
                     write_clause(Query)
                   )).

write_clause(Clause) :-
    \+ \+ ( numbervars(Clause, 0, _),
            write_term(Clause, [ quoted(true), numbervars(true), spacing(next_argument),
                                 fullstop(true), nl(true)
                               ])
          ).
