:- module(setshare_annotated,
          [ write_annotated/4           % +Summary, +Analysis, +Options, +Style
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../lowering/places', [item_at/2]).
:- use_module('../lowering/points').
:- use_module('../lowering/scope').
:- use_module('../lowering/text', [item_body/2]).
:- use_module('../program/project').
:- use_module('../source/syntax').
:- use_module(layout).
:- use_module(style).
:- use_module(summaries).
:- use_module(text).

/** <module> The report as source, with the state at every program point

Each clause is written once, whatever the number of its variants, and all that
is added stands in comments. So the report reads back as the same clauses.
*/

%!  write_annotated(+Summary:dict, +Analysis, +Options:list, +Style) is det.

write_annotated(Summary, Analysis, Options, Style) :-
    write_heading(Summary, '% ', Style),
    get_dict(file, Summary, File),
    file_module(Analysis, File, Own),
    get_dict(scope, Analysis, Scope),
    scope_project(Scope, Project),
    with_syntax(Syntax,
                ( syntax_module(Syntax, Operators),
                  Pen = pen(Operators, Style),
                  write_directives(Project, File, Own, Options, Syntax, Pen),
                  forall(summary_predicate(Summary, Predicate),
                         write_clauses(Predicate, Own, Project, Analysis, Pen))
                )),
    % The heading was written before any point was computed.
    (   get_dict(widened, Summary, false),
        points_are_widened
    ->  nl,
        styled(Style, caution, "% widened: a limit cost some of these points precision", []),
        nl
    ;   true
    ).

% In a project, a file that is part of another has only the operators of their module.
write_directives(Project, File, Own, Options, Syntax, Pen) :-
    (   Own \== user,
        \+ project_file(Project, File, _, part_of(_))
    ->  findall(Indicator, project_export(Project, Own, Indicator), Exports),
        write_directive(module(Own, Exports), [], Pen)
    ;   true
    ),
    forall(( project_directive(Project, Module, Goal, at(From, _), Names),
             (   Goal = op(_, _, _)
             ->  Module == Own
             ;   From == File
             ->  true
             ;   \+ memberchk(project(true), Options),
                 project_file(Project, From, _, part_of(File))
             )
           ),
           ( ( Module == Own -> Shown = Goal ; Shown = Module:Goal ),
             write_directive(Shown, Names, Pen),
             declared(Goal, Syntax)
           )).

% The reader has already reported an operator that cannot be declared.
declared(Goal, Syntax) :-
    (   Goal = op(_, _, _)
    ->  catch(declare_operator(Syntax, Goal), error(_, _), true)
    ;   true
    ).

write_clauses(Predicate, Own, Project, Analysis, Pen) :-
    _{module: Module, name: Name, arity: Arity} :< Predicate,
    Key = Module:Name/Arity,
    Pen = pen(_, Style),
    nl,
    write_predicate(Predicate, Own, '% ', Style),
    definition(Project, Key, Items, _),
    ordered_variants(Analysis, Key, Variants),
    (   Variants \== [],
        clause_numbers(Analysis, Key, Numbers)
    ->  maplist(write_annotated_item(Project, Analysis, Variants, Module-Own, Pen), Items, Numbers)
    ;   forall(( member(Item, Items), is_written(Item, Project), item_body(Item, Body) ),
               write_item(Item, states(none, 0, []), Body, Module-Own, Pen))
    ).

% A library may have clauses for the predicate too.
is_written(Item, Project) :-
    item_at(Item, at(File, _)),
    once(project_file(Project, File, _, _)).

write_annotated_item(Project, Analysis, Variants, Modules, Pen, Item, Number) :-
    forall(( is_written(Item, Project),
             get_dict(domain, Analysis, Domain),
             once(annotated_item(Item, Number, Variants, Variables, Limit, Body))
           ),
           write_item(Item, states(Domain, Limit, Variables), Body, Modules, Pen)).

write_item(Item, States, Body, Module-Own, Pen) :-
    Item =.. [Kind, Head|Rest],
    (   Module == Own
    ->  write_clause(Item, States, Body, Pen)
    ;   Shown =.. [Kind, Module:Head|Rest],
        unqualified(Body, Own, Plain),
        write_clause(Shown, States, Plain, Pen)
    ).

% Under a head of another module, a body runs in that of the file.
unqualified(Body, Own, Plain) :-
    (   subsumes_term((_, _), Body)
    ->  Body = (A, B),
        Plain = (C, D),
        unqualified(A, Own, C),
        unqualified(B, Own, D)
    ;   subsumes_term(Own:_, Body)
    ->  Body = Own:Plain
    ;   Plain = Body
    ).
