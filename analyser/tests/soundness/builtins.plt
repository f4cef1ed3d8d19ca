:- module(soundness_builtins_tests, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [member/2]).
:- use_module(calls).
:- use_module(effort).
:- use_module(judge).
:- use_module(samples).

called_entry(Indicator) :-
    table_entry(Indicator),
    \+ skipped(Indicator, _).

:- begin_tests(builtins).

test(each_entry_has_a_sample_or_a_reason_to_have_none, Missing == []) :-
    forall(skipped(Indicator, Reason),
           format(user_error, "~Nskipped: ~q ~w~n", [Indicator, Reason])),
    findall(Indicator, ( called_entry(Indicator), \+ sample(Indicator, _, _) ), Missing).

test(each_entry_covers_the_real_exits,
     forall(( called_entry(Indicator), Indicator = Name/_, is_selected(Name) ))) :-
    effort(100, Tries),
    first_seed(Seed),
    set_random(seed(Seed)),
    real_exits(Indicator, Tries, Calls, Cases),
    assertion(Calls > 0),
    (   never_succeeds(Indicator)
    ->  assertion(Cases == [])
    ;   assertion(Cases \== []),
        case_faults(Cases, [shfrlin, share], Faults),
        no_faults(Indicator, Faults)
    ).

:- end_tests(builtins).
