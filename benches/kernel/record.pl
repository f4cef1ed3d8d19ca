:- module(bench_record, [record/0]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module(library(prolog_wrap)).

/** <module> Records the kernel calls of real analyses, for side.rs to replay

It runs on the analyser of release 0.1.0, whose engine made each call from Prolog.
*/

:- dynamic symbol/2.

%!  record is det.
%
%   Analyses each file on the command line in each setting, and prints a
%   trace of each analysis. A file that defines benchmark/1 is entered there.

record :-
    forall(member(Part, [engine/engine, source/read, steps]), use_module(library(setshare/Part))),
    current_prolog_flag(argv, Files),
    forall(traced(Head),
           wrap_predicate(setshare_steps:Head, record, Call,
                          ( Call -> bench_record:log(Head) ; bench_record:log(Head), fail ))),
    forall(( member(File, Files), released(read_program, [File, Program]), setting(Setting, Options) ),
           (   file_base_name(File, Base),
               file_name_extension(Name, _, Base),
               format("trace ~w, ~w~n", [Name, Setting]),
               analyse(Program, Options)
           )).

setting(shfr, [domain(shfr)]).
setting(share, [domain(share)]).
setting('shfr at all points', [domain(shfr), points(true)]).

analyse(Program, Options) :-
    catch(released(analyse_program, [Program, [entries([entry(benchmark, [+])])|Options], _]),
          error(existence_error(setshare_entry, _), _),
          released(analyse_program, [Program, Options, _])).

% Its modules are loaded only once the recording starts.
released(Name, Arguments) :-
    Goal =.. [Name|Arguments],
    call(Goal).

traced(steps_begin(_)).
traced(steps_value(_, _, _, _)).
traced(steps_top(_, _, _)).
traced(steps_prepare_effects(_, _, _, _)).
traced(steps_prepare_call(_, _, _, _)).
traced(steps_run(_, _, _)).
traced(steps_enter(_, _, _)).
traced(steps_leave(_, _, _, _)).
traced(steps_lub(_, _, _)).
traced(steps_leq(_, _)).

:- public log/1.

log(Call) :-
    copy_term_nat(Call, Copy),
    phrase(line(Copy), Words),
    atomic_list_concat(Words, ' ', Line),
    writeln(Line).

line(steps_begin(_)) --> !,
    [begin].
line(steps_value(Domain, Width, Props, Value)) --> !,
    { option(cliques(Cliques), Props, []),
      option(groups(Groups), Props, []),
      option(free(Free), Props, [])
    },
    [value, Domain, Width], list(list(position), Cliques), list(list(position), Groups),
    list(position, Free), [Value].
line(steps_prepare_effects(Frame, Effects, Keep, Step)) --> !,
    [effects], frame(Frame, Effects-Keep), list(effect, Effects), list(variable, Keep), [Step].
line(steps_prepare_call(Frame, Goal, Keep, Step)) --> !,
    [call], frame(Frame, Goal-Keep), term(Goal), list(variable, Keep), [Step].
line(Call) -->
    { Call =.. [Predicate|Handles],
      atom_concat(steps_, Name, Predicate)
    },
    [Name], foldl(word, Handles).

word(Word) --> [Word].

list(Item, Items) -->
    { length(Items, Length) },
    [Length], foldl(Item, Items).

position(Number) -->
    { Position is Number-1 },
    [Position].

% The frame's variables come first, and new ones follow as they appear.
frame(Frame, Rest) -->
    { term_variables(Frame-Rest, Vars),
      foldl(number_variable, Vars, 0, _),
      length(Frame, Width)
    },
    [Width].

number_variable(Var, Position, Next) :-
    put_attr(Var, bench_record, Position),
    Next is Position+1.

variable(Var) -->
    { get_attr(Var, bench_record, Position) },
    [Position].

effect(Effect) -->
    { Effect =.. [Kind|Operands] },
    [Kind], list(term, Operands).

term(Term) -->
    (   { var(Term) }
    ->  [v], variable(Term)
    ;   { compound(Term) }
    ->  { compound_name_arguments(Term, Name, Arguments) },
        functor_id(Name), list(term, Arguments)
    ;   functor_id(Term), [0]
    ).

functor_id(Name) -->
    {   symbol(Name, Id)
    ->  true
    ;   flag(record_symbols, Id, Id+1),
        assertz(symbol(Name, Id))
    },
    [f, Id].
