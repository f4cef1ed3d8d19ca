:- module(setshare_check_rules,
          [ rule/4,                     % ?Name, ?Module, ?Kind, ?Description
            rule_word/1,                % ?Word
            selected_rules/2            % +Options, -Names
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(rules/instantiation, []).
:- use_module(rules/mode, []).
:- use_module(rules/never_succeeds, []).
:- use_module(rules/occurs_check, []).
:- use_module(rules/parallel, []).
:- use_module(rules/unreachable, []).

/** <module> The rules, and which of them run

A rule's module defines in_clause(+Context, +View, -Result), or else
in_predicate(+Context, +Key, -Result). Each answer is one of

  - if(Suspect, At): a finding, if chains.pl has a witness for Suspect
  - later(Clause, Offset, Detail): confirmed(+Context, +Result, -At, -Chain) decides,
    when all clauses have been seen
  - in(Variant, At): a finding, in that variant or `none`
  - anything else, for summary(+Results, +CountOfFindings, -Text)

At is at(Clause, Offset, Message, NamesOfVariables).
*/

%!  rule(?Name:atom, ?Module:atom, ?Kind:atom, ?Description:string) is nondet.
%
%   A rule of the Kind `mistake` is on by default. Of the others, which need a complete
%   analysis, a `risk` finds what is not proved, and a `proof` what is.

rule(instantiation, setshare_rule_instantiation, mistake,
     "A built-in gets an unbound argument that it needs bound, or the reverse").
rule(mode, setshare_rule_mode, mistake,
     "A call fits none of the documented modes").
rule('never-succeeds', setshare_rule_never_succeeds, mistake,
     "A call cannot succeed for the way its arguments are instantiated").
rule('occurs-check', setshare_rule_occurs_check, risk,
     "A unification may build a cyclic term").
rule(parallel, setshare_rule_parallel, proof,
     "Neighbouring calls share no variable and have no side effects").
rule(unreachable, setshare_rule_unreachable, proof,
     "No entry reaches a predicate").

%!  rule_word(?Word:atom) is nondet.
%
%   Word may be selected or ignored.

rule_word(Name) :-
    rule(Name, _, _, _).
rule_word(all).

%!  selected_rules(+Options:list, -Names:list(atom)) is det.

selected_rules(Options, Names) :-
    findall(Name,
            ( rule(Name, _, Kind, _),
              ( memberchk(select(_), Options) -> is_listed(select, Name, Options) ; Kind == mistake ),
              \+ is_listed(ignore, Name, Options)
            ),
            Names).

is_listed(How, Name, Options) :-
    Option =.. [How, Words],
    member(Option, Options),
    ( memberchk(Name, Words) ; memberchk(all, Words) ),
    !.
