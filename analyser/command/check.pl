:- module(setshare_check_command,
          [ serve_check/4               % +Paths, +Format, +Options, -Status
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../check/formats').
:- use_module('../check/formats/text', [printable/2]).
:- use_module('../check/run').
:- use_module('../report/analysis').
:- use_module(inputs).
:- use_module(refusals).
:- use_module(terminal).

/** <module> setshare check */

%!  serve_check(+Paths:list, +Format:atom, +Options:list, -Status:integer) is det.

serve_check(Paths, Format, Options, Status) :-
    inputs(Paths, Sources),
    (   memberchk(refused(_, _), Sources)
    ->  refuse(Sources, Status)
    ;   length(Sources, Count),
        catch(call_cleanup(check_sources(Sources, Options, progress(Count), Report),
                           show_status("", [])),
              Error, true),
        (   var(Error)
        ->  deliver(Format, Report, Status)
        ;   refusal(Sources, Error, Refusal),
            refuse([Refusal], Status)
        )
    ).

progress(Count, analysing) :-
    ( Count == 1 -> Plural = '' ; Plural = s ),
    show_status("reading and analysing ~D file~w", [Count, Plural]).
progress(_, checking(Done, Total)) :-
    (   Done mod 50 =:= 1
    ->  show_status("checking predicate ~D of ~D", [Done, Total])
    ;   true
    ).

refuse(Inputs, 2) :-
    forall(member(refused(Name, Cause), Inputs), tell_user("~w: ~w", [Name, Cause])).

deliver(Format, Report, Status) :-
    _{errors: Errors, findings: Findings, notes: Notes} :< Report,
    forall(( member(Error, Errors), warning_text(Error, Text) ), tell_user("~w", [Text])),
    output_style(Style),
    write_findings(Format, Style, Report),
    flush_output,
    forall(member(Rule-Note, Notes), tell_user("~w: ~w", [Rule, Note])),
    ( Errors \== [] -> Status = 2 ; Findings \== [] -> Status = 1 ; Status = 0 ).

tell_user(Format, Arguments) :-
    format(string(Text), Format, Arguments),
    printable(Text, Line),
    format(user_error, "~w~n", [Line]).
