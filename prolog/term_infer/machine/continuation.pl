:- module(ti_continuation,
          [ remainder/3,                % @Continuation, -Body, -End
            continuation_sequel/2,      % @Continuation, -Sequel
            only_sequel/1,              % @Continuation
            pruned_choice/2,            % @Continuation, -Choice
            answers_pass/3,             % +Context, @Call, @Continuation
            overflow_passes/1           % @Continuation
          ]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(error_freedom, [error_free_after/3, error_free_last/3]).

/** <module> What is left to do after a goal

A continuation is a list of frames, innermost first. A Choice is one of
Prolog's own choice points.

  - goal(Body, env(Cut, History))
    Cut is the choice that a cut in Body goes back to.
  - commit(Choice), soft_commit(Choice, Flag)
    The condition of a conditional is met.
  - collect(Template, Bag, Choice)
    An answer for findall/3.
  - catcher(Ball, Original, Choice, Slot)
    The goal of catch/3 is done.
  - sequel(Body, History)
    What the search was given to run after each answer.
  - `query`
    An answer of the whole query, after which nothing is run.
  - `exit`
    An answer for the caller of the interpreter.
*/

%!  remainder(@Continuation, -Body, -End) is det.
%
%   Body is what is run until the next answer is delivered, at End: `answer`
%   or collect(Bag).

remainder([], true, answer).
remainder([Frame|Frames], Body, End) :-
    frame_remainder(Frame, Frames, Body, End).

frame_remainder(goal(First, _), Frames, and(First, Body), End) :-
    remainder(Frames, Body, End).
frame_remainder(sequel(Body, _), _, Body, answer).
frame_remainder(commit(_), _, cut(none), answer).
frame_remainder(soft_commit(_, _), _, cut(none), answer).
frame_remainder(query, _, true, answer).
frame_remainder(exit, _, cut(none), answer).
frame_remainder(collect(_, Bag, _), _, true, collect(Bag)).
frame_remainder(catcher(_, _, _, _), Frames, Body, End) :-
    remainder(Frames, Body, End).

%!  continuation_sequel(@Continuation, -Sequel) is det.
%
%   As long as the body Sequel neither cuts nor raises, it does what
%   Continuation does with an answer before the next is asked for.

continuation_sequel(Frames, Sequel) :-
    remainder(Frames, Sequel, _).

%!  only_sequel(@Continuation) is semidet.
%
%   Nothing is left to do but the sequel that the search was given.

only_sequel([sequel(_, _)]).

%!  pruned_choice(@Continuation, -Choice) is semidet.
%
%   What is left of the alternatives since Choice depends on the answers that
%   reach Continuation, or on their order. Fails if no alternative does.

pruned_choice(Frames, Choice) :-
    pruned_choice(Frames, none, Choice),
    Choice \== none.

pruned_choice([], Choice, Choice).
pruned_choice([Frame|Frames], Inner, Choice) :-
    (   prunes(Frame, Outer)
    ->  pruned_choice(Frames, Outer, Choice)
    ;   pruned_choice(Frames, Inner, Choice)
    ).

prunes(goal(Body, env(Cut, _)), Cut) :-
    cuts(Body).
prunes(commit(Choice), Choice).
prunes(soft_commit(Choice, _), Choice).
prunes(collect(_, _, Choice), Choice).

cuts(cut(_)).
cuts(and(A, B)) :- ( cuts(A) ; cuts(B) ).
cuts(or(A, B)) :- ( cuts(A) ; cuts(B) ).
cuts(if(_, A, B)) :- ( cuts(A) ; cuts(B) ).
cuts(soft_if(_, A, B)) :- ( cuts(A) ; cuts(B) ).

%!  answers_pass(+Context, @Call, @Continuation) is semidet.
%
%   No answer of Call makes Continuation stop the search for the next.

answers_pass(Context, Call, Frames) :-
    remainder(Frames, Body, _),
    (   last(Frames, query)
    ->  error_free_last(Context, Call, Body)
    ;   error_free_after(Context, Call, Body)
    ).

%!  overflow_passes(@Continuation) is semidet.
%
%   No catch/3 in Continuation would recover from a full stack, and so make
%   a query end that loops in theory.

overflow_passes(Frames) :-
    \+ ( member(catcher(Ball, _, _, _), Frames),
         unifiable(Ball, error(resource_error(_), _), _)
       ).
