:- module(ti_deadline,
          [ within_time_limit/3,        % +Settings, :Goal, -Status
            settings_deadline/2,        % +Settings, -Deadline
            before_deadline/3           % +Deadline, :Goal, -Status
          ]).
:- use_module(library(time),
              [ alarm/4, current_alarm/4, install_alarm/1, install_alarm/2,
                remove_alarm/1, uninstall_alarm/1
              ]).

/** <module> The option time_limit/1 */

:- meta_predicate
    within_time_limit(+, 0, -),
    before_deadline(+, 0, -).

%!  within_time_limit(+Settings, :Goal, -Status) is semidet.
%
%   Call Goal once. Status is `done`, or `time_limit` if it was stopped.
%   The ball is our own, so a caller's call_with_time_limit/2 passes.

within_time_limit(Settings, Goal, Status) :-
    memberchk(time_limit(Limit), Settings),
    (   ( Limit == none ; Limit > 1.0e9 )
    ->  once(Goal),
        Status = done
    ;   catch(( timed(Limit, Goal), Status = done ),
              term_infer_deadline,
              Status = time_limit)
    ).

%!  settings_deadline(+Settings, -Deadline) is det.
%
%   Deadline is `none`, or the time at which the limit is reached. That runs
%   from Time if Settings holds started(Time), and else from now.

settings_deadline(Settings, Deadline) :-
    memberchk(time_limit(Limit), Settings),
    (   ( Limit == none ; Limit > 1.0e9 )
    ->  Deadline = none
    ;   (   memberchk(started(Start), Settings)
        ->  true
        ;   get_time(Start)
        ),
        Deadline is Start + Limit
    ).

%!  before_deadline(+Deadline, :Goal, -Status) is semidet.
%
%   As within_time_limit/3. Goal is not begun if Deadline has passed.

before_deadline(Deadline, Goal, Status) :-
    (   Deadline == none
    ->  once(Goal),
        Status = done
    ;   get_time(Now),
        Left is Deadline - Now,
        Left > 0
    ->  within_time_limit([time_limit(Left)], Goal, Status)
    ;   Status = time_limit
    ).

timed(Limit, Goal) :-
    Seconds is float(Limit),
    thread_self(Thread),
    prolog_current_frame(Frame),
    setup_call_cleanup(
        alarm(Seconds, expire(Thread-Frame), Alarm, [install(false)]),
        ( install_alarm(Alarm), once(Goal) ),
        remove_alarm(Alarm)).

% An exception in the middle of autoloading leaves that predicate undefined for
% good. The alarm rings again until it is removed, in case a ball is lost.
:- public expire/1.

expire(Token) :-
    once(current_alarm(_, expire(Token), Alarm, _)),
    uninstall_alarm(Alarm),
    install_alarm(Alarm, 0.05),
    prolog_current_frame(Frame),
    (   prolog_frame_attribute(Frame, parent_goal,
                               system:'$undefined_procedure'(_, _, _, _))
    ->  true
    ;   throw(term_infer_deadline)
    ).
