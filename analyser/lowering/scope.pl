:- module(setshare_scope,
          [ new_scope/4,                % +Project, +Memo, +Options, -Scope
            scope_project/2,            % +Scope, -Project
            is_closed/1,                % +Scope
            assumes_named_goals/1,      % +Scope
            remember/3,                 % +Scope, +Key, +Value
            recall/3,                   % +Scope, +Key, -Value
            remembered/4,               % +Scope, +Key, :Goal, -Value
            new_tag/3,                  % +Scope, +Subject, -Tag
            tag_subject/4               % +Scope, +Tag, -Subject, -Position
          ]).
:- use_module(library(option), [option/2]).

/** <module> What all parts of one lowering share

The engine knows a clause by a tag: that of its subject, plus its position there.
*/

%!  new_scope(+Project, +Memo, +Options:list, -Scope) is det.
%
%   Memo is an empty trie.

new_scope(Project, Memo, Options, scope{project: Project, memo: Memo, options: Options}).

%!  scope_project(+Scope, -Project) is det.

scope_project(Scope, Project) :-
    get_dict(project, Scope, Project).

%!  is_closed(+Scope) is semidet.
%
%   The project is the whole program, and not a file among others.

is_closed(Scope) :-
    get_dict(options, Scope, Options),
    option(project(true), Options).

%!  assumes_named_goals(+Scope) is semidet.

assumes_named_goals(Scope) :-
    get_dict(options, Scope, Options),
    memberchk(assume('named-goals'), Options).

%!  remember(+Scope, +Key, +Value) is det.
%!  recall(+Scope, +Key, -Value) is semidet.

remember(Scope, Key, Value) :-
    get_dict(memo, Scope, Memo),
    trie_update(Memo, Key, Value).

recall(Scope, Key, Value) :-
    get_dict(memo, Scope, Memo),
    trie_lookup(Memo, Key, Value).

:- meta_predicate remembered(+, +, 1, -).

%!  remembered(+Scope, +Key, :Goal, -Value) is det.
%
%   Value is from call(Goal, Value), which is called only once for Key.

remembered(Scope, Key, Goal, Value) :-
    (   recall(Scope, Key, Known)
    ->  true
    ;   once(call(Goal, Known)),
        remember(Scope, Key, Known)
    ),
    Value = Known.

%!  new_tag(+Scope, +Subject, -Tag:integer) is det.
%!  tag_subject(+Scope, +Tag:integer, -Subject, -Position:integer) is det.
%
%   Tag plus Position stands for that clause of Subject, counting from 1.

new_tag(Scope, Subject, Tag) :-
    ( recall(Scope, tags, Last) -> Number is Last+1 ; Number = 1 ),
    remember(Scope, tags, Number),
    remember(Scope, tag(Number), Subject),
    Tag is Number << 28.

tag_subject(Scope, Tag, Subject, Position) :-
    Number is Tag >> 28,
    Position is Tag - (Number << 28),
    recall(Scope, tag(Number), Subject).
