% The predicates on abstract substitutions and on programs, in ISO Prolog, for
% every host to include. The host defines setshare_run/2 (see host.h).

%!  setshare_new(+Domain:atom, +Vars:list, +Props, -ASub) is det.
%
%   ASub describes the distinct variables Vars in Domain: share, shfr,
%   shfrlin, share_clique or shfr_clique. Props is `bottom` or a list of
%   cliques(Sets), groups(Sets), free(Variables) and linear(Variables), each
%   optional. A variable in no set is ground.
setshare_new(Domain, Vars, Props, ASub) :-
    setshare_run(new(Domain, Vars, Props), ASub).

%!  setshare_top(+Domain:atom, +Vars:list, -ASub) is det.
%
%   ASub knows nothing of Vars.
setshare_top(Domain, Vars, ASub) :-
    setshare_run(top(Domain, Vars), ASub).

%!  setshare_fresh(+Domain:atom, +Vars:list, -ASub) is det.
%
%   In ASub, Vars are free and independent.
setshare_fresh(Domain, Vars, ASub) :-
    setshare_run(fresh(Domain, Vars), ASub).

%!  setshare_bottom(-ASub) is det.
%
%   ASub is failure. It fits every domain and has no variables.
setshare_bottom(ASub) :-
    setshare_run(bottom, ASub).

%!  setshare_convert(+Domain:atom, +ASub0, -ASub) is det.
%
%   ASub is ASub0 in another domain.
setshare_convert(Domain, ASub0, ASub) :-
    setshare_run(convert(Domain, ASub0), ASub).

%!  setshare_project(+Term, +ASub0, -ASub) is det.
%
%   ASub keeps the variables of Term, in order of first occurrence.
setshare_project(Term, ASub0, ASub) :-
    setshare_run(project(Term, ASub0), ASub).

%!  setshare_augment(+Term, +ASub0, -ASub) is det.
%
%   ASub adds the variables of Term that ASub0 lacks, free and independent.
setshare_augment(Term, ASub0, ASub) :-
    setshare_run(augment(Term, ASub0), ASub).

%!  setshare_rename(+From:list, +To:list, +ASub0, -ASub) is det.
%
%   ASub has each variable of To in the place of its match in From.
setshare_rename(From, To, ASub0, ASub) :-
    setshare_run(rename(From, To, ASub0), ASub).

%!  setshare_sort(+ASub0, -ASub) is det.
%
%   ASub means the same as ASub0, with its variables in standard order.
setshare_sort(ASub0, ASub) :-
    setshare_run(sort(ASub0), ASub).

%!  setshare_product(+ASub1, +ASub2, -ASub) is det.
%
%   ASub joins two independent substitutions over disjoint variables.
setshare_product(ASub1, ASub2, ASub) :-
    setshare_run(product(ASub1, ASub2), ASub).

%!  setshare_amgu(+Var, +Term, +ASub0, -ASub) is det.
%
%   ASub holds after the binding Var = Term.
setshare_amgu(Var, Term, ASub0, ASub) :-
    setshare_run(amgu(Var, Term, ASub0), ASub).

%!  setshare_unify(+Term1, +Term2, +ASub0, -ASub) is det.
%
%   ASub holds after Term1 = Term2. It is bottom if they clash.
setshare_unify(Term1, Term2, ASub0, ASub) :-
    setshare_run(unify(Term1, Term2, ASub0), ASub).

%!  setshare_call2entry(+Proj, +Goal, +Head, -Entry) is det.
%
%   Entry describes Head's variables when Goal, described by Proj, enters
%   the clause. Head counts as renamed apart from Goal.
setshare_call2entry(Proj, Goal, Head, Entry) :-
    setshare_run(call2entry(Proj, Goal, Head), Entry).

%!  setshare_exit2succ(+Exit, +Goal, +Head, -Prime) is det.
%
%   Prime describes Goal's variables when the clause with Head leaves in
%   the state Exit. Head counts as renamed apart from Goal.
setshare_exit2succ(Exit, Goal, Head, Prime) :-
    setshare_run(exit2succ(Exit, Goal, Head), Prime).

