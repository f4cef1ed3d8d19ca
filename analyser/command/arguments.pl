:- module(setshare_arguments,
          [ parse_arguments/2           % +Arguments, -Request
          ]).
:- use_module(library(lists), [append/3, member/2, reverse/2, selectchk/3]).
:- use_module('../check/formats', [check_format/1]).
:- use_module('../check/rules', [rule_word/1]).
:- use_module('../report/settings').
:- use_module('../report/spelling').

/** <module> The command line */

%!  parse_arguments(+Arguments:list(atom), -Request) is det.
%
%   Request is `help`, `version`, analyze(Paths, Jobs, Options) or
%   check(Paths, Format, Options).
%
%   @throws usage(Message)

parse_arguments(Arguments, Request) :-
    (   append(Flags, [--|_], Arguments)
    ->  true
    ;   Flags = Arguments
    ),
    (   ( memberchk('--help', Flags) ; memberchk('-h', Flags) ; Flags = [help|_] )
    ->  Request = help
    ;   memberchk('--version', Flags)
    ->  Request = version
    ;   command(Arguments, Request)
    ).

command([], _) :-
    usage("no command given; the commands are 'analyze' and 'check'", []).
command([Command|Arguments], Request) :-
    choice(command, [analyze, check], Command),
    words(Arguments, Command, Paths, Given),
    check_paths(Paths),
    findall(Option, ( member(Option, Given), functor(Option, Name, 1), is_repeatable(Name) ), Repeated),
    reverse(Given, LastFirst),
    findall(Option, last_given(Command, LastFirst, Option), Single),
    append(Repeated, Single, Options),
    request(Command, Paths, Options, Request).

request(analyze, Paths, Given, analyze(Paths, Jobs, Options)) :-
    (   selectchk(jobs(Jobs), Given, Options)
    ->  true
    ;   current_prolog_flag(cpu_count, Jobs),
        Options = Given
    ).
request(check, Paths, Given, check(Paths, Format, Options)) :-
    (   selectchk(format(Format), Given, Options)
    ->  true
    ;   once(check_format(Format)),
        Options = Given
    ).

check_paths([]) :-
    !,
    usage("no file given; use - for standard input", []).
check_paths(Paths) :-
    (   selectchk(-, Paths, Others),
        memberchk(-, Others)
    ->  usage("standard input can be read only once", [])
    ;   true
    ).

is_repeatable(entry).
is_repeatable(path).
is_repeatable(select).
is_repeatable(ignore).

last_given(Command, LastFirst, Option) :-
    flag_option(Command, _, Name, _),
    \+ is_repeatable(Name),
    functor(Option, Name, 1),
    memberchk(Option, LastFirst).

flag_option(analyze, '--jobs', jobs, between(1, 1024)).
flag_option(_, '-p', path, path).
flag_option(check, '--select', select, rules).
flag_option(check, '--ignore', ignore, rules).
flag_option(check, '--format', format, oneof(Formats)) :-
    findall(Format, check_format(Format), Formats).
flag_option(Command, Flag, Name, Type) :-
    setting(Name, _, Type),
    ( Command == analyze -> true ; memberchk(Name, [entry, path, assume]) ),
    atomic_list_concat(Words, '_', Name),
    atomic_list_concat(Words, -, Dashed),
    atom_concat(--, Dashed, Flag).

words([], _, [], []).
words([Word|Words0], Command, Paths, Options) :-
    (   Word == (--)
    ->  Paths = Words0,
        Options = []
    ;   Word \== (-),
        sub_atom(Word, 0, _, _, -)
    ->  option(Command, Word, Words0, Words, Option),
        Options = [Option|More],
        words(Words, Command, Paths, More)
    ;   Paths = [Word|More],
        words(Words0, Command, More, Options)
    ).

