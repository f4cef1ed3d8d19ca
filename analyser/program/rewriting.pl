:- module(setshare_rewriting,
          [ is_active/2,                % +Own, +Hook
            takes_directive/2,          % +Hook, +Goal
            bypassed/2,                 % ?Library, ?Indicator
            rewrite/5                   % +Own, +Hook, +Others, +Event, -Rewrite
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../source/clauses', [grammar_clause/2]).
:- use_module('../source/hooks').
:- use_module('../source/unfold', [is_declaration/1, applied/3]).
:- use_module(declared, [rule_parts/3]).
:- use_module(effects, [is_loading_hook/1]).
:- use_module(guards).
:- use_module(index).
:- use_module(meanings).
:- use_module(modules).

/** <module> What an expansion hook does to the program

A library's hooks are found in its source and judged as the program's own are,
but for the few that are understood.
*/

%!  is_active(+Own, +Hook) is semidet.
%
%   Hook is not one of SWI-Prolog's that are understood.

is_active(Own, Hook) :-
    hook_kind(Hook, Kind),
    hook_author(Hook, Author),
    hook_input(Hook, Input),
    \+ ( is_installed(Own, Author), understood(Author, Kind, Input, Own) ).

% These compile a call to the same effect, but see bypassed/2.
understood(Library, goal_expansion, _, _) :-
    memberchk(Library, [apply_macros, arithmetic, clpfd, isub, pcre, rdf_prefixes, unicode, yall]).
understood(prolog_debug, goal_expansion, Input, Own) :-
    ( Input \= assume(_) ; \+ index_fact(Own, optimised, _) ).
% The reader does what these do.
understood(record, term_expansion, _, _).
understood(plunit, term_expansion, _, _).
understood(html_write, term_expansion, Input, _) :-
    subsumes_term((:- html_meta(_)), Input).
% It only checks a declaration.
understood(sandbox, term_expansion, _, _).
% These do nothing before a directive that another of their clauses takes.
understood(Library, term_expansion, Input, _) :-
    memberchk(Library, [coinduction, rdf_prefixes]),
    \+ subsumes_term((:- _), Input).

%!  bypassed(?Library, ?Indicator) is nondet.
%
%   Once Library is loaded, a call to Indicator may be compiled as a call to
%   SWI-Prolog's predicate of that name, whoever else defines one.

bypassed(apply_macros, Indicator) :-
    member(Indicator, [forall/2, ignore/1, phrase/2, phrase/3, call_dcg/3]).
bypassed(apply_macros, maplist/Arity) :-
    between(2, 8, Arity).
bypassed(yall, (>>)/Arity) :-
    between(2, 9, Arity).
bypassed(prolog_debug, Indicator) :-
    member(Indicator, [assertion/1, debug/3, debugging/1]).
bypassed(isub, isub/4).
bypassed(pcre, re_match/2).
bypassed(pcre, re_match/3).
bypassed(unicode, unicode_map/3).

%!  takes_directive(+Hook, +Goal) is semidet.
%
%   Hook is written for the directive Goal.

takes_directive(Hook, Goal) :-
    hook_kind(Hook, term_expansion),
    hook_input(Hook, Input),
    subsumes_term((:- _), Input),
    Input = (:- Pattern),
    nonvar(Pattern),
    subsumes_term(Pattern, Goal).

%!  rewrite(+Own, +Hook, +Others:list, +Event, -Rewrite) is nondet.
%
%   Hook may see the term of Event. Others are the hooks that may see its
%   output. Rewrite is
%
%     - runs(Goal): the hook, one of the program's, may run Goal;
%     - drops: the term may not be compiled;
%     - adds(Module:Made): instances of a clause, or of a directive that opens
%       predicates, may be compiled;
%     - `body`: a goal in the term may be replaced;
%     - `unknown`: anything else.

rewrite(Own, Hook, Others, Event, Rewrite) :-
    event_term(Event, Term, Module),
    hook_input(Hook, Input),
    (   hook_kind(Hook, term_expansion)
    ->  \+ Input \= Term,
        in_scope(Own, Hook, Module),
        outcome(Own, Hook, Term, Module, Outcome),
        term_rewrite(Outcome, Own, Hook, Others, Term, Module, Rewrite)
    ;   term_goals(Term, Module, Context, Goals),
        \+ \+ any_part(Goals, Context, Input, _, _),
        goal_in(Goals, 0, Own, Context, Input, Inner, Goal),
        sort([Module, Inner], Modules),
        member(Seen, Modules),
        in_scope(Own, Hook, Seen),
        outcome(Own, Hook, Goal, Seen, Outcome),
        ( Outcome = runs(_) -> Rewrite = Outcome ; Rewrite = body )
    ).

event_term(term(Term, Module, _, _, _), Term, Module).
event_term(text(Term, Module, _), Term, Module).

outcome(Own, Hook, Term, Module, Outcome) :-
    hook_outcomes(Own, Hook, Term, Module, Outcomes, Skipped),
    (   member(Outcome, Outcomes),
        Outcome \== same
    ;   hook_author(Hook, Author),
        \+ is_installed(Own, Author),
        member(Goal, Skipped),
        Outcome = runs(Goal)
    ).

% A module uses the hooks of its bases, and those that any of them imports.
in_scope(Own, Hook, Module) :-
    hook_kind(Hook, Kind),
    hook_owner(Hook, Owner),
    (   index_fact(Own, hook_owners(Module, Kind), Owners)
    ->  true
    ;   module_ancestors(Own, Module, Ancestors),
        findall(From,
                ( member(Ancestor, Ancestors),
                  member(Arity, [2, 4]),
                  module_import(Own, Ancestor, Kind/Arity, import(Via, Original, _, _)),
                  resolve(Own, Via, Original, Meanings),
                  member(Meaning, Meanings),
                  arg(1, Meaning, From:_)
                ),
                Owners, Ancestors),
        trie_insert(Own, hook_owners(Module, Kind), Owners)
    ),
    memberchk(Owner, Owners).

term_goals(Term, Module, Context, Goals) :-
    compound(Term),
    strip_module(Module:Term, Context, Plain),
    compound(Plain),
    (   ( Plain = (_ :- Goals) ; Plain = (:- Goals) )
    ->  true
    ;   rule_parts(Plain, _, Goals)
    ->  true
    ;   Plain = (_ --> _),
        catch(grammar_clause(Plain, (_ :- Goals)), error(_, _), fail)
    ->  true
    ;   compound_name_arity(Plain, Name, 2),
        memberchk(Name, [==>, ?=>, :=, '[|]']),
        Goals = Plain
    ).

% The compiler expands goals, and closures with their missing arguments, as deep as
% meta_predicate/1 tells it of them.
goal_in(Closure, Extra, Own, Module, Pattern, Context, Goal) :-
    callable(Closure),
    length(Arguments, Extra),
    ( Extra == 0 -> Part = Closure ; applied(Closure, Arguments, Part) ),
    (   \+ Part \= Pattern,
        Context-Goal = Module-Part
    ;   Part = Other:Plain
    ->  ( atom(Other) -> Inner = Other ; Inner = Module ),
        goal_in(Plain, 0, Own, Inner, Pattern, Context, Goal)
    ;   compound(Part),
        compound_name_arity(Part, Name, Arity),
        argument_kinds(Own, Module, Name/Arity, Kinds),
        member(Position-Kind, Kinds),
        arg(Position, Part, Argument),
        (   integer(Kind)
        ->  goal_in(Argument, Kind, Own, Module, Pattern, Context, Goal)
        ;   ( Kind == (:) -> is_code_holder(Name) ; true ),
            any_part(Argument, Module, Pattern, Context, Goal)
        )
    ).

% An argument that is declared with `:` is left alone, except in a lambda.
is_code_holder(Name) :-
    memberchk(Name, ['|', ==>, ?=>, :=, '[|]', >>, /]).

argument_kinds(Own, Module, Name/Arity, Kinds) :-
    (   memberchk(Name, ['|', ==>, ?=>, :=, '[|]'])
    ->  findall(Position-(:), between(1, Arity, Position), Kinds)
    ;   index_fact(Own, argument_kinds(Module, Name, Arity), Known)
    ->  Kinds = Known
    ;   resolve(Own, Module, Name/Arity, Meanings),
        findall(Position-Kind,
                ( member(Meaning, Meanings),
                  meta_head(Own, Meaning, Meta),
                  arg(Position, Meta, Kind),
                  ( integer(Kind) -> true ; atom(Kind), memberchk(Kind, [^, //, :]) )
                ),
                Kinds),
        trie_insert(Own, argument_kinds(Module, Name, Arity), Kinds)
    ).

any_part(Part, Module, Pattern, Context, Goal) :-
    callable(Part),
    (   completed(Part, Pattern, Goal),
        Context = Module
    ;   Part = Other:Plain,
        atom(Other)
    ->  any_part(Plain, Other, Pattern, Context, Goal)
    ;   compound(Part),
        arg(_, Part, Argument),
        any_part(Argument, Module, Pattern, Context, Goal)
    ).

completed(Part, Pattern, Goal) :-
    functor(Part, Name, Given, _),
    (   var(Pattern)
    ->  between(0, 7, Extra)
    ;   callable(Pattern),
        functor(Pattern, Name, Arity, _),
        Extra is Arity-Given,
        Extra >= 0
    ),
    length(Arguments, Extra),
    ( Extra == 0 -> Goal = Part ; applied(Part, Arguments, Goal) ),
    \+ Goal \= Pattern.

term_rewrite(runs(Goal), _, _, _, _, _, runs(Goal)).
term_rewrite(output(_), _, Hook, _, Term, _, Rewrite) :-
    (   subsumes_term((:- _), Term)
    ->  Term = (:- Goal),
        ( takes_directive(Hook, Goal) -> Part = Goal ; sub_term(Part, Goal) ),
        is_declaration(Part),
        Rewrite = unknown
    ;   Rewrite = drops
    ).
term_rewrite(output(Output), Own, Hook, Others, Term, Module, Rewrite) :-
    (   list_elements(Output, Elements)
    ->  member(Element, Elements)
    ;   Element = Output
    ),
    copy_term_nat(Element, Made),
    (   Made == end_of_file
    ->  Term \== end_of_file,
        Rewrite = unknown
    ;   ( Made == begin_of_file ; is_idle_directive(Made) )
    ->  fail
    ;   addition(Made, Module, Owner, Added),
        \+ passed_on(Own, Hook, Others, Made, Module)
    ->  \+ ( hook_author(Hook, Author),
             module_library(Own, Author, _),
             Owner \== Module,
             module_library(Own, Owner, _),
             \+ subsumes_term(_:(_ :- _), Added)
           ),
        Rewrite = adds(Added)
    ;   Rewrite = unknown
    ).

is_idle_directive(Term) :-
    subsumes_term((:- _), Term),
    Term = (:- Goal),
    callable(Goal),
    functor(Goal, Name, Arity, _),
    memberchk(Name/Arity, [(discontiguous)/1, predicate_options/3, true/0]).

% Made gives Owner a clause that has no bearing on loading, or opens predicates.
addition(Made, Module, Owner, Context:Added) :-
    strip_module(Module:Made, Context, Term),
    callable(Term),
    (   Term = (:- Goal)
    ->  ground(Goal),
        ( Goal = dynamic(_) -> true ; Goal = multifile(_) ),
        Owner-Added = Context-Term
    ;   (   Term = (Left --> _)
        ->  nonvar(Left),
            catch(grammar_clause(Term, Added), error(_, _), fail)
        ;   Added = Term
        ),
        ( Added = (Qualified :- _) -> true ; Qualified = Added ),
        strip_module(Context:Qualified, Owner, Head),
        is_plain_head(Head)
    ).

is_plain_head(Head) :-
    callable(Head),
    functor(Head, Name, Arity, _),
    \+ memberchk(Name, [ :-, ?-, -->, =>, ==>, ?=>, :=, :, '[|]', '.', term_expansion,
                         goal_expansion, file_search_path
                       ]),
    \+ is_loading_hook(Name/Arity),
    \+ is_built_in(Name, Arity).

% The output of one module's hook goes to the hooks of the modules above it.
passed_on(Own, Hook, Others, Made, Module) :-
    member(Other, Others),
    hook_kind(Other, term_expansion),
    \+ ( hook_owner(Hook, Owner), hook_owner(Other, Owner) ),
    rewrite(Own, Other, [], term(Made, Module, _, [], true), _).
