:- module(configurations, [settings/3, paper_setting/2, tuning/2, exact_clique/3, rival/2]).

/** <module> The domains and options that are measured */

%!  exact_clique(?Table:atom, ?Exact:atom, ?Clique:atom) is nondet.
exact_clique(share, setshare_share, setshare_share_clique).
exact_clique(shfr, setshare_shfr, setshare_shfr_clique).

%!  rival(?Ours:atom, ?Native:atom) is nondet.
rival(setshare_share, share).
rival(setshare_share, share_amgu).
rival(setshare_shfr, shfr).
rival(setshare_shfr, sharefree_amgu).

%!  paper_setting(+Domain:atom, -Setting) is det.
paper_setting(Domain, Domain+[call2entry(plain), normalize(call2entry)]).

%!  tuning(?Label:atom, ?Options:list) is nondet.
tuning('normalise where needed', [normalize(needed)]).
tuning('normalise at call2entry', [normalize(call2entry)]).
tuning('normalise always', [normalize(always)]).
tuning('widen at a threshold of 75%', [widening(threshold), threshold(75)]).
tuning('widen at a threshold of 50%', [widening(threshold), threshold(50)]).
tuning('widen past 250 groups', [widening(groups), max_groups(250)]).
tuning('widen past 25 groups', [widening(groups), max_groups(25)]).
tuning('widen to components', [widening(components)]).

%!  settings(?Side:atom, +Set:atom, -Settings:list) is nondet.
%
%   Side, `native` or `ours`, runs Settings on each program of Set.
settings(native, _, [gr|Natives]) :-
    findall(Native, rival(_, Native), Natives).
settings(ours, Set, Settings) :-
    findall(Setting, our_setting(Set, Setting), Settings).

our_setting(_, Exact) :-
    exact_clique(_, Exact, _).
our_setting(paper, Setting) :-
    exact_clique(_, Exact, Clique),
    (   ( Domain = Exact ; Domain = Clique ),
        paper_setting(Domain, Setting)
    ;   tuning(_, Options),
        Setting = Clique+Options
    ).
