:- module(mutating, [top/0], []).

:- use_module(library(odd), [setarg/3]).

top :- Cell = cell(a), setarg(1, Cell, _).
