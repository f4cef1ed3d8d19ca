:- module(setshare_procedures,
          [ new_procedures/2,           % +Index, -Procedures
            add_procedure/4,            % +Procedures, +Arity, +Source, -Id
            add_instance/5,             % +Procedures, +Id, +Arity, +Closures, -Instance
            instances/3,                % +Procedures, +Id, -Instances
            procedure/3                 % +Procedures, +Id, -Procedure
          ]).
:- use_module(library(assoc), [empty_assoc/1]).
:- use_module(program).

/** <module> The numbered procedures of one analysis

The program's predicates come first, under their own Ids. Their instances,
the loops of models and the entries are added as they are met. A procedure is
the mutable

    procedure(Arity, Source, Codes, Variants, Count, Instances, Steps)

Source is definition(Id, Closures), or clauses(Clauses) in the intermediate form.
Codes is `none` until the procedure is first called. Variants maps Count call
patterns to variants. Steps is what limits.pl has charged it.
*/

:- set_prolog_flag(optimise, true).

%!  new_procedures(+Index, -Procedures) is det.

new_procedures(Index, procedures(Count, Table)) :-
    definition_count(Index, Count),
    empty_assoc(Empty),
    findall(procedure(Arity, definition(Id, []), none, Empty, 0, [], 0),
            definition(Index, Id, definition(_:_/Arity, _, _)),
            Own),
    compound_name_arguments(Table, table, Own).

%!  add_procedure(+Procedures, +Arity, +Source, -Id:integer) is det.

add_procedure(Procedures, Arity, Source, Id) :-
    Procedures = procedures(Count, Table0),
    Id is Count+1,
    (   compound_name_arity(Table0, _, Count)
    ->  Size is 2*Count+16,
        functor(Table, table, Size),
        carry_over(Count, Table0, Table),
        setarg(2, Procedures, Table)
    ;   Table = Table0
    ),
    empty_assoc(Empty),
    arg(Id, Table, procedure(Arity, Source, none, Empty, 0, [], 0)),
    setarg(1, Procedures, Id).

carry_over(0, _, _) :-
    !.
carry_over(Id, From, To) :-
    arg(Id, From, Procedure),
    arg(Id, To, Procedure),
    Previous is Id-1,
    carry_over(Previous, From, To).

%!  add_instance(+Procedures, +Id, +Arity, +Closures:list, -Instance:integer) is det.
%!  instances(+Procedures, +Id, -Instances:list) is det.
%
%   Instances holds Closures-Instance for each instance of the predicate Id.

add_instance(Procedures, Id, Arity, Closures, Instance) :-
    add_procedure(Procedures, Arity, definition(Id, Closures), Instance),
    procedure(Procedures, Id, Procedure),
    arg(6, Procedure, Known),
    setarg(6, Procedure, [Closures-Instance|Known]).

instances(Procedures, Id, Instances) :-
    procedure(Procedures, Id, Procedure),
    arg(6, Procedure, Instances).

%!  procedure(+Procedures, +Id:integer, -Procedure) is det.

procedure(procedures(_, Table), Id, Procedure) :-
    arg(Id, Table, Procedure).
