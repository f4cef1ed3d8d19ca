:- module(project_tests, []).
:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module(library(setshare/program/project)).
:- use_module(support/projects).

:- begin_tests(sources).

roles(Files, Sources, Roles) :-
    in_project(Files, Sources, [], Project,
               findall(Base-Module-Role, file_role(Project, Base, Module, Role), Roles)).

file_role(Project, Base, Module, Role) :-
    project_file(Project, File, Module, Full),
    file_base_name(File, Base),
    ( Full = part_of(Outer) -> file_base_name(Outer, Name), Role = part_of(Name) ; Role = Full ).

test(a_fragment_is_read_where_it_is_loaded_in_any_order,
     [ forall(member(Sources-N, [['top.pl', 'bit.pl']-1, ['bit.pl', 'top.pl']-2])),
       Roles == ['top.pl'-top-source(N), 'bit.pl'-top-part_of('top.pl')]
     ]) :-
    roles([ 'top.pl'-":- module(top, []). :- op(200, xfx, to). :- ensure_loaded(bit).",
            'bit.pl'-"road(a to b)."
          ], Sources, Roles).

test(a_cycle_of_sources_is_read, Roles == ['b.pl'-b-source(1), 'a.pl'-a-source(2)]) :-
    roles([ 'a.pl'-":- module(a, []). :- use_module(b).",
            'b.pl'-":- module(b, []). :- use_module(a)."
          ], ['b.pl', 'a.pl'], Roles).

test(a_pack_checkout_is_on_the_library_path,
     Roles == ['kit.pl'-kit-source(1), 'saw.pl'-saw-loaded]) :-
    roles([ 'pack.pl'-"name(kit).",
            'prolog/kit.pl'-":- module(kit, []). :- use_module(library(kit/saw)).",
            'prolog/kit/saw.pl'-":- module(saw, [])."
          ], ['prolog/kit.pl'], Roles).

test(a_library_given_as_a_source_is_the_programs_own, Meanings == [own(lists:append/3)]) :-
    absolute_file_name(library(lists), Path, [file_type(prolog), access(read)]),
    with_project([Path], [], Project, meanings(Project, lists, append, 3, Meanings)).

:- end_tests(sources).

:- begin_tests(empty_files).

test(a_source_without_clauses_says_so,
     [ forall(member(Text, ["", "\n\n", "% nothing\n", ":- module(a, []).", ":- dynamic p/1."])),
       Warnings == [note-"the file has no clauses"]
     ]) :-
    in_project(['a.pl'-Text], Project,
               findall(Kind-Words, project_warning(Project, warning(_, Kind, Words)), Warnings)).

test(clauses_that_are_included_count, Warnings == []) :-
    in_project(['a.pl'-":- include(b).", 'b.pl'-"p."], Project,
               findall(Warning, project_warning(Project, Warning), Warnings)).

:- end_tests(empty_files).

:- begin_tests(places).

% Each goal of each item, as its name and the text that starts at its place.
goal_texts(Lines, Texts) :-
    in_project(['a.pl'-lines(Lines)], ['a.pl'], [places(true)], Project,
               findall(Name-Text,
                       ( body_place(Project, Body, Place),
                         goal_place(Body, Place, Goal, place(Line, Column, _)),
                         functor(Goal, Name, _),
                         nth1(Line, Lines, Whole),
                         Before is Column-1,
                         sub_string(Whole, Before, 4, _, Text)
                       ),
                       Texts)).

body_place(Project, Body, Place) :-
    (   project_item(Project, _, Item),
        ( Item = clause(_, _, _, _) -> N = 2 ; between(2, 3, N) )
    ;   project_directive(Project, _, Goal, At, Names),
        Item-N = directive(Goal, At, Names)-1
    ),
    arg(N, Item, Body),
    Body \== true,
    item_places(Project, Item, Whole),
    argument_place(N, Whole, Place).

goal_place(Body, Place, Goal, Found) :-
    (   member(Body-Ns, [(_, _)-[1, 2], (_ ; _)-[1, 2], (_ -> _)-[1, 2], (_:_)-[2], findall(_, _, _)-[2]])
    ->  member(N, Ns),
        arg(N, Body, Part),
        argument_place(N, Place, Inner),
        goal_place(Part, Inner, Goal, Found)
    ;   Goal-Found = Body-Place
    ).

test(goals_are_found_within_control_and_arguments,
     Texts == [a-"a(X)", (is)-"X is", c-"c(Y)", d-"d(L)"]) :-
    goal_texts([ "p(X) :-", "\t( a(X) -> X is 1", "\t; findall(Y, ( c(Y) ), L), m:d(L) )." ], Texts).

test(columns_count_characters, Texts == [a-"a(X)"]) :-
    goal_texts(["p('\xE9\\x1F600\', X) :- a(X)."], Texts).

test(clauses_on_one_line_are_told_apart, Texts == [q-"q(a)", q-"q(b)"]) :-
    goal_texts(["p(1) :- q(a). p(1) :- q(b)."], Texts).

test(a_grammar_rule_keeps_its_goals, Calls == [a-"a(X)", b-"b(X)", a-"a(Y)"]) :-
    goal_texts(["p(X) --> a(X), !, { X = Y, b(X) }, [x], a(Y)."], Texts),
    findall(Name-Text, ( member(Name-Text, Texts), memberchk(Name, [a, b]) ), Calls),
    assertion(subset([(=)-"X = ", (=)-"[x],"], Texts)).

test(a_call_on_a_dict_is_at_its_goal, Texts == [a-"a(D)", '.'-"b(D.", b-"b(D."]) :-
    goal_texts(["p(D) :- a(D), b(D.key)."], Texts).

test(rules_and_directives_have_places, Texts == [a-"a(X)", b-"b(X)", p-"p(1)"]) :-
    goal_texts(["p(X), a(X) => b(X).", ":- p(1)."], Texts).

test(places_must_be_asked_for, error(existence_error(setshare_places, _))) :-
    in_project(['a.pl'-"p."], Project,
               ( project_item(Project, _, Item), item_places(Project, Item, _) )).

:- end_tests(places).

:- begin_tests(documented_modes).

test(each_comment_form_is_read,
     Modes == [ [[+, -, ?, ?]-det-2], [[++, :]-semidet-4, [?, @]-unknown-6], [[--]-multi-7] ]) :-
    in_project(['a.pl'-lines([ ":- module(a, []).",
                               "%!  p(+A, -B:list)// is det.",
                               "%!  broken(((",
                               "%%  q(++A,",
                               "%%    :Goal) is semidet.",
                               "%%  q(A, @B).",
                               "/** r(--X) is multi",
                               "",
                               "r(+X) is only prose. */"
                             ])], Project,
               findall(Lines,
                       ( member(Key, [a:p/4, a:q/2, a:r/1]),
                         documented_modes(Project, Key, Found),
                         findall(A-D-L, member(mode(A, D, at(_, L)), Found), Lines)
                       ),
                       Modes)).

test(a_library_has_modes, Arguments == [+, -]) :-
    in_project(['a.pl'-"p."], Project,
               documented_modes(Project, lists:sum_list/2, [mode(Arguments, det, _)])).

:- end_tests(documented_modes).
