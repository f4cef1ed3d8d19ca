:- module(setshare_coroutines_models, []).

/** <module> Delayed goals and attributes */

:- public model/3, expansion/3.
:- dynamic expansion/3.                 % none

% Whatever a delayed goal may bind is taken as bound from now on.
model(freeze(_, G), system,
      [delayed(G), attribute(freeze, G), pending(G)]).
model(when(Condition, G), when,
      [delayed(G), attribute(when, Condition-G), pending(G)]).
model(dif(A, B), dif, [attribute(dif, A-B)]).
model(put_attr(X, Key, Value), system, [attribute(Key, Value), pending(X-Value)]).
model(put_attrs(X, All), system, [attribute([], All), pending(X-All)]).
model(del_attr(_, _), system, []).
model(del_attrs(_), system, []).
model(get_attr(X, Key, Value), system, [note(reads_attribute(Key)), any(X-Value)]).
model(get_attrs(X, All), system, [note(reads_attribute(_)), any(X-All)]).
model(frozen(X, G), system, [note(reads_attribute(_)), any(X-G)]).
model(term_attvars(T, Vs), system, [note(reads_attribute(_)), any(T-Vs)]).
model(call_residue_vars(G, Vs), system,
      [goal(G), note(reads_attribute(_)), any(G-Vs)]).
