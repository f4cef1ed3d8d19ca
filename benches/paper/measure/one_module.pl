:- module(one_module, [write_one_module/3], []).

% Turns a plain Prolog file, or a folder of Ciao modules, into one module with one entry, which
% is how CiaoPP wants a whole program.

:- use_module(engine(stream_basic)).
:- use_module(engine(io_basic)).
:- use_module(library(aggregates), [findall/3]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module(library(operators), [op/3]).
:- use_module(library(pathnames), [path_concat/3]).
:- use_module(library(read), [read/2]).
:- use_module(library(sort), [sort/2]).
:- use_module(library(system), [directory_files/2, file_property/2]).
:- use_module(library(write), [write_canonical/2]).

%! write_one_module(+Source, +Entry, +File) is det.
write_one_module(Source, Entry, File) :-
    source_files(Source, Files),
    % The operators of the assertion language, so that a module's own assertions can be read.
    op(1150, fx, [pred, entry, trust, success, data, dynamic]),
    op(1150, xfx, [success]),
    op(975, xfx, =>),
    op(500, fx, [?]),
    read_program(Files, [], Terms, Defined),
    entry_directives(Entry, Module, Assertion),
    findall((:- Import), needed_import(Terms, Defined, Import), Imports0),
    sort(Imports0, Sorted),
    reverse(Sorted, Imports),   % packages before the declarations that need them
    findall((:- set_prolog_flag(Warnings, off)), style_warnings(Warnings), Quiet),
    append(Imports, Quiet, Header),
    append([Module|Header], [Assertion|Terms], All),
    open(File, write, Stream),
    ( member(Term, All), write_canonical(Stream, Term), display(Stream, ' .\n'), fail ; true ),
    close(Stream).

style_warnings(discontiguous_warnings).
style_warnings(multi_arity_warnings).
style_warnings(single_var_warnings).

source_files(Source, Files) :-
    file_property(Source, type(directory)), !,
    directory_files(Source, Names),
    findall(File, (member(Name, Names), atom_concat(_, '.pl', Name), path_concat(Source, Name, File)),
            Unsorted),
    sort(Unsorted, Files).
source_files(File, [File]).

% Where two modules each hold a copy of a helper, the first copy is kept.
read_program([], Defined, [], Defined).
read_program([File|Files], Defined0, Terms, Defined) :-
    open(File, read, Stream),
    read_terms(Stream, Read),
    close(Stream),
    findall(Term, (member(Term, Read), kept(Term, Defined0)), Kept),
    findall(Predicate, (member(Term, Kept), defines(Term, Predicate)), New),
    append(New, Defined0, Defined1),
    sort(Defined1, Defined2),
    append(Kept, Rest, Terms),
    read_program(Files, Defined2, Rest, Defined).

read_terms(Stream, Terms) :-
    read(Stream, Term),
    (   Term == end_of_file
    ->  Terms = []
    ;   ( Term = (:- op(Priority, Type, Names)) -> op(Priority, Type, Names) ; true ),
        Terms = [Term|Rest],
        read_terms(Stream, Rest)
    ).

kept((:- Directive), _) :- !,
    functor(Directive, Name, _),
    member(Name, [data, dynamic, trust]), !.
kept(Clause, Defined) :-
    defines(Clause, Predicate),
    \+ member(Predicate, Defined).

defines((:- _), _) :- !, fail.
defines((Head :- _), Name/Arity) :- !, functor(Head, Name, Arity).
defines('-->'(Head, _), Name/Arity) :- !, functor(Head, Name, Written), Arity is Written + 2.
defines(Head, Name/Arity) :- functor(Head, Name, Arity).

entry_directives(Entry, (:- module(_, [Name/Arity], Packages)), (:- entry(Assertion))) :-
    Packages = [assertions, nativeprops, dcg],
    Entry =.. [Name|Modes],
    functor(Entry, Name, Arity),
    functor(Head, Name, Arity),
    Head =.. [_|Arguments],
    mode_properties(Modes, Arguments, Arguments, Properties),
    ( conjunction(Properties, Call) -> Assertion = ':'(Head, Call) ; Assertion = Head ).

mode_properties([], [], _, []).
mode_properties([Mode|Modes], [X|Xs], All, Properties) :-
    mode_property(Mode, X, All, Properties, Rest),
    mode_properties(Modes, Xs, All, Rest).

mode_property(+, X, _, [ground(X)|Rest], Rest) :- !.
mode_property(-, X, All, [var(X)|Properties], Rest) :- !, independent_of(All, X, Properties, Rest).
mode_property(?, _, _, Rest, Rest) :- !.
mode_property(Mode, _, _, _, _) :- throw(error(domain_error(entry_mode, Mode), write_one_module/3)).

independent_of([], _, Rest, Rest).
independent_of([Y|Ys], X, Properties, Rest) :-
    ( X == Y -> Properties = More ; Properties = [indep(X, Y)|More] ),
    independent_of(Ys, X, More, Rest).

conjunction([Last], Last) :- !.
conjunction([First|Others], (First, Rest)) :- conjunction(Others, Rest).

needed_import(Terms, Defined, Import) :-
    provider(Provider, Predicates),
    member(Name/Arity, Predicates),
    \+ member(Name/Arity, Defined),
    \+ ( member((:- data(Name/Arity)), Terms) ),
    mentions(Terms, Name, Arity),
    import(Provider, Name/Arity, Import).
% Other Prologs make a predicate dynamic when it is first asserted.
needed_import(Terms, Defined, Import) :-
    subterm(Terms, Goal),
    member(Goal, [assert(Fact), asserta(Fact), assertz(Fact)]),
    nonvar(Fact),
    defines(Fact, Predicate),
    \+ member(Predicate, Defined),
    member(Import, [use_package(dynamic), dynamic(Predicate)]).

mentions(Terms, Name, Arity) :-
    subterm(Terms, Term),
    functor(Term, Name, Arity), !.

subterm(Term, Subterm) :-
    nonvar(Term),
    (   Subterm = Term
    ;   Term =.. [_|Arguments], member(Argument, Arguments), subterm(Argument, Subterm)
    ).

import(package(Package), _, use_package(Package)) :- !.
import(unknown, Predicate, impl_defined(Predicate)) :- !.
import(Library, Predicate, use_module(Library, [Predicate])).

% What other Prologs have built in and Ciao keeps in libraries.
provider(engine(io_basic), [nl/0, display/1, displayq/1, tab/1, put_code/1, get_code/1,
                            get1_code/1, nl/1, put_code/2]).
provider(engine(runtime_control), [statistics/2]).
provider(library(aggregates), [findall/3, bagof/3, setof/3]).
provider(library(iso_misc), [once/1, compound/1, sub_atom/5]).
provider(library(lists), [append/3, length/2]).
provider(library(old_database), [recorda/3, recorded/3]).
provider(library(operators), [op/3, current_op/3]).
provider(library(read), [read/1]).
provider(library(sort), [sort/2, keysort/2]).
provider(library(ttyout), [ttynl/0, ttyput/1]).
provider(library(write), [write/1, writeq/1, print/1, numbervars/3]).
provider(package(datafacts), [(data)/1, erase/1]).
provider(package(dynamic), [(dynamic)/1, assert/1, asserta/1, assertz/1, retract/1, retractall/1]).
provider(unknown, [g_assign/2, g_read/2, get_cpu_time/1]).
