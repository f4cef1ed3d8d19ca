:- module(setshare_main,
          [ main/0
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../../setshare', [setshare_version/1]).
:- use_module('../report/analysis').
:- use_module('../report/formats').
:- use_module('../report/settings').
:- use_module(arguments).
:- use_module(check).
:- use_module(help).
:- use_module(inputs).
:- use_module(jobs).
:- use_module(refusals).
:- use_module(terminal).

/** <module> The setshare command */

%!  main is det.
%
%   Runs the command on the arguments after `--`, and halts with its exit status.

main :-
    set_up_streams,
    user_arguments(Arguments),
    catch(( parse_arguments(Arguments, Request),
            serve(Request, Status),
            flush_output(user_output)
          ),
          Error,
          stopped(Error, Status)),
    halt(Status).

% What SWI-Prolog leaves in `argv` depends on how it was started.
user_arguments(Arguments) :-
    current_prolog_flag(os_argv, CommandLine),
    once(append(_, [--|Arguments], CommandLine)).

stopped(usage(Message), 2) :-
    !,
    format(user_error, "setshare: ~w~nTry 'setshare --help'.~n", [Message]).
stopped(error(io_error(write, _), context(_, Cause)), Status) :-
    !,
    (   Cause == 'Broken pipe'
    ->  Status = 141                    % as if SIGPIPE had ended the process
    ;   Status = 1,
        format(user_error, "setshare: cannot write the report: ~w~n", [Cause])
    ).
stopped(Error, _) :-
    throw(Error).

serve(help, 0) :-
    write_help.
serve(version, 0) :-
    setshare_version(Version),
    format("setshare ~w~n", [Version]).
serve(analyze(Paths, Jobs, Options), Status) :-
    attach_packs,                       % only so that their libraries are found
    inputs(Paths, Files),
    programs(Files, Options, Inputs),
    length(Inputs, Total),
    output_style(Style),
    setting_value(format, Options, Format),
    ( Format-Total == annotated-1 -> Sink = direct(Style) ; Sink = held(Style) ),
    fold_in_parallel(Jobs, outcome(Options, Sink), deliver(Format, Total), Inputs,
                     run(0, nothing_written, 0), run(_, _, Status)).
serve(check(Paths, Format, Options), Status) :-
    attach_packs,
    serve_check(Paths, Format, Options, Status).

% A project is refused as a whole if a part of it is.
programs(Files, Options, Inputs) :-
    (   memberchk(project(true), Options)
    ->  findall(refused(Name, Cause), member(refused(Name, Cause), Files), Refused),
        ( Refused == [] -> Inputs = [Files] ; Inputs = Refused )
    ;   findall(Input,
                ( member(File, Files), ( File = refused(_, _) -> Input = File ; Input = [File] ) ),
                Inputs)
    ).

% Runs in a worker, so it holds the report back. One annotated program may be too long for that.
outcome(_, _, refused(Name, Cause), outcome("", [Line], 1)) :-
    !,
    format(string(Line), "~w: ~w", [Name, Cause]).
outcome(Options, Sink, Sources, Outcome) :-
    catch(report(Sources, Options, Sink, Outcome), Error, true),
    (   nonvar(Error)
    ->  refusal(Sources, Error, Refusal),
        outcome(Options, Sink, Refusal, Outcome)
    ;   true
    ).

report(Sources, Options, Sink, outcome(Report, Lines, Status)) :-
    (   Sink = held(Style)
    ->  with_output_to(string(Report), write_report(Sources, Options, Style, Warnings))
    ;   Sink = direct(Style),
        Report = "",
        write_report(Sources, Options, Style, Warnings)
    ),
    !,
    findall(Line, ( member(Warning, Warnings), warning_text(Warning, Line) ), Lines),
    (   member(Warning, Warnings),
        get_dict(kind, Warning, error)
    ->  Status = 1
    ;   Status = 0
    ).
report(_, _, _, _) :-
    throw(error(system_error, context(_, 'the analyser failed'))).

deliver(Format, Total, outcome(Report, Lines, Status),
        run(Done0, Written0, Worst0), run(Done, Written, Worst)) :-
    Done is Done0+1,
    Worst is max(Worst0, Status),
    clear_progress(Total),
    forall(member(Line, Lines), format(user_error, "~w~n", [Line])),
    (   Report == ""
    ->  Written = Written0
    ;   Written = written,
        (   Written0 == written,
            Format \== json
        ->  nl
        ;   true
        ),
        write(Report),
        flush_output
    ),
    show_progress(Done, Total).
