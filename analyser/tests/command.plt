:- module(command_tests, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(support/command).

append_source('app.pl'-"app([], Ys, Ys).\napp([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).\n").

run(Script, Run) :-
    append_source(File),
    shell_run([File], Script, Run).

% The script must succeed, silently, with one line of JSON.
analysis(Files, Script, Object) :-
    shell_run(Files, Script, run(Status, Output, Errors)),
    assertion(Status-Errors == 0-""),
    json_lines(Output, [Object]).

answer(Source, Entry, Flags, Object) :-
    format(string(Script), "setshare analyze a.pl --format json --entry '~w' ~w",
           [Entry, Flags]),
    analysis(['a.pl'-Source], Script, Object).

:- begin_tests(answers).

test(ground_inputs_ground_everything,
     [ forall(member(Domain-Free, [shfr-[3], share-[], shfr_clique-[3], share_clique-[]])),
       Success == []/[]
     ]) :-
    append_source(_-Source),
    atom_concat('--domain ', Domain, Flags),
    answer(Source, 'app(+,+,-)', Flags, Object),
    variants(Object, "app", [Call-Success]),
    assertion(( Call == [[3]]/Free ; Call == [[3]]+[]/Free )),
    assertion(atom_string(Domain, Object.domain)).

test(a_free_tail_shares_with_the_whole, Variants == [[[2],[3]]/[2,3]-[[2,3]]/[2]]) :-
    append_source(_-Source),
    answer(Source, 'app(+,-,-)', '', Object),
    variants(Object, "app", Variants).

test(aliased_variables_stay_free, Variants == [[[1],[2]]/[1,2]-[[1,2]]/[1,2]]) :-
    answer("same(X, X).", 'same(-,-)', '', Object),
    variants(Object, "same", Variants).

test(failure_has_no_success_and_hides_what_follows, Failing-Later == [[]/[]-null]-[]) :-
    answer("top :- never, later.\nnever :- fail.\nlater.", top, '', Object),
    variants(Object, "never", Failing),
    variants(Object, "later", Later).

test(the_default_entries_are_the_exports, Public-Private == [[[1]]/[]-[]/[]]-[]) :-
    analysis(['a.pl'-":- module(a, [p/1]).\np(1).\nq(1)."],
             "setshare analyze a.pl --format=json", Object),
    variants(Object, "p", Public),
    variants(Object, "q", Private).

test(the_json_has_its_promised_keys) :-
    answer("p.", p, '', Object),
    assertion(_{file: "a.pl", domain: "shfr", complete: true, widened: false,
                warnings: [], predicates: [_]} :< Object),
    assertion(number(Object.time_ms)).

test(the_text_names_each_fact) :-
    shell_run(['a.pl'-"p(a, X, f(X, Y), Y, _).\nq :- fail.\nr."],
              "setshare analyze a.pl --entry 'p(-,-,-,-,-)' --entry q",
              run(0, Output, "")),
    split_string(Output, "\n", "", Lines),
    assertion(Lines ==
              [ "a.pl: shfr, complete",
                "",
                "p/5",
                "  #1  call     free 1 2 3 4 5; independent 1 2 3 4 5",
                "      success  ground 1; free 2 4 5; independent 5; may share {2,3} {3,4}",
                "",
                "q/0",
                "  #1  call     yes",
                "      success  never",
                "",
                "r/0  not reached",
                ""
              ]).

tangle("p(A,B,C,D,E,F) :- q(f(A,B,C), g(D,E,F)), q(A-D, B-E).\nq(X, X).").

test(a_spent_budget_is_reported) :-
    tangle(Source),
    answer(Source, 'p(?,?,?,?,?,?)', '--budget 1', Object),
    assertion(Object.widened == true).

test(a_spent_budget_can_be_an_error, Status-Output == 1-"") :-
    tangle(Source),
    shell_run(['a.pl'-Source], "setshare analyze a.pl --budget 1 --on-budget fail",
              run(Status, Output, Errors)),
    assertion(contains(Errors, "a.pl: past the budget")).

test(a_widening_reaches_the_kernel) :-
    Source = "p(f(X), g(X, Y), h(Y)).",
    answer(Source, 'p(-,-,-)', '--domain shfr_clique --widening none', Exact),
    answer(Source, 'p(-,-,-)',
           '--domain shfr_clique --widening components --normalize always \c
            --call2entry plain --threshold 50 --max-groups 1 --memory 1G', Wide),
    variants(Exact, "p", [_-Precise]),
    variants(Wide, "p", [_-Coarse]),
    assertion(Precise == [[1,2],[2,3]]/[]),
    assertion(Coarse == [[1,2,3]]+[]/[]).

:- end_tests(answers).

:- begin_tests(bad_input).

refusal("", 2, "no command").
refusal("analyse app.pl", 2, "did you mean 'analyze'?").
refusal("analyze", 2, "no file").
refusal("analyze - -", 2, "only once").
refusal("analyze app.pl --domain shrf", 2, "unknown domain 'shrf'; did you mean 'shfr'?").
refusal("analyze app.pl --domain", 2, "--domain needs a value").
refusal("analyze app.pl --format xml", 2, "text, json, annotated").
refusal("analyze app.pl --fromat json", 2, "did you mean '--format'?").
refusal("analyze app.pl --jobs 0", 2, "--jobs takes a whole number").
refusal("analyze app.pl --budget -1", 2, "--budget takes a whole number").
refusal("analyze app.pl --budget 9223372036854775808", 2, "below 2^63").
refusal("analyze app.pl --memory 9000000000G", 2, "--memory takes a size").
refusal("analyze app.pl --memory lots", 2, "such as 512M").
refusal("analyze app.pl --entry 'app(X,+,-)'", 2, "malformed entry").
refusal("analyze app.pl --entry 'app(+,'", 2, "malformed entry").
refusal("analyze app.pl --entry ''", 2, "malformed entry").
refusal("analyze app.pl --entry 'ap(+,+,-)'", 1, "ap/3 is not defined (did you mean app/3?)").
refusal("analyze app.pl --entry app", 1, "app/0 is not defined (did you mean app/3?)").
refusal("analyze app.pl --memory 1K", 1, "app.pl: past the kernel's memory").
refusal("analyze missing.pl", 1, "missing.pl: no such file").
refusal("analyze /bin/sh", 1, "/bin/sh: is binary data").
refusal("analyze /dev/zero", 1, "larger than the limit").
refusal("analyze \"$(printf '\\351.pl')\" 2>&1 | tr -cd ' -~' >&2", 0, "not UTF-8").

test(it_is_refused_with_its_cause,
     [forall(refusal(Arguments, Expected, Fragment)), Status-Output == Expected-""]) :-
    string_concat("setshare ", Arguments, Script),
    run(Script, run(Status, Output, Errors)),
    assertion(contains(Errors, Fragment)).

test(a_syntax_error_is_located_and_the_rest_analysed, Status == 1) :-
    shell_run(['a.pl'-"p(a).\np(b c).\nq(d).\n"], "setshare analyze a.pl --format json",
              run(Status, Output, Errors)),
    assertion(Errors == "a.pl:2: syntax error: operator expected\n"),
    json_lines(Output, [Object]),
    assertion(Object.complete == false),
    [Warning] = Object.warnings,
    assertion(_{file: "a.pl", line: 2, kind: "error"} :< Warning),
    assertion(variants(Object, "q", [_])).

test(code_outside_the_model_is_not_bad_input, Status == 0) :-
    shell_run(['a.pl'-"term_expansion(a, B) :- read(B).\na."], "setshare analyze a.pl",
              run(Status, Output, Errors)),
    assertion(contains(Output, "a.pl: shfr, incomplete")),
    assertion(contains(Errors, "a.pl:2: incomplete: ")).

:- end_tests(bad_input).

:- begin_tests(files).

test(any_name_will_do_in_any_locale,
     [ forall(member(Name, [ "app", "app.txt", "it's \"my\" file.pl", "$HOME~*.pl",
                             "-app.pl", "caf\xE9\ \x4E2D\.pl"
                           ])),
       File == Name
     ]) :-
    append_source(Source),
    analysis([Source, name-Name],
             "cp -- app.pl \"$(cat name)\" && rm app.pl && \c
              LC_ALL=C setshare analyze --format json -- \"$(cat name)\"; \c
              rm -- \"$(cat name)\"",
             Object),
    File = Object.file,
    assertion(variants(Object, "app", [_|_])).

test(standard_input_is_decoded_like_a_file, File == "<stdin>") :-
    analysis([a-encoded(utf16le, "\xFEFF\caf\xE9\(1).\r\n")],
             "setshare analyze - --format json --entry 'caf\xE9\(-)' < a", Object),
    File = Object.file,
    assertion(variants(Object, "caf\xE9\", [[[1]]/[1]-[]/[]])).

test(odd_atoms_stay_intact_in_json, Names == Expected) :-
    Atoms = [ 'a"b', 'back\\slash', 'new\nline', '\x0\\x1\\x7F\', null, true, '12',
              '', 'It''s', '\xE9\\x2028\\x1F600\', '~w', '{}'
            ],
    analysis(['a.pl'-written(forall(member(Atom, Atoms), format("~q(_).~n", [Atom])))],
             "LC_ALL=C setshare analyze a.pl --format json", Object),
    maplist(get_dict(name), Object.predicates, Names),
    maplist(atom_string, Atoms, Expected).

trap(":- shell('touch ran').").
trap("?- shell('touch ran').").
trap(":- initialization(shell('touch ran')).").
trap(":- initialization(shell('touch ran'), main).").
trap(":- if(shell('touch ran')).\n:- elif((true, shell('touch ran'))).\n:- endif.").
trap("user:term_expansion(_, _) :- shell('touch ran'), fail.\nq.").
trap("user:goal_expansion(_, _) :- shell('touch ran'), fail.\nq :- r.").
trap("user:portray(_) :- shell('touch ran').").
trap("user:file_search_path(x, here) :- shell('touch ran').\n:- use_module(x(helper)).").
trap(":- use_module(helper).\nq({|quoted||text|}).").
trap(":- autoload(helper).\n:- if(helped).\n:- endif.").
trap(":- ensure_loaded(plain), consult(plain).\n:- include(plain).").
trap(":- module(m, []).\n:- reexport(helper).").

test(nothing_in_a_file_runs, Ran == "") :-
    findall(Name-Text,
            ( findall(Trap, trap(Trap), Traps),
              nth1(I, Traps, Text),
              format(atom(Name), "trap~d.pl", [I])
            ),
            Files),
    Touch = ":- shell('touch ran').\n",
    string_concat(":- module(helper, [helped/0, quoted/4]).\n\c
                   :- quasi_quotation_syntax(quoted).\n", Touch, Helper),
    shell_run([ 'helper.pl'-Helper, 'plain.pl'-Touch, 'init.pl'-Touch|Files],
              "for format in text annotated; do \c
                 setshare analyze *.pl --format $format | grep -c 'pl: shfr' >&2; \c
               done; find . -name ran",
              run(0, Ran, Errors)),
    assertion(contains(Errors, "\n16\n")).

:- end_tests(files).

:- begin_tests(many_files).

% The first file is the slowest, so the later ones finish before it.
tree([ 'src/a.pl'-written(forall(between(1, 2000, I), format("p~d(X, f(X)).~n", [I]))),
       'src/b/c.prolog'-"c.",
       'src/b/junk.pl'-"\x0\\x0\\x0\",
       'src/d.pl'-"d.",
       'src/notes.txt'-"Not Prolog",
       'src/.hidden/e.pl'-"e.",
       'last'-"f."
     ]).

test(output_keeps_its_order_past_a_failure,
     [ forall(member(Jobs, [1, 4])),
       Status-Names == 1-["src/a.pl", "src/b/c.prolog", "src/d.pl", "last"]
     ]) :-
    tree(Files),
    format(string(Script),
           "ln -s .. src/b/up; setshare analyze src missing last --format json --jobs ~d",
           [Jobs]),
    shell_run(Files, Script, run(Status, Output, Errors)),
    json_lines(Output, Objects),
    maplist(get_dict(file), Objects, Names),
    split_string(Errors, "\n", "", [Junk, Missing, ""]),
    assertion(contains(Junk, "src/b/junk.pl: is binary")),
    assertion(Missing == "missing: no such file").

test(a_folder_without_prolog_is_bad_input, Status == 1) :-
    shell_run([], "mkdir empty; setshare analyze empty", run(Status, "", Errors)),
    assertion(contains(Errors, "empty: the folder holds no")).

test(a_closed_pipe_ends_the_run_quietly, [forall(member(Jobs, [1, 4])), Errors == "141\n"]) :-
    tree(Files),
    format(string(Script),
           "{ setshare analyze src/a.pl src/a.pl src/a.pl --jobs ~d; echo $? >&2; } | head -1",
           [Jobs]),
    shell_run(Files, Script, run(0, "src/a.pl: shfr, complete\n", Errors)).

test(a_full_disk_is_an_error, Status == 1) :-
    run("setshare analyze app.pl > /dev/full", run(Status, _, Errors)),
    assertion(contains(Errors, "cannot write the report")).

:- end_tests(many_files).

:- begin_tests(manners).

test(help_names_every_flag) :-
    run("setshare analyze --help", run(0, Output, "")),
    forall(member(Flag, [ entry, domain, format, jobs, budget, memory, 'on-budget',
                          call2entry, normalize, widening, threshold, 'max-groups'
                        ]),
           ( atom_concat('  --', Flag, Line), assertion(contains(Output, Line)) )).

test(the_version_is_the_kernels) :-
    run("setshare --version", run(0, Output, "")),
    split_string(Output, " .", "\n", ["setshare"|Numbers]),
    assertion(maplist(number_string, [_, _, _], Numbers)).

% script(1) gives the command a terminal.
on_terminal(Environment, Output) :-
    format(string(Script),
           "env -u NO_COLOR TERM=xterm ~w script -qec 'setshare analyze app.pl app.pl' /dev/null",
           [Environment]),
    run(Script, run(0, Output, "")).

test(a_terminal_gets_colour_and_progress) :-
    on_terminal('', Output),
    assertion(contains(Output, "\e[1mapp/3")),
    assertion(contains(Output, "analysed 1 of 2 files")).

test(no_color_is_honoured) :-
    on_terminal('NO_COLOR=1', Output),
    assertion(contains(Output, "app/3")),
    assertion(\+ contains(Output, "\e")).

moved("mkdir 'new home' && cp -R \"$stage/bin\" \"$stage/lib\" 'new home' && \c
       ln -s 'new home/bin/setshare' link").

test(a_moved_copy_works_with_or_without_its_saved_state,
     forall(member(Removed, ['swi/setshare/lowering', '*.state']))) :-
    moved(Move),
    format(string(Script),
           "stage=$(dirname \"$(command -v setshare)\")/.. && ~w && \c
            rm -r 'new home'/lib/setshare/~w && \c
            ./link analyze a.pl --format json --entry 'p(-)'",
           [Move, Removed]),
    analysis(['a.pl'-":- writeln(ran).\np(X) :- last([a], X)."], Script, Object),
    assertion(variants(Object, "p", [[[1]]/[1]-_])).

test(a_missing_prolog_is_named, Status == 127) :-
    run("SWIPL=./none setshare --version", run(Status, "", Errors)),
    assertion(contains(Errors, "install SWI-Prolog")).

:- end_tests(manners).
