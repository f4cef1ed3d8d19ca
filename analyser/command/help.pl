:- module(setshare_help,
          [ write_help/0
          ]).

/** <module> The text of --help */

%!  write_help is det.

write_help :-
    write("\c
Usage: setshare analyze FILE... [OPTION]...
       setshare analyze --project PATH... [OPTION]...
       setshare check PATH... [OPTION]...

analyze finds which arguments of each predicate are ground, free, or may
share variables, at every call and success. check finds mode errors in the
program that the paths make up. The program is read, never run.
A FILE may be a folder, or - for standard input.

Options of check:
  --select RULE,... the rules to run (default: instantiation, mode and
                    never-succeeds; also occurs-check, parallel, unreachable
                    and all)
  --ignore RULE,... the rules to leave out
  --format F        text (default), json (a line for each finding), sarif or
                    github
  --entry, -p, --assume
                    as below (default entries: the directives, the documented
                    modes and the exports)

Options of analyze:
  --entry GOAL      a call to start from, such as top or 'app(+,+,-)', where
                    + is ground, - is free and unshared, and ? is anything;
                    may be repeated (default: the exports, or else every
                    predicate, called with anything)
  --entries WHICH   exports, or documented: call them as their PlDoc modes say
  --project         the files, and what they load, are one whole program
  -p ALIAS=DIR      a search path, as for swipl; may be repeated
  --assume named-goals
                    a goal that is not known until run time calls only
                    predicates whose names the program writes as data
  --domain D        shfr (default), shfrlin (the most precise), share,
                    shfr_clique or share_clique
  --format F        text (default), json (a line for each file) or annotated
                    (the clauses, with the state at every program point)
  --detail          with --project: every variant, not a line for each predicate
  --jobs N          files to analyse at once (default: one for each core)
  -h, --help        show this text
  --version         show the version

Limits:
  --budget N        steps that one operation of the kernel may take
  --memory SIZE     the kernel's memory for each job, such as 512M or 2G
  --on-budget A     past the budget: widen (default) or fail

Tuning:
  --call2entry C    freeness or plain
  --normalize WHEN  needed, call2entry or always
  --widening W      none, threshold, groups or components (clique domains)
  --threshold N     for --widening threshold: a percentage
  --max-groups N    for --widening groups: the most groups to keep

Examples:
  setshare check src
  setshare analyze append.pl --entry 'app(+,-,-)'
  setshare analyze queens.pl --entry top --format annotated
  setshare analyze --project src --entries documented
  setshare analyze src --format json > sharing.jsonl
  echo 'same(X, X).' | setshare analyze - --entry 'same(-,-)'

Exit status of analyze: 0 analysed, 1 bad input, 2 bad usage.
Exit status of check: 0 no findings, 1 findings, 2 bad input or usage.
").
