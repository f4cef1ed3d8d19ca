:- module(setshare_rule_instantiation, []).
:- use_module(library(lists), [member/2]).
:- use_module('../breaches').
:- use_module('../context').
:- use_module('../guards').
:- use_module('../needs').
:- use_module('../views').
:- use_module('../wrapped').

/** <module> instantiation: a built-in gets an unbound argument that it needs bound, or the reverse

    total([X|Xs], Sum) :- Sum is X+Rest, total(Xs, Rest).
*/

:- public in_clause/3, confirmed/4.

in_clause(Context, View, Result) :-
    note_wrappers(Context, View),
    get_dict(clause, View, Clause),
    view_site(View, Offset, Site),
    fault(Context, View, Site, Variant, Who, Found),
    is_evidence(Context, Variant),
    At = at(Clause, Offset, Message, Names),
    (   Found = perhaps(Fault)
    ->  Faults-Result = [Fault]-later(Clause, Offset, Suspect-At)
    ;   Faults-Result = Found-if(Suspect, At)
    ),
    fault_suspect(View, Site, Variant, Faults, Suspect),
    fault_words(View, Faults, Words, Names),
    format(string(Message), "~w, so ~w raises an error", [Words, Who]).

confirmed(Context, later(_, _, Suspect-At), At, Chain) :-
    wrapped_witness(Context, Suspect, Chain).

fault(Context, View, Site, Variant, Who, Faults) :-
    site_call(View, Site, Variant, Callee, Value),
    callee_meaning(Context, Callee, Meaning),
    ( Meaning = system(Indicator) -> Key = system:Indicator ; Meaning = library(Key) ),
    arg(4, Site, Path),
    (   needs(Key, Modes)
    ->  (   breach(View, Site, Variant, Callee, Value, Modes, Faults)
        ->  true
        ;   Modes = [Mode],
            doubt(Site, Callee, Value, Mode, is_untouched(View, Path), Fault),
            Faults = perhaps(Fault)
        )
    ;   Key = apply:_/Arity                 % each takes a closure first
    ->  findall(?, between(2, Arity, _), Others),
        breach(View, Site, Variant, Callee, Value, [[+|Others]], Faults)
    ;   complaint(Key, Site, Modes),
        breach(View, Site, Variant, Callee, Value, Modes, Faults),
        \+ assumes_unbound(View, Path, Variant)
    ),
    indicator_text(Key, Who).
fault(_, View, site(_, Goal, _, Path), Variant, "calling it", [fault(unbound, 1, Closure)]) :-
    (   compound(Goal),
        compound_name_arguments(Goal, call, [Closure|_])
    ->  true
    ;   Closure = Goal
    ),
    var(Closure),
    state_before(View, Path, Variant, _),
    is_free_before(View, Path, Variant, Closure).

% These are the program's own checks of its arguments.
complaint(error:must_be/2, site(_, Goal, _, _), [[?, Mark]]) :-
    subsumes_term(must_be(_, _), Goal),
    arg(1, Goal, Type),
    type_needs(Type, Mark).
complaint(error:instantiation_error/1, site(Offset, Goal, Role, Path), [[+]]) :-
    subsumes_term(instantiation_error(_), Goal),
    arg(1, Goal, Term),
    once(( member(Step, Path), \+ subsumes_term(done(_, !), Step) )),
    is_tested_unbound(site(Offset, Goal, Role, [Step]), [fault(unbound, 1, Term)]).
