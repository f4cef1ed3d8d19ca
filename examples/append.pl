:- module(append, [app/3]).

% app(Front, Back, Whole): Whole is Front followed by Back.
app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :-
    app(Xs, Ys, Zs).
