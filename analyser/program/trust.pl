:- module(setshare_trust,
          [ doubts/3,                   % +Events, +Own, -Doubts
            rewritten_by/4              % +Hooks, +Events, +Own, -Doubts
          ]).
:- use_module(library(apply), [exclude/3, foldl/5, include/3]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module(library(nb_set), [add_nb_set/3, empty_nb_set/1]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../source/files', [is_alias_fact/1]).
:- use_module('../source/hooks').
:- use_module('../source/library').
:- use_module('../source/loads', [indicator/2]).
:- use_module(contests).
:- use_module(declared).
:- use_module(effects).
:- use_module(index).
:- use_module(meanings).
:- use_module(modules).
:- use_module(reach).
:- use_module(rewriting).

/** <module> Where the loaded program may differ from its text

Each directive and each expansion hook is understood, or shown to do nothing to
the program, or else doubted.
*/

%!  doubts(+Events:list, +Own, -Doubts:list) is det.
%
%   Own is the index of Events. A doubt is one of the following, where Position
%   counts events.
%
%     - program(At, Text): anything may differ;
%     - rewritten(Position, Hook, Rewrite): see rewrite/5;
%     - contested(Key): a call may get past this definition. SWI-Prolog refuses one
%       that comes after a directive has called the name.

doubts(Events, Own, Doubts) :-
    foldl(numbered, Events, Numbered, 1, _),
    last_text(Numbered, Last),
    note_optimising(Events, Own),
    findall(Position-Hook, written_hook(Numbered, Own, Position, Hook), Written),
    with_walk(Own, Walk, directive_findings(Numbered, Written, Last, Own, Walk, Findings)),
    findall(Position-Hook, found_hook(Findings, Own, Position, Hook), Late),
    append(Written, Late, Repeated),
    active_hooks(Repeated, Own, Hooks),
    note_system_hooks(Hooks, Own),
    hook_doubts(Hooks, Numbered, Own, Doubts, Rest),
    include(is_outline, Numbered, Outline),
    findall(Doubt,
            (   member(Finding, Findings),
                finding_doubt(Finding, Last, Outline, Own, Doubt)
            ;   member(Position-Event, Numbered),
                (   event_doubt(Event, Position, Outline, Own, Doubt)
                ;   contests(Event, Position, Outline, Own, Key),
                    Doubt = contested(Key)
                )
            ),
            Rest).

numbered(Event, Position-Event, Position, Next) :-
    Next is Position+1.

% The few events that are searched again and again.
is_outline(_-file(_, _, _, _)).
is_outline(_-load(_, _, _, _, _, _)).
is_outline(_-text(end_of_file, _, _)).

last_text(Numbered, Last) :-
    findall(Position, ( member(Position-Event, Numbered), is_text(Event) ), Positions),
    ( append(_, [Last], Positions) -> true ; Last = 0 ).

is_text(term(_, _, _, _, _)).
is_text(text((:- _), _, _)).

note_optimising(Events, Own) :-
    (   member(text((:- Goal), _, _), Events),
        sub_term(Part, Goal),
        ( Part == optimise ; Part == optimise_debug ; subsumes_term(optimise(_), Part) )
    ->  trie_update(Own, optimised, true)
    ;   true
    ).

% A hook sees the events after its Position.
written_hook(Numbered, Own, Position, Hook) :-
    member(Place-Event, Numbered),
    (   event_hook(Event, Hook),
        Position = Place
    ;   Event = load(library(Path), _, _, How, _, _),
        How \== autoload,
        Position = Place,
        loaded_hook(Path, Own, Hook)
    ;   Event = text((:- Goal), Context, _),        % the compiler autoloads it first
        strip_module(Context:Goal, Module, Plain),
        callable(Plain),
        functor(Plain, Name, Arity, _),
        \+ is_built_in(Name, Arity),
        resolve_early(Own, Module, Name/Arity, Meanings),
        member(library(Library:_), Meanings),
        module_library(Own, Library, Path),
        Position is Place-1,
        loaded_hook(Path, Own, Hook)
    ).

loaded_hook(Path, Own, Hook) :-
    library_closure(Path, Paths),
    member(Loaded, Paths),
    \+ ( index_fact(Own, subject, Subjects), memberchk(Loaded, Subjects) ),
    library_hook(Loaded, Hook).

found_hook(Findings, Own, Position, Hook) :-
    member(found(Position, At, Finding), Findings),
    (   Finding = effect(hook(Hook), _, _),
        hook_at(Hook, At)
    ;   Finding = library(Library),
        module_library(Own, Library, Path),
        loaded_hook(Path, Own, Hook)
    ).

% A library's hook counts from its first load.
active_hooks(Repeated, Own, Hooks) :-
    keysort(Repeated, ByPosition),
    findall(Hash-Pair, ( member(Pair, ByPosition), Pair = _-Hook, variant_sha1(Hook, Hash) ), Hashed),
    sort(1, @<, Hashed, Distinct),
    pairs_values(Distinct, Unordered),
    keysort(Unordered, All),
    forall(( member(_-Hook, All), hook_author(Hook, Author), bypassed(Author, Indicator) ),
           trie_update(Own, bypassed(Indicator), true)),
    include(is_active_pair(Own), All, Hooks).

is_active_pair(Own, _-Hook) :-
    is_active(Own, Hook).

% These also see the libraries that are loaded after them.
note_system_hooks(Hooks, Own) :-
    findall(Hook,
            ( member(_-Hook, Hooks),
              hook_owner(Hook, system),
              hook_author(Hook, Author),
              \+ is_installed(Own, Author)
            ),
            Global),
    trie_update(Own, system_hooks, Global).

%!  rewritten_by(+Hooks:list, +Events:list, +Own, -Doubts:list) is det.
%
%   Doubts are those of doubts/3 that come of loading Events after Hooks.

rewritten_by(Hooks, Events, Own, Doubts) :-
    foldl(numbered, Events, Numbered, 1, _),
    findall(0-Hook, member(Hook, Hooks), Active),
    hook_doubts(Active, Numbered, Own, Doubts, []).

hook_doubts(Hooks, Numbered, Own, Doubts, Rest) :-
    pairs_values(Hooks, Others),
    with_walk(Own, Walk,
              findall(Doubt,
                      ( member(Since-Hook, Hooks),
                        hook_doubt(Hook, Since, Others, Numbered, Own, Walk, Doubt)
                      ),
                      Doubts, Rest)).

% Once a hook may have done anything, what else it does is of no account.
hook_doubt(Hook, Since, Others, Numbered, Own, Walk, Doubt) :-
    empty_nb_set(Walked),
    member(Position-Event, Numbered),
    ( Position > Since -> true ; is_loaded_late(Event, Hook, Own) ),
    event_rewrite(Own, Hook, Others, Event, Rewrite),
    (   Rewrite = runs(Goal)
    ->  add_nb_set(Goal, Walked, true),
        run_doubt(Goal, Hook, Walk, Doubt)
    ;   Doubt = rewritten(Position, Hook, Rewrite)
    ),
    ( ( Rewrite == unknown ; Doubt = program(_, _) ) -> ! ; true ).

is_loaded_late(term(_, Module, _, _, _), Hook, Own) :-
    index_fact(Own, unsure(Module), _),
    \+ hook_author(Hook, Module).

% One rewritten goal is as bad as many.
event_rewrite(Own, Hook, Others, Event, Rewrite) :-
    rewrite(Own, Hook, Others, Event, Rewrite),
    ( Rewrite == body -> ! ; true ).

run_doubt(Goal, Hook, Walk, program(At, Text)) :-
    walk_findings(Walk, user, Goal, libraries, Findings),
    member(effect(Effect, Indicator, By), Findings),
    \+ memberchk(Effect, [asserts, opens]),
    \+ is_library_business(Effect, By),
    hook_kind(Hook, Kind),
    hook_at(Hook, At),
    format(string(Subject), "the ~w clause", [Kind]),
    effect_text(Subject, Effect, Indicator, Text).

% Findings are found(Position, At, Finding). Position is when the goal runs.
directive_findings(Numbered, Hooks, Last, Own, Walk, Findings) :-
    exclude(is_clause, Numbered, Directives),
    findall(Position-run(Module, Goal, At),
            ( append(_, [Place-directive(Written, Module, At, _, _)|Later], Directives),
              \+ is_followed(Written),
              \+ is_taken(Written, Place, Hooks, Own),
              when_run(Written, Place, Later, Last, Goal, Position)
            ),
            Unordered),
    keysort(Unordered, Runs),
    findall(found(Position, At, Finding),
            ( member(Position-run(Module, Goal, At), Runs),
              ( Position < Last -> Depth = libraries ; Depth = own ),
              run_finding(Goal, Module, Depth, Own, Walk, Finding)
            ),
            Findings).

is_clause(_-term(_, _, _, _, _)).

% A clause that is not written out may be any rule that the text holds as data.
run_finding(Goal, Module, Depth, Own, Walk, Finding) :-
    walk_findings(Walk, Module, Goal, Depth, Findings),
    (   member(Finding, Findings)
    ;   memberchk(effect(asserts, _, own), Findings),
        index_facts(Own, mentions(rules), Rules),
        member(mention(_, Context, Rule, _), Rules),
        rule_parts(Rule, _, Body),
        nonvar(Body),
        walk_findings(Walk, Context, Body, Depth, Further),
        member(Finding, Further),
        Finding \= effect(calls, _, _)
    ).

% The index holds what these declare.
is_followed(op(Priority, Type, Names)) :-
    ground(op(Priority, Type, Names)).
is_followed(set_module(Property)) :-
    ground(Property),
    Property = base(_).
is_followed(add_import_module(Module, Base, _)) :-
    ground(Module-Base).
is_followed(import(Spec)) :-
    ground(Spec),
    Spec = Module:Term,
    atom(Module),
    indicator(Term, _).
is_followed(export(Specs)) :-
    is_written_out(Specs).
is_followed(Goal) :-
    is_alias_assert(Goal).
is_followed(Goal) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [Specs]),
    memberchk(Name, [module_transparent, multifile, public]),
    is_written_out(Specs).

is_alias_assert(Goal) :-
    compound(Goal),
    compound_name_arity(Goal, Name, 1),
    memberchk(Name, [assert, asserta, assertz]),
    is_alias_fact((:- Goal)).

% A library's hook turns the directive into something else, and is judged for that.
is_taken(Goal, Position, Hooks, Own) :-
    member(Since-Hook, Hooks),
    Since < Position,
    takes_directive(Hook, Goal),
    hook_author(Hook, Author),
    is_installed(Own, Author),
    !.

when_run(Written, Place, Later, Last, Goal, Position) :-
    (   ( Written = initialization(Goal), When = after_load ; Written = initialization(Goal, When) ),
        When \== now
    ->  (   When == after_load
        ->  end_of_load(Later, 0, Last, Position)
        ;   last([Place-_|Later], Position-_)
        )
    ;   Goal-Position = Written-Place
    ).

end_of_load([], _, Last, Last).
end_of_load([Place-Event|Later], Depth0, Last, Position) :-
    (   Event = text(Mark, _, _),
        memberchk(Mark-Step, [begin_of_file-1, end_of_file-(-1)])
    ->  Depth is Depth0+Step
    ;   Depth = Depth0
    ),
    (   Depth < 0
    ->  Position = Place
    ;   end_of_load(Later, Depth, Last, Position)
    ).

finding_doubt(found(Position, _, called(Key)), _, Numbered, Own, contested(Key)) :-
    is_bound_early(Own, Key, Position, Numbered).
finding_doubt(found(Position, At, effect(Effect, Indicator, By)), Last, _, Own, program(At, Text)) :-
    \+ is_library_business(Effect, By),
    once(matters(Effect, Position, Last, Own)),
    effect_text("the directive", Effect, Indicator, Text).

% A library calls only the goals that it is given, and keeps its data and flags to itself.
is_library_business(Effect, library) :-
    memberchk(Effect, [asserts, assigns, calls, internal, loads_library, opens, sets_flag]).

matters(defines, _, _, _).
matters(internal, _, _, _).
matters(Effect, Position, Last, _) :-
    memberchk(Effect, [calls, loads_library, reads, sets_flag]),
    Position < Last.
matters(calls, _, _, Own) :-
    index_facts(Own, mentions(compiles), [_|_]).
matters(asserts, Position, Last, Own) :-
    Position < Last,
    index_facts(Own, mentions(expands), Mentions),
    member(mention(_, _, Term, At), Mentions),
    \+ is_hook_head(Own, Term, At).
matters(opens, _, _, Own) :-
    index_facts(Own, mentions(asserts), Mentions),
    member(mention(_, Module, Term, _), Mentions),
    ( atom(Term) ; built_in_effect(Term, Module, asserts) ).

is_hook_head(Own, Term, At) :-
    functor(Term, Name, Arity, _),
    trie_gen(Own, items(_:Name/Arity), Items),
    member(Item, Items),
    item_place(Item, At).

effect_text(Subject, Effect, Indicator, Text) :-
    (   Effect == calls
    ->  format(string(Text), "~w is not run, and calls a goal that is not written out", [Subject])
    ;   memberchk(Effect, [loads_library, reads, sets_flag])
    ->  format(string(Text), "~w is not run, and its ~q may change how the program is read",
               [Subject, Indicator])
    ;   format(string(Text), "~w is not run, and its ~q may change the program",
               [Subject, Indicator])
    ).

event_doubt(assumes(provided(Key), At), Position, Numbered, Own, Doubt) :-
    Key = Module:Name/Arity,
    \+ is_reserved(Name, Arity),
    resolve_early(Own, Module, Name/Arity, Meanings),
    member(own(Defined), Meanings),
    Defined = Owner:_,
    \+ is_installed(Own, Owner),
    (   is_bound_early(Own, Defined, Position, Numbered)
    ->  Doubt = contested(Defined)
    ;   format(string(Text), "this may call the program's own ~q, which is not run", [Name/Arity]),
        Doubt = program(At, Text)
    ).
event_doubt(assumes(own(Module:Indicator, Owner), At), _, _, Own, program(At, Text)) :-
    Key = Owner:Indicator,
    once((   \+ resolve_early(Own, Module, Indicator, [own(Key)])
         ;   index_fact(Own, expanded(Key), _)
         ;   index_facts(Own, properties(Key), Properties),
             member(Property, Properties),
             Property \== (public)
         )),
    format(string(Text), "the directive calls ~q, whose clauses may not be those written",
           [Indicator]).
event_doubt(Event, Position, Numbered, Own, program(At, Text)) :-
    faulty_import(Event, Position, Numbered, Own, At, Indicator),
    format(string(Text), "~q is not exported, or not defined, so it is unclear what this imports",
           [Indicator]).
event_doubt(term(Term, Module, At, _, _), Position, Numbered, _, program(At, Text)) :-
    strip_module(Module:Term, In, Plain),
    ( subsumes_term((_ :- _), Plain) -> Plain = (Left :- _) ; Left = Plain ),
    head_key(Left, In, Owner:Indicator, _),
    is_loading_hook(Indicator),
    memberchk(Owner, [user, prolog]),
    (   Indicator == rename_predicate/2
    ->  true
    ;   once(( member(Later-file(_, _, _, _), Numbered), Later > Position ))
    ),
    format(string(Text), "~q is not run, and may change what is loaded", [Indicator]).
