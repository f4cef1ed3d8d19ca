:- module(setshare_check_breaches,
          [ breach/7,                   % +View, +Site, +Variant, +Callee, +Value, +Modes, -Faults
            doubt/6,                    % +Site, +Callee, +Value, +Mode, :IsDoubtful, -Fault
            fault_suspect/5,            % +View, +Site, +Variant, +Faults, -Suspect
            fault_words/4,              % +View, +Faults, -Words, -Names
            is_tested_unbound/2         % +Site, +Faults
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [list_to_set/2, member/2, nth1/3]).
:- use_module(views).

/** <module> Calls that fit none of a predicate's modes

A mode is a list with a mark for each argument. These marks ask for something:

  - `+` and `!`: not a variable
  - `++`: no variable inside
  - `list`: not a variable, nor a list that ends in one
  - `named`: the same, and its first element is not a variable
  - `--`: a variable

A fault is fault(State, Position, Term): Term, in that argument, is known to be
`unbound` or `bound`, and should not be.
*/

%!  breach(+View, +Site, +Variant, +Callee, +Value, +Modes:list, -Faults:list) is semidet.
%
%   Faults has one for each of Modes.

breach(View, Site, Variant, Callee, Value, Modes, Faults) :-
    Modes \== [],
    site_arguments(Site, Callee, Arguments),
    Site = site(_, _, _, Path),
    maplist(mode_fault(Arguments, Value, is_free_before(View, Path, Variant)), Modes, Faults).

:- meta_predicate
    doubt(+, +, +, +, 1, -),
    mode_fault(+, +, 1, +, -),
    fault(+, +, +, +, 1, -).

mode_fault(Arguments, Value, IsFree, Mode, Fault) :-
    nth1(Position, Mode, Mark),
    Mark \== (?),
    nth1(Position, Arguments, Argument),
    fault(Mark, Position, Argument, Value, IsFree, Fault),
    !.

fault(--, Position, Argument, Value, _, fault(bound, Position, Argument)) :-
    !,
    ( nonvar(Argument) -> true ; steps_is_ground(Value, Position) ).
fault(Mark, Position, Argument, Value, IsFree, fault(unbound, Position, Variable)) :-
    memberchk(Mark, [+, !, ++, list, named]),
    (   var(Argument)
    ->  steps_is_free(Value, Position),
        Variable = Argument
    ;   \+ steps_is_ground(Value, Position),
        needed_part(Mark, Argument, Variable),
        call(IsFree, Variable)
    ).

%!  doubt(+Site, +Callee, +Value, +Mode:list, :IsDoubtful, -Fault) is nondet.
%
%   Fault would be one if its variable, of which call(IsDoubtful, Variable) holds, were unbound.

doubt(Site, Callee, Value, Mode, IsDoubtful, fault(unbound, Position, Variable)) :-
    nth1(Position, Mode, Mark),
    memberchk(Mark, [+, ++, list, named]),
    \+ steps_is_ground(Value, Position),
    site_arguments(Site, Callee, Arguments),
    nth1(Position, Arguments, Argument),
    ( var(Argument) -> Variable = Argument ; needed_part(Mark, Argument, Variable) ),
    call(IsDoubtful, Variable).

needed_part(++, Term, Variable) :-
    term_variables(Term, Variables),
    member(Variable, Variables).
needed_part(list, [_|Tail], Variable) :-
    ( var(Tail) -> Variable = Tail ; needed_part(list, Tail, Variable) ).
needed_part(named, [Name|Tail], Variable) :-
    ( var(Name), Variable = Name ; needed_part(list, [Name|Tail], Variable) ).

%!  fault_suspect(+View, +Site, +Variant, +Faults:list, -Suspect) is det.

fault_suspect(View, Site, Variant, Faults, suspect(Variant, Clause, Offset, Culprits)) :-
    get_dict(clause, View, Clause),
    arg(1, Site, Offset),
    maplist(arg(3), Faults, Terms),
    written_variables(View, Site, Terms, Variables),
    maplist(variable_number(View), Variables, Numbers),
    sort(Numbers, Culprits).

%!  fault_words(+View, +Faults:list, -Words:string, -Names:list(atom)) is det.
%
%   Words are like "`X` is unbound", and Names those of the variables in them.

fault_words(View, Faults, Words, Names) :-
    maplist(fault_text(View), Faults, Repeated),
    list_to_set(Repeated, Texts),
    atomic_list_concat(Texts, ' and ', Joined),
    atom_string(Joined, Words),
    findall(Name, ( member(fault(_, _, Term), Faults), variable_name(View, Term, Name) ), All),
    list_to_set(All, Names).

fault_text(View, fault(State, Position, Term), Text) :-
    (   variable_name(View, Term, Name)
    ->  format(string(Text), "`~w` is ~w", [Name, State])
    ;   format(string(Text), "argument ~d is ~w", [Position, State])
    ).

%!  is_tested_unbound(+Site, +Faults:list) is semidet.
%
%   The clause has asked whether a variable of Faults is unbound, so it knows.

is_tested_unbound(site(_, _, _, Path), Faults) :-
    member(fault(unbound, _, Variable), Faults),
    (   member(done(_, Goal), Path),
        Goal == var(Variable)
    ;   member(failed([done(_, Goal)]), Path),
        Goal == nonvar(Variable)
    ),
    !.