option(Command, Word, Words0, Words, Option) :-
    (   sub_atom(Word, Before, _, After, =),
        sub_atom(Word, 0, _, _, --)
    ->  sub_atom(Word, 0, Before, _, Flag),
        sub_atom(Word, _, After, 0, Attached),
        Following = [Attached|Words0]
    ;   Flag = Word,
        Following = Words0
    ),
    (   flag_option(Command, Flag, Name, Type)
    ->  true
    ;   findall(Known, flag_option(Command, Known, _, _), Flags),
        suggestion(Flag, ['--help', '--version'|Flags], Hint),
        usage("unknown option '~w'~w", [Flag, Hint])
    ),
    (   Type == switch
    ->  ( Following == Words0 -> true ; usage("~w takes no value", [Flag]) ),
        Words = Words0,
        Option =.. [Name, true]
    ;   Following = [Text|Words]
    ->  value(Type, Flag, Text, Value),
        Option =.. [Name, Value]
    ;   usage("~w needs a value", [Flag])
    ).

value(oneof(Choices), Flag, Text, Text) :-
    atom_concat(--, What, Flag),
    choice(What, Choices, Text).
value(rules, _, Text, Rules) :-
    split_string(Text, ",", " ", Words),
    findall(Known, rule_word(Known), Choices),
    findall(Rule, ( member(Word, Words), atom_string(Rule, Word), choice(rule, Choices, Rule) ), Rules).
value(path, Flag, Text, Alias=Folder) :-
    (   sub_atom(Text, Before, _, After, =),
        Before > 0,
        After > 0
    ->  sub_atom(Text, 0, Before, _, Alias),
        sub_atom(Text, _, After, 0, Folder)
    ;   usage("~w takes ALIAS=FOLDER, such as library=prolog, not '~w'", [Flag, Text])
    ).
value(entry, _, Text, Goal) :-
    (   catch(term_string(Goal, Text, [quasi_quotations(_)]), error(_, _), fail),
        Goal \== end_of_file,
        entry_goal(Goal, _)
    ->  true
    ;   usage("malformed entry '~w'; write a goal such as top or 'app(+,+,-)', \c
               with + (ground), - (free) or ? (anything) for each argument",
              [Text])
    ).
value(between(Low, High), Flag, Text, Number) :-
    (   natural(Text, Number),
        between(Low, High, Number)
    ->  true
    ;   usage("~w takes a whole number from ~d to ~d, not '~w'",
              [Flag, Low, High, Text])
    ).
value(count, Flag, Text, Number) :-
    (   natural(Text, Number),
        Number < 1 << 63
    ->  true
    ;   usage("~w takes a whole number below 2^63, not '~w'", [Flag, Text])
    ).
value(bytes, Flag, Text, Bytes) :-
    upcase_atom(Text, Upper),
    (   member(Unit-Shift, [''-0, 'K'-10, 'M'-20, 'G'-30]),
        atom_concat(Digits, Unit, Upper),
        natural(Digits, Number),
        Bytes is Number << Shift,
        Bytes < 1 << 63
    ->  true
    ;   usage("~w takes a size such as 512M or 2G, not '~w'", [Flag, Text])
    ).

natural(Text, Number) :-
    atom_codes(Text, Codes),
    Codes \== [],
    forall(member(Code, Codes), between(0'0, 0'9, Code)),
    number_codes(Number, Codes).

choice(What, Choices, Text) :-
    (   memberchk(Text, Choices)
    ->  true
    ;   suggestion(Text, Choices, Hint),
        atomic_list_concat(Choices, ', ', Listed),
        usage("unknown ~w '~w'~w (choices: ~w)", [What, Text, Hint, Listed])
    ).

suggestion(Typed, Choices, Hint) :-
    (   member(Choice, Choices),
        similar(Typed, Choice)
    ->  format(string(Hint), "; did you mean '~w'?", [Choice])
    ;   Hint = ""
    ).

usage(Format, Arguments) :-
    format(string(Message), Format, Arguments),
    throw(usage(Message)).
