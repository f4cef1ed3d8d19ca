:- module(setshare_steps,
          [ steps_begin/1,              % +Options
            steps_value/4,              % +Domain, +Width, +Props, -Value
            steps_top/3,                % +Domain, +Width, -Value
            steps_prepare_effects/4,    % +Frame, +Effects, +Keep, -Step
            steps_prepare_call/4,       % +Frame, +Goal, +Keep, -Step
            steps_run/3,                % +Step, +Value0, -Value
            steps_enter/3,              % +Step, +Value, -Pattern
            steps_leave/4,              % +Step, +Value0, +Success, -Value
            steps_lub/3,                % +Value1, +Value2, -Lub
            steps_leq/2,                % +Value1, +Value2
            steps_widen/3,              % +How, +Value0, -Value
            steps_is_ground/2,          % +Value, +Number
            steps_is_free/2,            % +Value, +Number
            steps_is_linear/2,          % +Value, +Number
            steps_linear_vars/2,        % +Value, -Numbers
            steps_statistic/2,          % +Name, -Amount
            steps_describe/3,           % +Value, +Limit, -Description
            steps_count/3               % +Part, +Value, -Count
          ]).
:- use_module(foreign).

/** <module> Prepared steps, for fixpoint engines

An engine prepares each step of a clause once and then runs it with one
foreign call. Values and steps are integers, which belong to the calling
thread and last until its next steps_begin/1. Bottom is 1. A value describes
the variables of a _frame_, numbered from 1.

Frame and Keep are lists of distinct variables: those before the step and
those after it. A variable that is not in Frame is free and unshared before
the step. Keeping few variables, in a steady order, makes analysis fast.
*/

:- initialization(install_foreign(install_setshare_steps), now).

%!  steps_begin(+Options:list) is det.
%
%   Frees all values and steps, zeroes the statistics, and sets Options,
%   those of setshare_set_option/1, on top of the defaults.

%!  steps_value(+Domain:atom, +Width:integer, +Props, -Value:integer) is det.
%
%   As setshare_new/4, over the numbers 1..Width.

%!  steps_top(+Domain:atom, +Width:integer, -Value:integer) is det.
%
%   Value knows nothing of Width variables.

%!  steps_prepare_effects(+Frame:list, +Effects:list, +Keep:list, -Step:integer) is det.
%
%   Step applies Effects, those of setshare_effects/3. See steps_run/3.

%!  steps_prepare_call(+Frame:list, +Goal:callable, +Keep:list, -Step:integer) is det.
%
%   Step calls Goal. See steps_enter/3 and steps_leave/4.

%!  steps_run(+Step:integer, +Value0:integer, -Value:integer) is det.
%
%   Value, over Keep, holds after the effects.

%!  steps_enter(+Step:integer, +Value:integer, -Pattern:integer) is det.
%
%   Pattern describes the goal's arguments. Equal patterns are equal integers.

%!  steps_leave(+Step:integer, +Value0:integer, +Success:integer, -Value:integer) is det.
%
%   Value, over Keep, holds once the goal's arguments have reached Success.

%!  steps_lub(+Value1:integer, +Value2:integer, -Lub:integer) is det.
%
%   The least upper bound.

%!  steps_leq(+Value1:integer, +Value2:integer) is semidet.
%
%   Value2 covers Value1.

%!  steps_widen(+How, +Value0:integer, -Value:integer) is det.
%
%   As setshare_widen/3.

%!  steps_is_ground(+Value:integer, +Number:integer) is semidet.
%!  steps_is_free(+Value:integer, +Number:integer) is semidet.
%!  steps_is_linear(+Value:integer, +Number:integer) is semidet.
%
%   The variable is certainly ground, certainly unbound, or certainly linear.

%!  steps_linear_vars(+Value:integer, -Numbers:list) is det.
%
%   As setshare_linear_vars/2.

%!  steps_statistic(+Name:atom, -Amount:integer) is det.
%
%   As setshare_statistic/2, since steps_begin/1.

%!  steps_describe(+Value:integer, +Limit:integer, -Description) is det.
%
%   Description is `bottom` or pattern(Cliques, Groups, Free, Abridged):
%   the sorted result of setshare_summarize/4.

%!  steps_count(+Part:atom, +Value:integer, -Count:integer) is det.
%
%   As setshare_count/3.
