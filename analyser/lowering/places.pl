:- module(setshare_goal_places,
          [ place_at/3,                 % +Scope, +Place, -At
            place_position/5,           % +Scope, +Place, -File, -Line, -Column
            item_goal/5,                % +Scope, +Item, +Offset, -Goal, -Where
            item_at/2,                  % +Item, -At
            term_cells/2                % +Term, -Count
          ]).
:- use_module(library(lists), [nth1/3]).
:- use_module('../program/project').
:- use_module(scope).

/** <module> From the engine's places to the source */

:- set_prolog_flag(optimise, true).

%!  place_at(+Scope, +Place, -At) is det.
%!  place_position(+Scope, +Place, -File, -Line:integer, -Column:integer) is det.
%
%   A place that no text has is the start of the first file.

place_at(Scope, Place, at(File, Line)) :-
    place_position(Scope, Place, File, Line, _).

place_position(Scope, Place, File, Line, Column) :-
    remembered(Scope, position(Place), position(Scope, Place), position(File, Line, Column)).

position(Scope, Place, position(File, Line, Column)) :-
    scope_project(Scope, Project),
    (   Place = place(Tag, Offset),
        tag_subject(Scope, Tag, Subject, Number),
        (   Subject = at(File, Line)
        ->  Column = 1
        ;   subject_item(Subject, Number, Project, Item),
            item_at(Item, at(File, _)),
            item_goal(Scope, Item, Offset, _, place(Line, Column, _))
        )
    ->  true
    ;   once(project_file(Project, File, _, source(_))),
        Line-Column = 1-1
    ).

subject_item(Subject, Number, Project, Item) :-
    (   Subject = directive(_, _, _)
    ->  Item = Subject
    ;   definition(Project, Subject, Items, _),
        Position is max(1, Number),
        nth1(Position, Items, Item)
    ).

%!  item_goal(+Scope, +Item, +Offset:integer, -Goal, -Where) is det.
%
%   Goal is the subterm of Item at the engine's Offset, or at 0 its head. Where
%   is as from item_places/3. Without places, it is the start of Item.

item_goal(Scope, Item, Offset, Goal, Where) :-
    scope_project(Scope, Project),
    item_at(Item, at(_, Line)),
    catch(item_places(Project, Item, Whole),
          error(existence_error(setshare_places, _), _),
          Whole = place(Line, 1, [])),
    (   Item = directive(Body, _, _)
    ->  Parts = [Body],
        Skipped = 0
    ;   Item = clause(Head, Body, _, _)
    ->  Parts = [Head, Body],
        Skipped = 1
    ;   Item = rule(Head, Guard, Body, _, _),
        Parts = [Head, Guard, Body],
        Skipped = 2
    ),
    Inside is max(0, Offset-Skipped),
    (   part_at(Parts, 1, Whole, Inside, Goal, Where)
    ->  true
    ;   Parts = [Goal|_],
        Where = Whole
    ).

%!  item_at(+Item, -At) is det.

item_at(directive(_, At, _), At).
item_at(clause(_, _, At, _), At).
item_at(rule(_, _, _, At, _), At).

part_at([Part|Parts], Position, Outer, Offset, Goal, Where) :-
    (   Parts == []
    ->  Cells is Offset+1
    ;   term_cells(Part, Cells)
    ),
    (   Offset >= Cells
    ->  Rest is Offset-Cells,
        Next is Position+1,
        part_at(Parts, Next, Outer, Rest, Goal, Where)
    ;   argument_place(Position, Outer, Inner),
        (   Offset =:= 0
        ->  Goal-Where = Part-Inner
        ;   compound(Part),
            compound_name_arguments(Part, _, Arguments),
            Rest is Offset-1,
            part_at(Arguments, 1, Inner, Rest, Goal, Where)
        )
    ).

%!  term_cells(+Term, -Count:integer) is det.
%
%   The number of cells in which the engine holds Term.

term_cells(Term, Count) :-
    cells(Term, 0, Count).

cells(Term, Count0, Count) :-
    Count1 is Count0+1,
    (   compound(Term),
        compound_name_arity(Term, _, Arity),
        Arity > 0
    ->  argument_cells(1, Arity, Term, Count1, Count)
    ;   Count = Count1
    ).

argument_cells(Position, Arity, Term, Count0, Count) :-
    arg(Position, Term, Argument),
    (   Position =:= Arity
    ->  cells(Argument, Count0, Count)
    ;   cells(Argument, Count0, Count1),
        Next is Position+1,
        argument_cells(Next, Arity, Term, Count1, Count)
    ).
