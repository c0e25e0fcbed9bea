:- module(ti_repair_guard,
          [ guard_candidate/2,          % +Fault, -Candidate
            progress_candidate/2        % +Fault, -Candidate
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3, same_length/2, select/3]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module(library(solution_sequences), [distinct/2]).
:- use_module('../../builtins/tables',
              [comparison/1, constraint_comparison/2, plain_output/1]).
:- use_module('../../ir/body', [body_goal/2]).
:- use_module('../../ir/program', [program_definition/3]).
:- use_module('../fault',
              [ fault_program/2, goal_before_call/3, input_positions/3,
                recursive_frame/2
              ]).
:- use_module('../rules', [enclosing_conjunction/5, rule_names/2, rule_term/3]).
:- use_module('../layout', [goal_before/4, named_text/3, variable_name/3]).

/** <module> A guard in front of a recursive call

A *counter* is a variable of the head from which the clause computes an argument
of the call, before the call. So it is an input, and never a result. Guards come
from the other clauses: the recursion should stop where a base case takes over.
*/

%!  guard_candidate(+Fault, -Candidate) is nondet.
%
%   Candidate compares a counter, or the amount by which it changes.

guard_candidate(Fault, Candidate) :-
    fault_program(Fault, Program),
    recursive_frame(Fault, Frame),
    distinct(Key,
             ( counter(Frame, Counter),
               counter_test(Program, Frame, Counter, Test),
               test_candidate(Frame, Counter, Test, Candidate),
               arg(2, Candidate, Key)
             )).

% counter(Variable, Direction, Operands, Style): Variable goes `up` or `down`,
% by an amount that depends on the variables Operands. Style is `is` or `clpfd`.
counter(frame(Key, clause(Args, Body, _), _, Call),
        counter(Counter, Direction, Operands, Style)) :-
    Call = call(Callee, Passed, _),
    nth1(Position, Passed, Argument),
    goal_before_call(Body, Call, Goal),
    step(Goal, Next, Expression, Direction, Style),
    contains_var(Next, Argument),
    (   Callee == Key
    ->  nth1(Position, Args, Received)
    ;   Received = Args
    ),
    term_variables(Expression, Variables),
    select(Counter, Variables, Operands),
    contains_var(Counter, Received).

step(call(system:(is)/2, [Next, Expression], _), Next, Expression, Direction, is) :-
    var(Next),
    direction(Expression, Direction).
step(call(system:succ/2, [Counter, Next], _), Next, Counter, up, is) :-
    var(Next).
step(call(clpfd:(#=)/2, Sides, _), Next, Expression, Direction, clpfd) :-
    select(Variable, Sides, [Other]),
    var(Variable),
    direction(Other, Forward),
    (   Next-Expression-Direction = Variable-Other-Forward
    ;   term_variables(Other, Variables),
        select(Next, Variables, Operands),
        Expression = Variable-Operands,
        select(Forward, [up, down], [Direction])
    ).

direction(Expression, Direction) :-
    compound(Expression),
    (   compound_name_arity(Expression, Name, 2),
        memberchk(Name, [+, *, <<])
    ->  Direction = up
    ;   Direction = down
    ).

% A test is test(Operator, Left, Right). An inequality also stops a counter
% that starts beyond the base case, so those come first, and the weakest of
% them first of all. Where that loses answers, a disequality may do.
counter_test(Program, Frame, counter(Counter, Direction, Operands, _), Test) :-
    Frame = frame(_, clause(Args, _, _), _, _),
    findall(Args-Counter-Limit, base_case(Program, Frame, Counter, Limit), Found),
    maplist(shared(Args-Counter), Found, Limits),
    (   weakest_first(Limits, Counter, Direction, Tests),
        member(Test, Tests)
    ;   member(Operand, Operands),
        member(Least, [0, 1]),
        Test = test(>, Operand, Least)
    ;   member(test(=:=, Left, Right), Limits),
        Test = test(=\=, Left, Right)
    ;   member(Operand, Operands),
        Test = test(=\=, Operand, 0)
    ;   Test = test(>, Counter, 0)
    ).

shared(Variables, Variables-Term, Term).

% Another clause, or another branch, applies if Test holds of this one's head.
base_case(Program, frame(Key, Clause, _, call(Callee, _, _)), Counter, Test) :-
    Clause = clause(Args, _, _),
    distinct(Base, member(Base, [Key, Callee])),
    program_definition(Program, Base, clauses(_, Clauses)),
    member(Other, Clauses),
    copy_term(Other, clause(Head, Body, _)),
    term_variables(Args, Own),
    phrase(foldl(matched(Own), Head, Args), Equations),
    (   member(Found, Equations)
    ;   body_goal(Body, Goal),
        goal_test(Goal, Found)
    ),
    term_variables(Own-Found, Known),
    Known == Own,
    about(Found, Counter, Test).

% Names the variables of the other head after ours. What is left to hold is a
% list of equations.
matched(Own, Theirs, Ours) -->
    (   { var(Theirs), \+ contains_var(Theirs, Own) }
    ->  { Theirs = Ours }
    ;   { var(Ours), ( var(Theirs) ; integer(Theirs) ) }
    ->  [test(=:=, Ours, Theirs)]
    ;   { compound(Theirs),
          compound(Ours),
          compound_name_arguments(Theirs, Name, TheirArgs),
          compound_name_arguments(Ours, Name, OurArgs),
          same_length(TheirArgs, OurArgs)
        }
    ->  foldl(matched(Own), TheirArgs, OurArgs)
    ;   []
    ).

goal_test(unify(Left, Right, _), test(=:=, Left, Right)) :-
    forall(member(Side, [Left, Right]), ( var(Side) ; integer(Side) )).
goal_test(call(_:Name/2, [Left, Right], _), test(Operator, Left, Right)) :-
    (   memberchk(Name, [==, is])
    ->  Operator = (=:=)
    ;   constraint_comparison(Name, Operator)
    ->  true
    ;   comparison(Name),
        Operator = Name
    ).

% Test is the same comparison with Counter on the left.
about(test(Operator, Left, Right), Counter, Test) :-
    Left \== Right,
    (   contains_var(Counter, Left)
    ->  Test = test(Operator, Left, Right)
    ;   contains_var(Counter, Right),
        (   member(Pair, [[<, >], [=<, >=]]),
            select(Operator, Pair, [Mirrored])
        ->  Test = test(Mirrored, Right, Left)
        ;   Test = test(Operator, Right, Left)
        )
    ).

weakest_first(Limits, Counter, Direction, Tests) :-
    findall(Limits-Test,
            ( member(test(Operator, Left, Right), Limits),
              short_of(Direction, Operator, Opposite),
              Test = test(Opposite, Left, Right)
            ),
            Found),
    maplist(shared(Limits), Found, All),
    map_list_to_pairs(strength(Counter), All, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Tests).

% A counter that moves in Direction has not reached the base case Operator.
short_of(down, =:=, >).
short_of(down, =<,  >).
short_of(down, <,   >=).
short_of(up,   =:=, <).
short_of(up,   >=,  <).
short_of(up,   >,   =<).

strength(Counter, test(Operator, Left, Right), Strength) :-
    (   Left == Counter,
        integer(Right)
    ->  memberchk(Operator-Value,
                  [(>)-(Right+1), (>=)-Right, (<)-(1-Right), (=<)-(-Right)]),
        Strength is Value
    ;   Strength = unknown
    ).

% A limit that the clause never evaluated may be unbound in other queries, and
% then only the fallback keeps their answers.
test_candidate(Frame, counter(Counter, _, Operands, Style), Test,
               candidate([Edit], guard(Key, Text), Fallbacks)) :-
    Frame = frame(Key, clause(_, Body, origin(_, _, Names)), Rule, Call),
    \+ is_there(Rule, Body, Call, Test),
    test_text(Style, Test, Names, Text),
    term_variables(Test, Variables),
    maplist(variable_name(Names), Variables, Used),
    guard_site(Rule, Call, Used, Site),
    goal_before(Rule, Site, Text, Edit),
    findall(candidate([Other], guard(Key, Conditional), []),
            ( Style == is,
              term_variables([Counter|Operands], Evaluated),
              term_variables(Evaluated-Test, All),
              append(Evaluated, [Limit], All),
              variable_name(Names, Limit, Name),
              format(string(Conditional), "( var(~w) -> true ; ~w )", [Name, Text]),
              goal_before(Rule, Site, Conditional, Other)
            ),
            Fallbacks).

% A test that is in the wrong place should move, and not be said twice.
is_there(Rule, Body, call(_, _, CallSite), Test) :-
    enclosing_conjunction(Rule, CallSite, Before, _, After),
    ( member(goal(Site, _), Before) ; member(goal(Site, _), After) ),
    body_goal(Body, Goal),
    Goal = call(_, _, Site),
    goal_test(Goal, Same),
    Same == Test.

test_text(Style, test(Operator, Left, Right), Names, Text) :-
    (   Style == clpfd
    ->  once(constraint_comparison(Name, Operator))
    ;   Name = Operator
    ),
    named_text(Left, Names, LeftText),
    named_text(Right, Names, RightText),
    format(string(Text), "~w ~w ~w", [LeftText, Name, RightText]).

% The guard goes as early as it can in the branch of the call, but after a cut,
% a comparison, and any goal that may bind or test its variables.
guard_site(Rule, call(_, _, CallSite), Used, Site) :-
    once(enclosing_conjunction(Rule, CallSite, Before, Goal, _)),
    Goal = goal(_, plain),
    append(Before, [Goal], Goals),
    append(_, [goal(Site, Shape)|Later], Goals),
    append(Passed, [Goal], [goal(Site, Shape)|Later]),
    forall(member(goal(Other, _), Passed),
           ( rule_term(Rule, Other, Term), may_follow(Term, Rule, Used) )),
    !.

may_follow(Goal, Rule, Used) :-
    nonvar(Goal),
    Goal \== !,
    \+ ( functor(Goal, Operator, 2), comparison(Operator) ),
    (   control(Goal, Parts)
    ->  forall(member(Part, Parts), may_follow(Part, Rule, Used))
    ;   bindable(Goal, Bindable),
        rule_names(Rule, Names),
        \+ ( member(Name, Used),
             memberchk(Name=Variable, Names),
             contains_var(Variable, Bindable)
           )
    ).

control({Goal}, [Goal]).
control((A, B), [A, B]).
control((A ; B), [A, B]).
control((A -> B), [A, B]).

bindable(Goal, Bindable) :-
    functor(Goal, Name, Arity),
    (   Goal = (Value is _)
    ->  Bindable = Value
    ;   (   plain_output(Name/Arity)
        ;   memberchk(Name, [#=, format, print])
        )
    ->  Bindable = []
    ;   Bindable = Goal
    ).

%!  progress_candidate(+Fault, -Candidate) is nondet.
%
%   Candidate refuses the call if an input is passed on as it came.

progress_candidate(Fault, candidate([Edit], progress(Key, Text), [])) :-
    recursive_frame(Fault, frame(Key, Clause, Rule, call(Key, Passed, Site))),
    Clause = clause(Args, _, origin(_, _, Names)),
    input_positions(Fault, Key, Inputs),
    member(Position, Inputs),
    maplist(nth1(Position), [Passed, Args], Variables),
    maplist(variable_name(Names), Variables, [Next, Previous]),
    Next \== Previous,
    format(string(Text), "~w \\== ~w", [Next, Previous]),
    once(enclosing_conjunction(Rule, Site, _, goal(Site, plain), _)),
    goal_before(Rule, Site, Text, Edit).
