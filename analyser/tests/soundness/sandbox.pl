:- module(soundness_sandbox,
          [ in_sandbox/1,               % :Goal
            answers/6,                  % +Needs, +Setup, +Goal, :Observe, -Start, -Answers
            sandbox_fact/1              % ?Fact
          ]).
:- use_module(library(gensym), [gensym/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../support/scratch').

/** <module> Where built-ins are called: a scratch folder and module, with no output */

:- meta_predicate in_sandbox(0), answers(+, +, +, 1, -, -).
:- dynamic sandbox/1.

%!  sandbox_fact(?Fact) is nondet.
%
%   The program that the samples may call.

sandbox_fact(same(X, X)).
sandbox_fact(same(X, X, X)).
sandbox_fact(same(X, X, Y, Y)).
sandbox_fact(same(X, X, Y, Y, Y)).
sandbox_fact(f(f(X, X))).
sandbox_fact(f(X, f(X, _))).
sandbox_fact(f(a, a)).
sandbox_fact(f_order(<, _, _)).
sandbox_fact(f_order(X, X, =)).

%!  in_sandbox(:Goal) is semidet.

in_sandbox(Goal) :-
    with_files([], Folder,
               setup_call_cleanup(enter(Folder, Outside), once(Goal), leave(Outside))).

enter(Folder, outside(Previous, Output, Error, Null, Hook)) :-
    gensym(sandbox_, Module),
    forall(sandbox_fact(Fact), assertz(Module:Fact)),
    findall(Module:Name/Arity, ( sandbox_fact(Fact), functor(Fact, Name, Arity) ), Own),
    compile_predicates(Own),
    working_directory(Previous, Folder),
    stream_property(Output, alias(user_output)),
    stream_property(Error, alias(user_error)),
    open_null_stream(Null),
    redirect(Null, Null),
    asserta(user:thread_message_hook(_, _, _), Hook),      % or plunit counts what is printed
    asserta(sandbox(Module)).

leave(outside(Previous, Output, Error, Null, Hook)) :-
    retractall(sandbox(_)),
    erase(Hook),
    redirect(Output, Error),
    close(Null),
    working_directory(_, Previous).

redirect(Output, Error) :-
    set_stream(Output, alias(user_output)),
    set_stream(Error, alias(user_error)),
    set_output(Output).

%!  answers(+Conditions, +Setup, +Goal, :Observe, -Start, -Answers:list) is semidet.
%
%   Runs Setup and then Goal. Observe gives Start-_ between them, and one of
%   Answers at each of the first few exits. Fails on an exception.
%   Conditions is Needs-Inferences, with Needs as in sample/3.

answers(Needs-Limit, Setup, Goal, Observe, Start, Answers) :-
    Run = findall(Seen, observations(Setup, Goal, Limit, Observe, Seen), [Start-_|Answers]),
    (   Needs == streams
    ->  findall(Stream, stream_property(Stream, mode(_)), Open),
        setup_call_cleanup(open_streams, once(catch(Run, _, fail)), close_all_but(Open))
    ;   once(catch(Run, _, fail))
    ).

observations(Setup, Goal, Limit, Observe, Seen) :-
    sandbox(Module),
    once(Module:Setup),
    (   true
    ;   limit(4, call_with_inference_limit(Module:Goal, Limit, Result)),
        Result \== inference_limit_exceeded
    ),
    call(Observe, Seen).

open_streams :-
    (   exists_file(text)
    ->  true
    ;   setup_call_cleanup(open(text, write, Out), format(Out, "f(X, X, Y).~n", []), close(Out))
    ),
    open_string("f(X, X, Y). g(_).\n", In),
    set_stream(In, alias(in)),
    set_input(In),
    open(text, read, _, [alias(bytes_in), type(binary)]),
    forall(member(Alias-Type, [bytes_out-binary, out-text]),
           ( open_null_stream(Null),
             set_stream(Null, type(Type)),
             set_stream(Null, alias(Alias)),
             set_output(Null)
           )).

% see/1 and tell/1 keep a stack of streams, which must not outlive them.
close_all_but(Open) :-
    (   current_input(In), stream_property(In, file_name(_)), \+ stream_property(In, alias(_))
    ->  seen
    ;   current_output(Out), stream_property(Out, file_name(_))
    ->  told
    ;   true
    ),
    set_input(user_input),
    set_output(user_output),
    forall(( stream_property(Stream, mode(_)), \+ memberchk(Stream, Open) ),
           close(Stream, [force(true)])).
