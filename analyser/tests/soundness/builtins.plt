:- module(soundness_builtins_tests, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [member/2]).
:- use_module(calls).
:- use_module(effort).
:- use_module(judge).
:- use_module(samples).

% Library predicates that are analysed from their source have samples too.
sampled(Indicator) :-
    setof(Found, Needs^Call^sample(Found, Needs, Call), Indicators),
    member(Indicator, Indicators),
    Indicator = Name/Arity,
    is_selected(Name),
    functor(Head, Name, Arity),
    (   predicate_property(user:Head, defined)
    ->  true
    ;   format(user_error, "~Nskipped: ~q is not in this SWI-Prolog~n", [Indicator]),
        fail
    ).

:- begin_tests(builtins).

test(each_entry_has_a_sample_or_a_reason_to_have_none, Missing == []) :-
    forall(skipped(Indicator, Reason),
           format(user_error, "~Nskipped: ~q ~w~n", [Indicator, Reason])),
    findall(Indicator,
            ( table_entry(Indicator), \+ skipped(Indicator, _), \+ sample(Indicator, _, _) ),
            Missing).

test(each_model_covers_the_real_exits_and_their_names, forall(sampled(Indicator))) :-
    effort(100, Tries),
    first_seed(Seed),
    set_random(seed(Seed)),
    real_exits(Indicator, Tries, Calls, Cases),
    assertion(Calls > 0),
    (   never_succeeds(Indicator)
    ->  assertion(Cases == [])
    ;   assertion(Cases \== []),
        case_faults(Cases, [shfrlin, share], Faults),
        no_faults(Indicator, Faults),
        name_faults(Cases, Lost),
        no_faults(Indicator, Lost)
    ).

:- end_tests(builtins).