%!  setshare_extend(+Call, +Goal, +Prime, -Succ) is det.
%
%   Succ carries Prime, over Goal's variables, to all variables of Call.
setshare_extend(Call, Goal, Prime, Succ) :-
    setshare_run(extend(Call, Goal, Prime), Succ).

%!  setshare_fact(+Call, +Goal, +Head, -Succ) is det.
%
%   Succ holds after Goal is resolved with the fact Head, renamed apart.
setshare_fact(Call, Goal, Head, Succ) :-
    setshare_run(fact(Call, Goal, Head), Succ).

%!  setshare_unknown_call(+Goal, +ASub0, -ASub) is det.
%
%   ASub holds whatever Goal does to its variables.
setshare_unknown_call(Goal, ASub0, ASub) :-
    setshare_run(unknown_call(Goal, ASub0), ASub).

%!  setshare_call_builtin(+Goal:callable, +ASub0, -ASub) is semidet.
%
%   ASub holds after Goal. Fails if setshare_builtin/3 does not list it.
setshare_call_builtin(Goal, ASub0, ASub) :-
    setshare_run(call_builtin(Goal, ASub0), ASub).

%!  setshare_effects(+Effects:list, +ASub0, -ASub) is det.
%
%   ASub holds after Effects, in order. Over any terms A and B, these are
%   fail, unify(A,B), identical(A,B), ground(A), is_ground(A), is_var(A),
%   is_nonvar(A), any(A), instantiate(A), fresh(A), copy(A,B),
%   subterm(A,B), same_vars(A,B), univ(A,B), ground_head(A),
%   instantiate_linear(A), part(A,B), permutation(A,B), variables(A,B) and
%   copies(A,B); setshare.h defines them.
setshare_effects(Effects, ASub0, ASub) :-
    setshare_run(effects(Effects, ASub0), ASub).

%!  setshare_minimize(+ASub0, -ASub) is det.
%
%   ASub drops the groups that a clique already stands for.
setshare_minimize(ASub0, ASub) :-
    setshare_run(minimize(ASub0), ASub).

%!  setshare_regularize(+ASub0, -ASub) is det.
%
%   ASub drops the cliques that lie within another.
setshare_regularize(ASub0, ASub) :-
    setshare_run(regularize(ASub0), ASub).

%!  setshare_normalize(+ASub0, -ASub) is det.
%
%   ASub is the normal form: all that can be a clique is one.
setshare_normalize(ASub0, ASub) :-
    setshare_run(normalize(ASub0), ASub).

%!  setshare_widen(+How, +ASub0, -ASub) is det.
%
%   ASub covers ASub0. How is threshold(Percent), groups(N) or components.
setshare_widen(How, ASub0, ASub) :-
    setshare_run(widen(How, ASub0), ASub).

%!  setshare_summarize(+Limit:integer, +ASub0, -ASub, -Abridged:boolean) is det.
%
%   ASub is ASub0 normalised in the matching clique domain, or with cliques
%   in shfrlin. Past Limit sets it is a cover by cliques instead, and
%   Abridged is `true`.
setshare_summarize(Limit, ASub0, ASub, Abridged) :-
    setshare_run(summarize(Limit, ASub0), [ASub, Abridged]).

%!  setshare_lub(+ASub1, +ASub2, -Lub) is det.
%
%   The least upper bound. The operands of this and the next three have
%   one domain and the same variables, in any order.
setshare_lub(ASub1, ASub2, Lub) :-
    setshare_run(lub(ASub1, ASub2), Lub).

%!  setshare_glb(+ASub1, +ASub2, -Glb) is det.
%
%   The greatest lower bound.
setshare_glb(ASub1, ASub2, Glb) :-
    setshare_run(glb(ASub1, ASub2), Glb).

%!  setshare_leq(+ASub1, +ASub2) is semidet.
%
%   ASub2 covers ASub1.
setshare_leq(ASub1, ASub2) :-
    setshare_run(leq(ASub1, ASub2), _).

