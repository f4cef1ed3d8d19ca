:- module(soundness_planted,
          [ planted/4,                  % ?Layer, ?Name, ?Patch, ?Test
            with_patch/3,               % +Folder, +Patch, :Goal
            is_caught/2,                % +Library, +Test
            repository/1                % -Folder
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../support/scratch').
:- use_module(apart).

/** <module> Faults to plant in a copy of the sources, to show that the tests can fail */

:- meta_predicate with_patch(+, +, 0).

%!  planted(?Layer:atom, ?Name:atom, ?Patch, ?Test) is nondet.
%
%   Patch is patch(File, Old, New). Test must catch it: `random`, or one of
%   classic(Name), builtins(Name) and promise(Name), where Name selects within the suite.

planted(kernel, 'amgu^sfl as the paper prints it',
        patch('src/domain/amgu.rs', "free_or_ground && ", "(free_or_ground || true) && "),
        random).
planted(kernel, 'the freeness of extend as the paper prints it',
        patch('src/domain/extend.rs', "State::new(sharing, free).consistent(ws)",
              "let mut free = call.free.difference(g);
               free.subtract(&sharing.rel(ws, &g.difference(&prime.free))?.vars(ws)?);
               free.add(&prime.free);
               free.subtract(&free.difference(&sharing.vars(ws)?));
               State::new(sharing, free).consistent(ws)"),
        random).
planted(kernel, 'amgu^s without the star unions',
        patch('src/domain/amgu.rs', "ws.bin_of_stars(x.sh, t.sh)", "ws.bin(x.sh, t.sh)"),
        random).
planted(kernel, 'extend without shcl',
        patch('src/domain/extend.rs', "shcl(ws, generators, g, cl2)?", "Groups::NONE"),
        random).
planted(kernel, 'a fall-back that aliases nothing',
        patch('src/domain/components.rs', "self.classes.join(a.0, b.0)", "a.0"),
        random).
planted(kernel, 'functor/3 binds nothing',
        patch('src/domain/builtins.rs', "Ground(3), InstantiateLinear(1)]", "Ground(3)]"),
        builtins(functor)).
planted(kernel, 'a disjunction loses its earlier branches',
        patch('src/engine/solve/run.rs', "context.lub(fork.joined, ended)?", "ended"),
        random).
planted(kernel, 'a success that grows wakes no reader',
        patch('src/engine/solve/mod.rs', "wake(&mut self.tasks, success, &mut self.queue);", ""),
        classic(sdda)).
planted(kernel, 'the ball of catch/3 is never bound',
        patch('src/engine/lower/standard.rs', "EffectKind::Fresh, ball", "EffectKind::IsVar, ball"),
        promise('ball is a copy')).
planted(lowering, 'length/2 leaves a partial list open',
        patch('lowering/builtins.pl', "[instantiate_linear(L), ground(N)]", "[ground(N)]"),
        builtins(length)).
planted(lowering, 'a term that is read has no variable twice',
        patch('lowering/builtins.pl', "Terms, fresh(Terms)", "Terms, instantiate_linear(Terms)"),
        builtins(atom_to_term)).
planted(lowering, 'no name passes through memberchk/2',
        patch('lowering/builtins.pl', "part(L, X)]), members(L, X)]", "part(L, X)])]"),
        builtins(memberchk)).
planted(lowering, 'a delayed goal binds nothing',
        patch('lowering/steps.pl', "true-[delays, quietly([any(Term)])]", "true-[]"),
        random).
planted(lowering, 'a hook is no entry',
        patch('lowering/roots.pl', "is_hook(Key, Scope) ),", "fail ),"),
        promise('portray hook')).

%!  with_patch(+Folder, +Patch, :Goal) is semidet.
%
%   Calls Goal once while Patch is applied below Folder.
%
%   @error stale_patch(File, Old) unless Old stands in File exactly once.

with_patch(Folder, patch(File, Old, New), Goal) :-
    in_folder(Folder, File, Path),
    read_file_to_string(Path, Original, [encoding(utf8)]),
    (   atomic_list_concat([Before, After], Old, Original)
    ->  atomic_list_concat([Before, New, After], Patched)
    ;   throw(error(stale_patch(File, Old), _))
    ),
    setup_call_cleanup(save(Path, Patched), once(Goal), save(Path, Original)).

save(Path, Text) :-
    setup_call_cleanup(open(Path, write, Out, [encoding(utf8)]), write(Out, Text), close(Out)).

%!  is_caught(+Library, +Test) is semidet.
%
%   With the analyser in the folder Library, Test fails and names an unsound result.

is_caught(Library, Test) :-
    Test =.. [Suite|Only],
    findall('SOUNDNESS_ONLY' = Name, member(Name, Only), Selection),
    repository(Root),
    format(atom(File), "~w/analyser/tests/soundness/~w.plt", [Root, Suite]),
    atom_concat('library=', Library, Path),
    swipl(['-p', Path, '-g', run_tests, '-t', halt, File], [environment(Selection)],
          Status, Output),
    (   Status \== exit(0),
        sub_string(Output, _, _, _, "UNSOUND")
    ->  true
    ;   format(user_error, "~Nnot caught:~n~w", [Output]),
        fail
    ).

%!  repository(-Folder:atom) is det.

repository(Folder) :-
    module_property(soundness_planted, file(Here)),
    absolute_file_name('../../..', Folder, [relative_to(Here), file_type(directory)]).
