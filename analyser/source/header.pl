:- module(setshare_header,
          [ text_header/3,              % +Text, +File, -Header
            file_header/2               % +Path, -Header
          ]).
:- use_module(files).
:- use_module(loads).
:- use_module(syntax).
:- use_module(text).

/** <module> The module declaration that a file starts with */

%!  text_header(+Text, +File, -Header) is det.
%!  file_header(+Path, -Header) is det.
%
%   Header is module(Name, Exports), or `none`.

text_header(Text, File, Header) :-
    (   setup_call_cleanup(open_string(Text, In),
                           with_syntax(Syntax, header(In, Syntax, Name, Exports)),
                           close(In))
    ->  ignore(file_module(File, Name)),
        Header = module(Name, Exports)
    ;   Header = none
    ).

file_header(Path, Header) :-
    per_file(read_header, Path, Header).

read_header(Path, Header) :-
    catch(source_text(Path, Text, _), error(setshare_source(_, _), _), Text = ""),
    text_header(Text, Path, Header).

header(In, Syntax, Name, Exports) :-
    next_term(In, Syntax, term(Term, _, _), _),
    nonvar(Term),
    ( Term = (:- Goal) ; Term = (?- Goal) ),
    nonvar(Goal),
    (   ( Goal = module(Name, Exports) ; Goal = module(Name, Exports, _) )
    ->  is_list(Exports),
        ( var(Name) -> true ; atom(Name) )
    ;   header(In, Syntax, Name, Exports)
    ).