%!  setshare_equal(+ASub1, +ASub2) is semidet.
%
%   Both mean the same.
setshare_equal(ASub1, ASub2) :-
    setshare_run(equal(ASub1, ASub2), _).

%!  setshare_hash(+ASub, -Hash:integer) is det.
%
%   Equal substitutions have equal hashes. Hash depends on the standard
%   order of the variables, which a copy may change.
setshare_hash(ASub, Hash) :-
    setshare_run(hash(ASub), Hash).

%!  setshare_is_bottom(+ASub) is semidet.
%
%   ASub is failure.
setshare_is_bottom(ASub) :-
    setshare_run(is_bottom(ASub), _).

%!  setshare_is_ground(+Term, +ASub) is semidet.
%
%   Term is certainly ground.
setshare_is_ground(Term, ASub) :-
    setshare_run(is_ground(Term, ASub), _).

%!  setshare_is_free(+Var, +ASub) is semidet.
%
%   Var is certainly unbound.
setshare_is_free(Var, ASub) :-
    setshare_run(is_free(Var, ASub), _).

%!  setshare_is_linear(+Var, +ASub) is semidet.
%
%   Var is certainly bound to a term in which no variable occurs twice.
setshare_is_linear(Var, ASub) :-
    setshare_run(is_linear(Var, ASub), _).

%!  setshare_independent(+Term1, +Term2, +ASub) is semidet.
%
%   The terms certainly share no run-time variable.
setshare_independent(Term1, Term2, ASub) :-
    setshare_run(independent(Term1, Term2, ASub), _).

%!  setshare_vars(+ASub, -Vars:list) is det.
%
%   Vars are the variables that ASub describes, in its own order.
setshare_vars(ASub, Vars) :-
    setshare_run(vars(ASub), Vars).

%!  setshare_ground_vars(+ASub, -Vars:list) is det.
%
%   Vars are certainly ground.
setshare_ground_vars(ASub, Vars) :-
    setshare_run(ground_vars(ASub), Vars).

%!  setshare_free_vars(+ASub, -Vars:list) is det.
%
%   Vars are certainly unbound.
setshare_free_vars(ASub, Vars) :-
    setshare_run(free_vars(ASub), Vars).

%!  setshare_linear_vars(+ASub, -Vars:list) is det.
%
%   Vars are certainly linear but not certainly ground. The free ones are
%   among them.
setshare_linear_vars(ASub, Vars) :-
    setshare_run(linear_vars(ASub), Vars).

%!  setshare_sharers(+Var, +ASub, -Vars:list) is det.
%
%   Vars may share with Var, and include it.
setshare_sharers(Var, ASub, Vars) :-
    setshare_run(sharers(Var, ASub), Vars).

%!  setshare_domain(+ASub, -Domain:atom) is semidet.
%
%   Fails for bottom.
setshare_domain(ASub, Domain) :-
    setshare_run(domain(ASub), Domain).

%!  setshare_props(+ASub, -Props) is det.
%
%   Props is [cliques(Sets), groups(Sets), free(Variables)] as held,
%   sorted in the order of ASub's variables, or `bottom`. In shfrlin it
%   ends with linear(Variables), those of setshare_linear_vars/2.
%
%   @error resource_error(setshare_listing) if the sets are too many.
setshare_props(ASub, Props) :-
    setshare_run(props(ASub), Props).

%!  setshare_count(+Part:atom, +ASub, -Count:integer) is det.
%
%   Count is the number of sets in Part: `cliques` or `groups` as held, or
%   `meaning`, every group that ASub stands for.
setshare_count(Part, ASub, Count) :-
    setshare_run(count(Part, ASub), Digits),
    catch(number_codes(Number, Digits),
          error(syntax_error(_), _),
          throw(error(representation_error(max_integer),
                      context(setshare_count/3, 'too many sets for an integer')))),
    Count = Number.

%!  setshare_sets(+Part:atom, +Skip:integer, +Limit:integer, +ASub, -Sets:list) is det.
%
%   Sets are at most Limit sets of Part, after the first Skip.
setshare_sets(Part, Skip, Limit, ASub, Sets) :-
    setshare_run(sets(Part, Skip, Limit, ASub), Sets).

