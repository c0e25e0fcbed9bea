:- module(ti_reader,
          [ with_input/3,               % +Text, -Input, :Goal
            with_syntax/2,              % -Syntax, :Goal
            declare_operator/2,         % +Syntax, +Operator
            syntax_flag/2,              % ?Flag, ?Value
            set_syntax_flag/2,          % +Syntax, +Flag
            dialect_flags/2,            % ?Dialect, ?Flags
            next_term/4                 % +Input, +Syntax, +Dialect, -Read
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(limits, [exceeded_limit/2, limit/2]).

:- meta_predicate
    with_input(+, -, 0),
    with_syntax(-, 0).

/** <module> Reading terms with a file's own syntax

A *syntax* is a temporary module that holds operators and flags. It inherits
from `system` alone, so the caller's operators do not reach the file, nor the
file's the caller.
*/

%!  with_input(+Text, -Input, :Goal) is semidet.
%
%   Call Goal once, with Input reading Text from after any `#!` line.

with_input(Text, Input, Goal) :-
    setup_call_cleanup(open_string(Text, Input),
                       once(( skip_script_line(Text, Input), Goal )),
                       close(Input)).

skip_script_line(Text, Input) :-
    (   sub_string(Text, 0, _, _, "#")
    ->  skip(Input, 0'\n)
    ;   true
    ).

%!  with_syntax(-Syntax, :Goal) is semidet.
%
%   Call Goal once, with a new Syntax that has the standard operators.
%   in_temporary_module/3 loops in SWI-Prolog 9.0 if our caller is tabled.

with_syntax(Syntax, Goal) :-
    thread_self(Thread),
    thread_property(Thread, id(Id)),
    between(1, inf, Level),
    atomic_list_concat(['term_infer syntax', Id, Level], ' ', Syntax),
    \+ current_module(Syntax),
    !,
    findall(Flag-Value, ( thread_flag(Flag), current_prolog_flag(Flag, Value) ),
            Saved),
    setup_call_cleanup(set_module(Syntax:class(temporary)),
                       once(( set_module(Syntax:base(system)),
                              forall(member(Flag-_, Saved),
                                     set_thread_flag(Flag, false)),
                              Goal
                            )),
                       ( forall(member(Flag-Value, Saved),
                                set_thread_flag(Flag, Value)),
                         '$destroy_module'(Syntax)
                       )).

% These change how terms are read, and belong to no module.
thread_flag(allow_variable_name_as_functor).
thread_flag(char_conversion).

set_thread_flag(Flag, Value) :-
    (   current_prolog_flag(Flag, Value)
    ->  true
    ;   set_prolog_flag(Flag, Value)
    ).

%!  declare_operator(+Syntax, +Operator) is det.
%
%   Operator is op(Priority, Type, Name), Name being an unqualified atom.

declare_operator(Syntax, op(Priority, Type, Name)) :-
    op(Priority, Type, Syntax:Name).

%!  syntax_flag(?Flag, ?Value) is nondet.
%
%   Flag changes how terms are read, and can be set for one syntax.

syntax_flag(double_quotes, codes).
syntax_flag(double_quotes, chars).
syntax_flag(double_quotes, atom).
syntax_flag(double_quotes, string).
syntax_flag(back_quotes, codes).
syntax_flag(back_quotes, chars).
syntax_flag(back_quotes, string).
syntax_flag(back_quotes, symbol_char).
syntax_flag(character_escapes, true).
syntax_flag(character_escapes, false).
syntax_flag(var_prefix, true).
syntax_flag(var_prefix, false).
syntax_flag(rational_syntax, compatibility).
syntax_flag(rational_syntax, natural).
syntax_flag(allow_variable_name_as_functor, true).
syntax_flag(allow_variable_name_as_functor, false).

%!  set_syntax_flag(+Syntax, +Flag) is det.
%
%   Flag is Name-Value, as in syntax_flag/2.

set_syntax_flag(Syntax, Name-Value) :-
    (   thread_flag(Name)
    ->  set_thread_flag(Name, Value)
    ;   set_prolog_flag(Syntax:Name, Value)
    ).

%!  dialect_flags(?Dialect, ?Flags) is nondet.
%
%   Flags are those with which a file of Dialect begins. Programs older than
%   the standard use the back quote as an operator.

dialect_flags(swi, [ double_quotes-string, back_quotes-codes,
                     character_escapes-true, var_prefix-false,
                     rational_syntax-compatibility,
                     allow_variable_name_as_functor-false ]).
dialect_flags(iso, [ double_quotes-codes, back_quotes-symbol_char,
                     character_escapes-true, var_prefix-false,
                     rational_syntax-compatibility,
                     allow_variable_name_as_functor-false ]).

%!  next_term(+Input, +Syntax, +Dialect, -Read) is det.
%
%   Read is term(Term, Positions, Names, Quotations), `end`, or
%   problem(Formal, Offset) for text that is no term. Quasi quotations are
%   not parsed, since that would run their parser: each leaves a variable.

next_term(Input, Syntax, Dialect, Read) :-
    character_count(Input, Start),
    read_options(Syntax, Dialect, Positions, Names, Quotations, Options),
    catch(read_term(Input, Term, Options),
          error(Formal, Context),
          true),
    (   nonvar(Formal)
    ->  read_problem(Formal, Context, Start, Read)
    ;   Term == end_of_file
    ->  Read = end
    ;   arg(1, Positions, From),
        arg(2, Positions, To),
        limit(term_depth, Least),
        To - From > Least,
        exceeded_limit(Term, Limit)
    ->  Read = problem(resource_error(Limit), From)
    ;   Read = term(Term, Positions, Names, Quotations)
    ).

read_options(Syntax, Dialect, Positions, Names, Quotations,
             [ module(Syntax), subterm_positions(Positions), variable_names(Names),
               quasi_quotations(Quotations), dotlists(DotLists)
             ]) :-
    dot_lists(Dialect, DotLists).

dot_lists(iso, true).
dot_lists(swi, false).

read_problem(syntax_error(Message), Context, Start,
             problem(syntax_error(Message), Offset)) :-
    !,
    (   Context = stream(_, _, _, At),
        integer(At),
        At >= Start
    ->  Offset = At
    ;   Offset = after(Start)
    ).
read_problem(resource_error(c_stack), _, Start,
             problem(resource_error(limit(term_depth, Limit)), after(Start))) :-
    !,
    limit(term_depth, Limit).
read_problem(Formal, _, Start, problem(Formal, after(Start))) :-
    malformed_text(Formal),
    !.
read_problem(Formal, Context, _, _) :-
    throw(error(Formal, Context)).

malformed_text(duplicate_key(_)).
malformed_text(representation_error(_)).
malformed_text(type_error(_, _)).
malformed_text(evaluation_error(_)).
