:- module(test_library_loading, []).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(library(setshare)).
:- use_module(library_support).

/** <module> The library loads wherever it is put, and asks little of SWI-Prolog */

library_folder(Folder) :-
    module_property(setshare, file(File)),
    file_directory_name(File, Folder).

foreign_library(Folder, File) :-
    directory_file_path(Folder, 'setshare/setshare4pl.so', File).

inspect(Tool, Options, Words) :-
    library_folder(Folder),
    foreign_library(Folder, File),
    append(Options, [File], Arguments),
    process_create(path(Tool), Arguments, [stdout(pipe(Output))]),
    call_cleanup(read_string(Output, _, Text), close(Output)),
    split_string(Text, " \n", " \n", Words).

:- meta_predicate in_scratch_folder(-, 0).
in_scratch_folder(Folder, Goal) :-
    tmp_file(setshare, Stem),
    atom_concat(Stem, ' x', Folder),
    setup_call_cleanup(make_directory(Folder), once(Goal), delete_directory_and_contents(Folder)).

copy_library(Root, Path, Copy) :-
    library_folder(Folder),
    directory_file_path(Root, Path, Copy),
    make_directory_path(Copy),
    copy_directory(Folder, Copy).

library_option(Folder, Option) :-
    atom_concat('library=', Folder, Option).

probe('setshare_top(share, [_,_,_], A), setshare_count(meaning, A, N), print(N)').

:- begin_tests(library_loading).

test(it_names_neither_libswipl_nor_a_kernel) :-
    inspect(objdump, ['-p'], Words),
    findall(Needed, nextto("NEEDED", Needed, Words), Libraries),
    assertion(Libraries \== []),
    forall(( member(Library, Libraries), member(Name, ["swipl", "setshare"]) ),
           assertion(\+ sub_string(Library, _, _, _, Name))).

test(it_exports_only_its_entry_points,
     Symbols == ["install_setshare", "install_setshare_engine", "install_setshare_steps"]) :-
    inspect(nm, ['-D', '--defined-only', '--format=just-symbols'], Symbols).

test(it_uses_nothing_internal) :-
    inspect(nm, ['-D', '--undefined-only', '--format=just-symbols'], Symbols),
    assertion(memberchk("PL_unify", Symbols)),
    assertion(\+ ( member(Symbol, Symbols), sub_string(Symbol, 0, _, _, "_PL_") )),
    forall(( member(Module, [setshare, setshare_foreign]),
             current_predicate(_, Module:Head),
             \+ predicate_property(Module:Head, imported_from(_)),
             \+ predicate_property(Module:Head, foreign),
             clause(Module:Head, Body),
             sub_term(Goal, Body),
             callable(Goal) ),
           assertion(\+ ( functor(Goal, Name, _), sub_atom(Name, 0, _, _, $) ))).

test(it_loads_no_other_library, Text == "[setshare,setshare_foreign,setshare_steps]") :-
    library_folder(Folder),
    library_option(Folder, Option),
    swipl_prints([ '-f', none, '--no-packs', '-p', Option,
                   '-g', 'findall(M, module_property(M, file(_)), Old), \c
                          use_module(library(setshare)), use_module(library(setshare/steps)), \c
                          setof(M, F^(module_property(M, file(F)), \\+ memberchk(M, Old)), New), \c
                          writeq(New)',
                   '-t', halt ], Text).

test(it_works_as_a_pack, Text == "7") :-
    probe(Probe),
    current_prolog_flag(arch, Arch),
    in_scratch_folder(Root,
        ( copy_library(Root, 'setshare/prolog', Prolog),
          format(atom(Lib), '~w/setshare/lib/~w', [Root, Arch]),
          make_directory_path(Lib),
          foreign_library(Prolog, Foreign),
          directory_file_path(Lib, 'setshare4pl.so', Moved),
          rename_file(Foreign, Moved),
          directory_file_path(Root, 'setshare/pack.pl', Description),
          setup_call_cleanup(open(Description, write, Stream),
                             format(Stream, 'name(setshare).~n', []), close(Stream)),
          format(atom(Attach), 'attach_packs(~q), use_module(library(setshare))', [Root]),
          swipl_prints(['--no-packs', '-g', Attach, '-g', Probe, '-t', halt], Text) )).

test(a_saved_state_works_after_a_move, Text == "7") :-
    probe(Probe),
    in_scratch_folder(Root,
        ( copy_library(Root, old, Old),
          directory_file_path(Root, state, State),
          directory_file_path(Root, new, New),
          format(atom(Save), 'use_module(library(setshare)), \c
                              assertz(file_search_path(library, ~q)), \c
                              qsave_program(~q, [autoload(false)])', [New, State]),
          library_option(Old, OldOption),
          swipl_prints(['-p', OldOption, '-g', Save, '-t', halt], _),
          rename_file(Old, New),
          swipl_prints(['-x', State, '-g', Probe, '-t', halt], Text) )).

:- end_tests(library_loading).
