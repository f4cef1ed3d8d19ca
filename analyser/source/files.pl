:- module(setshare_files,
          [ find_source/3,              % +Spec, +From, -Path
            find_aliased/4,             % +Spec, +Aliases, +From, -Path
            alias_fact/2,               % +Term, -Alias
            is_alias_fact/1,            % +Term
            is_swi_library/1,           % +Path
            display_name/3,             % +Path, +From, -Name
            per_file/3                  % :Compute, +Path, -Value
          ]).
:- use_module(library(lists), [member/2, reverse/2]).

/** <module> Finding the files that a source names */

:- meta_predicate per_file(2, +, -).
:- dynamic computed/4.                  % Path, Compute, Stamp, Value
:- volatile computed/4.

%!  find_source(+Spec, +From, -Path) is semidet.
%
%   Path is the regular file that Spec names when the file From loads it.

find_source(Spec, From, Path) :-
    ground(Spec),
    folder_of(From, Folder),
    catch(absolute_file_name(Spec, Path,
                             [ extensions([pl, prolog, '']),
                               access(read),
                               relative_to(Folder),
                               file_errors(fail),
                               solutions(all)
                             ]),
          error(_, _),
          fail),
    exists_file(Path),
    !.

%!  find_aliased(+Spec, +Aliases:list, +From, -Path) is semidet.
%
%   As find_source/3, with the program's own Aliases, oldest first, as well.

find_aliased(Spec, Aliases, From, Path) :-
    ground(Spec),
    unaliased(Spec, [alias(chr, library(chr), last), alias(pldoc, library(pldoc), last)|Aliases],
              Plain),
    find_source(Plain, From, Path),
    !.

% chr and pldoc are aliases that SWI-Prolog's libraries define as they load.
% Each alias is used once at most, so that a cycle of them ends.
unaliased(Spec, Aliases, Plain) :-
    reverse(Aliases, Newest),
    member(Alias, Newest),
    Alias = alias(_, _, first),
    through(Alias, Spec, Aliases, Plain).
unaliased(Spec, _, Spec).
unaliased(Spec, Aliases, Plain) :-
    member(Alias, Aliases),
    Alias = alias(_, _, last),
    through(Alias, Spec, Aliases, Plain).

through(alias(Alias, Folder, _), Spec, Aliases, Plain) :-
    compound(Spec),
    compound_name_arguments(Spec, Alias, [Below]),
    findall(Other, ( member(Other, Aliases), Other \= alias(Alias, _, _) ), Others),
    (   compound(Folder),
        compound_name_arguments(Folder, Outer, [Within])
    ->  format(atom(Joined), "~w/~w", [Within, Below]),
        compound_name_arguments(Next, Outer, [Joined])
    ;   format(atom(Next), "~w/~w", [Folder, Below])
    ),
    unaliased(Next, Others, Plain).

%!  alias_fact(+Term, -Alias) is semidet.
%!  is_alias_fact(+Term) is semidet.
%
%   The source term Term states, or asserts, a ground file_search_path/2 or
%   library_directory/1. Alias is alias(Name, Folder, Place), and Place is
%   `first` or `last`.

alias_fact(Term, Alias) :-
    alias_fact(Term, last, Alias).

is_alias_fact(Term) :-
    alias_fact(Term, _).

alias_fact(Term, Place, Alias) :-
    compound(Term),
    alias_term(Term, Place, Alias).

alias_term(file_search_path(Name, Folder), Place, alias(Name, Folder, Place)) :-
    ground(Name-Folder).
alias_term(library_directory(Folder), _, alias(library, Folder, first)) :-
    ground(Folder).
alias_term(_:Fact, Place, Alias) :-       alias_fact(Fact, Place, Alias).
alias_term((:- Fact), Place, Alias) :-    alias_fact(Fact, Place, Alias).
alias_term(assert(Fact), _, Alias) :-     alias_fact(Fact, last, Alias).
alias_term(assertz(Fact), _, Alias) :-    alias_fact(Fact, last, Alias).
alias_term(asserta(Fact), _, Alias) :-    alias_fact(Fact, first, Alias).

folder_of(File, Folder) :-
    file_directory_name(File, Relative),
    absolute_file_name(Relative, Folder).

%!  is_swi_library(+Path) is semidet.
%
%   Path is part of the running SWI-Prolog.

is_swi_library(Path) :-
    current_prolog_flag(home, Home),
    atom_concat(Home, /, Prefix),
    sub_atom(Path, 0, _, _, Prefix).

%!  display_name(+Path, +From, -Name) is det.
%
%   Name spells Path the way the user spelled From, if it lies beside or
%   below From.

display_name(Path, From, Name) :-
    folder_of(From, Folder),
    atom_concat(Folder, /, Prefix),
    atom_concat(Prefix, Below, Path),
    !,
    file_directory_name(From, Spelled),
    (   Spelled == '.'
    ->  Name = Below
    ;   atomic_list_concat([Spelled, Below], /, Name)
    ).
display_name(Path, _, Path).

%!  per_file(:Compute, +Path, -Value) is det.
%
%   As call(Compute, Path, Value), remembered until the file changes.

per_file(Compute, Path, Value) :-
    time_file(Path, Time),
    size_file(Path, Size),
    (   computed(Path, Compute, Time-Size, Known)
    ->  true
    ;   call(Compute, Path, Known),
        retractall(computed(Path, Compute, _, _)),
        assertz(computed(Path, Compute, Time-Size, Known))
    ),
    Value = Known.
