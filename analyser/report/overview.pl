:- module(setshare_overview,
          [ write_overview/4            % +Summaries, +Analysis, +Options, +Style
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(lists), [max_list/2, member/2, nth1/3]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(style).
:- use_module(text).

/** <module> The report on a project, for a person: a summary, then a line for each predicate */

% Names that are longer do not push the modes of the others to the right.
max_name_column(36).
max_listed_goals(10).

%!  write_overview(+Summaries:list(dict), +Analysis, +Options:list, +Style) is det.

write_overview(Summaries, Analysis, Options, Style) :-
    findall(Predicate, ( member(Summary, Summaries), file_predicate(Summary, Predicate) ), All),
    write_totals(Summaries, All, Style),
    forall(( member(Summary, Summaries), get_dict(predicates, Summary, [_|_]) ),
           write_file(Summary, Analysis, Options, Style)).

file_predicate(Summary, Predicate) :-
    get_dict(predicates, Summary, Predicates),
    member(Predicate, Predicates).

write_totals(Summaries, Predicates, Style) :-
    Summaries = [First|_],
    length(Summaries, Files),
    counted(Files, file, Title),
    put_dict(file, First, Title, Whole),
    write_heading(Whole, '', Style),
    maplist(reach, Predicates, Reaches),
    length(Predicates, Total),
    maplist(occurrences(Reaches), [direct, both, indirect, none], [Direct, Both, Indirect, None]),
    Reached is Direct+Both,
    counted(Total, predicate, Subject),
    format("  ~w: ~D reached", [Subject, Reached]),
    ( Indirect > 0 -> format(", ~D only through unknown goals", [Indirect]) ; true ),
    format(", ~D not reached~n", [None]),
    write_shares(Predicates),
    write_unknown_goals(Predicates, Style),
    styled(Style, quiet, "  modes at call -> at exit: + ground, - free, ? neither is proved", []),
    nl.

occurrences(List, Element, Count) :-
    aggregate_all(count, member(Element, List), Count).

counted(Count, Noun, Text) :-
    ( Count =:= 1 -> Ending = '' ; Ending = s ),
    format(atom(Text), "~D ~w~w", [Count, Noun, Ending]).

direct_variants(Predicate, Direct) :-
    get_dict(variants, Predicate, Variants),
    exclude(is_indirect, Variants, Direct).

is_indirect(Variant) :-
    get_dict(via, Variant, _).

reach(Predicate, Reach) :-
    get_dict(variants, Predicate, Variants),
    direct_variants(Predicate, Direct),
    (   Variants == []
    ->  Reach = none
    ;   Direct == []
    ->  Reach = indirect
    ;   Direct == Variants
    ->  Reach = direct
    ;   Reach = both
    ).

write_shares(Predicates) :-
    findall(Call-Exit, ( member(Predicate, Predicates), modes(Predicate, Call, Exit) ), Pairs),
    findall(Mode, ( member(Call-_, Pairs), member(Mode, Call) ), Calls),
    findall(Mode, ( member(_-Exit, Pairs), Exit \== never, member(Mode, Exit) ), Exits),
    length(Calls, Arguments),
    (   Arguments > 0
    ->  maplist(occurrences(Calls), [+, -], [Ground, Free]),
        occurrences(Exits, +, Grounded),
        counted(Arguments, argument, Subject),
        format("  ~w of those reached: ~D ground and ~D free at call, ~D ground at exit~n",
               [Subject, Ground, Free, Grounded])
    ;   true
    ).

write_unknown_goals(Predicates, Style) :-
    findall(File:Line,
            ( member(Predicate, Predicates),
              get_dict(variants, Predicate, Variants),
              member(Variant, Variants),
              get_dict(via, Variant, Via),
              _{file: File, line: Line} :< Via
            ),
            Repeated),
    sort(Repeated, Places),
    max_listed_goals(Max),
    (   Places == []
    ->  true
    ;   styled(Style, caution, "  * marks what may also be called in other ways, from:", []),
        nl,
        forall(( nth1(Number, Places, File:Line), Number =< Max ),
               format("      ~w:~d~n", [File, Line])),
        length(Places, Count),
        ( Count > Max -> More is Count-Max, format("      and ~D more~n", [More]) ; true )
    ).

% What holds of all the variants that known goals call.
modes(Predicate, Call, Exit) :-
    direct_variants(Predicate, Variants),
    Variants \== [],
    get_dict(arity, Predicate, Arity),
    maplist(get_dict(call), Variants, Calls),
    maplist(get_dict(success), Variants, Successes),
    exclude(==(null), Successes, Exits),
    common_modes(Calls, Arity, Call),
    ( Exits == [] -> Exit = never ; common_modes(Exits, Arity, Exit) ).

common_modes(Patterns, Arity, Modes) :-
    findall(Mode, ( between(1, Arity, Position), common_mode(Patterns, Position, Mode) ), Modes).

common_mode(Patterns, Position, Mode) :-
    (   forall(member(Pattern, Patterns),
               ( get_dict(free, Pattern, Free), memberchk(Position, Free) ))
    ->  Mode = (-)
    ;   member(Pattern, Patterns),
        ( get_dict(cliques, Pattern, Sets) ; get_dict(groups, Pattern, Sets) ),
        member(Set, Sets),
        memberchk(Position, Set)
    ->  Mode = (?)
    ;   Mode = (+)
    ).

write_file(Summary, Analysis, Options, Style) :-
    _{file: File, predicates: Predicates} :< Summary,
    file_module(Analysis, File, Own),
    nl,
    one_line(File, Shown),
    styled(Style, heading, "~w", [Shown]),
    nl,
    (   memberchk(detail(true), Options)
    ->  forall(member(Predicate, Predicates), write_predicate(Predicate, Own, '  ', Style))
    ;   maplist(predicate_name(Own), Predicates, Names),
        maplist(string_length, Names, Lengths),
        max_list(Lengths, Longest),
        max_name_column(Max),
        Column is min(Longest, Max),
        forall(member(Predicate, Predicates), write_modes(Predicate, Own, Column, Style))
    ).

write_modes(Predicate, Own, Column, Style) :-
    predicate_name(Own, Predicate, Name),
    string_length(Name, Length),
    Gap is max(0, Column-Length)+2,
    format("  ~w~*c", [Name, Gap, 0' ]),
    reach(Predicate, Reach),
    (   modes(Predicate, Call, Exit)
    ->  maplist(modes_text, [Call, Exit], [Entered, Left]),
        format("~w -> ~w", [Entered, Left]),
        ( Reach == both -> styled(Style, caution, " *", []) ; true )
    ;   Reach == none
    ->  styled(Style, quiet, "not reached", [])
    ;   styled(Style, caution, "*", [])
    ),
    nl.

modes_text(Modes, Text) :-
    (   Modes == never
    ->  Text = never
    ;   atomic_list_concat(Modes, ',', Inner),
        atomic_list_concat(['(', Inner, ')'], Text)
    ).