%!  setshare_text(+ASub, -Codes:list) is det.
%
%   Codes show ASub to a person, with positions for variables.
setshare_text(ASub, Codes) :-
    setshare_run(text(ASub), Codes).

%!  setshare_serialize(+ASub, -Bytes:list) is det.
%
%   Bytes hold ASub without its variables, for any host or later release.
setshare_serialize(ASub, Bytes) :-
    setshare_run(serialize(ASub), Bytes).

%!  setshare_deserialize(+Vars:list, +Bytes:list, -ASub) is det.
%
%   ASub is the serialised substitution, over Vars.
setshare_deserialize(Vars, Bytes, ASub) :-
    setshare_run(deserialize(Vars, Bytes), ASub).

%!  setshare_builtin(?Name:atom, ?Arity:integer, -Effects:list) is nondet.
%
%   The kernel's table of ISO built-ins. The operands of Effects are
%   argument numbers; 0 is the whole goal.
setshare_builtin(Name, Arity, Effects) :-
    setshare_run(builtin(Name), Table),
    setshare_select(Name/Arity, builtin(Name, Arity, Effects), Table).

%!  setshare_analyze_clauses(+Clauses:list, +Options:list, -Predicates:list) is det.
%!  setshare_analyze_clauses(+Clauses:list, +Options:list, -Predicates:list, -Warnings:list) is det.
%
%   Analyses the program whose facts and rules are Clauses. Predicates has
%   predicate(Name/Arity, Variants) for each that is reached, callers first.
%   A variant is variant(Call, Success), with patterns as setshare_props/2
%   gives them, over argument positions from 1. Options are:
%
%     - entry(Goal)
%       Each argument is `+` (ground), `-` (free) or `?` (anything). With no
%       entry, every predicate may be called with anything.
%     - domain(Domain)
%       The default is shfr.
%     - dynamic(Name/Arity)
%       It also has the clauses that the program asserts.
%     - model((Goal :- Body))
%       Describes a built-in. The arguments of Goal are distinct variables.
%
%   Warnings say what Predicates do not account for: unknown_goal(N),
%   undefined(Name/Arity, N), a model's note(N), and `widened` if a limit cost
%   precision. N counts Clauses from 1, and is 0 outside them.
setshare_analyze_clauses(Clauses, Options, Predicates) :-
    setshare_analyze_clauses(Clauses, Options, Predicates, _).

setshare_analyze_clauses(Clauses, Options, Predicates, Warnings) :-
    setshare_run(analyze_clauses(Clauses, Options), [Predicates, Warnings]).

%!  setshare_set_option(+Option) is det.
%
%   Option is call2entry(plain|freeness), normalize(needed|call2entry|always),
%   widening(none|threshold|groups|components), threshold(Percent),
%   max_groups(N), budget(Steps), on_budget(widen|fail) or memory(Bytes).
setshare_set_option(Option) :-
    setshare_run(set_option(Option), _).

%!  setshare_current_option(?Option) is nondet.
%
%   Option is in force.
setshare_current_option(Option) :-
    setshare_run(current_option, Options),
    (   var(Option)
    ->  true
    ;   functor(Option, Name, _)
    ),
    setshare_select(Name, Option, Options).

%!  setshare_statistic(+Name:atom, -Value:integer) is det.
%
%   Name is widened (operations that gave up precision), steps, memory,
%   handles, nodes or bitmaps.
setshare_statistic(Name, Value) :-
    setshare_run(statistic(Name), Value).

%!  setshare_collect(+Keep:list) is det.
%
%   Frees the kernel's memory, but for the ASubs in Keep. The others go
%   stale, except in SWI-Prolog, where an ASub holds its own data.
setshare_collect(Keep) :-
    setshare_run(collect(Keep), _).

%!  setshare_version(-Version:atom) is det.
%
%   The kernel's release.
setshare_version(Version) :-
    setshare_run(version, Version).

% member/2, without a choice point when Key is ground.
setshare_select(Key, Item, List) :-
    (   ground(Key)
    ->  memberchk(Item, List)
    ;   member(Item, List)
    ).
