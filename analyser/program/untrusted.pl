:- module(setshare_untrusted,
          [ is_untrusted/3              % +Own, +Path, +Key
          ]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../source/library').
:- use_module(declared).
:- use_module(index).
:- use_module(modules).
:- use_module(trust).

/** <module> The predicates of a library whose clauses may not be what runs */

:- dynamic untrusted/2.                 % Path, Keys
:- volatile untrusted/2.

%!  is_untrusted(+Own, +Path, +Key) is semidet.
%
%   The library Path itself, or a hook that the program gives to `system`, puts Key in doubt.

is_untrusted(Own, Path, Key) :-
    (   is_untrusted(Path, Key)
    ->  true
    ;   index_facts(Own, system_hooks, Hooks),
        Hooks \== [],
        (   index_fact(Own, rewritten(Path), Keys)
        ->  true
        ;   library_events(Path, Events),
            rewritten_by(Hooks, Events, Own, Doubts),
            findall(Touched, ( member(Doubt, Doubts), touched(Doubt, Events, Touched) ), Keys),
            trie_insert(Own, rewritten(Path), Keys)
        ),
        memberchk(Key, Keys)
    ).

is_untrusted(Path, Key) :-
    (   untrusted(Path, Keys)
    ->  true
    ;   setup_call_cleanup(trie_new(Own), untrusted_keys(Path, Own, Keys), trie_destroy(Own)),
        assertz(untrusted(Path, Keys))
    ),
    memberchk(Key, Keys).

% An unbound key stands for all.
untrusted_keys(Path, Own, Keys) :-
    library_events(Path, Events),
    trie_insert(Own, subject, [Path]),
    ignore(reach_library(Own, Path, _)),
    doubts(Events, Own, Doubts),
    findall(Key,
            (   member(Doubt, Doubts),
                touched(Doubt, Events, Key)
            ;   member(warning(At, Kind, _), Events),
                Kind \== note,
                (   memberchk(term(Term, Module, At, _, _), Events)
                ->  term_key(Term, Module, Key)
                ;   true
                )
            ),
            Keys).

touched(program(_, _), _, _).
touched(rewritten(Position, _, Rewrite), Events, Key) :-
    (   Rewrite == unknown
    ->  true
    ;   Rewrite = adds(Module:Made)
    ->  (   Made = (:- Goal)
        ->  declared(Goal, Module, Key-_)
        ;   term_key(Made, Module, Key)
        )
    ;   nth1(Position, Events, term(Term, Module, _, _, _)),
        term_key(Term, Module, Key)
    ).
