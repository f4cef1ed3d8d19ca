:- module(setshare_syntax,
          [ with_syntax/2,              % -Syntax, :Goal
            declare_operator/2,         % +Syntax, +Operator
            restore_operator/2,         % +Syntax, +Operator
            changes_operator/2,         % +Syntax, +Operator
            syntax_module/2,            % +Syntax, -Module
            flag_scope/2,               % ?Flag, ?Scope
            syntax_flag/3,              % +Syntax, ?Flag, -Value
            set_syntax_flag/3,          % +Syntax, +Flag, +Value
            operator_name/2,            % +Names, -Name
            starts_with_infix/2,        % +Syntax, +Term
            next_term/4,                % +Stream, +Syntax, -Read, -Line
            next_term/5                 % +Stream, +Syntax, +Options, -Read, -Line
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(modules), [in_temporary_module/3]).

/** <module> Reading terms under a file's own operators and flags

Terms come from read_term/3, as they do in library(prolog_source). The rest
of that library is not safe on a file that must not run: it passes each term
to expand_term/2, which calls expansion hooks, evaluates `:- if` conditions
and autoloads what a directive names; it loads quasi-quotation parsers and
XPCE; and it declares operators in real modules, where they meet the host's.
*/

:- meta_predicate with_syntax(-, 0).

%!  with_syntax(-Syntax, :Goal) is semidet.
%
%   Calls Goal once with SWI-Prolog's default syntax, which Goal may change.
%   It lives in a throwaway module, so no change outlasts Goal, and the
%   operators of `user` are not seen.

with_syntax(syntax(Module, []), Goal) :-
    flag(setshare_syntax, Number, Number+1),
    atom_concat(setshare_syntax_, Number, Module),
    in_temporary_module(Module, setshare_syntax:default_syntax(Module),
                        setshare_syntax:in_own_module(Goal)).

:- public default_syntax/1, in_own_module/1.

% In a saved state of 9.2, once/1 alone leaves the throwaway module as the context of Goal.
in_own_module(Goal) :-
    once(Goal).

default_syntax(Module) :-
    set_module(Module:base(system)),
    op(1, fx, Module:($)),              % the one default that lives in `user`
    forall(module_flag(Flag, Default),
           set_prolog_flag(Module:Flag, Default)).

module_flag(double_quotes, string).
module_flag(back_quotes, codes).
module_flag(character_escapes, true).
module_flag(var_prefix, false).
module_flag(rational_syntax, compatibility).
module_flag(var_tag, Default) :-
    current_prolog_flag(system:var_tag, Default).

thread_flag(allow_variable_name_as_functor).
thread_flag(multiline_quoted).

%!  flag_scope(?Flag, ?Scope) is nondet.
%
%   Flag changes how text is read. Scope is `module` or `thread`.

flag_scope(Flag, module) :-
    module_flag(Flag, _).
flag_scope(Flag, thread) :-
    thread_flag(Flag).

%!  declare_operator(+Syntax, +Operator) is det.
%
%   Operator is op(Priority, Type, Names). Any module in Names is ignored.
%
%   @error as for op/3.

declare_operator(syntax(Module, _), op(Priority, Type, Names)) :-
    forall(operator_name(Names, Name),
           op(Priority, Type, Module:Name)).

%!  restore_operator(+Syntax, +Operator) is det.
%
%   Gives the names that Operator declares their default meaning again.

restore_operator(syntax(Module, _), op(_, Type, Names)) :-
    forall(operator_name(Names, Name),
           (   current_op(Priority, Default, system:Name),
               same_class(Type, Default)
           ->  op(Priority, Default, Module:Name)
           ;   op(0, Type, Module:Name)
           )).

same_class(Type1, Type2) :-
    member(Class, [[fx, fy], [xfx, xfy, yfx], [xf, yf]]),
    memberchk(Type1, Class),
    memberchk(Type2, Class).

%!  changes_operator(+Syntax, +Operator) is semidet.
%
%   Declaring Operator would give another reading to text that reads already.

changes_operator(syntax(Module, _), op(Priority, Type, Names)) :-
    operator_name(Names, Name),
    atom(Name),
    current_op(OldPriority, OldType, Module:Name),
    same_class(Type, OldType),
    OldPriority-OldType \== Priority-Type,
    !.

%!  syntax_module(+Syntax, -Module) is det.
%
%   Module holds the operators, for the module/1 option of write_term/2.

syntax_module(syntax(Module, _), Module).

%!  starts_with_infix(+Syntax, +Term) is semidet.
%
%   Term, written with operators, starts with a name that is also infix.

starts_with_infix(Syntax, Term) :-
    (   number(Term)
    ->  Term < 0
    ;   compound(Term),
        compound_name_arguments(Term, Name, [First|Others]),
        Syntax = syntax(Module, _),
        current_op(_, Type, Module:Name),
        same_class(Type, xfx),
        ( Others == [] -> true ; Others = [_], starts_with_infix(Syntax, First) )
    ).

%!  operator_name(+Names, -Name) is nondet.
%
%   Name is one of those in the last argument of op/3.

operator_name(Names, Name) :-
    (   nonvar(Names),
        Names = _:Plain
    ->  operator_name(Plain, Name)
    ;   nonvar(Names),
        Names = [First|Rest]
    ->  (   operator_name(First, Name)
        ;   Rest \== [],
            operator_name(Rest, Name)
        )
    ;   Name = Names
    ).

%!  syntax_flag(+Syntax, ?Flag, -Value) is nondet.
%
%   Flag is a Prolog flag that changes how text is read.

syntax_flag(syntax(Module, _), Flag, Value) :-
    module_flag(Flag, _),
    current_prolog_flag(Module:Flag, Value).
syntax_flag(syntax(_, Settings), Flag, Value) :-
    thread_flag(Flag),
    (   memberchk(Flag-Set, Settings)
    ->  Value = Set
    ;   current_prolog_flag(Flag, Value)
    ).

%!  set_syntax_flag(+Syntax, +Flag, +Value) is det.
%
%   @error as for set_prolog_flag/2.

set_syntax_flag(syntax(Module, _), Flag, Value) :-
    module_flag(Flag, _),
    !,
    set_prolog_flag(Module:Flag, Value).
set_syntax_flag(Syntax, Flag, Value) :-
    (   syntax_flag(Syntax, Flag, Value)
    ->  true
    ;   with_flags([Flag-Value], true),
        arg(2, Syntax, Settings),
        nb_setarg(2, Syntax, [Flag-Value|Settings])
    ).

%!  next_term(+Stream, +Syntax, -Read, -Line) is det.
%!  next_term(+Stream, +Syntax, +Options:list, -Read, -Line) is det.
%
%   Read is term(Term, Names, QuasiQuotations) or error(Message). Asking for
%   the quasi-quotations keeps read_term/3 from running their parsers.
%   Options are further ones for read_term/3.

next_term(In, Syntax, Read, Line) :-
    next_term(In, Syntax, [], Read, Line).

next_term(In, syntax(Module, Settings), Options, Read, Line) :-
    stream_property(In, position(Start)),
    catch(with_flags(Settings,
                     read_term(In, Term,
                               [ module(Module),
                                 variable_names(Names),
                                 term_position(Position),
                                 quasi_quotations(Quotations)
                               | Options
                               ])),
          error(Formal, Context),
          true),
    (   var(Formal)
    ->  Read = term(Term, Names, Quotations),
        stream_position_data(line_count, Position, Line)
    ;   Read = error(Message),
        read_error_message(Formal, Message),
        error_line(Context, In, Line),
        (   Formal = syntax_error(end_of_file_in_quoted(_))
        ->  set_stream_position(In, Start),
            skip_clause(In, Line)
        ;   true
        )
    ).

% A quote that is never closed has swallowed the rest of the text. Its clause
% is taken to end with the next line that ends in a full stop.
skip_clause(In, From) :-
    line_count(In, Number),
    read_string(In, "\n", " \t", End, Text),
    (   ( End == -1 ; Number >= From, sub_string(Text, _, _, 0, ".") )
    ->  true
    ;   skip_clause(In, From)
    ).

:- meta_predicate with_flags(+, 0).

% Settings are newest first, and the newest must be set last.
with_flags([], Goal) :-
    call(Goal).
with_flags([Flag-Value|Settings], Goal) :-
    current_prolog_flag(Flag, Old),
    with_flags(Settings,
               setup_call_cleanup(set_prolog_flag(Flag, Value),
                                  Goal,
                                  set_prolog_flag(Flag, Old))).

read_error_message(syntax_error(Cause), Message) :-
    !,
    Cause =.. [Name|Details],
    atomic_list_concat(Words, '_', Name),
    atomic_list_concat(Words, ' ', Phrase),
    (   Details == []
    ->  format(string(Message), "syntax error: ~w", [Phrase])
    ;   format(string(Message), "syntax error: ~w ~w", [Phrase, Details])
    ).
read_error_message(resource_error(_), Message) :-
    !,
    Message = "the term is nested too deeply, or too large, to be read".
read_error_message(Formal, Message) :-
    format(string(Message), "the term cannot be read: ~q", [Formal]).

error_line(Context, In, Line) :-
    (   subsumes_term(stream(_, _, _, _), Context),
        arg(2, Context, Line),
        Line > 0
    ->  true
    ;   line_count(In, Line)
    ).
