:- module(ti_conversions,
          [ conversion_answers/3        % +Dialect, @Goal, -Answers
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(output, [output_goal/2]).

/** <module> Built-ins that are simply asked

These depend on their arguments alone, call nothing and change nothing, so the
system itself can say what they do.
*/

%!  conversion_answers(+Dialect, @Goal, -Answers) is semidet.
%
%   Goal, which has no holes, is such a built-in, and raises no error.
%   Answers are its instances, in order. Fails if Goal is large or has many.

conversion_answers(Dialect, Goal, Answers) :-
    functor(Goal, Name, Arity),
    once(asked(Dialect, Name/Arity, Goal)),
    write_length(Goal, _, [max_length(2000)]),
    catch(findall(Goal, limit(65, system:Goal), Answers),
          error(Error, Where),
          refused(Error, Where)),
    length(Answers, Count),
    Count < 65.

refused(Error, Where) :-
    Error = resource_error(_),
    throw(error(Error, Where)).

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
                sub_atom/5, sub_string/5, term_variables/2, text_to_string/2
              ]).
% The order of variables depends on their addresses.
asked(swi, Indicator, Goal) :-
    memberchk(Indicator-Position,
              [sort/2-1, sort/4-3, msort/2-1, keysort/2-1]),
    arg(Position, Goal, List),
    ground(List).
% Beyond ASCII, the locale decides.
asked(swi, Indicator, Goal) :-
    memberchk(Indicator,
              [ upcase_atom/2, downcase_atom/2, string_upper/2, string_lower/2,
                char_type/2, code_type/2
              ]),
    arg(1, Goal, Text),
    ascii(Text).
% How other terms are written depends on operators and hooks.
asked(swi, _, format(Sink, Format, Args)) :-
    nonvar(Sink),
    memberchk(Sink, [atom(_), string(_), codes(_), chars(_)]),
    is_list(Args),
    maplist(atomic, Args),
    output_goal(format(Format, Args), _),
    \+ sub_string(Format, _, _, _, "~p").

ascii(Text) :-
    (   integer(Text)
    ->  between(0, 127, Text)
    ;   ( atom(Text) ; string(Text) )
    ->  atom_codes(Text, Codes),
        forall(member(Code, Codes), Code < 128)
    ).
