:- module(setshare_check_silence,
          [ is_heard/2                  % +Context, +Finding
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [member/2]).
:- use_module(context).
:- use_module(lines).

/** <module> Comments that silence findings */

%!  is_heard(+Context, +Finding:dict) is semidet.

is_heard(Context, Finding) :-
    _{rule: Rule, file: File, line: Number} :< Finding,
    \+ ( silenced(Context, File, Number, Rules),
         ( Rules == [] ; atom_string(Rule, Name), memberchk(Name, Rules) )
       ).

silenced(Context, File, Number, Rules) :-
    file_line(Context, File, Number, Line),
    request(Line, _, "ignore", Rules).
silenced(Context, File, Number, Rules) :-
    Above is Number-1,
    file_line(Context, File, Above, Line),
    request(Line, Code, "ignore", Rules),
    normalize_space(string(""), Code).
silenced(Context, File, _, Rules) :-
    cached(Context, silenced(File), file_requests(Context, File), Requests),
    member(Rules, Requests).

file_requests(Context, File, Requests) :-
    file_text(Context, File, Text),
    split_string(Text, "\n", "", Lines),
    findall(Rules, ( member(Line, Lines), request(Line, _, "ignore-file", Rules) ), Requests).

% What follows the verb, up to a reason after `--`, names the rules.
request(Line, Code, Verb, Rules) :-
    once(sub_string(Line, _, _, _, "setshare:")),
    line_comment(Line, Code, Comment),
    once(sub_string(Comment, _, _, After, "setshare:")),
    sub_string(Comment, _, After, 0, Request),
    atomic_list_concat([Wanted|_], '--', Request),
    split_string(Wanted, " \t,()[]", ".", Pieces),
    exclude(==(""), Pieces, [Verb|Rules]).
