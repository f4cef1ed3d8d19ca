:- module(setshare_layout,
          [ write_directive/3,          % +Goal, +Names, +Pen
            write_clause/4              % +Item, +States, +Body, +Pen
          ]).
:- use_module(library(apply), [maplist/2, maplist/4]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(facts).
:- use_module(style).

/** <module> Laying out a clause, with comments between its goals

portray_clause/2 has no place for such comments. A Pen is pen(Module, Style),
where Module holds the operators. A body is laid out as a list of elements:

  - point(Values), with one value for each variant
  - goal(Goal)
  - block(Branches), where each branch is Operator-Elements
  - not(Block)
*/

%!  write_directive(+Goal, +Names, +Pen) is det.

write_directive(Goal, Names, Pen) :-
    \+ \+ ( ink(Goal, states(none, 0, []), Names, Pen, Ink),
            write(':- '),
            write_goal(Goal, 1199, '.', Ink)
          ).

%!  write_clause(+Item, +States, +Body, +Pen) is det.
%
%   Body is that of Item, with any points of annotated_item/6. States is
%   states(Domain, Limit, Variables), for these.

write_clause(Item, States, Body, Pen) :-
    clause_parts(Item, Head, Source, Names),
    ink(Head-Source, States, Names, Pen, Ink),
    elements(Body, Elements, []),
    write_item(Item, Elements, Ink).

clause_parts(clause(Head, Body, _, Names), Head, Body, Names).
clause_parts(rule(Head, Guard, Body, _, Names), Head, (Guard, Body), Names).

write_item(clause(Head, Body, _, _), Elements, Ink) :-
    (   Body == true
    ->  write_lone_head(Head, '.', Elements, Ink)
    ;   write_goal(Head, 999, ' :-', Ink),
        write_elements(Elements, 4, 4, '.', Ink)
    ).
write_item(rule(Head, Guard, _, _, _), Elements, Ink) :-
    elements(Guard, Tests, []),
    split_after(Tests, Elements, Before, After),
    (   Guard == true
    ->  write_lone_head(Head, ' =>', Before, Ink)
    ;   write_goal(Head, 999, ',', Ink),
        write_elements(Before, 4, 4, ' =>', Ink)
    ),
    write_elements(After, 4, 4, '.', Ink).

% The goal `true` is not written, so only the first point is.
write_lone_head(Head, End, Elements, Ink) :-
    write_goal(Head, 999, End, Ink),
    (   memberchk(point(Values), Elements)
    ->  write_elements([point(Values)], 4, 4, '', Ink)
    ;   true
    ).

% Before has as many goals as Tests, and the points around them.
split_after(Tests, [point(Values)|Elements], [point(Values)|Before], After) :-
    !,
    split_after(Tests, Elements, Before, After).
split_after([], After, [], After).
split_after([_|Tests], [Element|Elements], [Element|Before], After) :-
    split_after(Tests, Elements, Before, After).

% Every variable needs a name, since the comments speak of it.
ink(Term, states(Domain, Limit, Variables), Names, pen(Module, Style),
    ink(Options, spelling(Domain, Limit, Numbered), Style)) :-
    term_variables(Variables-Term, All),
    copy_term(All-Variables-Names, Spelled-Numbered-Copies),
    maplist(take_name, Copies),
    invent_names(Spelled, 1, Names),
    maplist(binding, Spelled, All, Bindings),
    Options = [ module(Module), variable_names(Bindings), quoted(true),
                numbervars(false), spacing(next_argument)
              ].

take_name(Name = Variable) :-
    ignore(Variable = Name).

invent_names([], _, _).
invent_names([Name|Rest], Number, Taken) :-
    (   nonvar(Name)
    ->  invent_names(Rest, Number, Taken)
    ;   atom_concat('_', Number, Candidate),
        (   memberchk(Candidate = _, Taken)
        ->  true
        ;   Name = Candidate
        ),
        Next is Number+1,
        invent_names([Name|Rest], Next, Taken)
    ).

binding(Name, Variable, Name = Variable).

elements(Body) -->
    (   { var(Body) }
    ->  [goal(Body)]
    ;   { Body = (Left, Right) }
    ->  elements(Left),
        elements(Right)
    ;   { subsumes_term('$point'(states([_|_])), Body), Body = '$point'(states(Values)) }
    ->  [point(Values)]
    ;   { infix(Body, _, _) }
    ->  { branches(Body, '(', 1200, Branches, []) },
        [block(Branches)]
    ;   { Body = (\+ Negated) }
    ->  { branches(Negated, '(', 1200, Branches, []) },
        [not(block(Branches))]
    ;   [goal(Body)]
    ).

infix((_ ; _), ;, 1100).
infix((_ -> _), ->, 1050).
infix((_ *-> _), *->, 1050).

% Operands share their parentheses as far as priorities allow.
branches(Body, Before, Limit) -->
    (   { nonvar(Body),
          infix(Body, Operator, Priority),
          Priority =< Limit
        }
    ->  { arg(1, Body, Left), arg(2, Body, Right), Tighter is Priority-1 },
        branches(Left, Before, Tighter),
        branches(Right, Operator, Priority)
    ;   { elements(Body, Elements, []) },
        [Before-Elements]
    ).

% write_elements(+Elements, +Pad, +Column, +End, +Ink): the first line still
% needs Pad spaces to reach Column. End follows the last goal.
write_elements([], _, _, _, _).
write_elements([Element|Elements], Pad, Column, End, Ink) :-
    (   Element = point(Values)
    ->  write_point(Values, Pad, Column, Ink)
    ;   tab(Pad),
        (   member(Later, Elements),
            Later \= point(_)
        ->  write_element(Element, Column, ',', Ink)
        ;   write_element(Element, Column, End, Ink)
        )
    ),
    write_elements(Elements, Column, Column, End, Ink).

write_point(Values, Pad, Column, ink(_, Spelling, Style)) :-
    forall(nth1(Number, Values, Value),
           ( ( Number =:= 1 -> tab(Pad) ; tab(Column) ),
             in_style(Style, state, ( format("% #~d ", [Number]), write_state(Value, Spelling) )),
             nl
           )).

write_element(goal(Goal), _, End, Ink) :-
    write_goal(Goal, 999, End, Ink).
write_element(block(Branches), Column, End, Ink) :-
    write_branches(Branches, 0, Column, Ink),
    tab(Column),
    format(")~w~n", [End]).
write_element(not(Block), Column, End, Ink) :-
    write('\\+  '),
    Inner is Column+4,
    write_element(Block, Inner, End, Ink).

write_branches([], _, _, _).
write_branches([Operator-Elements|Branches], Pad, Column, Ink) :-
    tab(Pad),
    write(Operator),
    atom_length(Operator, Width),
    Gap is 4-Width,
    Inner is Column+4,
    write_elements(Elements, Gap, Inner, '', Ink),
    write_branches(Branches, Column, Column, Ink).

% An operator that stands alone is only safe in parentheses. The fullstop/1
% option is of no use: with it, write_term/2 hides an overflow of the C stack.
write_goal(Goal, Priority, End, ink(Options, _, _)) :-
    (   atom(Goal),
        memberchk(module(Module), Options),
        current_op(_, _, Module:Goal)
    ->  format("(~q)", [Goal])
    ;   write_term(Goal, [priority(Priority)|Options])
    ),
    write_term(End, [partial(true)]),
    nl.
