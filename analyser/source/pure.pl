:- module(setshare_pure,
          [ is_pure/1,                  % +Goal
            call_pure/1,                % +Goal
            is_idle/1                   % +Goal
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [append/3, member/2, nth0/3, nth1/3, numlist/3, reverse/2]).

/** <module> The goals of SWI-Prolog that the reader may work out for itself

Each is given enough to end soon, changes nothing, and has the answers that it
has in a real load. Those about files are asked only of absolute names.
*/

%!  is_pure(+Goal) is semidet.

is_pure(A = B) :- \+ \+ ( A = B -> acyclic_term(A) ; true ).
is_pure(_ \= _).
is_pure(_ == _).
is_pure(_ \== _).
is_pure(Term =.. List) :- ( nonvar(Term) -> true ; is_list(List) ).
is_pure(_ is Sum) :- is_sum(Sum).
is_pure(atom(_)).
is_pure(compound(_)).
is_pure(integer(_)).
is_pure(is_list(_)).
is_pure(nonvar(_)).
is_pure(var(_)).
is_pure(between(Low, High, _)) :- integer(Low), integer(High).
is_pure(numlist(Low, High, _)) :- integer(Low), integer(High), High-Low < 4096.
is_pure(length(List, _)) :- is_list(List).
is_pure(append(List, _, _)) :- is_list(List).
is_pure(reverse(List, _)) :- is_list(List).
is_pure(member(_, List)) :- is_list(List), ground(List).
is_pure(memberchk(_, List)) :- is_list(List), ground(List).
is_pure(nth0(_, List, _)) :- is_list(List), ground(List).
is_pure(nth1(_, List, _)) :- is_list(List), ground(List).
is_pure(atom_string(A, B)) :- ( is_short(A) -> true ; is_short(B) ).
is_pure(atom_concat(A, B, _)) :- maplist(is_short, [A, B]).
is_pure(string_concat(A, B, _)) :- maplist(is_short, [A, B]).
is_pure(atomic_list_concat(Parts, _)) :- is_list(Parts), maplist(is_short, Parts).
is_pure(atomic_list_concat(Parts, Glue, _)) :- is_list(Parts), maplist(is_short, [Glue|Parts]).
is_pure(format(Sink, Format, Parts)) :-
    ( subsumes_term(atom(_), Sink) ; subsumes_term(string(_), Sink) ),
    is_plain_format(Format),
    is_list(Parts),
    maplist(is_short, Parts).
is_pure(directory_file_path(Folder, File, _)) :- maplist(is_short, [Folder, File]).
is_pure(file_directory_name(File, _)) :- is_short(File).
is_pure(file_base_name(File, _)) :- is_short(File).
is_pure(exists_directory(Folder)) :- is_absolute(Folder).
is_pure(exists_file(File)) :- is_absolute(File).
is_pure(expand_file_name(Pattern, _)) :- is_absolute(Pattern).
is_pure(absolute_file_name(File, _)) :- is_absolute(File).
is_pure(absolute_file_name(File, _, Options)) :-
    is_short(File),
    is_list(Options),
    ground(Options),
    ( is_absolute(File) -> true ; memberchk(relative_to(Base), Options), is_absolute(Base) ).

is_short(Text) :-
    atomic(Text),
    atom_length(Text, Length),
    Length =< 4096.

is_absolute(File) :-
    is_short(File),
    \+ sub_atom(File, _, _, _, $),
    is_absolute_file_name(File).

is_sum(Sum) :-
    (   integer(Sum)
    ->  abs(Sum) < 1 << 32
    ;   compound(Sum),
        compound_name_arguments(Sum, Name, [A, B]),
        memberchk(Name, [+, -, *]),
        maplist(is_sum, [A, B])
    ).

is_plain_format(Format) :-
    is_short(Format),
    atomic_list_concat([_|Directives], ~, Format),
    forall(member(Directive, Directives),
           ( sub_atom(Directive, 0, 1, _, Letter), memberchk(Letter, [a, d, n, q, w]) )).

%!  call_pure(+Goal) is nondet.

call_pure(Goal) :-
    call(Goal).

%!  is_idle(+Goal) is semidet.
%
%   Goal succeeds once, and only prints or changes which warnings are printed.

is_idle(nl).
is_idle(write(_)).
is_idle(writeln(_)).
is_idle(writeq(_)).
is_idle(format(Format)) :- is_plain_format(Format).
is_idle(format(Format, Parts)) :-
    is_pure(format(atom(_), Format, Parts)),
    catch(format(atom(_), Format, Parts), error(_, _), fail).
is_idle(style_check(Change)) :-
    ground(Change),
    memberchk(Change, [+singleton, -singleton, +(discontiguous), -(discontiguous)]).
