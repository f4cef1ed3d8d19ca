:- module(setshare,
          [ setshare_new/4,             % +Domain, +Vars, +Props, -ASub
            setshare_top/3,             % +Domain, +Vars, -ASub
            setshare_fresh/3,           % +Domain, +Vars, -ASub
            setshare_bottom/1,          % -ASub
            setshare_convert/3,         % +Domain, +ASub0, -ASub
            setshare_project/3,         % +Term, +ASub0, -ASub
            setshare_augment/3,         % +Term, +ASub0, -ASub
            setshare_rename/4,          % +From, +To, +ASub0, -ASub
            setshare_sort/2,            % +ASub0, -ASub
            setshare_product/3,         % +ASub1, +ASub2, -ASub
            setshare_amgu/4,            % +Var, +Term, +ASub0, -ASub
            setshare_unify/4,           % +Term1, +Term2, +ASub0, -ASub
            setshare_call2entry/4,      % +Proj, +Goal, +Head, -Entry
            setshare_exit2succ/4,       % +Exit, +Goal, +Head, -Prime
            setshare_extend/4,          % +Call, +Goal, +Prime, -Succ
            setshare_fact/4,            % +Call, +Goal, +Head, -Succ
            setshare_unknown_call/3,    % +Goal, +ASub0, -ASub
            setshare_call_builtin/3,    % +Goal, +ASub0, -ASub
            setshare_effects/3,         % +Effects, +ASub0, -ASub
            setshare_minimize/2,        % +ASub0, -ASub
            setshare_regularize/2,      % +ASub0, -ASub
            setshare_normalize/2,       % +ASub0, -ASub
            setshare_widen/3,           % +How, +ASub0, -ASub
            setshare_summarize/4,       % +Limit, +ASub0, -ASub, -Abridged
            setshare_lub/3,             % +ASub1, +ASub2, -Lub
            setshare_glb/3,             % +ASub1, +ASub2, -Glb
            setshare_leq/2,             % +ASub1, +ASub2
            setshare_equal/2,           % +ASub1, +ASub2
            setshare_hash/2,            % +ASub, -Hash
            setshare_is_bottom/1,       % +ASub
            setshare_is_ground/2,       % +Term, +ASub
            setshare_is_free/2,         % +Var, +ASub
            setshare_is_linear/2,       % +Var, +ASub
            setshare_independent/3,     % +Term1, +Term2, +ASub
            setshare_vars/2,            % +ASub, -Vars
            setshare_ground_vars/2,     % +ASub, -Vars
            setshare_free_vars/2,       % +ASub, -Vars
            setshare_linear_vars/2,     % +ASub, -Vars
            setshare_sharers/3,         % +Var, +ASub, -Vars
            setshare_domain/2,          % +ASub, -Domain
            setshare_props/2,           % +ASub, -Props
            setshare_count/3,           % +Part, +ASub, -Count
            setshare_sets/5,            % +Part, +Skip, +Limit, +ASub, -Sets
            setshare_text/2,            % +ASub, -Codes
            setshare_serialize/2,       % +ASub, -Bytes
            setshare_deserialize/3,     % +Vars, +Bytes, -ASub
            setshare_builtin/3,         % ?Name, ?Arity, -Effects
            setshare_analyze_clauses/3, % +Clauses, +Options, -Predicates
            setshare_analyze_clauses/4, % +Clauses, +Options, -Predicates, -Warnings
            setshare_set_option/1,      % +Option
            setshare_current_option/1,  % ?Option
            setshare_statistic/2,       % +Name, -Value
            setshare_collect/1,         % +Keep
            setshare_version/1          % -Version
          ]).
:- use_module(setshare/foreign).
:- autoload(library(lists), [member/2]).

/** <module> Set-sharing abstract domains

An _ASub_ (abstract substitution) says which of the caller's own variables
may share run-time variables, and which are ground or free. It is an opaque
term that may be copied, asserted and sent to other threads. No predicate
binds or wakes the variables that it describes.

    ?- setshare_fresh(shfr, [X,Y,Z], Before),
       setshare_amgu(X, f(Y), Before, After),
       setshare_props(After, Props).
    Props = [cliques([]), groups([[X,Y], [Z]]), free([Y,Z])].

Options and statistics belong to the calling thread.
*/

:- initialization(install_foreign(install_setshare), now).

% Not include/1, which reads the autoloader's index and so doubles the time to load.
:- ensure_loaded(setshare/asub).
