:- module(reader_tests, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(setshare/program/project)).
:- use_module(support/projects).

% The first file is read. Clauses are terms, and Warnings are Line-Kind-Text.
read_files(Files, Clauses, Warnings) :-
    in_project(Files, Project,
               (   findall(Clause, ( project_item(Project, _, Item), item_term(Item, Clause) ), Found),
                   findall(Line-Kind-Text,
                           project_warning(Project, warning(at(_, Line), Kind, Text)),
                           Given)
               )),
    Clauses-Warnings = Found-Given.

item_term(clause(Head, Body, _, _), Term) :-
    ( Body == true -> Term = Head ; Term = (Head :- Body) ).
item_term(rule(Head, Guard, Body, _, _), (Head, Guard => Body)).

read_lines(Lines, Clauses, Warnings) :-
    read_files(['a.pl'-lines(Lines)], Clauses, Warnings).

only_warning(Warnings, Line, Kind, Fragment) :-
    assertion(( Warnings = [Line-Kind-Text], sub_string(Text, _, _, _, Fragment) )).

:- begin_tests(saved_forms).

saved(utf8, "p('caf\xE9\').\nq(\"a\nb\").\n").
saved(marked_utf8, "\xFEFF\p('caf\xE9\').\nq(\"a\nb\").\n").
saved(utf16le, encoded(utf16le, "\xFEFF\p('caf\xE9\').\r\nq(\"a\r\nb\").\r\n")).
saved(utf16be, encoded(utf16be, "\xFEFF\p('caf\xE9\').\nq(\"a\nb\").\n")).
saved(latin1, encoded(iso_latin_1, "p('caf\xE9\').\nq(\"a\nb\").\n")).
saved(declared_latin1,
      encoded(iso_latin_1, ":- encoding(iso_latin_1).\np('caf\xE9\').\nq(\"a\nb\").\n")).
