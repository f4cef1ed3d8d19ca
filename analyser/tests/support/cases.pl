:- module(reading_cases,
          [ reading_case/2,             % ?Name, -Case
            case_outcome/2,             % +Case, -Outcome
            missed_answers/2            % +Files, -Missed
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(readutil)).
:- use_module(library(setshare/program/project)).
:- use_module(answers).
:- use_module(scratch).

/** <module> Small programs, read and then really loaded

A file in reading/ holds many. Each starts at a line `%% Relation: Name`, and
gives `user` a probe/1. Relation compares the reader's answers with the real ones:

  - exact: they are the same;
  - wider: the reader's include the real ones;
  - misread: they do not, so a warning is needed.

The text is that of main.pl, up to a line `%- Other.pl`. A comment `%! Words`
marks a line that must get a warning with those words; no other line may get one,
notes apart. A line `%? Goal` says what the case needs of this SWI-Prolog.
*/

%!  reading_case(?Name:atom, -Case) is nondet.
%
%   Case is case(Relation, Needs, Files, Marks). A mark is File:Line-Words.

reading_case(Name, case(Relation, Needs, Files, Marks)) :-
    module_property(reading_cases, file(Here)),
    file_directory_name(Here, Folder),
    in_folder(Folder, '../reading/*.cases', Pattern),
    expand_file_name(Pattern, Paths),
    member(Path, Paths),
    read_file_to_string(Path, Content, [encoding(utf8)]),
    atomic_list_concat([_|Sections], '%% ', Content),
    member(Section, Sections),
    split_at('\n', Section, Title, Text),
    split_at(': ', Title, Relation, Name),
    atomic_list_concat([Main|Others], '%- ', Text),
    maplist([Other, File-Part]>>split_at('\n', Other, File, Part), Others, Rest),
    Files = ['main.pl'-Main|Rest],
    findall(Mark, comment('%! ', Files, Mark), Marks),
    (   comment('%? ', Files, _-Written)
    ->  term_to_atom(Needs, Written)
    ;   Needs = true
    ).

comment(Sign, Files, (Base:Number)-Words) :-
    member(File-Text, Files),
    file_base_name(File, Base),
    atomic_list_concat(Lines, '\n', Text),
    nth1(Number, Lines, Line),
    split_at(Sign, Line, _, Words).

split_at(Separator, Text, Left, Right) :-
    once(sub_atom(Text, Before, _, After, Separator)),
    sub_atom(Text, 0, Before, _, Left),
    sub_atom(Text, _, After, 0, Right).

%!  case_outcome(+Case, -Outcome) is det.
%
%   Outcome is `right`, or shows what is not.

case_outcome(case(Relation, _, Files, Marks), Outcome) :-
    with_files(Files, Folder, ( read_main(Folder, Main, Warnings, Read), real_answers(Main, Real) )),
    (   Real \== [],
        holds(Relation, Real, Read),
        ( Relation == misread -> Marks \== [] ; true ),
        forall(member(Mark, Marks), ( member(Warning, Warnings), is_marked(Mark, Warning) )),
        forall(member(Place-_, Warnings), memberchk(Place-_, Marks))
    ->  Outcome = right
    ;   Outcome = wrong(real(Real), read(Read), Warnings)
    ).

%!  missed_answers(+Files:list(pair), -Missed:list) is semidet.
%
%   Missed lists the real answers that the reader's do not cover. Fails if the
%   reader warns, or the program does not run.

missed_answers(Files, Missed) :-
    with_files(Files, Folder,
               ( read_main(Folder, Main, Warnings, Read),
                 Warnings == [],
                 real_answers(Main, Real)
               )),
    findall(Answer, ( member(Answer, Real), \+ is_covered(Answer, Read) ), Missed).

read_main(Folder, Main, Warnings, Read) :-
    in_folder(Folder, 'main.pl', Main),
    with_project([Main], [], Project,
                 ( findall(Warning, doubt(Project, Warning), Warnings),
                   read_answers(Project, Read)
                 )).

doubt(Project, (Base:Line)-Text) :-
    project_warning(Project, warning(at(File, Line), Kind, Text)),
    Kind \== note,
    file_base_name(File, Base).

is_marked(Place-Words, Place-Text) :-
    sub_atom(Text, _, _, _, Words).

holds(exact, Real, Read) :-
    holds(wider, Real, Read),
    forall(member(Answer, Read), ( member(Same, Real), Same =@= Answer )).
holds(wider, Real, Read) :-
    forall(member(Answer, Real), is_covered(Answer, Read)).
holds(misread, Real, Read) :-
    \+ holds(wider, Real, Read).
