:- module(setshare_format_goals,
          [ format_goals/3              % +Format, +Arguments, -Goals
          ]).

/** <module> The goals that format/2 calls for its `~@` directives */

%!  format_goals(+Format, +Arguments, -Goals:list) is semidet.
%
%   Fails if the goals are not known until run time.

format_goals(_, Arguments, []) :-
    Arguments == [],
    !.
format_goals(Format, Arguments, Goals) :-
    ground(Format),
    catch(text_to_string(Format, Text), error(_, _), fail),
    (   sub_string(Text, _, _, _, "@")
    ->  string_chars(Text, Characters),
        argument_list(Arguments, List),
        directives(Characters, List, Goals)
    ;   Goals = []
    ).

argument_list(Arguments, List) :-
    (   is_list(Arguments)
    ->  List = Arguments
    ;   nonvar(Arguments),
        Arguments \= [_|_],
        Arguments \= _:_
    ->  List = [Arguments]
    ;   List = unknown
    ).

directives([], _, []).
directives([Character|Characters], Arguments, Goals) :-
    (   Character == (~)
    ->  directive(Characters, Arguments, Goals)
    ;   directives(Characters, Arguments, Goals)
    ).

directive([], _, []).
directive([Character|Characters], Arguments0, Goals0) :-
    (   Character == '`',
        Characters = [_|Rest]
    ->  directive(Rest, Arguments0, Goals0)
    ;   ( char_type(Character, digit(_)) ; Character == (:) )
    ->  directive(Characters, Arguments0, Goals0)
    ;   Character == (*)
    ->  skip_arguments(1, Arguments0, Arguments),
        directive(Characters, Arguments, Goals0)
    ;   Character == (@)
    ->  Arguments0 = [Goal|Arguments],
        Goals0 = [Goal|Goals],
        directives(Characters, Arguments, Goals)
    ;   consumes(Character, Count),
        skip_arguments(Count, Arguments0, Arguments),
        directives(Characters, Arguments, Goals0)
    ).

consumes(Character, Count) :-
    (   memberchk(Character, [~, n, 'N', t, '|', +])
    ->  Count = 0
    ;   Character == 'W'
    ->  Count = 2
    ;   Count = 1
    ).

skip_arguments(Count, Arguments0, Arguments) :-
    (   succ(Left, Count),
        Arguments0 = [_|Rest]
    ->  skip_arguments(Left, Rest, Arguments)
    ;   Arguments = Arguments0
    ).
