:- module(bench_tests, []).
:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module(library(readutil)).
:- use_module(library(setshare/analyze)).
:- use_module(figures).
:- use_module(generate).
:- use_module(page).

with_file(Text, File, Goal) :-
    setup_call_cleanup(tmp_file_stream(utf8, File, Out),
                       ( write(Out, Text), close(Out), once(Goal) ),
                       delete_file(File)).

replaced(Page, Part, Markdown, New) :-
    with_file(Page, File,
              ( replace_part(File, Part, Markdown), read_file_to_string(File, New, []) )).

:- begin_tests(bench).

test(a_time_is_the_median_and_the_furthest_run, Text == '2,000 \u00b150%') :-
    cell_text(time([_{time: 3000}, _{time: 1900}, _{time: 2000}]), Text).

test(only_the_named_part_is_replaced,
     New == "a\n<!-- bench: x -->\n\nnew\n<!-- end -->\n<!-- bench: y -->\nb\n<!-- end -->\n") :-
    replaced("a\n<!-- bench: x -->\nold\n<!-- end -->\n<!-- bench: y -->\nb\n<!-- end -->\n",
             x, "new\n", New).

test(a_lost_end_mark_costs_no_text, error(bench(_, _))) :-
    replaced("<!-- bench: x -->\nprose\n<!-- bench: y -->\n<!-- end -->\n", x, "new\n", _).

test(every_generated_predicate_is_reached_and_succeeds, forall(kind(Kind, _, _))) :-
    with_output_to(string(Text), write_program(Kind, 20)),
    with_file(Text, File, setshare_analyze(File, Analysis, [entry(top(?,?))])),
    assertion(_{complete: true, widened: false} :< Analysis),
    forall(member(Predicate, Analysis.predicates), assertion(succeeds(Predicate))).

succeeds(Predicate) :-
    member(Variant, Predicate.variants),
    Variant.success \== null.

:- end_tests(bench).