saved(declared_utf8, ":- encoding(utf8).\np('caf\xE9\').\nq(\"a\nb\").\n").
saved(crlf, "p('caf\xE9\').\r\nq(\"a\r\nb\").\r\n").
saved(cr, "p('caf\xE9\').\rq(\"a\rb\").\r").
saved(no_final_newline, "p('caf\xE9\').\nq(\"a\nb\").").
saved(script, "#!/usr/bin/env swipl\np('caf\xE9\').\nq(\"a\nb\").\n").
saved(marked_script, "\xFEFF\#!/usr/bin/env swipl\r\np('caf\xE9\').\nq(\"a\nb\").\n").
saved(dos_end_mark, "p('caf\xE9\').\r\nq(\"a\r\nb\").\r\n\x1A\").

test(each_reads_like_the_clean_file,
     [forall(saved(_, Content)), Clauses == [p('caf\xE9\'), q("a\nb")]]) :-
    read_files(['a.pl'-Content], Clauses, Warnings),
    assertion(forall(member(_-Kind-_, Warnings), Kind == note)).

test(a_guessed_encoding_is_reported) :-
    read_files(['a.pl'-encoded(iso_latin_1, "a.\np('\xE9\').\n")], _, Warnings),
    only_warning(Warnings, 2, note, "Latin-1").

test(a_declared_encoding_beats_the_guess, Clauses == [p('\xC3\\xA9\')]) :-
    read_files(['a.pl'-":- encoding(iso_latin_1).\np('\xE9\').\n"], Clauses, []).

test(utf16_keeps_characters_past_16_bits, Clauses == [p('\x1F600\')]) :-
    read_files(['a.pl'-encoded(utf16le, "\xFEFF\p('\x1F600\').")], Clauses, []).

not_text(encoded(octet, "\x7F\ELF\x2\\x1\\x1\\x0\\x0\\x0\\x0\\x0\\x3\\x0\>\x0\"), "binary").
not_text(encoded(utf16le, "p(a).\nq(b).\n"), "byte-order mark").
not_text(encoded(octet, "\xFF\\xFE\p\x0\."), "not UTF-16").

test(what_is_not_text_is_refused, forall(not_text(Content, Fragment))) :-
    catch(read_files(['a.pl'-Content], _, _), error(setshare_source(_, Cause), _), true),
    assertion(( string(Cause), sub_string(Cause, _, _, _, Fragment) )).

:- end_tests(saved_forms).

:- begin_tests(faulty_sources).

fault("p(a b).", "syntax error").
fault("p('it's').", "syntax error").
fault("p(X) :- write(\"oops),\n    q(X).", "end of file in quoted").
fault("p(\x0\).", "illegal character").
fault("3 :- true.", "not a valid clause").
fault("p :- q, 3.", "not a valid clause").
fault("X.", "not a valid clause").
fault("a(x).q(1).", "not a valid clause").
fault("m:(a(x).q(1)) :- true.", "not a valid clause").
fault("p --> 3.", "not a valid clause").
fault(":- 3.", "not a goal").
fault(":- endif.", "without an `:- if`").
fault(":- include(missing).", "cannot find missing").
fault(":- include(a).", "include cycle").
fault(":- include('/dev/zero').", "cannot find").

test(a_fault_is_located_and_the_rest_is_read,
     [forall(fault(Text, Fragment)), Clauses == [before, after]]) :-
    read_lines(["before.", Text, "after."], Clauses, Warnings),
    only_warning(Warnings, 2, error, Fragment).

test(an_open_conditional_is_an_error, Clauses == [a]) :-
    read_lines([":- if(true).", "a."], Clauses, Warnings),
    only_warning(Warnings, _, error, ":- endif").

test(an_include_cycle_names_the_file_that_closes_it, Base-Line == 'b.pl'-2) :-
    in_project(['a.pl'-":- include(b).", 'b.pl'-"b.\n:- include(a)."], Project,
               project_warning(Project, warning(at(File, Line), error, _))),
    file_base_name(File, Base).

test(includes_that_multiply_are_cut_off) :-
    findall(Name-Text,
            ( between(1, 30, I),
              J is I+1,
              format(atom(Name), "f~d.pl", [I]),
              format(string(Text), ":- include(f~d).\n:- include(f~d).", [J, J])
            ),
            Files),
    append(Files, ['f31.pl'-"a."], All),
    read_files(All, _, [_-error-First|_]),
    assertion(sub_string(First, _, _, _, "past the limit")).

:- end_tests(faulty_sources).

:- begin_tests(conditions).

branches("true", [yes]).
branches("current_prolog_flag(dialect, swi)", [yes]).
branches("current_prolog_flag(dialect, yap)", [no]).
branches("(current_prolog_flag(version, V), V < 50000)", [no]).
branches("\\+ current_predicate(atom_length/2)", [no]).
branches("exists_source(library(lists))", [yes]).
branches("(mine, fail)", [no]).
branches("mine", [yes, no]).
branches("current_predicate(mine/0)", [yes, no]).
branches("current_prolog_flag(optimise, true)", [yes, no]).
branches("(mine(X), X == 1)", [yes, no]).
branches("(mine -> fail ; true)", [yes, no]).
branches("_", [yes, no]).

test(only_safe_conditions_are_decided,
     [forall(branches(Condition, Expected)), Clauses == Expected]) :-
    format(string(If), ":- if(~w).", [Condition]),
    read_lines([If, "yes.", ":- else.", "no.", ":- endif."], Clauses, []).

test(a_certain_branch_ends_the_chain, Clauses == [a, b]) :-
    read_lines([ ":- if(mine).", "a.", ":- elif(true).", "b.", ":- else.",
                 ":- if(true).", "c.", ":- endif.", ":- endif."
               ], Clauses, []).

test(a_skipped_branch_may_hold_foreign_syntax, Clauses == [a]) :-
    read_lines([":- if(fail).", "p(a b).", ":- endif.", "a."], Clauses, []).

:- end_tests(conditions).

:- begin_tests(syntax).

reads([":- op(700, xfx, likes).", "a likes b."], likes(a, b)).
reads([":- module(m, [op(700, xfx, likes)]).", "a likes b."], likes(a, b)).
reads([":- use_module(library(clpfd)).", "p(a #= b)."], p(#=(a, b))).
reads([":- set_prolog_flag(double_quotes, codes).", "p(\"a\")."], p([0'a])).
reads(["p :- $q, $ ."], (p :- $(q), ($))).
reads(["p --> [a], q."], (p([a|S0], S) :- q(S0, S))).
reads(["p(X), X > 0 => q."], (p(X), X > 0 => q)).
reads([":- module(m, []).", "m:p :- q."], (p :- q)).
reads([":- module(m, []).", "other:(p :- q)."], (p :- q)).
reads([":- module(m, []).", "other:p :- q."], (p :- m:q)).
reads(["p()."], p).

test(a_file_is_read_under_its_own_syntax, forall(reads(Lines, Expected))) :-
    read_lines(Lines, [Clause], []),
    assertion(same_clause(Clause, Expected)).

% A grammar rule may unify in its head or in its body.
same_clause(Clause, Expected) :-
    (   Clause = (Head :- A = B, Body)
    ->  A = B,
        (Head :- Body) =@= Expected
    ;   Clause =@= Expected
    ).

test(a_call_on_a_dict_comes_before_its_goal) :-
    read_lines(["p(D) :- q(D.key)."], [(p(Dict) :- Call, q(Value))], []),
    compound_name_arguments(Call, Name, Arguments),
    assertion(Name-Arguments == '.'-[Dict, key, Value]).

test(syntax_ends_with_the_file, Clauses == [p("a")]) :-
    read_lines([":- op(700, xfx, user:likes).",
                ":- set_prolog_flag(double_quotes, atom).", "p."], _, []),
    assertion(\+ current_op(_, _, user:likes)),
    read_lines(["p(\"a\").", "a likes b."], Clauses, [2-error-_]).

:- end_tests(syntax).

:- begin_tests(other_files).

test(an_include_is_relative_to_its_includer, Clauses == [a, b, c]) :-
    read_files([ 'a.pl'-"a. :- include('sub/b').", 'sub/b.pl'-"b. :- include(c).",
                 'sub/c.pl'-"c.", 'c.pl'-"wrong."
               ], Clauses, []).

test(a_plain_file_gives_its_clauses_once, Clauses == [b, a]) :-
    read_files([ 'a.pl'-":- ensure_loaded(b), consult(b). a.",
                 'b.pl'-":- [a]. b."
               ], Clauses, []).

test(a_plain_program_may_load_into_user, Clauses == [b]) :-
    read_files(['a.pl'-":- user:consult(b).", 'b.pl'-"b."], Clauses, []).

test(the_programs_own_aliases_are_followed, Clauses == [b]) :-
    read_files([ 'a.pl'-lines([ ":- assertz(user:file_search_path(app, sub)).",
                                ":- assertz(user:file_search_path(app, app(loop))).",
                                ":- assertz(user:file_search_path(deep, app(er))).",
                                ":- include(deep(b))."
                              ]),
                 'sub/er/b.pl'-"b."
               ], Clauses, []).

test(imports_keep_their_origin_through_reexports_and_cycles, Meanings-Meta == [own(c:each/1)]-each(0)) :-
    in_project([ 'a.pl'-":- module(a, []). :- use_module(b, [each/1 as renamed]).",
                 'b.pl'-":- module(b, []). :- use_module(a). :- reexport(c).",
                 'c.pl'-":- module(c, [each/1]). :- meta_predicate each(0). each(_)."
               ], Project,
               ( meanings(Project, a, renamed, 1, Meanings), meaning_meta(Project, own(c:each/1), Meta) )).

test(exports_count_hidden_arguments, Exports == [p/1, q/3, r/0]) :-
    in_project(['a.pl'-":- module(a, [p/1, q//1]). :- export(r/0)."], Project,
               findall(Export, project_export(Project, a, Export), Exports)).

test(a_hook_for_the_end_of_the_file_is_reported_there) :-
    read_lines(["term_expansion(end_of_file, (:- op(1, fx, a))).", "p(a)."], _, Warnings),
    only_warning(Warnings, 3, incomplete, "may rewrite end_of_file").

:- end_tests(other_files).

:- begin_tests(against_the_compiler).

% For each predicate, SWI-Prolog compiles as many clauses as the reader finds.
test(clause_counts_agree,
     [ forall(member(Library, [ lists, assoc, rbtrees, ugraphs, dcg/basics, dicts,
                                strings, optparse, listing, pprint
                              ])),
       Read == Compiled
     ]) :-
    absolute_file_name(library(Library), Path, [file_type(prolog), access(read)]),
    with_project([Path], [], Project,
                 (   project_file(Project, _, Module, source(1)),
                     findall(Name/Arity,
                             ( project_item(Project, Module, Item), arg(1, Item, Head), functor(Head, Name, Arity) ),
                             Found)
                 )),
    msort(Found, Read),
    assertion(Read \== []),
    use_module(Path, []),
    findall(Name/Arity, compiled_clause(Module, Name/Arity), Loaded),
    msort(Loaded, Compiled).

% Expansion adds predicates, whose names start with $ or _.
compiled_clause(Module, Name/Arity) :-
    current_predicate(Name, Module:Head),
    \+ predicate_property(Module:Head, imported_from(_)),
    \+ sub_atom(Name, 0, _, _, $),
    \+ sub_atom(Name, 0, _, _, '__aux'),
    functor(Head, Name, Arity),
    nth_clause(Module:Head, _, Reference),
    clause_property(Reference, file(_)).

:- end_tests(against_the_compiler).
