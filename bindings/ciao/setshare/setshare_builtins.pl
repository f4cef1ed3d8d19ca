:- module(setshare_builtins, [builtin_meaning/4, builtin_success/6], []).

% Built-ins, under the names that CiaoPP gives them. The kernel's table covers ISO Prolog, and
% this file adds Ciao's own and those on which Ciao is stricter. Any other predicate is left to
% its trust assertions.

:- use_module(setshare_kernel).

%!  builtin_meaning(+Goal, +Written, -Type:atom, -Meaning) is semidet.
%
%   Written is the goal as the clause has it, with its module. Where it is Goal itself, CiaoPP
%   asks about a meta-call, and will pass the state after the inner goal instead of the call.
builtin_meaning(Goal, Written, Type, Meaning) :-
    nonvar(Goal),
    (   Goal == Written, takes_goal(Goal)
    ->  Goal = findall(Template, _, List),
        Type = solutions,
        Meaning = Template-List
    ;   ciao_effects(Goal, Effects)
    ->  ( Effects == [] -> Type = true ; Type = effects ),
        Meaning = Effects
    ;   setshare_call_builtin(Goal, '$bottom', _),
        Type = iso,
        Meaning = Goal
    ).

%!  builtin_success(+Type:atom, +Meaning, +AbsInt:atom, +ClauseVars:list, +Call, -Succ) is det.
builtin_success(true, _, _, _, Call, Call).
builtin_success(iso, Goal, _, _, Call, Succ) :-
    setshare_call_builtin(Goal, Call, Succ).
builtin_success(effects, Effects, _, _, Call, Succ) :-
    setshare_effects(Effects, Call, Succ).
% The inner goal's bindings are undone, and findall/3 succeeds even if it fails.
builtin_success(solutions, Template-List, AbsInt, ClauseVars, Exit, Succ) :-
    kernel_domain(AbsInt, Domain),
    setshare_top(Domain, ClauseVars, Top),
    (   setshare_is_ground(Template, Exit)
    ->  setshare_effects([ground(List)], Top, Succ)
    ;   Succ = Top
    ).

takes_goal(Goal) :-
    functor(Goal, Name, _),
    meta_name(Name).

meta_name(abolish).
meta_name(assert).
meta_name(asserta).
meta_name(assertz).
meta_name(bagof).
meta_name(catch).
meta_name(clause).
meta_name(findall).
meta_name(forall).
meta_name(once).
meta_name(retract).
meta_name(retractall).
meta_name(setof).

ciao_effects(!, []).
ciao_effects(true, []).
ciao_effects('C'(List, Head, Tail), [unify(List, [Head|Tail])]).
ciao_effects(abort, [fail]).
ciao_effects(absolute_file_name(File, Path), [ground(File-Path)]).
ciao_effects(assert(_), []).
ciao_effects(assert(_, Reference), [ground(Reference)]).
ciao_effects(asserta(_, Reference), [ground(Reference)]).
ciao_effects(assertz(_, Reference), [ground(Reference)]).
ciao_effects(close(Stream), [is_ground(Stream)]).
ciao_effects(current_module(Module), [ground(Module)]).
ciao_effects(display(_), []).
ciao_effects(display(Stream, _), [is_ground(Stream)]).
ciao_effects(erase(Reference), [is_ground(Reference)]).
ciao_effects(flush_output(Stream), [is_ground(Stream)]).
ciao_effects(format(Control, _), [is_ground(Control)]).
ciao_effects(format(Stream, Control, _), [is_ground(Stream-Control)]).
ciao_effects(free(Term), [is_var(Term)]).
ciao_effects(get1_code(Code), [ground(Code)]).
ciao_effects(get1_code(Stream, Code), [is_ground(Stream), ground(Code)]).
ciao_effects(int(Integer), [ground(Integer)]).
ciao_effects(length(List, Length), [instantiate(List), ground(Length)]).
ciao_effects(metachoice(Choice), [ground(Choice)]).
ciao_effects(metacut(Choice), [is_ground(Choice)]).
ciao_effects(name(Constant, Codes), [ground(Constant-Codes)]).
ciao_effects(not_free(Term), [is_nonvar(Term)]).
ciao_effects(num(Number), [ground(Number)]).
ciao_effects(numbervars(Term, First, Next), [is_ground(First), ground(Term-Next)]).
ciao_effects(op(Priority, Type, Names), [is_ground(Priority-Type-Names)]).
ciao_effects(open(File, Mode, Stream), [is_ground(File-Mode), ground(Stream)]).
ciao_effects(print(_), []).
ciao_effects(set_input(Stream), [is_ground(Stream)]).
ciao_effects(set_output(Stream), [is_ground(Stream)]).
ciao_effects(statistics(Key, Value), [ground(Key-Value)]).
ciao_effects(tab(Count), [is_ground(Count)]).
ciao_effects(tab(Stream, Count), [is_ground(Stream-Count)]).
ciao_effects(ttyflush, []).
ciao_effects(ttynl, []).
ciao_effects(ttyput(Code), [is_ground(Code)]).
