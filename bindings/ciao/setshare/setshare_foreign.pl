:- module(setshare_foreign, [library_request/2, plugin_request/2, plugin_step/2, memberchk/2], []).

% What asub.pl needs from its host: the ways into c/adapter.c, and memberchk/2.

:- use_module(engine(internals), [dynlink/2]).
:- use_module(library(lists), [member/2]).
:- load_compilation_module(setshare_link).
:- add_sentence_trans(setshare_link:locate_library/3, 100).

:- impl_defined([library_c/3, plugin_c/3, step_c/3]).
:- initialization(link).

library_file(_).   % setshare_link fills it in

link :-
    library_file(File),
    dynlink(File, setshare_foreign).

%!  library_request(+Request, -Reply) is semidet.
library_request(Request, Reply) :-
    library_c(Request, Reply, Error),
    raise(Error).

%!  plugin_request(+Request, -Reply) is semidet.
plugin_request(Request, Reply) :-
    plugin_c(Request, Reply, Error),
    raise(Error).

%!  plugin_step(+Step, -Reply) is det.
plugin_step(Step, Reply) :-
    step_c(Step, Reply, Error),
    raise(Error).

raise(Error) :- var(Error), !.
raise(Error) :- throw(Error).

%!  memberchk(?Item, +List:list) is semidet.
%
%   Ciao's own compares instead of unifying.
memberchk(Item, List) :-
    member(Item, List), !.
