:- module(ti_flags,
          [ with_default_flags/2,       % -Changed, :Goal
            arithmetic_flag/1           % +Flag
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [member/2]).

/** <module> Keep the caller's Prolog flags away from our own code

Flags belong to a thread, so no other thread sees the change.
*/

:- meta_predicate with_default_flags(-, 0), with_defaults(+, 0).

%!  with_default_flags(-Changed, :Goal) is semidet.
%
%   Call Goal once, with the default value of each flag that alters what
%   unification, arithmetic, reading or writing does. Changed has Flag-Value for
%   those to which the caller has given another value. They are restored.

with_default_flags(Chosen, Goal) :-
    findall(Flag-Value,
            ( default(Flag, Default),
              current_prolog_flag(Flag, Value),
              Value \== Default
            ),
            Changed),
    exclude(unasked, Changed, Chosen),
    % SWI-Prolog 9.0 starts the tracer if an uncaught error passes a cleanup handler.
    catch(with_defaults(Changed, Goal), error(Formal, Context),
          throw(error(Formal, Context))).

% In SWI-Prolog 9.2 each new thread starts with this limit.
unasked(max_integer_size-Size) :-
    Size =< 1000,
    current_prolog_flag(version_data, swi(9, 2, _, _)),
    \+ thread_self(main).

with_defaults(Changed, Goal) :-
    setup_call_cleanup(forall(( member(Flag-_, Changed), default(Flag, Default) ),
                              set_prolog_flag(Flag, Default)),
                       once(Goal),
                       forall(member(Flag-Value, Changed),
                              set_prolog_flag(Flag, Value))).

default(iso, false).
default(occurs_check, false).
default(Flag, Value) :-
    arithmetic_default(Flag, Value).
default(allow_variable_name_as_functor, false).
default(char_conversion, false).
default(quasi_quotations, true).
default(character_escapes_unicode, true).
default(write_attributes, ignore).
default(fileerrors, true).
default(file_name_variables, false).

%!  arithmetic_flag(+Flag) is semidet.

arithmetic_flag(Flag) :-
    arithmetic_default(Flag, _).

arithmetic_default(prefer_rationals, false).
arithmetic_default(max_rational_size, infinite).
arithmetic_default(max_integer_size, infinite).
arithmetic_default(float_overflow, error).
arithmetic_default(float_zero_div, error).
arithmetic_default(float_undefined, error).
arithmetic_default(float_underflow, ignore).
arithmetic_default(float_rounding, to_nearest).
