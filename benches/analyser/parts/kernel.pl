:- module(bench_kernel, [kernel_part/1]).
:- use_module(library(process)).

/** <module> The kernel's own benchmarks, which write their own tables */

%!  kernel_part(+Options:list) is det.

kernel_part(_) :-
    setup_call_cleanup(
        process_create(path(cargo), [bench, '--locked', '--quiet', '--bench', kernel],
                       [stdout(pipe(Out, [encoding(utf8)]))]),
        read_string(Out, _, Text),
        close(Out)),
    split_string(Text, "", "\n", [Tables]),
    format("~w~n~n", [Tables]).
