:- module(setshare_check_formats,
          [ check_format/1,             % ?Format
            write_findings/3            % +Format, +Style, +Report
          ]).
:- use_module(formats/github).
:- use_module(formats/json).
:- use_module(formats/sarif).
:- use_module(formats/text).

/** <module> The formats of findings */

%!  check_format(?Format:atom) is nondet.
%
%   The first is the default.

check_format(text).
check_format(json).
check_format(sarif).
check_format(github).

%!  write_findings(+Format:atom, +Style, +Report:dict) is det.

write_findings(text, Style, Report) :-
    write_text_findings(Style, Report).
write_findings(json, _, Report) :-
    write_json_findings(Report).
write_findings(sarif, _, Report) :-
    write_sarif(Report).
write_findings(github, _, Report) :-
    write_annotations(Report).
