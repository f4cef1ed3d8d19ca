:- module(average, [average/2]).

%!  average(+Numbers, -Average) is det.
average(Numbers, Average) :-
    length(Numbers, Count),
    share(Sum, Count, Average),
    sum_list(Numbers, Sum).

share(Whole, Parts, Each) :-
    Each is Whole / Parts.
