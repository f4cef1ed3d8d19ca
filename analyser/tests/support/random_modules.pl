:- module(random_modules,
          [ random_files/2              % +Seed, -Files
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).

/** <module> Random programs that differ in which predicate each name means

Every fact says where it was written, and how `a/b/c` was read there. probe/1
calls each name in each module. Many of the programs load with errors.
*/

% Two are free, one is autoloaded and one is built in.
names([p, q, empty_heap, thread_self]).

modules([a, b, c]).

%!  random_files(+Seed, -Files:list(pair)) is det.
%
%   Files are as for with_files/3, and main.pl comes first.

random_files(Seed, ['main.pl'-lines(Main), 'part.pl'-lines(Part)|Others]) :-
    set_random(seed(Seed)),
    modules(Modules),
    findall(Line, ( member(Module, Modules), maybe(0.7), line(":- use_module(~w).", [Module], Line) ),
            Loads),
    statements(user, Own),
    append(Loads, Own, Unordered),
    random_permutation(Unordered, Ordered),
    findall(Line, probe_line(Line), Probes),
    append(Ordered, Probes, Main),
    statements(part, Part),
    maplist(module_file, Modules, Others).

probe_line(Line) :-
    modules(Modules),
    names(Names),
    member(Module, [user|Modules]),
    member(Name, Names),
    line("probe(~w-~w-X) :- catch(call_with_inference_limit(~w:~w(X), 100000, R), _, fail), \c
          R \\== inference_limit_exceeded.",
         [Module, Name, Module, Name], Line).

module_file(Module, File-lines([Header|Lines])) :-
    file_name_extension(Module, pl, File),
    names(Names),
    findall(Export, ( member(Name, Names), maybe(0.4), Export = Name/1 ), Predicates),
    ( maybe(0.1) -> Exports = [op(400, xfy, /)|Predicates] ; Exports = Predicates ),
    line(":- module(~q, ~k).", [Module, Exports], Header),
    statements(Module, Lines).

statements(Place, Lines) :-
    random_between(2, 6, Count),
    findall(Line, ( between(1, Count, N), guarded(Place-N, Line) ), Lines).

guarded(Place, Line) :-
    statement(Place, Plain),
    (   maybe(0.15)
    ->  random_member(Condition, ["getenv('SETSHARE_UNSET', _)", "\\+ getenv('SETSHARE_UNSET', _)"]),
        line(":- if(~w). ~w :- endif.", [Condition, Plain], Line)
    ;   Line = Plain
    ).

statement(Place, Line) :-
    findall(Form-Kinds, ( form(Weight, Form, Kinds), between(1, Weight, _) ), Forms),
    random_member(Form-Kinds, Forms),
    maplist(filler(Place), Kinds, Fillers),
    line(Form, Fillers, Line).

filler(Place, place, Place).
filler(_, name, Name) :-        names(Names), random_member(Name, Names).
filler(Own-_, file, Module) :-  modules(All), exclude(==(Own), All, Modules), random_member(Module, Modules).
filler(_, module, Module) :-    modules(Modules), random_member(Module, [user|Modules]).

form(14, "~w(~w-a/b/c).", [name, place]).
form(2, "~w:~w(~w).", [module, name, place]).
form(3, ":- use_module(~w).", [file]).
form(2, ":- use_module(~w, [~w/1]).", [file, name]).
form(2, ":- use_module(~w, [~w/1 as ~w]).", [file, name, name]).
form(1, ":- use_module(~w, except([~w/1])).", [file, name]).
form(1, ":- use_module(~w, except([~w/1 as ~w])).", [file, name, name]).
form(1, ":- ~w:use_module(~w).", [module, file]).
form(2, ":- reexport(~w).", [file]).
form(1, ":- reexport(~w, [~w/1]).", [file, name]).
form(1, ":- reexport(~w, [~w/1 as ~w]).", [file, name, name]).
form(1, ":- autoload(~w).", [file]).
form(1, ":- autoload(~w, [~w/1]).", [file, name]).
form(1, ":- use_module(library(heaps)).", []).
form(1, ":- export(~w/1).", [name]).
form(1, ":- import(~w:~w/1).", [file, name]).
form(1, ":- dynamic(~w/1).", [name]).
form(1, ":- multifile(~w:~w/1).", [module, name]).
form(1, ":- discontiguous(~w/1).", [name]).
form(1, ":- assertz(~w(~w)).", [name, place]).
form(2, ":- ignore(catch(call_with_inference_limit(~w(_), 100000, _), _, true)).", [name]).
form(1, ":- set_module(base(~w)).", [module]).
form(1, ":- add_import_module(~w, ~w, start).", [file, module]).
form(1, ":- ensure_loaded(part).", []).
form(1, ":- op(400, xfy, ~w:(/)).", [module]).

line(Format, Arguments, Line) :-
    format(string(Line), Format, Arguments).
