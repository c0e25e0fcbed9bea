:- module(ti_conversions,
          [ conversion_answers/3,       % +Context, @Goal, -Answers
            plain_type/1,               % @Type
            raised_error/3              % +Context, @Goal, -Formal
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(assoc), [list_to_assoc/2]).
:- use_module(library(error), [is_of_type/2, must_be/2]).
:- use_module(library(lists), [member/2, nextto/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../builtins/tables', [comparison/1]).
:- use_module(arithmetic, [cheap_expression/2]).
:- use_module(context, [context_dialect/2]).
:- use_module(effects/output, [output_goal/3]).

/** <module> Built-ins that are simply asked

These depend on their arguments alone, call nothing and change nothing, so the
system itself can say what they do. The goals here have no holes.
*/

%!  conversion_answers(+Context, @Goal, -Answers) is semidet.
%
%   Goal is such a built-in, and raises no error. Answers are its instances,
%   in order. Fails if Goal is large or has many.

conversion_answers(Context, Goal, Answers) :-
    term_attvars(Goal, []),
    conversion(Context, Goal),
    budget(asked_answers, Most),
    catch(findall(Goal, limit(Most, Goal), Answers),
          error(Error, Where),
          ( own_error(Error, Where), fail )),
    length(Answers, Count),
    Count < Most.

conversion(Context, Goal) :-
    context_dialect(Context, Dialect),
    functor(Goal, Name, Arity),
    (   asked(Dialect, Name/Arity, Goal)
    ->  true
    ;   Dialect == swi,
        formats_text(Context, Goal)
    ),
    short(Goal).

short(Goal) :-
    budget(asked_length, Most),
    write_length(Goal, _, [max_length(Most)]).

% Running out of memory is our own trouble, and no error of the goal.
own_error(Error, Where) :-
    (   Error = resource_error(_)
    ->  throw(error(Error, Where))
    ;   true
    ).

%!  raised_error(+Context, @Goal, -Formal) is semidet.
%
%   The built-in Goal raises error(Formal, _) before it gives an answer.

raised_error(Context, Goal0, Formal) :-
    context_dialect(Context, swi),
    copy_term_nat(Goal0, Goal),
    (   Goal =.. [Name, X, Y],
        ( Name == (is) ; comparison(Name) )
    ->  cheap_expression(Context, Y),
        ( Name == (is) -> true ; cheap_expression(Context, X) )
    ;   checks_arguments(Goal)
    ->  budget(made_cells, Most),
        \+ ( arg(_, Goal, Size), integer(Size), Size > Most )
    ;   conversion(Context, Goal)
    ),
    catch(( once(Goal), fail ), error(Formal, _), true),
    Formal \= resource_error(_).

checks_arguments(succ(_, _)).
checks_arguments(plus(_, _, _)).
checks_arguments(between(_, _, _)).
checks_arguments(length(_, _)).
checks_arguments(functor(_, _, _)).
checks_arguments(arg(_, _, _)).
checks_arguments(_ =.. _).
checks_arguments(compare(_, _, _)).

%!  plain_type(@Type) is semidet.
%
%   library(error) tests Type without calling the program.

plain_type(Type) :-
    ground(Type),
    (   ( Type = list(Element) ; Type = list_of(Element) )
    ->  plain_type(Element)
    ;   Type = between(Low, High)
    ->  number(Low),
        ( number(High) -> true ; High == inf )
    ;   Type = oneof(Values)
    ->  is_list(Values)
    ;   memberchk(Type,
                  [ any, atom, atomic, boolean, callable, char, chars, code, codes,
                    compound, constant, float, ground, integer, list,
                    list_or_partial_list, negative_integer, nonneg, nonvar,
                    number, pair, positive_integer, proper_list, rational, string,
                    symbol, text, var
                  ])
    ).

asked(_, Indicator, _) :-
    memberchk(Indicator,
              [(=@=)/2, (\=@=)/2, subsumes_term/2, unify_with_occurs_check/2]).
% SWI-Prolog accepts much here that is an error in ISO Prolog.
asked(swi, Indicator, _) :-
    memberchk(Indicator,
              [ atom_chars/2, atom_codes/2, atom_concat/3, atom_length/2,
                atom_number/2, atom_string/2, atomic_list_concat/2,
                atomic_list_concat/3, char_code/2, number_chars/2,
                number_codes/2, number_string/2, split_string/4, string_chars/2,
                string_code/3, string_codes/2, string_concat/3, string_length/2,
                sub_atom/5, sub_string/5, text_to_string/2, name/2, divmod/4,
                compound_name_arguments/3, rational/1
              ]).
asked(swi, Name/2, Goal) :-
    memberchk(Name, [must_be, is_of_type]),
    arg(1, Goal, Type),
    plain_type(Type).
% The order of variables depends on their addresses.
asked(swi, Indicator, Goal) :-
    memberchk(Indicator-Position, [sort/2-1, sort/4-3, msort/2-1]),
    arg(Position, Goal, List),
    (   ground(List)
    ->  true
    ;   Position =:= 1,
        is_list(List),
        short(List),
        msort(List, Sorted),
        forall(nextto(X, Y, Sorted), settled_order(X, Y))
    ).
asked(swi, _, '$assoc'(Pairs, _)) :-
    ground_keys(Pairs).
asked(swi, _, keysort(Pairs, _)) :-
    ground_keys(Pairs).
% Beyond ASCII, the locale decides.
asked(swi, Indicator, Goal) :-
    memberchk(Indicator,
              [ upcase_atom/2, downcase_atom/2, string_upper/2, string_lower/2,
                char_type/2, code_type/2
              ]),
    arg(1, Goal, Text),
    ascii(Text).

'$assoc'(Pairs, Assoc) :-
    list_to_assoc(Pairs, Assoc).

ground_keys(Pairs) :-
    is_list(Pairs),
    forall(member(Pair, Pairs), ( nonvar(Pair), Pair = Key-_, ground(Key) )).

% The first difference is not one between two variables.
settled_order(X, Y) :-
    (   X == Y
    ->  true
    ;   compound(X),
        compound(Y),
        compound_name_arity(X, Name, Arity),
        compound_name_arity(Y, Name, Arity)
    ->  once(( arg(N, X, Left), arg(N, Y, Right), Left \== Right )),
        settled_order(Left, Right)
    ;   \+ ( var(X), var(Y) )
    ).

% How other terms are written depends on operators and hooks.
formats_text(Context, format(Sink, Format, Args)) :-
    nonvar(Sink),
    \+ \+ memberchk(Sink, [atom(_), string(_), codes(_), chars(_)]),
    is_list(Args),
    maplist(atomic, Args),
    output_goal(Context, format(Format, Args), _),
    \+ sub_string(Format, _, _, _, "~p").

ascii(Text) :-
    (   integer(Text)
    ->  between(0, 127, Text)
    ;   ( atom(Text) ; string(Text) )
    ->  atom_codes(Text, Codes),
        forall(member(Code, Codes), Code < 128)
    ).
