:- module(setshare_header,
          [ text_header/3,              % +Text, +File, -Header
            file_header/2               % +Path, -Header
          ]).
:- use_module(conditions).
:- use_module(files).
:- use_module(loads).
:- use_module(syntax).
:- use_module(text).

/** <module> The module declaration that a file starts with */

%!  text_header(+Text, +File, -Header) is det.
%!  file_header(+Path, -Header) is det.
%
%   Header is module(Name, Exports, Doubt), or `none`. Doubt is the declaration's
%   line if a condition that is not run decides whether it comes first, or else `none`.

text_header(Text, File, Header) :-
    (   setup_call_cleanup(open_string(Text, In),
                           with_syntax(Syntax, header(In, Syntax, File, file(true), true, Found)),
                           close(In))
    ->  Found = module(Name, _, _),
        ignore(file_module(File, Name)),
        Header = Found
    ;   Header = none
    ).

file_header(Path, Header) :-
    per_file(read_header, Path, Header).

read_header(Path, Header) :-
    catch(source_text(Path, Text, _), error(setshare_source(_, _), _), Text = ""),
    text_header(Text, Path, Header).

% First is `unknown` once a term that may be compiled has gone by.
header(In, Syntax, File, Open0, First, Header) :-
    next_term(In, Syntax, Read, Line),
    \+ ( Read = term(End, _, _), End == end_of_file ),
    branch_taken(Open0, Taken),
    ( Read = term(Term, _, _), directive_goal(Term, Goal) -> true ; Goal = none ),
    (   conditional(Goal, File, Open0, Open),
        Open \== unmatched
    ->  header(In, Syntax, File, Open, First, Header)
    ;   ( Taken == false ; Read = error(_) ; Goal = encoding(_) ; Goal = expects_dialect(_) )
    ->  header(In, Syntax, File, Open0, First, Header)
    ;   ( Goal = module(Name, Exports) ; Goal = module(Name, Exports, _) )
    ->  is_list(Exports),
        ( var(Name) -> true ; atom(Name) ),
        ( Taken-First == true-true -> Doubt = none ; Doubt = Line ),
        Header = module(Name, Exports, Doubt)
    ;   Taken == unknown,
        header(In, Syntax, File, Open0, unknown, Header)
    ).

directive_goal(Term, Goal) :-
    nonvar(Term),
    ( Term = (:- Goal) ; Term = (?- Goal) ),
    nonvar(Goal).
