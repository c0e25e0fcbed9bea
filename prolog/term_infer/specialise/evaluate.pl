:- module(ti_evaluate,
          [ pattern_items/4             % +Context, +Use, +Pattern, -Items
          ]).
:- use_module(library(apply), [foldl/4, foldl/5]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../analysis/norms', [term_measure/4]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module(context,
              [ add_note/2, call_ends/3, call_node/6, context_exits/3,
                context_hooks/2, context_program/2,
                context_prover/2, context_spend/2
              ]).
:- use_module('../base/steps', [give_up/1]).
:- use_module(membership, [membership_test/6]).
:- use_module(reachable_features,
              [body_cuts/1, may_suspend/3, reaches_feature/3, runs_as_written/1]).
:- use_module(symbolic/collection, [collect/2, collected//4, new_collection/4]).
:- use_module(symbolic/instantiation,
              [impose/2, inst_facts//1, term_is/2, variables_insts/2]).
:- use_module(symbolic/open_terms,
              [ growth_fact//1, is_open/1, watched_builtin//2, watched_call//2,
                watched_unify//2
              ]).
:- use_module(symbolic/path,
              [ choose//3, cut//1, event//1, is_suspended/1, learn//1, new_path/3,
                note_growth//1, path_depth/2, path_goals/2, path_learnt/2,
                possible//0, soft_cut//1, suspend//0, without_effects//1
              ]).
:- use_module(symbolic/primitives,
              [contract_ends/2, contract_success//2, primitive//4, primitive_body/3]).
:- use_module(unfolding, [unfolding/7]).

/** <module> Symbolic evaluation of one call pattern

The clauses are run on symbolic terms, depth first, with cut, negation and
if-then-else as control. A call that is not unfolded is passed over by what is
known of its answers. What comes out has no control left:

  - calls(Params, Goals, Node, Args, Site)
    From a call with Params, after the flat Goals, Node may be called.
  - answer(Params, Goals)

A call is taken down at the moment of the call, so no later binding shows in it.

What is left to do is a list of frames. In goal(Body, env(Barrier, Pending,
Ancestors, Ends)), a cut goes back to the depth Barrier, Pending is `true` if a
cut may follow Body, and Ends is `true` inside a call that is known to end.
*/

%!  pattern_items(+Context, +Use, +Pattern, -Items) is det.
%
%   Items cover all the calls and answers of Use under Pattern. Gives up
%   on reaching a goal of which nothing can be proved.

pattern_items(Context, Use, Pattern, Items) :-
    arg(1, Use, Key),
    context_program(Context, Program),
    program_definition(Program, Key, clauses(Properties, Clauses)),
    context_hooks(Context, Hooks),
    context_prover(Context, Prover),
    findall(Item,
            (   copy_term(Pattern, pattern(Args, Insts)),
                term_variables(Args, Params),
                variables_insts(Params, Insts),
                (   Hooks == false,
                    member(Param, Params),
                    is_open(Param),
                    runs_as_written(Properties),
                    \+ reaches_feature(Prover, Key, globals)
                ->  new_path(Hooks, [], Path0)
                ;   new_path(Hooks, binds, Path0)
                ),
                start(Use, Params, Frames, Path0, Path),
                term_measure(term_size, whole, Args, e(Size, _)),
                resolve(Clauses, Args, env(0, false, [Key-Size], false), Frames,
                        run(Context, Params, Item), 1, Path)
            ),
            Items).

start(all(_), _, []) --> [].
start(first(_), _, [cut(0)]) --> [].
start(asked(_, Ranges), Params, []) -->
    foldl(within, Ranges, Params).

within(none, _) --> [].
within(Low-High, Param) -->
    bound(Low, value(Param) >= Low),
    bound(High, value(Param) =< High).

bound(Bound, Fact) -->
    (   { integer(Bound) }
    ->  learn(holds(Fact))
    ;   []
    ).

%   solve(+Frames, +Run, +Width, +Path) is nondet.

solve([], run(Context, Params, Item), _, Path) :-
    snapshot(Context, Params, Path, Goals),
    copy_term_nat(answer(Params, Goals), Item).
solve([Frame|Frames], Run, Width, Path) :-
    arg(1, Run, Context),
    context_spend(Context, 1),
    frame(Frame, Frames, Run, Width, Path).

snapshot(Context, Terms, Path, Goals) :-
    path_learnt(Path, Earlier),
    must_be_tree(Terms-Earlier),
    path_goals(Path, Learnt),
    inst_facts(Terms-Learnt, Facts, Untouched),
    growth_fact(Path, Untouched, []),
    append(Learnt, Facts, Goals),
    term_variables(Goals, Variables),
    spend_on_width(Context, Variables).

% A step takes longer on many terms, of which ordinary programs have few.
spend_on_width(Context, Terms) :-
    length(Terms, Width),
    (   Width > 16
    ->  Steps is Width * min(Width, 128) // 64,
        context_spend(Context, Steps)
    ;   true
    ).

% Terms are measured and stored as trees, and X1 = f(X0, X0), X2 = f(X1, X1), ...
% makes a huge one. That takes many cells, and many subterms that are shared.
must_be_tree(Term) :-
    (   '$term_size'(Term, 48, _)
    ->  true
    ;   \+ ( '$factorize_term'(Term, _, Shared), Shared = [_,_,_,_,_,_|_] )
    ->  true
    ;   term_size(Term, Cells),
        budget(shared_subterms, Extra),
        Most is Cells + Extra,
        count_down(Term, Most, _)
    ).

count_down(Term, Left0, Left) :-
    (   \+ compound(Term)
    ->  Left = Left0
    ;   Left0 > 0
    ->  Left1 is Left0 - 1,
        compound_name_arguments(Term, _, Args),
        foldl(count_down, Args, Left1, Left)
    ;   give_up(too_large)
    ).

frame(goal(Body, Env), Frames, Run, Width, Path) :-
    goal(Body, Env, Frames, Run, Width, Path).
frame(cut(Barrier), Frames, Run, Width, Path0) :-
    cut(Barrier, Path0, Path),
    solve(Frames, Run, Width, Path).
frame(soft_cut(Barrier), Frames, Run, Width, Path0) :-
    soft_cut(Barrier, Path0, Path),
    solve(Frames, Run, Width, Path).
frame(blur, Frames, Run, Width, Path0) :-
    event(opaque, Path0, Path),
    solve(Frames, Run, Width, Path).
frame(undo(Count), Frames, Run, Width, Path0) :-
    without_effects(Count, Path0, Path),
    solve(Frames, Run, Width, Path).
frame(collect(Collection), _, _, _, Path) :-
    collect(Collection, Path),
    fail.

goal(true, _, Frames, Run, Width, Path) :-
    solve(Frames, Run, Width, Path).
goal(cut(_), env(Barrier, _, _, _), Frames, Run, Width, Path) :-
    frame(cut(Barrier), Frames, Run, Width, Path).
goal(unify(X, Y, _), _, Frames, Run, Width, Path0) :-
    must_be_tree(X-Y),
    watched_unify(X, Y, Path0, Path),
    possible(Path, _),
    solve(Frames, Run, Width, Path).
goal(unknown(_, _), _, _, _, _, _) :-
    give_up(unknown).
goal(and(A, B), Env, Frames, Run, Width, Path) :-
    Env = env(Barrier, Pending, Ancestors, Ends),
    (   Pending == false,
        body_cuts(B)
    ->  First = env(Barrier, true, Ancestors, Ends)
    ;   First = Env
    ),
    goal(A, First, [goal(B, Env)|Frames], Run, Width, Path).
goal(or(A, B), Env, Frames, Run, Width0, Path0) :-
    branch([A,B], or(A, B)-Frames, Body, Width0, Width, Path0, Path),
    solve([goal(Body, Env)|Frames], Run, Width, Path).
goal(if(If, Then, Else), Env, Frames, Run, Width, Path) :-
    conditional(cut, If, Then, Else, Env, Frames, Run, Width, Path).
goal(soft_if(If, Then, Else), Env, Frames, Run, Width, Path) :-
    conditional(soft_cut, If, Then, Else, Env, Frames, Run, Width, Path).
goal(not(Goal), Env, Frames, Run, Width, Path) :-
    conditional(cut, Goal, fail, true, Env, Frames, Run, Width, Path).
goal(scope(Goal), env(_, Pending, Ancestors, Ends), Frames, Run, Width, Path) :-
    path_depth(Path, Depth),
    goal(Goal, env(Depth, Pending, Ancestors, Ends), Frames, Run, Width, Path).
goal(approx(Goal), Env, Frames, Run, Width, Path0) :-
    impose(any, Goal),
    path_learnt(Path0, Earlier),
    length(Earlier, Count),
    opaque(Goal, Env, [undo(Count)|Frames], Run, Width, Path0).
goal(catch(Goal, Ball, Recovery), Env, Frames, Run, Width0, Path) :-
    Width is 2 * Width0,
    (   opaque(Goal, Env, Frames, Run, Width, Path)
    ;   impose(any, Ball),
        opaque(Recovery, Env, Frames, Run, Width, Path)
    ).
goal(findall(Template, Goal, List), env(_, _, Ancestors, Ends), Frames, Run,
     Width, Path0) :-
    new_collection(Template, Goal, Path0, Collection),
    (   path_depth(Path0, Depth),
        goal(Goal, env(Depth, false, Ancestors, Ends), [collect(Collection)], Run, 1,
             Path0)
    ;   watched_call(system:findall/3, [List], Path0, Path1),
        arg(1, Run, Context),
        context_program(Context, Program),
        collected(Collection, Program, Goal, List, Path1, Path),
        solve(Frames, Run, Width, Path)
    ).
goal(call(Key, Args, Site), Env, Frames, Run, Width, Path) :-
    arg(1, Run, Context),
    context_program(Context, Program),
    program_definition(Program, Key, Definition),
    must_be_tree(Args),
    call_goal(Definition, call(Key, Args, Site), Env, Frames, Run, Width, Path).

branch(Alternatives, Scope, Alternative, Width0, Width, Path0, Path) :-
    length(Alternatives, Count),
    Width is Width0 * Count,
    (   Count =:= 1
    ->  Alternatives = [Alternative],
        Path = Path0
    ;   choose(Alternatives, Scope, Alternative, Path0, Path),
        possible(Path, _)
    ).

conditional(Cut, If, Then, Else, Env, Frames, Run, Width0, Path0) :-
    path_depth(Path0, Below),
    branch([then, else], if(If, Then, Else)-Frames, Branch, Width0, Wide,
           Path0, Path),
    (   Then == fail
    ->  Width = Width0
    ;   Width = Wide
    ),
    (   Branch == then
    ->  Env = env(_, _, Ancestors, Ends),
        Depth is Below + 1,
        Prune =.. [Cut, Below],
        solve([ goal(If, env(Depth, true, Ancestors, Ends)), Prune,
                goal(Then, Env)
              | Frames
              ],
              Run, Width, Path)
    ;   solve([goal(Else, Env)|Frames], Run, Width, Path)
    ).

% No cut after Goal learns anything of the choices inside it: the real goal
% need not have the answer that leads there.
opaque(Goal, env(_, _, Ancestors, Ends), Frames, Run, Width, Path0) :-
    note_growth(binds, Path0, Path1),
    event(opaque, Path1, Path),
    path_depth(Path, Depth),
    goal(Goal, env(Depth, false, Ancestors, Ends), [blur|Frames], Run, Width,
         Path).

call_goal(unknown(_), _, Env, Frames, Run, Width, Path) :-
    goal(unknown(_, _), Env, Frames, Run, Width, Path).
call_goal(contract(Head, EndsIf, Success), call(Key, Args, _), Env, Frames, Run,
          Width, Path0) :-
    (   primitive_body(Key, Args, Body)
    ->  goal(Body, Env, Frames, Run, Width, Path0)
    ;   arg(1, Run, Context),
        Contract = contract(Head, EndsIf, Success),
        (   arg(4, Env, true)
        ->  true
        ;   contract_ends(Contract, Args)
        ->  (   sub_term(Part, EndsIf),
                subsumes_term(integer(_), Part)
            ->  add_note(Context, integers)
            ;   true
            )
        ;   give_up(contract)
        ),
        watched_builtin(Key, Args, Path0, Path1),
        context_program(Context, Program),
        primitive(Program, Key, Args, Rest, Path1, Path2),
        (   Rest == done
        ->  Path = Path2
        ;   looks_up(Context, Key, Args, succeeds, Test)
        ->  event(test(Test), Path2, Path)
        ;   contract_success(Contract, Args, Path2, Path),
            context_exits(Context, Key, Args)
        ),
        possible(Path, _),
        solve(Frames, Run, Width, Path)
    ).
call_goal(clauses(_, _), Call, Env, Frames, Run, Width, Path) :-
    Call = call(Key, Args, _),
    Env = env(_, Pending, Ancestors, Inside),
    arg(1, Run, Context),
    spend_on_width(Context, Args),
    (   ( Inside == true ; call_ends(Context, Key, Args) )
    ->  Ends = true
    ;   Ends = false
    ),
    context_prover(Context, Prover),
    (   unfolding(Context, Key-Args, Ends, place(Ancestors, Width, Pending), Path,
                  Clauses, Inner)
    ->  (   Ends == false
        ->  add_note(Context, unfolded(Key))
        ;   true
        ),
        path_depth(Path, Depth),
        resolve(Clauses, Args, env(Depth, Pending, Inner, Ends), Frames, Run,
                Width, Path)
    ;   member(Caller-_, Ancestors),
        may_suspend(Prover, Caller, Key)
    ->  suspend(Path, Suspended),
        pass(Ends, Call, Frames, Run, Width, Suspended)
    ;   pass(Ends, Call, Frames, Run, Width, Path)
    ).

resolve(Clauses, Args, Env, Frames, Run, Width0, Path0) :-
    branch(Clauses, Args-Frames, clause(Head0, Body0, _), Width0, Width,
           Path0, Path1),
    copy_term(Head0-Body0, Head-Body),
    watched_unify(Args, Head, Path1, Path),
    possible(Path, _),
    solve([goal(Body, Env)|Frames], Run, Width, Path).

pass(Ends, call(Key, Args, Site), Frames, Run, Width, Path0) :-
    Run = run(Context, Params, Item),
    (   Ends == true
    ->  Answer = answer(Key, Args)
    ;   (   cuts_at_once(Frames),
            \+ is_suspended(Path0)
        ->  Use = first(Key)
        ;   Use = all(Key)
        ),
        path_learnt(Path0, Earlier),
        call_node(Context, Use, Args, Earlier, Node, Actuals),
        Answer = answer(Node, Actuals)
    ),
    (   Ends == false,
        snapshot(Context, Params-Actuals, Path0, Goals),
        copy_term_nat(calls(Params, Goals, Node, Actuals, Site), Item)
    ;   arg(1, Answer, Callee),
        watched_call(Callee, Args, Path0, Path1),
        answered(Context, Key, Args, Path1, Path2),
        learn(Answer, Path2, Path),
        solve(Frames, Run, Width, Path)
    ).

answered(Context, Key, Args) -->
    (   { looks_up(Context, Key, Args, succeeds, Test) }
    ->  event(test(Test))
    ;   { context_exits(Context, Key, Args) },
        event(opaque),
        (   { looks_up(Context, Key, Args, fails, member(Element, List)) }
        ->  learn(holds(absent(Element, List)))
        ;   []
        )
    ).

looks_up(Context, Key, Args, Outcome, member(Element, List)) :-
    Args = [_,_],
    term_is(ground, Args),
    context_prover(Context, Prover),
    membership_test(Prover, Key, Args, Element, List, Outcome).

cuts_at_once([cut(_)|_]).
cuts_at_once([goal(cut(_), _)|_]).
cuts_at_once([goal(and(cut(_), _), _)|_]).
