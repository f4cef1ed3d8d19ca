:- module(setshare_builtins, [builtin_meaning/4, builtin_success/4], []).

% Built-ins, under the names that CiaoPP gives them. The kernel's table covers ISO Prolog, and
% this file adds Ciao's own and those on which Ciao is stricter. Any other predicate is left to
% its trust assertions.

:- use_module(engine(runtime_control), [module_split/3]).
:- use_module(library(compiler/p_unit/p_unit_db), [curr_file/2]).
:- use_module(setshare_kernel).

%!  builtin_meaning(+Goal, +Written, -Type:atom, -Meaning) is semidet.
%
%   Written is the goal as the clause has it, with its module. Where abolish/1 comes without one,
%   CiaoPP has taken it for a meta-call, and would pass the state after a call of its argument.
builtin_meaning(Qualified, Written, Type, Meaning) :-
    nonvar(Qualified),
    \+ Written = abolish(_),
    plain_goal(Qualified, Goal),
    (   ciao_effects(Goal, Effects)
    ->  ( Effects == [] -> Type = true ; Type = effects ),
        Meaning = Effects
    ;   setshare_call_builtin(Goal, '$bottom', _),
        Type = iso,
        Meaning = Goal
    ).

%!  builtin_success(+Type:atom, +Meaning, +Call, -Succ) is det.
builtin_success(true, _, Call, Call).
builtin_success(iso, Goal, Call, Succ) :-
    setshare_call_builtin(Goal, Call, Succ).
builtin_success(effects, Effects, Call, Succ) :-
    setshare_effects(Effects, Call, Succ).

% CiaoPP takes the module off only those built-ins that an assertion marks as native.
plain_goal(Qualified, Goal) :-
    Qualified =.. [Name|Arguments],
    (   module_split(Name, Module, Plain),
        has_iso_builtins(Module),
        \+ curr_file(_, Module)
    ->  Goal =.. [Plain|Arguments]
    ;   Goal = Qualified
    ).

has_iso_builtins(atomic_basic).
has_iso_builtins(basiccontrol).
has_iso_builtins(cyclic_terms).
has_iso_builtins(exceptions).
has_iso_builtins(iso_char).
has_iso_builtins(iso_misc).
has_iso_builtins(term_basic).
has_iso_builtins(term_compare).
has_iso_builtins(term_typing).
has_iso_builtins(terms_vars).
has_iso_builtins(write).

ciao_effects('setshare:effect'(Effect), [Effect]).
ciao_effects('datafacts_rt:asserta_fact'(_), []).
ciao_effects('datafacts_rt:assertz_fact'(_), []).
ciao_effects('datafacts_rt:current_fact'(Fact), [fresh(Fact)]).
ciao_effects('datafacts_rt:retract_fact'(Fact), [fresh(Fact)]).
ciao_effects('datafacts_rt:retractall_fact'(_), []).
ciao_effects('datafacts_rt:set_fact'(_), []).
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
ciao_effects(length(List, Length), [ground(Length), instantiate_linear(List)]).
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
