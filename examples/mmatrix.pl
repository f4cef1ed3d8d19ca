:- module(mmatrix, [mmultiply/3]).

% mmultiply(Rows, Columns, Product): the first matrix is given by its rows,
% the second by its columns, and their product comes back by rows.
mmultiply([], _, []).
mmultiply([Row|Rows], Columns, [Result|Results]) :-
    mmultiply(Rows, Columns, Results),
    multiply(Columns, Row, Result).

multiply([], _, []).
multiply([Column|Columns], Row, [Cell|Cells]) :-
    multiply(Columns, Row, Cells),
    inner_product(Column, Row, Cell).

inner_product([], [], 0).
inner_product([X|Xs], [Y|Ys], Sum) :-
    inner_product(Xs, Ys, Rest),
    Sum is X*Y + Rest.
