:- module(setshare_check_run,
          [ check_sources/4             % +Sources, +Options, :Progress, -Report
          ]).
:- use_module(library(apply), [exclude/3, include/3, maplist/2]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module('../lowering/analysis').
:- use_module('../program/project').
:- use_module('../report/analysis').
:- use_module(chains).
:- use_module(context).
:- use_module(findings).
:- use_module(rules).
:- use_module(silence).
:- use_module(views).

/** <module> One check, from sources to findings */

:- meta_predicate check_sources(+, +, 1, -).

%!  check_sources(+Sources:list, +Options:list, :Progress, -Report:dict) is det.
%
%   Options are those of setshare_check/2. Progress is called with `analysing`, and then
%   with checking(Done, Total). Report has the `rules` that ran, the `findings` of
%   findings.pl in the order of the text, `notes` as Rule-Text, and `errors`: the
%   warnings about text that could not be read.

check_sources(Sources, Options, Progress, Report) :-
    must_be(list, Options),
    maplist(check_option, Options),
    selected_rules(Options, Rules),
    analysis_options(Options, Rules, Settings, Entries),
    call(Progress, analysing),
    with_sources(Sources, Settings, Entries, Analysis,
                 with_context(Analysis, Context, report(Context, Rules, Progress, Report))),
    !.

check_option(Option) :-
    must_be(ground, Option),
    (   ( Option = select(Words) ; Option = ignore(Words) )
    ->  must_be(list, Words),
        forall(member(Word, Words), ( rule_word(Word) -> true ; domain_error(setshare_rule, Word) ))
    ;   is_analysis_option(Option)
    ->  true
    ;   domain_error(setshare_option, Option)
    ).

is_analysis_option(entry(_)).
is_analysis_option(path(_)).
is_analysis_option(assume(_)).

% A documented mode gives evidence. Only a call with anything covers every run.
analysis_options(Options, Rules, [project(true), domain(Domain)|Given], Entries) :-
    include(is_analysis_option, Options, Given),
    (   memberchk(entry(_), Given)
    ->  Entries = [entries(directives)]
    ;   Entries = [entries(outputs), entries(exports)]
    ),
    (   ( memberchk('occurs-check', Rules) ; memberchk(parallel, Rules) )
    ->  Domain = shfrlin
    ;   Domain = shfr
    ).

report(Context, Rules, Progress,
       report{rules: Rules, findings: Findings, notes: Notes, errors: Errors}) :-
    exclude(lacks_proof(Context), Rules, Able),
    results(Context, Able, Progress, Results),
    findall(Finding, finding(Context, Results, Finding), Found),
    include(is_heard(Context), Found, Heard),
    sort_findings(Heard, Findings),
    findall(Rule-Text, ( member(Rule, Rules), note(Context, Rule, Results, Found, Text) ), Notes),
    get_dict(warnings, Context, Warnings),
    findall(Error,
            ( member(Warning, Warnings), arg(2, Warning, error), warning_dict(Warning, Error) ),
            Errors).

lacks_proof(Context, Rule) :-
    rule(Rule, _, proof, _),
    get_dict(complete, Context, false).

results(Context, Rules, Progress, Results) :-
    context_project(Context, Project),
    findall(Key, project_predicate(Project, Key, _), Keys),
    length(Keys, Total),
    findall(Result,
            ( nth1(Done, Keys, Key),
              call(Progress, checking(Done, Total)),
              predicate_result(Context, Rules, Key, Result)
            ),
            Results).

predicate_result(Context, Rules, Key, Rule-Result) :-
    rule_defining(in_predicate/3, Rules, Rule, Module),
    Module:in_predicate(Context, Key, Result).
predicate_result(Context, Rules, Key, Rule-Result) :-
    analysis_variants(Context, Key, [_|_]),
    each_view(Context, Key, View),
    note_calls(Context, View),
    rule_defining(in_clause/3, Rules, Rule, Module),
    Module:in_clause(Context, View, Result).

rule_defining(Indicator, Rules, Rule, Module) :-
    member(Rule, Rules),
    rule(Rule, Module, _, _),
    current_predicate(Module:Indicator).

% A goal gets one finding from a rule, however many variants are at fault.
finding(Context, Results, Finding) :-
    findall((Rule-Goal)-Result, ( member(Rule-Result, Results), result_goal(Result, Goal) ), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    member((Rule-_)-Candidates, Groups),
    once(( member(Result, Candidates), upheld(Result, Context, Rule, At, Chain) )),
    new_finding(Context, Rule, At, Chain, Finding).

result_goal(if(_, at(Clause, Offset, _, _)), Clause-Offset).
result_goal(in(_, at(Clause, Offset, _, _)), Clause-Offset).
result_goal(later(Clause, Offset, _), Clause-Offset).

upheld(if(Suspect, At), Context, _, At, Chain) :-
    witness(Context, Suspect, Chain).
upheld(in(Variant, At), Context, _, At, Chain) :-
    ( Variant == none -> Chain = none ; shortest_chain(Context, Variant, Chain) ).
upheld(later(Clause, Offset, Detail), Context, Rule, At, Chain) :-
    rule(Rule, Module, _, _),
    Module:confirmed(Context, later(Clause, Offset, Detail), At, Chain).

sort_findings(Findings, Sorted) :-
    findall(at(File, Line, Column, Rule, Message)-Finding,
            ( member(Finding, Findings),
              _{file: File, line: Line, column: Column, rule: Rule, message: Message} :< Finding
            ),
            Pairs),
    sort(1, @<, Pairs, Ordered),
    pairs_values(Ordered, Sorted).

note(Context, Rule, Results, Found, Text) :-
    rule(Rule, Module, Kind, _),
    Kind \== mistake,
    get_dict(warnings, Context, Warnings),
    (   member(warning(at(File, Line), Severity, Cause), Warnings),
        Severity \== note
    ->  format(string(Text), "nothing is proved, since the analysis is incomplete: ~w:~d: ~w",
               [File, Line, Cause])
    ;   current_predicate(Module:summary/3)
    ->  findall(Result, member(Rule-Result, Results), Own),
        findall(x, ( member(Finding, Found), get_dict(rule, Finding, Rule) ), Marks),
        length(Marks, Count),
        Module:summary(Own, Count, Text)
    ;   Rule == unreachable,
        get_dict(variants, Context, Variants),
        once(( arg(_, Variants, Variant), get_dict(via, Variant, at(File, Line)) ))
    ->  format(string(Text), "more may be unreachable: it is not known what ~w:~d calls",
               [File, Line])
    ).
