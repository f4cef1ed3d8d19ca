:- module(soundness_planted_kernel,
          [ plant_kernel_faults/0
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(filesex), [copy_directory/2, copy_file/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(process), [process_create/3]).
:- use_module('../support/scratch').
:- use_module(planted).

/** <module> Planting each fault of the kernel in a copy, which is built and tested */

%!  plant_kernel_faults is semidet.
%
%   Each fault is caught.

plant_kernel_faults :-
    findall(Name, planted(kernel, Name, _, _), Names),
    with_files([], Copy, ( copy_sources(Copy), exclude(caught(Copy), Names, Missed) )),
    Missed == [].

copy_sources(Copy) :-
    repository(Root),
    forall(( member(Name, [ 'Cargo.toml', 'Cargo.lock', 'Makefile', analyser, benches,
                            bindings, include, mk, packaging, src
                          ]),
             in_folder(Root, Name, From),
             in_folder(Copy, Name, To)
           ),
           (   exists_directory(From)
           ->  copy_directory(From, To)
           ;   exists_file(From)
           ->  copy_file(From, To)
           ;   true
           )).

caught(Copy, Name) :-
    planted(kernel, Name, Patch, Test),
    in_folder(Copy, 'build/stage/lib/setshare/swi', Library),
    (   with_patch(Copy, Patch, ( build(Copy), is_caught(Library, Test) ))
    ->  format("caught: ~w~n", [Name])
    ;   format("MISSED: ~w~n", [Name]),
        fail
    ).

% Unoptimised and incremental, since building takes longer than testing.
build(Copy) :-
    process_create(path(make), ['--silent', swi, 'CARGO_TARGET_DIR=target'],
                   [ cwd(Copy),
                     environment([ 'CARGO_PROFILE_RELEASE_OPT_LEVEL' = '0',
                                   'CARGO_PROFILE_RELEASE_LTO' = off,
                                   'CARGO_PROFILE_RELEASE_CODEGEN_UNITS' = '256',
                                   'CARGO_PROFILE_RELEASE_INCREMENTAL' = true,
                                   'CARGO_TERM_QUIET' = true,
                                   'RUSTFLAGS' = '--cap-lints allow'
                                 ])
                   ]).
