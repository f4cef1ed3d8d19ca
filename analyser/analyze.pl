:- module(setshare_analyze,
          [ setshare_analyze/3,         % +Source, -Analysis, +Options
            setshare_report/1,          % +Source
            setshare_report/2           % +Source, +Options
          ]).
:- use_module(report/analysis).
:- use_module(report/formats).
:- use_module(report/summaries).

/** <module> Set-sharing analysis of Prolog programs

The analyser behind `setshare analyze`. It reads a program, runs none of it,
and finds which arguments of each predicate are ground, free, or may share
variables, whenever the predicate is called and whenever it succeeds.

```
?- setshare_report('examples/append.pl', [entry(app(+,-,-))]).
```

Any number of threads may analyse at once.
*/

%!  setshare_analyze(+Source, -Analysis:dict, +Options:list) is det.
%
%   Source is a file name, an alias such as library(lists), or
%   stream(Stream, Name). Analysis has the keys of the command's JSON:
%
%   ```
%   _{file: File, domain: Domain, complete: Bool, widened: Bool,
%     time_ms: Number, assumptions: [String],
%     warnings: [_{file: File, line: Line, kind: Kind, message: String}],
%     predicates: [_{module: Module, name: Name, arity: Arity,
%                    variants: [_{call: Pattern, success: Pattern}]}]}
%   ```
%
%   A Pattern is `_{cliques: Sets, groups: Sets, free: Set, abridged: Bool}`
%   over argument positions. `success` is `null` if the call cannot succeed.
%   In `shfrlin` a pattern also has `linear`, and a variant that only an unknown
%   goal reaches has `via: _{file: File, line: Line}`. Keys may be added. Options are:
%
%     - domain(+Domain)
%       `shfr` (default), `share`, `shfr_clique`, `share_clique` or `shfrlin`.
%     - entry(+Goal)
%       A call to start from, such as `top` or `app(+,+,-)`: `+` is ground,
%       `-` is free and unshared, `?` is anything. May be repeated. The
%       default is the exports, or else every predicate, called with anything.
%     - entries(+Which)
%       `exports`, or `documented` to call them as their PlDoc modes say.
%     - project(+Bool)
%       Source and what it loads are the whole program. Analysis is still
%       that of Source; setshare_report/2 writes all files.
%     - path(+Alias=Folder)
%       As `swipl -p`. May be repeated.
%     - assume('named-goals')
%       An unknown goal calls only predicates that the program names as data.
%     - call2entry/1, normalize/1, widening/1, threshold/1, max_groups/1,
%       budget/1, on_budget/1 and memory/1
%       As for setshare_set_option/1, for this analysis only.
%
%   A clause that cannot be read raises no error: it gives a warning of kind
%   `error`, and `complete` is `false`.
%
%   @error setshare_source(Name, Cause) if Source is missing or is not text.
%   @error existence_error(setshare_entry, Name/Arity) if the program does
%          not define an entry.

setshare_analyze(Source, Analysis, Options) :-
    with_sources([Source], Options, Solved,
                 ( file_summaries(Solved, Options, [First|_]), whole_summary(First, Whole) )),
    Analysis = Whole.

%!  setshare_report(+Source) is det.
%!  setshare_report(+Source, +Options:list) is det.
%
%   Analyses Source and writes what `setshare analyze` would to the current
%   output. Warnings go to print_message/2. Options are those of
%   setshare_analyze/3, and:
%
%     - format(+Format)
%       `text` (default), `json` or `annotated`.
%     - detail(+Bool)
%       The text on a project has every variant, and not a line for each predicate.

setshare_report(Source) :-
    setshare_report(Source, []).

setshare_report(Source, Options) :-
    write_report([Source], Options, plain, Warnings),
    print_warnings(Warnings).

print_warnings([]).
print_warnings([Warning|Warnings]) :-
    print_message(warning, setshare_warning(Warning)),
    print_warnings(Warnings).
