:- module(setshare_loads,
          [ load_directive/4,           % +Goal, -Specs, -Imports, -How
            load_demand/2,              % +Goal, ?Demand
            select_imports/3,           % +Imports, +Exports, -Selected
            imported_as/3,              % +Imports, +Local, -Original
            renaming/3,                 % +Term, -Original, -Local
            indicator/2,                % +Term, -Indicator
            listed/2,                   % +Terms, -Term
            file_module/2               % +File, -Module
          ]).
:- use_module(library(lists), [member/2]).

/** <module> What the directives that load files ask for */

%!  load_directive(+Goal, -Specs:list, -Imports, -How) is semidet.
%
%   Goal loads the files Specs. Imports is `all`, a list or except(List).
%   How is `reexport`, `autoload` (which imports no operators) or `load`.

load_directive(Goal, Specs, Imports, How) :-
    loads(Goal, Files, Imports, How),
    !,
    (   is_list(Files)
    ->  Specs = Files
    ;   Specs = [Files]
    ).

loads(use_module(Files), Files, all, load).
loads(use_module(File, Imports), File, Imports, load).
loads(ensure_loaded(Files), Files, all, load).
loads(consult(Files), Files, all, load).
loads([File|Files], [File|Files], all, load).
loads(load_files(Files), Files, all, load).
loads(load_files(Plain, Options), Files, Imports, How) :-
    is_list(Options),
    ground(Options),
    forall(member(Option, Options), is_plain_option(Option)),
    (   memberchk(module(Module), Options)
    ->  Files = Module:Plain
    ;   Files = Plain
    ),
    (   memberchk(imports(Imports), Options)
    ->  true
    ;   Imports = all
    ),
    (   memberchk(reexport(true), Options)
    ->  How = reexport
    ;   How = load
    ).
loads(autoload(File), File, all, autoload).
loads(autoload(File, Imports), File, Imports, autoload).
loads(reexport(Files), Files, all, reexport).
loads(reexport(File, Imports), File, Imports, reexport).

is_plain_option(Option) :-
    compound(Option),
    compound_name_arity(Option, Name, 1),
    memberchk(Name, [ autoload, check_script, encoding, if, imports, module, must_be_module,
                      optimise, qcompile, reexport, register, silent
                    ]).

%!  load_demand(+Goal, ?Demand) is nondet.
%
%   Goal, a load_directive/4, asks for more: `again`, to read a file that is loaded
%   already; `module`, to refuse any other file; or `name`, to choose its module.

load_demand(Goal, Demand) :-
    (   Goal = load_files(_, Options)
    ->  (   Demand = again,
            ( memberchk(if(When), Options) -> When == true ; true )
        ;   Demand = module,
            memberchk(must_be_module(true), Options)
        ;   Demand = name,
            memberchk(module(_), Options)
        )
    ;   functor(Goal, Name, _),
        (   memberchk(Name, [consult, load_files, '[|]'])
        ->  Demand = again
        ;   Name \== ensure_loaded,
            Demand = module
        )
    ).

%!  select_imports(+Imports, +Exports:list, -Selected:list) is det.
%
%   Exports holds op/3 terms and pairs Name/Arity-Definition. Selected holds
%   those that Imports asks for, under the names that it gives them.

select_imports(Imports, Exports, Selected) :-
    findall(Import, imported(Imports, Exports, Import), Selected).

imported(Imports, Exports, Import) :-
    is_list(Imports),
    !,
    member(Wanted, Imports),
    nonvar(Wanted),
    (   Wanted = op(_, _, _)
    ->  Import = Wanted,
        (   ground(Wanted)
        ->  true
        ;   member(Wanted, Exports)
        )
    ;   renaming(Wanted, Original, Local),
        memberchk(Original-Definition, Exports),
        Import = Local-Definition
    ).
imported(Imports, Exports, Import) :-
    (   nonvar(Imports),
        Imports = except(Exceptions),
        is_list(Exceptions)
    ->  true
    ;   Exceptions = []
    ),
    member(Export, Exports),
    (   Export = Original-Definition,
        member(Exception, Exceptions),
        renaming(Exception, Original, Local)
    ->  Exception = (_ as _),
        Import = Local-Definition
    ;   \+ memberchk(Export, Exceptions),
        Import = Export
    ).

%!  imported_as(+Imports, +Local, -Original) is nondet.
%
%   Imports, which is not a list, takes an export Original under the name Local.

imported_as(Imports, Local, Original) :-
    \+ is_list(Imports),
    (   subsumes_term(except(_), Imports),
        Imports = except(Exceptions),
        is_list(Exceptions)
    ->  (   member(Exception, Exceptions),
            renaming(Exception, Original, Name),
            Name == Local,
            Exception = (_ as _)
        ;   \+ ( member(Exception, Exceptions), renaming(Exception, Name, _), Name == Local ),
            Original = Local
        )
    ;   Original = Local
    ).

%!  renaming(+Term, -Original, -Local) is semidet.
%
%   Term, in an import list, names the predicate Original, to be called Local.

renaming(Term, Original, Local) :-
    nonvar(Term),
    (   Term = (Spec as Name)
    ->  atom(Name),
        indicator(Spec, Original),
        Original = _/Arity,
        Local = Name/Arity
    ;   indicator(Term, Original),
        Local = Original
    ).

%!  indicator(+Term, -Indicator) is semidet.
%
%   Term is Name/Arity or Name//Arity, and Indicator its predicate.

indicator(Term, Name/Arity) :-
    ground(Term),
    (   Term = Name/Arity
    ->  integer(Arity)
    ;   Term = Name//Shown,
        integer(Shown),
        Arity is Shown+2
    ),
    atom(Name),
    current_prolog_flag(max_procedure_arity, Max),
    between(0, Max, Arity).

%!  listed(+Terms, -Term) is nondet.
%
%   Term is in the list or comma list of a declaration, less its module.

listed(Terms, Term) :-
    nonvar(Terms),
    (   ( Terms = (First, Rest) ; Terms = [First|Rest] )
    ->  ( listed(First, Term) ; listed(Rest, Term) )
    ;   Terms = _:Plain
    ->  listed(Plain, Term)
    ;   Terms \== [],
        Term = Terms
    ).

%!  file_module(+File, -Module) is det.
%
%   The name of a module whose declaration leaves it open.

file_module(File, Module) :-
    file_base_name(File, Base),
    file_name_extension(Module, _, Base).
