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
