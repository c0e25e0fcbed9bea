:- module(ti_recurrent_set,
          [ closed_family/5,            % +Context, +Key, +Family, +Passes, -Voice
            closed_with_sequel/5        % +Context, +Key, +Sequel, +Family, +Passes
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(call_sets, [family_cases/3, family_instance/3, family_member/3]).
:- use_module('../machine/machine',
              [ answers_pass/3, new_notes/2, notes_answer/1, notes_split/2,
                only_sequel/1, overflow_passes/1, search/6
              ]).

/** <module> Closed families of calls

A family is *closed* if the search for each of its calls arrives, inside that
call, at another call of the family. Then none of these searches ends, provided
that nothing stops the inner one. Only its answers could do that, by leading to
a cut or an error. So either no call gives an answer before it arrives, and
then none ever does; or what follows the inner call is harmless.

Where a cut or an error does follow, the answers may still never get that far.
To show it, the *sequel* of the call is run along with it, and the values of
its variables are part of each member of the family.
*/

%!  closed_family(+Context, +Key, +Family, +Passes, -Voice) is semidet.
%
%   For no call of Key in Family does `Call, false` end. Voice is `silent`
%   if they give no answers and `answering` if they may. On the way from one
%   to the next, at most Passes calls of Key are outside the family.

closed_family(Context, Key, Family, Passes, Voice) :-
    arrivals(goal(Context, Key, []-none, Family, Passes), 6, Family-[], [],
             Arrivals),
    (   member(arrival(Notes, _, _), Arrivals),
        notes_answer(Notes)
    ->  Voice = answering,
        forall(member(arrival(_, Call, Frames), Arrivals),
               answers_pass(Context, Call, Frames))
    ;   Voice = silent
    ).

%!  closed_with_sequel(+Context, +Key, +Sequel, +Family, +Passes) is semidet.
%
%   Sequel is Variables-Body, and each member of Family lists values of
%   Variables and then the arguments of a call of Key. For no member does
%   `Call, Body, false` end, or reach a cut of Body.

closed_with_sequel(Context, Key, Sequel, Family, Passes) :-
    arrivals(goal(Context, Key, Sequel, Family, Passes), 6, Family-[], [], _).

% A case is a part of the family, and the outcomes of the first comparisons
% that its search cannot decide.
arrivals(Goal, Splits, Case-Choices, Arrivals0, Arrivals) :-
    Goal = goal(Context, Key, Sequel, _, _),
    family_instance(Case, Member, Shared),
    copy_term(Sequel, Carried-Body),
    append(Carried, Args, Member),
    new_notes(Choices, Notes),
    empty_assoc(Keys),
    (   search(Context, call(Key, Args, none), watch(Goal, Carried),
               inside(Keys, 0, 0), options(Shared, Notes, Body), Call-Frames)
    ->  Arrivals = [arrival(Notes, Call, Frames)|Arrivals0]
    ;   Splits > 0,
        notes_split(Notes, Split),
        cases(Split, Case, Choices, Cases),
        Fewer is Splits - 1,
        foldl(arrivals(Goal, Fewer), Cases, Arrivals0, Arrivals)
    ).

% In a smaller family other comparisons come first, so choices start anew.
cases(either(_, _), Case, Choices, [Case-No, Case-Yes]) :-
    !,
    append(Choices, [false], No),
    append(Choices, [true], Yes).
cases(Split, Case, _, Cases) :-
    family_cases(Split, Case, Families),
    findall(Family-[], member(Family, Families), Cases).

% Keys are the predicates of the running calls, of which Depth are recursive.
watch(goal(Context, Key, _-Sequel, Family, Limit), Carried, Call, Frames,
      inside(Keys0, Depth0, Passes0), inside(Keys, Depth, Passes), Verdict) :-
    Call = call(Called, Args, _),
    (   get_assoc(Called, Keys0, _)
    ->  Keys = Keys0,
        Depth is Depth0 + 1
    ;   put_assoc(Called, Keys0, true, Keys),
        Depth = Depth0
    ),
    ( Called == Key -> Passes is Passes0 + 1 ; Passes = Passes0 ),
    (   Called == Key,
        Passes0 > 0,
        ( Sequel == none -> true ; only_sequel(Frames) ),
        append(Carried, Args, Member),
        family_member(Context, Family, Member),
        overflow_passes(Frames)
    ->  Verdict = found(Call-Frames)
    ;   ( Passes > Limit + 1 ; Depth > 64 + 4 * Limit )
    ->  Verdict = abandon
    ;   Verdict = proceed
    ).
