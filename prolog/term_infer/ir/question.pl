:- module(ti_question,
          [ mode_question/3,            % +Key, +Mode, -Question
            goal_question/3,            % +Key, +Args, -Question
            question_key/2,             % +Question, -Key
            question_mode/2,            % +Question, -Mode
            question_is_mode/2,         % +Question, -Mode
            question_is_goal/1,         % +Question
            variable_instantiation/3,   % +Question, +Variable, -Instantiation
            ground_instantiation/1      % +Instantiation
          ]).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(lists), [member/2]).

/** <module> Questions: which queries are asked about

A question is question(Key, Args, Instantiations). It stands for the calls of
Key whose arguments are instances of the terms Args. Instantiations has a pair
Variable-I for each variable of Args, where I says what may take its place:

  | `fresh`         | nothing: it is unbound, and shared only as written |
  | `any`           | any term                                           |
  | `ground`        | a ground term                                      |
  | `integer`       | an integer                                         |
  | between(Lo, Hi) | an integer in that range; `-inf` and `inf` are allowed |
  | `atom`          | an atom                                            |
  | list(I)         | a closed list whose elements are each I            |

A mode is distinct variables that are `ground` or `any`. A goal has only `fresh`
ones. A proof of termination may weaken what it cannot use, and a refutation may
pick any query that the question allows. Copy a question before binding it.
*/

%!  mode_question(+Key, +Mode, -Question) is det.
%
%   Mode is a list of `b` and `f`.

mode_question(Key, Mode, question(Key, Args, Instantiations)) :-
    maplist(letter_argument, Mode, Args, Instantiations).

letter_argument(b, Arg, Arg-ground).
letter_argument(f, Arg, Arg-any).

%!  goal_question(+Key, +Args, -Question) is det.
%
%   Question stands for the one call of Key with Args.

goal_question(Key, Args, question(Key, Args, Instantiations)) :-
    term_variables(Args, Variables),
    maplist(fresh, Variables, Instantiations).

fresh(Variable, Variable-fresh).

%!  question_key(+Question, -Key) is det.

question_key(question(Key, _, _), Key).

%!  question_mode(+Question, -Mode) is det.
%
%   Mode is the most instantiated mode that allows every query of Question.

question_mode(Question, Mode) :-
    copy_term(Question, question(_, Args, Instantiations)),
    maplist(bind_ground, Instantiations, _),
    maplist(argument_letter, Args, Mode).

bind_ground(Variable-Instantiation, Variable) :-
    (   ground_instantiation(Instantiation)
    ->  Variable = ground
    ;   true
    ).

argument_letter(Arg, Letter) :-
    (   ground(Arg)
    ->  Letter = b
    ;   Letter = f
    ).

%!  question_is_mode(+Question, -Mode) is semidet.
%
%   Question allows just the queries of Mode.

question_is_mode(Question, Mode) :-
    Question = question(_, Args, _),
    term_variables(Args, Variables),
    Variables == Args,
    maplist(variable_letter(Question), Args, Mode).

variable_letter(Question, Variable, Letter) :-
    variable_instantiation(Question, Variable, Instantiation),
    once(letter_argument(Letter, _, _-Instantiation)).

%!  question_is_goal(+Question) is semidet.
%
%   Question allows one query: its arguments as they stand.

question_is_goal(question(_, _, Instantiations)) :-
    forall(member(_-Instantiation, Instantiations), Instantiation == fresh).

%!  variable_instantiation(+Question, +Variable, -Instantiation) is semidet.

variable_instantiation(question(_, _, Instantiations), Variable, Instantiation) :-
    member(Other-Found, Instantiations),
    Other == Variable,
    !,
    Instantiation = Found.

%!  ground_instantiation(+Instantiation) is semidet.
%
%   Every term that Instantiation allows is ground.

ground_instantiation(ground).
ground_instantiation(integer).
ground_instantiation(between(_, _)).
ground_instantiation(atom).
ground_instantiation(list(Element)) :-
    ground_instantiation(Element).
