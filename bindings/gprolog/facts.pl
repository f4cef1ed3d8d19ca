% facts FILE ENTRY... writes what the example of examples/hosts finds, as one term.

:- include('../../examples/hosts/reading').

main :-
    argument_list([File|Entries]),
    file_results(File, Entries, Predicates, Warnings),
    writeq(results(Predicates, Warnings)),
    write('.\n').

:- initialization(( main, halt )).
