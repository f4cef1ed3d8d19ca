:- module(setshare_check_lines,
          [ file_line/4,                % +Context, +File, +Number, -Line
            file_text/3,                % +Context, +File, -Text
            goal_end/3,                 % +Line, +Column, -End
            line_comment/3              % +Line, -Code, -Comment
          ]).
:- use_module(library(lists), [append/3, nth1/3]).
:- use_module('../program/project').
:- use_module(context).

/** <module> The lines of source that findings show

The reader keeps where a goal starts, and no comments. A look at one line gives the rest.
*/

%!  file_text(+Context, +File, -Text:string) is det.
%!  file_line(+Context, +File, +Number:integer, -Line:string) is det.
%
%   A line that the file does not have is empty.

file_text(Context, File, Text) :-
    context_project(Context, Project),
    project_text(Project, File, Text).

file_line(Context, File, Number, Line) :-
    cached(Context, lines(File), keep_lines(Context, File), _),
    cached(Context, line(File, Number), =(""), Line).

keep_lines(Context, File, kept) :-
    file_text(Context, File, Text),
    split_string(Text, "\n", "", Lines),
    forall(nth1(Number, Lines, Line), cached(Context, line(File, Number), =(Line), _)).

%!  goal_end(+Line:string, +Column:integer, -End:integer) is det.
%
%   End is the column after the goal or head that starts at Column, or after its part on Line.

goal_end(Line, Column, End) :-
    string_codes(Line, Codes),
    Skipped is Column-1,
    length(Before, Skipped),
    (   append(Before, From, Codes)
    ->  goal_rest(From, 0, From, Rest),
        length(Codes, Length),
        length(Rest, Left),
        End is max(Column+1, Length-Left+1)
    ;   End is Column+1
    ).

% Last is what follows the latest token that is not layout.
goal_rest(Codes, Depth, Last, Rest) :-
    (   \+ ends_goal(Codes, Depth),
        token(Token, Codes, After)
    ->  (   memberchk(Token, `([{`)
        ->  Next is Depth+1
        ;   memberchk(Token, `)]}`)
        ->  Next is Depth-1
        ;   Next = Depth
        ),
        ( Token == layout -> goal_rest(After, Next, Last, Rest) ; goal_rest(After, Next, After, Rest) )
    ;   Rest = Last
    ).

ends_goal([0'%|_], _).
ends_goal(Codes, 0) :-
    token(Token, Codes, _),
    (   memberchk(Token, `,;|)]}`)
    ;   memberchk(Token, [symbol(`.`), symbol(`->`), symbol(`*->`), symbol(`:-`), symbol(`-->`),
                          symbol(`=>`)
                         ])
    ),
    !.

%!  line_comment(+Line:string, -Code:string, -Comment:string) is semidet.
%
%   Line is Code, a `%` outside quotes, and Comment.

line_comment(Line, Code, Comment) :-
    string_codes(Line, Codes),
    comment(Codes, After),
    string_codes(Comment, After),
    string_length(Comment, Length),
    Cut is Length+1,
    sub_string(Line, 0, _, Cut, Code).

comment([Code|Codes], Comment) :-
    (   Code == 0'%
    ->  Comment = Codes
    ;   token(_, [Code|Codes], After),
        comment(After, Comment)
    ).

token(Token) -->
    (   "0'", ( "\\", [_] ; "''" ; [_] )
    ->  { Token = word }
    ;   "/*", block_comment
    ->  { Token = layout }
    ;   [Code],
        (   { memberchk(Code, `'"\``) }
        ->  quoted(Code),
            { Token = word }
        ;   { code_type(Code, space) }
        ->  { Token = layout }
        ;   { code_type(Code, csym) }
        ->  run(csym, _),
            ( ".", [Next], { code_type(Next, csym) } -> run(csym, _) ; [] ),
            { Token = word }
        ;   { code_type(Code, prolog_symbol) }
        ->  run(prolog_symbol, More),
            { Token = symbol([Code|More]) }
        ;   { Token = Code }
        )
    ).

run(Type, Codes) -->
    ( [Code], { code_type(Code, Type) } -> { Codes = [Code|More] }, run(Type, More) ; { Codes = [] } ).

quoted(Quote) -->
    ( [Quote] -> [] ; ( "\\", [_] ; [_] ) -> quoted(Quote) ; [] ).

block_comment -->
    ( "*/" -> [] ; [_] -> block_comment ; [] ).
