:- module(setshare_quotations,
          [ unquoted/4                  % +Quotations, +Term0, -Term, -Parsers
          ]).
:- use_module(library(apply), [foldl/5]).

/** <module> The quasi-quotations whose parsers come with SWI-Prolog

No parser is run. Each quotation is a variable, which a goal at the start of the
clause binds to whatever its parser may make: any string, or any term over the
quotation's arguments.
*/

%!  unquoted(+Quotations:list, +Term0, -Term, -Parsers:list) is semidet.
%
%   Term0 and Quotations are as read_term/3 gives them. Term holds if each of
%   Parsers, as Name/4, is the library's. Fails on a syntax that is not known.

unquoted(Quotations, Term0, Term, Parsers) :-
    foldl(unquote, Quotations, Parsers, Term0, Term).

unquote(quasi_quotation(Syntax, _, _, Result), Name/4, Term0, Term) :-
    callable(Syntax),
    Syntax =.. [Name|Arguments],
    result(Name, Arguments, Result, Goal),
    with_first_goal(Term0, Goal, Term).

result(string, _, Result, system:read_string(user_input, _, Result)).
result(html, Arguments, Result, system:read(Result-Arguments)).
result(javascript, Arguments, Result, system:read(Result-Arguments)).

with_first_goal(Term0, Goal, Term) :-
    callable(Term0),
    (   Term0 = Module:Plain0
    ->  Term = Module:Plain,
        with_first_goal(Plain0, Goal, Plain)
    ;   Term0 =.. [Neck, Body],
        memberchk(Neck, [:-, ?-])
    ->  Term = (:- Goal, Body)
    ;   Term0 =.. [Neck, Head, Body],
        memberchk(Neck-First, [(:-)-Goal, (=>)-Goal, (-->)-{Goal}, (==>)-{Goal}])
    ->  Term =.. [Neck, Head, (First, Body)]
    ;   Term = (Term0 :- Goal)
    ).
