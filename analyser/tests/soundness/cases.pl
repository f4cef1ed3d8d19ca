:- module(soundness_cases,
          [ case/3,                     % ?Name, ?Expected, -Text
            case_trial/3                % +Text, +Settings, -Trial
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(library(setshare/program/project), [with_project/4]).
:- use_module('../support/scratch').
:- use_module(apart).
:- use_module(judge).

/** <module> The hand-made programs

A file in programs/ holds many. Each starts at a line `%% complete: Name` or
`%% incomplete: Name`, defines top/0, and may use the predicates of helpers/1.
*/

helpers("same(X, X).\nid(X, X).\n\c
         saw(_).\nsaw(_, _).\nsaw(_, _, _).\nsaw(_, _, _, _).\nsaw(_, _, _, _, _).\n\c
         saw_too(_).\nsaw_too(_, _).\nsaw_too(_, _, _).\nsaw_too(_, _, _, _).\n").

%!  case(?Name:atom, ?Expected:atom, -Text:string) is nondet.
%
%   Expected is `complete` or `incomplete`.

case(Name, Expected, Text) :-
    module_property(soundness_cases, file(Here)),
    file_directory_name(Here, Folder),
    in_folder(Folder, 'programs/*.cases', Pattern),
    expand_file_name(Pattern, Files),
    member(File, Files),
    read_file_to_string(File, Content, [encoding(utf8)]),
    atomic_list_concat([_|Sections], '%% ', Content),
    member(Section, Sections),
    split_at('\n', Section, Title, Program),
    split_at(': ', Title, Expected, Name),
    helpers(Helpers),
    string_concat(Program, Helpers, Text).

split_at(Separator, Text, Left, Right) :-
    once(sub_atom(Text, Before, _, After, Separator)),
    sub_atom(Text, 0, Before, _, Left),
    sub_atom(Text, _, After, 0, Right).

%!  case_trial(+Text, +Settings:list, -Trial) is det.
%
%   Trial is trial(Outcome, Verdicts): how top/0 ended, and one Options-Verdict
%   from judge/4 for each of Settings.

case_trial(Text, Settings, trial(Outcome, Verdicts)) :-
    with_files(['case.pl'-Text], Folder,
               ( in_folder(Folder, 'case.pl', File),
                 watch_apart(File, [once(top)], limits(10_000, 10_000_000), [],
                             run([Outcome], _, Events)),
                 with_project([File], [], Project,
                              maplist(verdict(Project, Events), Settings, Verdicts))
               )).

verdict(Project, Events, Options, Options-Verdict) :-
    ( memberchk(entries(_), Options) -> All = Options ; All = [entry(top, [])|Options] ),
    judge(Project, Events, All, Verdict).
