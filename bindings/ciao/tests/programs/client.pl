:- module(client, [main/2], [assertions, nativeprops]).

:- use_module(server, [double/2]).

:- entry main(X, Y) : (ground(X), var(Y)).
main(X, Y) :- double(X, Y).
