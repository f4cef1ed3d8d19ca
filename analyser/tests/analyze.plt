:- module(analyze_tests, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(setshare/analyze)).
:- use_module(library(setshare/program/project)).
:- use_module(library(setshare/steps)).
:- use_module(support/command, [contains/2]).

:- meta_predicate with_text(+, -, 0).

with_text(Text, Source, Goal) :-
    setup_call_cleanup(open_string(Text, In),
                       ( Source = stream(In, text), once(Goal) ),
                       close(In)).

analysis(Text, Options, Analysis) :-
    with_text(Text, Source, setshare_analyze(Source, Analysis, Options)).

annotated(Text, Options, Report) :-
    with_text(Text, Source,
              with_output_to(string(Report),
                             setshare_report(Source, [format(annotated)|Options]))).

:- begin_tests(analyze_predicate).

test(the_callers_steps_outlast_an_analysis, Description == pattern([], [[1]], [1], false)) :-
    steps_begin([]),
    steps_value(shfr, 1, [groups([[1]]), free([1])], Value),
    analysis("same(X, X).", [], _),
    steps_describe(Value, 10, Description).

test(the_result_is_a_dict_like_the_json) :-
    analysis("same(X, X).", [entry(same(-, -))], Analysis),
    assertion(_{file: text, domain: shfr, complete: true, widened: false} :< Analysis),
    [Predicate] = Analysis.predicates,
    assertion(_{module: user, name: same, arity: 2} :< Predicate),
    [Variant] = Predicate.variants,
    Success = Variant.success,
    assertion(_{cliques: [], groups: [[1,2]], free: [1,2], abridged: false} :< Success).

test(an_alias_names_a_source) :-
    setshare_analyze(library(pairs), Analysis, [entry(pairs:pairs_keys(+, -))]),
    once(( member(Predicate, Analysis.predicates), Predicate.name == pairs_keys )),
    [Variant] = Predicate.variants,
    Groups = Variant.success.groups,
    assertion(Groups == []).

mistake([domain(shrf)], domain_error(oneof(_), shrf)).
mistake([domian(shfr)], domain_error(setshare_option, _)).
mistake([entry(p(x))], domain_error(setshare_entry, _)).
mistake([entry(q)], existence_error(setshare_entry, q/0)).
mistake([budget(_)], instantiation_error).
mistake(shfr, type_error(list, _)).

test(a_mistake_raises_an_error_and_the_next_call_works, forall(mistake(Options, Expected))) :-
    catch(analysis("p(a).", Options, _), error(Formal, _), true),
    assertion(subsumes_term(Expected, Formal)),
    analysis("p(a).", [], Analysis),
    assertion(get_dict(complete, Analysis, true)).

test(a_missing_source_raises_an_error,
     [ forall(member(Source, ['/no/such/file.pl', library(no_such_file)])),
       error(setshare_source(Source, "no such file"))
     ]) :-
    setshare_analyze(Source, _, []).

:- end_tests(analyze_predicate).

:- begin_tests(annotated).

test(each_point_has_a_line_for_each_variant) :-
    annotated("p(X, Y) :- ( X = a ; fail ), Y = f(_).",
              [entry(p(-, -)), entry(p(+, +))], Report),
    split_string(Report, "\n", "", Lines),
    once(append(_, ["p(X, Y) :-"|Body], Lines)),
    assertion(Body == [ "    % #1 ground X Y; free _1; groups {_1}",
                        "    % #2 free X Y _1; groups {X} {Y} {_1}",
                        "    (   X=a",
                        "        % #1 ground X Y; free _1; groups {_1}",
                        "        % #2 ground X; free Y _1; groups {Y} {_1}",
                        "    ;   fail",
                        "        % #1 not reached",
                        "        % #2 not reached",
                        "    ),",
                        "    % #1 ground X Y; free _1; groups {_1}",
                        "    % #2 ground X; free Y _1; groups {Y} {_1}",
                        "    Y=f(_1).",
                        "    % #1 ground X Y _1",
                        "    % #2 ground X; free _1; groups {Y,_1}",
                        ""
                      ]).

% Clauses grouped by predicate, as the report has them.
clauses(Source, Clauses) :-
    with_project([Source], [], Project,
                 ( assertion(\+ project_warning(Project, warning(_, error, _))),
                   findall(Item, project_item(Project, _, Item), Items)
                 )),
    convlist(keyed_clause, Items, Pairs),
    keysort(Pairs, Clauses).

keyed_clause(clause(Head, Body, _, _), Key-(Head :- Flat)) :-
    key(Head, Key),
    flat(Body, Flat).
keyed_clause(rule(Head, Guard, Body, _, _), Key-(Head, FlatGuard => Flat)) :-
    key(Head, Key),
    flat(Guard, FlatGuard),
    flat(Body, Flat).

key(Head, Module:Name/Arity) :-
    strip_module(Head, Module, Plain),
    functor(Plain, Name, Arity).

% The report does not keep the bracketing of a conjunction.
flat(Term, Flat) :-
    (   \+ compound(Term)
    ->  Flat = Term
    ;   subsumes_term(((_, _), _), Term)
    ->  Term = ((A, B), C),
        flat((A, B, C), Flat)
    ;   compound_name_arguments(Term, Name, Arguments),
        maplist(flat, Arguments, Flats),
        compound_name_arguments(Flat, Name, Flats)
    ).

reads_back(Text) :-
    annotated(Text, [], Report),
    assertion(contains(Report, "    % #1 ")),
    with_text(Text, Original, clauses(Original, Expected)),
    with_text(Report, Written, clauses(Written, Found)),
    assertion(maplist(=@=, Found, Expected)).

odd("'Hello world'('it''s', 'a\\nb', \"text\", 'X', [], '[]', {}, '$VAR'(1), '\\x1F600\\').").
odd("p(X) :- X = (-), (dynamic), X = - 1, X = -(1), X = 1 - -1, X = (a :- b), X = # .").
odd("(-) :- (+).\n(+).\n(a = b) :- true, true.").
odd(":- op(700, xfx, likes).\na likes b.\n:- op(0, xfx, likes).\nlikes(c, likes(d, e)).").
odd(":- module(m, [p/1]).\n:- use_module(library(clpfd)).\np(X) :- X #= 1 + 2.\nuser:q(_).").
odd("p(_1, _, _) --> [a], !, p(_1, _, _), {true}, \\+ \"b\".").
odd("p(X), X > 0, q => \\+ q, !.\np(_) => true.\np(_), true => fail.\nq.").
odd("p(G) :- G, ( (q -> q) ; q *-> q ; (q ; q), q ), ((q ; q) -> q), ((q ; q) ; q).\nq.").
odd("p(L) :- findall(X, (q(X), \\+ q(X)), L), setof(X, Y^q(Y), L), \c
     catch(m:q(L), _, (q(_) ; true)), forall(q(X), q(X)).\nq(_).").

test(odd_source_reads_back, forall(odd(Text))) :-
    reads_back(Text).

test(real_source_reads_back, forall(member(Library, [lists, assoc, dcg/basics, ugraphs]))) :-
    absolute_file_name(library(Library), Path, [file_type(prolog), access(read)]),
    read_file_to_string(Path, Text, [encoding(utf8)]),
    reads_back(Text).

:- end_tests(annotated).
