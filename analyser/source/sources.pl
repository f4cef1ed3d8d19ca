:- module(setshare_sources,
          [ sources_events/4            % +Sources, +Options, -Events, -Texts
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3, reverse/2]).
:- use_module(files).
:- use_module(library).
:- use_module(load).
:- use_module(state).
:- use_module(text).

/** <module> Several sources, read as one program */

% A pass may find a load that the one before it could not, for want of an alias.
max_passes(4).

%!  sources_events(+Sources:list, +Options:list, -Events:list, -Texts:list(pair)) is det.
%
%   Events are as for load_source/5, but the role of a file that is read as
%   the Nth of Sources is source(N). A source that another file loads is read
%   there. Options are those of with_project/4. Texts holds Name-Text for each stream.

sources_events(Sources, Options, Events, Texts) :-
    maplist(source, Sources, Given),
    findall(File-Text, member(source(File, _, text(Text, _, _)), Given), Texts),
    findall(Fact, ( given_alias(Options, Given, Fact) ; wants_places(Options, Fact) ), Facts),
    max_passes(Passes),
    passes(Passes, Given, Facts, Unnumbered),
    maplist(numbered(Given), Unnumbered, Events).

% A stream can be read only once.
source(stream(In, File), source(File, Path, text(Text, GuessedLine, File))) :-
    !,
    source_text(stream(In, File), Text, GuessedLine),
    absolute_file_name(File, Path).
source(File, source(File, Path, File)) :-
    absolute_file_name(File, Path).

given_alias(Options, _, alias(Alias, Folder, first)) :-
    reverse(Options, Reversed),
    member(path(Alias, Given), Reversed),
    (   compound(Given)
    ->  Folder = Given
    ;   absolute_file_name(Given, Folder)
    ).
given_alias(_, Sources, alias(library, Folder, last)) :-
    setof(Library, File^Path^From^( member(source(File, Path, From), Sources),
                                    pack_library(Path, Library)
                                  ),
          Folders),
    member(Folder, Folders).

wants_places(Options, places) :-
    memberchk(places(true), Options).

pack_library(Path, Library) :-
    file_directory_name(Path, Folder),
    Folder \== Path,
    (   atom_concat(Folder, '/pack.pl', Description),
        exists_file(Description),
        atom_concat(Folder, '/prolog', Library),
        exists_directory(Library)
    ->  true
    ;   pack_library(Folder, Library)
    ).

passes(Left, Sources, Facts, Events) :-
    with_load_state(State, pass(Sources, Facts, State, Read, Early)),
    (   Early \== [],
        Left > 1
    ->  Fewer is Left-1,
        partition(has_path_in(Early), Sources, Later, Sooner),
        append(Sooner, Later, Reordered),
        passes(Fewer, Reordered, Facts, Events)
    ;   Events = Read
    ).

has_path_in(Paths, source(_, Path, _)) :-
    memberchk(Path, Paths).

% Early holds the sources that were read alone, although a later one loads them.
pass(Sources, Facts, State, Events, Early) :-
    forall(member(Fact, Facts), note(State, Fact)),
    forall(member(source(File, Path, _), Sources), note(State, name(Path, File))),
    foldl(root(State), Sources, Events, []),
    findall(Path, member(file(_, Path, _, root), Events), Roots),
    findall(Path, loaded_by_later(Roots, State, Path), Early).

loaded_by_later(Roots, State, Path) :-
    append(Before, [Root|_], Roots),
    Before \== [],
    reached([Root], State, [], Reached),
    member(Path, Before),
    memberchk(Path, Reached),
    \+ is_swi_library(Path).

reached([], _, Paths, Paths).
reached([Path|Queue0], State, Seen, Paths) :-
    (   memberchk(Path, Seen)
    ->  reached(Queue0, State, Seen, Paths)
    ;   findall(Next, noted(State, loads(Path, Next)), Queue, Queue0),
        reached(Queue, State, [Path|Seen], Paths)
    ).

root(State, source(File, Path, From), Events0, Events) :-
    (   noted(State, read(Path))
    ->  Events0 = Events
    ;   atomic(From),
        is_swi_library(Path),
        \+ noted(State, places),
        library_module(Path, _)
    ->  note(State, read(Path)),
        library_events(Path, Shared),
        ( File == Path -> Own = Shared ; maplist(respelled(Path, File), Shared, Own) ),
        append(Own, Events, Events0)
    ;   load_source(From, State, library_operators, Events0, Events)
    ).

respelled(Path, File, Event0, Event) :-
    (   Event0 = file(Name0, Read, Module, Role0)
    ->  ( Name0 == Path -> Name = File ; Name = Name0 ),
        ( Role0 == part_of(Path) -> Role = part_of(File) ; Role = Role0 ),
        Event = file(Name, Read, Module, Role)
    ;   moved(Event0, at(Path, Line), Event, at(File, Line))
    ->  true
    ;   Event = Event0
    ).

moved(module(M, Es, At0, S), At0, module(M, Es, At, S), At).
moved(term(T, M, At0, Ns, K), At0, term(T, M, At, Ns, K), At).
moved(directive(G, M, At0, Ns, K), At0, directive(G, M, At, Ns, K), At).
moved(load(T, M, Is, H, At0, K), At0, load(T, M, Is, H, At, K), At).
moved(text(T, M, At0), At0, text(T, M, At), At).
moved(unfolded(G, M, At0, Ns), At0, unfolded(G, M, At, Ns), At).
moved(unit(M, At0), At0, unit(M, At), At).
moved(assumes(Key, At0), At0, assumes(Key, At), At).
moved(warning(At0, Kind, Text), At0, warning(At, Kind, Text), At).

numbered(Sources, Event0, Event) :-
    (   Event0 = file(File, Path, Module, Role),
        Role \= part_of(_),
        nth1(N, Sources, source(_, Path, _))
    ->  Event = file(File, Path, Module, source(N))
    ;   Event = Event0
    ).
