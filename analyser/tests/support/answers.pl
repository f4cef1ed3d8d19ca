:- module(answers,
          [ read_answers/2,             % +Project, -Answers
            real_answers/2,             % +File, -Answers
            is_covered/2                % +Real, +Answers
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(setshare/program/project)).

/** <module> The answers to probe/1, by the reader's account and by SWI-Prolog's

The reader's account is run by an interpreter that knows only project.pl. It
tries every meaning and every clause, as an analysis must.
*/

patience(20).

%!  real_answers(+File, -Answers:list) is semidet.
%
%   A new `swipl` loads File. An error ends the answers. Fails if it hangs or crashes.

real_answers(File, Answers) :-
    patience(Seconds),
    file_directory_name(File, Folder),
    current_prolog_flag(executable, Prolog),
    Goal = "open(answers, write, _out, [type(binary)]), \c
            findall(_p, catch(probe(_p), _, fail), _ps), fast_write(_out, _ps), close(_out)",
    process_create(Prolog, ['-f', none, '--no-packs', '-g', Goal, '-t', halt, File],
                   [cwd(Folder), stdin(null), stdout(pipe(Out)), stderr(null), process(Process)]),
    set_stream(Out, timeout(Seconds)),
    catch(read_string(Out, _, _), error(timeout_error(_, _), _), process_kill(Process, kill)),
    close(Out),
    process_wait(Process, exit(_)),
    absolute_file_name(answers, Saved, [relative_to(Folder)]),
    exists_file(Saved),
    setup_call_cleanup(open(Saved, read, In, [type(binary)]), fast_read(In, Answers), close(In)).

%!  read_answers(+Project, -Answers:list) is det.
%
%   An attributed variable in an answer stands for any term.

read_answers(Project, Answers) :-
    Goal =.. [probe, Answer],
    findall(Answer, solve(Goal, user, Project), Answers).

%!  is_covered(+Real, +Answers:list) is semidet.

is_covered(Real, Answers) :-
    member(Answer, Answers),
    term_variables(Answer, Variables),
    exclude(attvar, Variables, Free),
    copy_term_nat(Answer-Free, General-Kept),
    subsumes_term(General, Real),
    \+ \+ ( General = Real, term_variables(Kept, Distinct), Distinct == Kept ),
    !.

anything(Term) :-
    term_variables(Term, Variables),
    maplist([Variable]>>put_attr(Variable, answers, any), Variables).

:- public attr_unify_hook/2.

attr_unify_hook(any, Term) :-
    anything(Term).

solve(Module:Goal, _, Project) :-
    !,
    solve(Goal, Module, Project).
solve(Goal, Module, Project) :-
    functor(Goal, Name, Arity),
    meanings(Project, Module, Name, Arity, Meanings),
    member(Meaning, Meanings),
    run(Meaning, Goal, Module, Project).

run(system(Name/_), Goal, Module, Project) :-
    Goal =.. [_|Arguments],
    Original =.. [Name|Arguments],
    built_in(Original, Module, Project).
run(Meaning, Goal, _, Project) :-
    ( Meaning = own(Key) ; Meaning = library(Key) ),
    Key = Module:_,
    Goal =.. [_|Arguments],
    (   definition(Project, Key, Items, Properties)
    ->  true
    ;   Items-Properties = []-[untrusted]
    ),
    (   member(Item, Items),
        ( Item = clause(Head, Body, _, _) ; Item = rule(Head, Guard, Rest, _, _), Body = (Guard, Rest) ),
        Head =.. [_|Arguments],
        solve(Body, Module, Project)
    ;   \+ \+ ( member(Open, [asserted, untrusted]), memberchk(Open, Properties) ),
        anything(Arguments)
    ).

built_in((A, B), M, P) =>           solve(A, M, P), solve(B, M, P).
built_in((If -> A ; B), M, P) =>    ( solve(If, M, P) *-> solve(A, M, P) ; solve(B, M, P) ).
built_in((A ; B), M, P) =>          ( solve(A, M, P) ; solve(B, M, P) ).
built_in((If -> A), M, P) =>        solve((If, A), M, P).
built_in(\+ A, M, P) =>             \+ solve(A, M, P).
built_in(catch(A, _, _), M, P) =>   solve(A, M, P).
built_in(call_with_inference_limit(A, _, R), M, P) => solve(A, M, P), R = true.
built_in(read(Term), _, _) =>       anything(Term).
built_in(read_string(_, _, S), _, _) => anything(S).
built_in(print_message(_, _), _, _) => true.
built_in(Goal, _, _) =>             catch(Goal, error(_, _), fail).
