:- module(soundness_settings,
          [ domain/1,                   % ?Domain
            setting/2                   % ?Kind, ?Options
          ]).
:- use_module(library(lists), [member/2]).

/** <module> The ways to run the analyser */

%!  domain(?Domain:atom) is nondet.

domain(shfr).
domain(share).
domain(shfr_clique).
domain(share_clique).
domain(shfrlin).

%!  setting(?Kind:atom, ?Options:list) is nondet.
%
%   Options are for with_analysis/4. Kind is `default`, `option`,
%   `starved` if a limit is so low that the analyser should have to fall back, or
%   `refusing` if it may raise a resource error instead.

setting(Kind, [domain(Domain)|Options]) :-
    domain(Domain),
    options(Kind, Domain, Options).

options(default, _, []).
options(option, _, [project(true)]).
options(option, Domain, [kernel([call2entry(plain)])]) :-
    member(Domain, [share, share_clique]).
options(option, Domain, [kernel(Kernel)]) :-
    member(Domain, [shfr_clique, share_clique]),
    member(Kernel, [ [normalize(call2entry)],
                     [normalize(always)],
                     [widening(threshold), threshold(50)],
                     [widening(groups), max_groups(2)],
                     [widening(components)],
                     [widening(threshold), threshold(10), normalize(always), call2entry(plain)]
                   ]).
options(starved, _, [kernel([Limit])]) :-
    member(Limit, [budget(1), budget(12), budget(60)]).
options(starved, _, [Limit]) :-
    member(Limit, [max_variants(1), max_updates(0), max_steps(200)]).
options(refusing, _, [kernel(Kernel)]) :-
    member(Kernel, [[memory(200_000)], [budget(200), on_budget(fail)]]).
