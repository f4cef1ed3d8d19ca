% Runs cases, each a Name-Goal pair, and restores the options after each.

run_cases(Title, Cases) :-
    findall(Name, ( member(Name-Goal, Cases), \+ passes(Name, Goal) ), Failed),
    length(Cases, Total),
    length(Failed, Failures),
    Passed is Total - Failures,
    write(Title), write(': '), write(Passed), write(' of '), write(Total), write(' passed'), nl,
    Failures =:= 0.

passes(Name, Goal) :-
    findall(Option, setshare_current_option(Option), Options),
    (   catch(Goal, Ball, true)
    ->  ( var(Ball) -> Result = passed ; Result = raised(Ball) )
    ;   Result = failed
    ),
    always(member(Saved, Options), setshare_set_option(Saved)),
    (   Result == passed
    ->  true
    ;   writeq(Name), write(': '), writeq(Result), nl,
        fail
    ).

always(Condition, Goal) :- \+ ( call(Condition), \+ call(Goal) ).
