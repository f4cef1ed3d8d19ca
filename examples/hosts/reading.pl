% Analyses a file as GNU Prolog reads it. Each of Texts is an entry, such as 'app(+,+,-)'.

file_results(File, Texts, Predicates, Warnings) :-
    findall(Item, file_item(File, Item), Items),
    findall(Clause, program_clause(Items, Clause), Clauses),
    findall(Option, option(Texts, Items, Option), Options),
    setshare_analyze_clauses(Clauses, Options, Predicates, Warnings).

file_item(File, Item) :-
    open(File, read, Stream),
    repeat,
    read(Stream, Term),
    (   Term == end_of_file
    ->  !, close(Stream), fail
    ;   expand_term(Term, Expanded),
        item(Expanded, File, Item)
    ).

item((:- Directive), File, Item) :- !, directive(Directive, File, Item).
item(Clause, _, clause(Clause)).

% No other directive is run, or analysed.
directive(op(Priority, Type, Names), _, _) :- op(Priority, Type, Names), fail.
directive(dynamic(Keys), _, dynamic(Key)) :- key(Keys, Key).
directive(include(Name), File, Item) :-
    decompose_file_name(File, Folder, _, _),
    atom_concat(Folder, Name, Base),
    prolog_file_name(Base, Included),
    file_item(Included, Item).

key(Name/Arity, Name/Arity).
key((First, Rest), Key) :- ( key(First, Key) ; key(Rest, Key) ).
key([First|Rest], Key) :- key((First, Rest), Key).

program_clause(Items, Clause) :- member(clause(Clause), Items).
program_clause(Items, (Head :- Body)) :- library(Head, Body), \+ defines(Items, Head).

defines(Items, Goal) :-
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    ( member(clause(Head), Items) ; member(clause((Head :- _)), Items) ).

option(Texts, _, entry(Goal)) :-
    member(Text, Texts),
    read_term_from_atom(Text, Goal, [end_of_term(eof)]).
option(_, Items, dynamic(Key)) :- member(dynamic(Key), Items).
option(_, Items, model((Goal :- '$setshare_effect'(Effect)))) :-
    built_in(Goal, Effect),
    \+ defines(Items, Goal).

% Some of GNU Prolog's built-ins that ISO lacks, by their clauses or by their effects. A call to
% any other gets a warning.
library(append([], Ys, Ys), true).
library(append([X|Xs], Ys, [X|Zs]), append(Xs, Ys, Zs)).
library(member(X, [X|_]), true).
library(member(X, [_|Xs]), member(X, Xs)).

built_in(argument_value(N, Atom), ground(N-Atom)).
built_in(name(Atomic, Codes), ground(Atomic-Codes)).
built_in(number_atom(Number, Atom), ground(Number-Atom)).
built_in(statistics(Key, Value), ground(Key-Value)).
built_in(tab(Count), is_ground(Count)).
