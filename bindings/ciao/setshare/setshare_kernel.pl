:- module(setshare_kernel, _, []).

% The predicates of the plain module, on the plug-in's own kernel context.

:- use_module(library(lists), [member/2]).
:- use_module(setshare_foreign, [plugin_request/2, memberchk/2]).

:- include('../../common/asub').

setshare_run(Request, Reply) :-
    plugin_request(Request, Reply).

%!  kernel_domain(?AbsInt:atom, ?Domain:atom) is nondet.
%
%   CiaoPP knows the kernel's Domain as AbsInt.
kernel_domain(setshare_share, share).
kernel_domain(setshare_shfr, shfr).
kernel_domain(setshare_shfrlin, shfrlin).
kernel_domain(setshare_share_clique, share_clique).
kernel_domain(setshare_shfr_clique, shfr_clique).

%!  has_cliques(?AbsInt:atom) is nondet.
has_cliques(setshare_share_clique).
has_cliques(setshare_shfr_clique).
