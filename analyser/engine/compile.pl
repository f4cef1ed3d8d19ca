:- module(setshare_compile,
          [ compile_clause/3            % +Target, +Clause, -Code
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [exclude/3, foldl/4]).
:- use_module(library(lists), [append/3]).
:- use_module(library(pairs), [pairs_values/2]).

/** <module> From the intermediate form to prepared steps

Code takes a value over the clause's arguments to a value over them. Any other
variable is in the frame only from its first occurrence to its last, and all
frames follow one order. Sets of variables are bit masks in that order.

Code is a ground list of

  - run(Step), call(Step, Id), clone(Enter, Leave)
  - or(Code, Code)
  - probe(Code, Cases), of Test-Code, with Test `true`, `fails` or
    below(Step, Value)
  - note(Event, At), point(Number, Step)
  - check: the frame is wide enough for the next step to be costly
  - give_up: the rest is an outline, with no steps to run
*/

:- set_prolog_flag(optimise, true).

max_clause_variables(4096).
narrow_frame(12).

%!  compile_clause(+Target, +Clause, -Code:list) is det.
%
%   The variables of Clause get attributes. Target is target(Domain, VarTests). VarTests
%   starts as `unused` and is set to `used` by the first is_var/1 effect; if it
%   is `ignored`, those effects are left out.

compile_clause(Target, clause(Arguments, Order, Nodes), Code) :-
    term_variables(Arguments-Nodes, Variables),
    length(Variables, Count),
    max_clause_variables(Max),
    (   Count > Max
    ->  Code = [give_up|Outline],
        outline(Nodes, Outline, [])
    ;   Nodes = [effects(Effects)]
    ->  effects_step(Effects, Arguments, Arguments, Target, Code, [])
    ;   reserve(Arguments),
        number_head(Order, 2, Bit, Ordered, Rest),
        number_new(Variables, Bit, _, Rest, []),
        Table =.. [variables|Ordered],
        mask(Arguments, Mask),
        Frame = frame(Mask, Arguments),
        measure(Nodes, Measured, _),
        sequence(Measured, Frame, Frame, in(Table, Target), Code, [])
    ).

reserve([]).
reserve([Argument|Arguments]) :-
    put_attr(Argument, setshare_compile, 0),
    reserve(Arguments).

number_head([], Bit, Bit, Ordered, Ordered).
number_head([Argument, Term|Order], Bit0, Bit, [Argument|Ordered0], Ordered) :-
    put_attr(Argument, setshare_compile, Bit0),
    Bit1 is Bit0 << 1,
    term_variables(Term, Variables),
    number_new(Variables, Bit1, Bit2, Ordered0, Ordered1),
    number_head(Order, Bit2, Bit, Ordered1, Ordered).

number_new([], Bit, Bit, Ordered, Ordered).
number_new([Variable|Variables], Bit0, Bit, Ordered0, Ordered) :-
    (   attvar(Variable)
    ->  number_new(Variables, Bit0, Bit, Ordered0, Ordered)
    ;   put_attr(Variable, setshare_compile, Bit0),
        Ordered0 = [Variable|Ordered1],
        Bit1 is Bit0 << 1,
        number_new(Variables, Bit1, Bit, Ordered1, Ordered)
    ).

mask(Term, Mask) :-
    term_variables(Term, Variables),
    add_bits(Variables, 0, Mask).

add_bits([], Mask, Mask).
add_bits([Variable|Variables], Mask0, Mask) :-
    get_attr(Variable, setshare_compile, Bit),
    Mask1 is Mask0 \/ Bit,
    add_bits(Variables, Mask1, Mask).

members(Mask, Table, Variables) :-
    (   Mask =:= 0
    ->  Variables = []
    ;   Position is lsb(Mask),
        arg(Position, Table, Variable),
        Variables = [Variable|Others],
        Rest is Mask /\ (Mask-1),
        members(Rest, Table, Others)
    ).

% Gives each node the variables that it uses and those that later nodes use.
measure([], [], 0).
measure([Node0|Nodes0], [node(Node, Uses, Later)|Measured], All) :-
    measure_node(Node0, Nodes0, Nodes, Node, Uses),
    measure(Nodes, Measured, Later),
    All is Uses \/ Later.

measure_node(effects(First), Nodes0, Nodes, effects(Effects), Uses) :-
    merge_effects(Nodes0, First, Effects, Nodes),
    mask(Effects, Uses).
measure_node(call(Id, Goal), Nodes, Nodes, call(Id, Goal), Uses) :-
    mask(Goal, Uses).
measure_node(clone(From, To), Nodes, Nodes, clone(From, To), Uses) :-
    mask(From-To, Uses).
measure_node(note(Event, At), Nodes, Nodes, note(Event, At), 0).
measure_node(point(Number, Terms), Nodes, Nodes, point(Number, Terms), Uses) :-
    mask(Terms, Uses).
measure_node(or(First0, Second0), Nodes, Nodes, or(First, Second), Uses) :-
    measure(First0, First, FirstUses),
    measure(Second0, Second, SecondUses),
    Uses is FirstUses \/ SecondUses.
measure_node(probe(Body0, Cases0), Nodes, Nodes, probe(Body, Tested, Cases), Uses) :-
    measure(Body0, Body, BodyUses),
    measure_cases(Cases0, Cases, Tested, CaseUses),
    Uses is BodyUses \/ Tested \/ CaseUses.

merge_effects(Nodes0, First, Effects, Nodes) :-
    (   Nodes0 = [effects(Next)|Nodes1]
    ->  append(First, Rest, Effects),
        merge_effects(Nodes1, Next, Rest, Nodes)
    ;   Effects = First,
        Nodes = Nodes0
    ).

measure_cases([], [], 0, 0).
measure_cases([Condition-Nodes|Cases0], [Condition-Measured|Cases], Tested, Uses) :-
    mask(Condition, Here),
    measure(Nodes, Measured, Used),
    measure_cases(Cases0, Cases, OtherTested, OtherUses),
    Tested is Here \/ OtherTested,
    Uses is Used \/ OtherUses.

% Code that takes the frame Start to exactly the frame End.
sequence([], frame(Mask, Start), frame(EndMask, End), _) -->
    (   { Mask =:= EndMask }
    ->  []
    ;   { steps_prepare_effects(Start, [], End, Step) },
        [run(Step)]
    ).
sequence([node(Node, Uses, Later)|Nodes], Start, End, In) -->
    (   observer(Node, Start)
    ->  sequence(Nodes, Start, End, In)
    ;   { Nodes == [] }
    ->  node(Node, Start, End, In)
    ;   { Start = frame(Mask, _),
          End = frame(EndMask, _),
          Keep is (Mask \/ Uses) /\ (Later \/ EndMask),
          frame(Keep, Start, In, Next)
        },
        node(Node, Start, Next, In),
        sequence(Nodes, Next, End, In)
    ).

frame(Mask, Known, in(Table, _), Frame) :-
    (   Known = frame(Mask, _)
    ->  Frame = Known
    ;   members(Mask, Table, Variables),
        Frame = frame(Mask, Variables)
    ).

observer(note(Event, At), _) -->
    [note(Event, At)].
observer(point(Number, Terms), frame(_, Frame)) -->
    { Goal =.. [point|Terms],
      steps_prepare_call(Frame, Goal, [], Step)
    },
    [point(Number, Step)].

node(effects(Effects), frame(Mask, Start), frame(EndMask, End), in(_, Target)) -->
    (   { Effects == [], Mask =:= EndMask }
    ->  []
    ;   check(Mask),
        effects_step(Effects, Start, End, Target)
    ).
node(call(Id, Goal), frame(Mask, Start), frame(_, End), _) -->
    check(Mask),
    { steps_prepare_call(Start, Goal, End, Step) },
    [call(Step, Id)].
node(clone(From, To), frame(_, Start), frame(_, End), _) -->
    { Original =.. [variables|From],
      Copy =.. [variables|To],
      steps_prepare_call(Start, Original, [], Enter),
      steps_prepare_call(Start, Copy, End, Leave)
    },
    [clone(Enter, Leave)].
node(or(First, Second), Start, End, In) -->
    { sequence(First, Start, End, In, FirstCode, []),
      sequence(Second, Start, End, In, SecondCode, [])
    },
    [or(FirstCode, SecondCode)].
node(probe(Body, Tested, Cases0), Start, End, In) -->
    { (   Body == []
      ->  Seen = Start
      ;   frame(Tested, Start, In, Seen)
      ),
      sequence(Body, Start, Seen, In, Code, []),
      cases(Cases0, Seen, Start, End, In, Cases)
    },
    [probe(Code, Cases)].

check(Mask) -->
    (   { narrow_frame(Narrow), popcount(Mask) > Narrow }
    ->  [check]
    ;   []
    ).

effects_step(Effects0, Start, End, Target) -->
    { (   \+ memberchk(is_var(_), Effects0)
      ->  Effects = Effects0
      ;   arg(2, Target, ignored)
      ->  exclude(is_var_test, Effects0, Effects)
      ;   nb_setarg(2, Target, used),
          Effects = Effects0
      ),
      steps_prepare_effects(Start, Effects, End, Step)
    },
    [run(Step)].

is_var_test(is_var(_)).

cases([], _, _, _, _, []).
cases([Condition-Nodes|Cases0], Seen, Start, End, In, [Test-Code|Cases]) :-
    test(Condition, Seen, In, Test),
    sequence(Nodes, Start, End, In, Code, []),
    cases(Cases0, Seen, Start, End, In, Cases).

test(true, _, _, true).
test(fails, _, _, fails).
test(ground(Term), Seen, In, Test) :-
    below(terms(Term), [], Seen, In, Test).
test(independent(A, B), Seen, In, Test) :-
    below(terms(A, B), [[1], [2]], Seen, In, Test).

below(Terms, Groups, frame(_, Frame), in(_, target(Domain, _)),
      below(Step, Value)) :-
    functor(Terms, _, Width),
    steps_prepare_call(Frame, Terms, [], Step),
    steps_value(Domain, Width, [groups(Groups)], Value).

outline([]) -->
    [].
outline([Node|Nodes]) -->
    outline_node(Node),
    outline(Nodes).

outline_node(effects(_)) -->
    [].
outline_node(clone(_, _)) -->
    [].
outline_node(call(Id, _)) -->
    [call(none, Id)].
outline_node(note(Event, At)) -->
    [note(Event, At)].
outline_node(point(Number, _)) -->
    [point(Number, none)].
outline_node(or(First, Second)) -->
    outline(First),
    outline(Second).
outline_node(probe(Body, Cases)) -->
    { pairs_values(Cases, Branches) },
    foldl(outline, [Body|Branches]).
