:- module(setshare_refusals,
          [ refusal/3                   % +Sources, +Error, -Refusal
          ]).

/** <module> Why a program gets no report */

%!  refusal(+Sources:list, +Error, -Refusal) is det.
%
%   Refusal is refused(Name, Cause). An Error that is a signal is thrown on.

refusal(Sources, Error, refused(Name, Cause)) :-
    (   Sources = [_, _|_],
        Error = error(setshare_source(Name, _), _)
    ->  true
    ;   Sources = [stream(_, Name)|_]
    ->  true
    ;   Sources = [Name|_]
    ),
    cause(Error, Cause).

cause(error(setshare_source(_, Cause), _), Cause) :-
    !.
cause(error(resource_error(Resource), _), Cause) :-
    exhausted(Resource, Cause),
    !.
cause(error(io_error(read, _), context(_, Reason)), Cause) :-
    !,
    format(string(Cause), "cannot be read: ~w", [Reason]).
cause(error(Formal, Context), Cause) :-
    !,
    message_to_string(error(Formal, Context), Cause).
cause(Signal, _) :-
    throw(Signal).

exhausted(c_stack, "a term is nested too deeply to be analysed").
exhausted(stack, "the program is too large for the Prolog stacks").
exhausted(setshare_budget, "past the budget; raise --budget, or use --on-budget widen").
exhausted(setshare_memory, "past the kernel's memory; raise --memory").
