:- module(ti_remedy_counter,
          [ counter_remark/3            % +Query, +Refutation, -Remark
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [last/2, member/2, nth1/3, nth1/4]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../builtins/contracts', [builtin_contract/4]).
:- use_module('../ir/program', [body_goal/2]).
:- use_module('../refute/refute', [refutation_loop/4]).
:- use_module('../report/clauses', [clause_neck/4, site_call/5]).
:- use_module('../report/excerpt', [excerpts/5]).
:- use_module('../report/notation', [all_names/3, term_text/3]).
:- use_module(trial, [own_clauses/3, proved_with/2]).

/** <module> Mend a counter that runs past its base case
*/

%!  counter_remark(+Query, +Refutation, -Remark) is nondet.
%
%   Remark gives a guard for the clause that loops, with which Query is
%   proved.

counter_remark(Query, Refutation, Remark) :-
    refutation_loop(Refutation, Key, Site, _),
    Query = query(Program, _, _, _),
    own_clauses(Program, Key, Clauses0),
    site_call(Program, Key, Site, Clause, Call),
    Clause = clause(Args, Body0, Origin),
    Call = call(Key, Passed, _),
    limit(Clauses0, Clause, Position, Test, Bound),
    nth1(Position, Args, Counter),
    nth1(Position, Passed, Next),
    var(Counter),
    Next \== Counter,
    stepped_unchecked(Body0, Call, Counter, Next),
    evaluated(Call, Position, Step, Body0, Body),
    Guard = call(system:Test/2, [Counter, Bound], none),
    maplist(replace_clause(clause(Args, and(Guard, Body), Origin)),
            Clauses0, Clauses),
    maplist(builtin, [Test, is], Builtins),
    proved_with(Query, [Key-clauses([], Clauses)|Builtins]),
    remark(Step, Query, Clause, Guard, Remark).

% The counter is an input, since Next is computed from it before the call, and
% no test of it stands there that a guard could contradict.
stepped_unchecked(Body, Call, Counter, Next) :-
    findall(Counter-Next-Goal, goal_before(Body, Call, Goal), Before),
    (   contains_var(Counter, Next)
    ->  true
    ;   member(C-N-call(system:(is)/2, [Value, Expression], _), Before),
        Value == N,
        contains_var(C, Expression)
    ->  true
    ),
    \+ ( member(C-_-call(system:Test/2, Sides, _), Before),
         memberchk(Test, [<, >, =<, >=]),
         contains_var(C, Sides)
       ).

goal_before(Body, Call, Goal) :-
    body_goal(Body, Goal),
    (   Goal == Call
    ->  !,
        fail
    ;   true
    ).

builtin(Name, (system:Name/2)-Contract) :-
    builtin_contract(iso, Name, 2, Contract).

replace_clause(New, Old, Clause) :-
    (   same_origin(New, Old)
    ->  Clause = New
    ;   Clause = Old
    ).

same_origin(clause(_, _, Origin), clause(_, _, Same)) :-
    Origin == Same.

% Only a guard beyond all base cases leaves each of them in reach.
limit(Clauses, Looping, Position, Test, Bound) :-
    setof(Value, base_value(Clauses, Looping, Position, Value), Values),
    (   Test = (>),
        last(Values, Bound)
    ;   Test = (<),
        Values = [Bound|_]
    ).
limit(Clauses, Looping, Position, Test, Bound) :-
    setof(Other, base_meeting(Clauses, Looping, Position, Other), Others),
    member(Meets, Others),
    Looping = clause(Args, _, _),
    nth1(Meets, Args, Bound),
    var(Bound),
    member(Test, [<, >]).

base_value(Clauses, Looping, Position, Value) :-
    base_argument(Clauses, Looping, _, Position, Limit, Offset),
    integer(Limit),
    Value is Limit+Offset.

base_meeting(Clauses, Looping, Position, Other) :-
    base_argument(Clauses, Looping, Args, Position, Limit, 0),
    var(Limit),
    nth1(Other, Args, Same),
    Same == Limit,
    Other =\= Position.

% Another clause takes over when the argument at Position is Limit+Offset.
base_argument(Clauses, Looping, Args, Position, Limit, Offset) :-
    member(Clause, Clauses),
    \+ same_origin(Clause, Looping),
    Clause = clause(Args, Body, _),
    nth1(Position, Args, Argument),
    (   Limit = Argument,
        Offset = 0
    ;   var(Argument),
        body_goal(Body, Goal),
        comparison(Goal, Left, Limit, Offset),
        Left == Argument
    ).

comparison(unify(Left, Right, _), Left, Right, 0).
comparison(call(system:Test/2, [Left, Right], _), Left, Right, Offset) :-
    nearest(Test, Offset).

nearest(=:=, 0).
nearest(==,  0).
nearest(is,  0).
nearest(=<,  0).
nearest(>=,  0).
nearest(<,  -1).
nearest(>,   1).

% Step is `computed`, or written(...) if the call passes an expression.
evaluated(Call, Position, Step, Body0, Body) :-
    Call = call(Key, Passed0, Site),
    nth1(Position, Passed0, Next, Others),
    (   compound(Next)
    ->  current_arithmetic_function(Next),
        nth1(Position, Passed, Value, Others),
        Step = written(Value, Next, Key, Passed),
        Goals = and(call(system:(is)/2, [Value, Next], none),
                    call(Key, Passed, Site)),
        mapsubterms(replace_goal(Call, Goals), Body0, Body)
    ;   Step = computed,
        Body = Body0
    ).

replace_goal(Old, New, Goal, New) :-
    Goal == Old.

remark(computed, query(Program, Settings, _, _), Clause, Guard,
       remark(guard, Text, Excerpts)) :-
    guard_texts(Clause, Guard, Counter, Bound, Goal),
    clause_neck(Program, Clause, Neck, BodyStart),
    neck_text(Neck, Goal, Inserted),
    Clause = clause(_, _, origin(Site, _, _)),
    Site = site(File, _, _),
    excerpts(Program, Settings, [Site], [inserted(File, BodyStart, Inserted)],
             Excerpts),
    format(string(Text),
           "Nothing stops ~w from passing ~w. On integers, this mode \c
            terminates with the guard ~w:",
           [Counter, Bound, Goal]).
remark(written(Value, Next, _:Name/_, Passed), query(Program, _, _, _), Clause,
       Guard, remark(evaluation, Text, [code(Code)])) :-
    clause_neck(Program, Clause, (:-), _),
    guard_texts(Clause, Guard, _, Bound, Goal),
    Clause = clause(_, _, origin(_, _, Given)),
    Call =.. [Name|Passed],
    all_names(Value-Call, Given, Names),
    maplist(named_text(Names), [Value, Next, Call], [Fresh, Sum, Again]),
    format(string(Text),
           "The call passes the term ~w, not its value, so it never matches \c
            ~w. On integers, this mode terminates with ~w at the start of the \c
            clause, and this in place of the call:",
           [Sum, Bound, Goal]),
    format(string(Code), "~w is ~w, ~w", [Fresh, Sum, Again]).

% Fails if a variable of the guard has no name in the user's clause.
guard_texts(clause(_, _, origin(_, _, Names)), call(system:Test/2, Sides, _),
            Counter, Bound, Goal) :-
    term_variables(Names, Named),
    term_variables(Named-Sides, Same),
    Same == Named,
    maplist(named_text(Names), Sides, [Counter, Bound]),
    format(string(Goal), "~w ~w ~w", [Counter, Test, Bound]).

named_text(Names, Term, Text) :-
    term_text(Term, Names, Text).

neck_text((:-), Goal, Text) :-
    format(string(Text), " ~w,", [Goal]).
neck_text((-->), Goal, Text) :-
    format(string(Text), " { ~w },", [Goal]).
