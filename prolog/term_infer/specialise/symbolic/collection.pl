:- module(ti_collection,
          [ new_collection/4,           % @Template, @Goal, +Path, -Collection
            collect/2,                  % !Collection, +Path
            collected//4                % +Collection, +Program, @Goal, ?List
          ]).
:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [append/3, reverse/2]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module(instantiation,
              [impose/2, inst_facts//1, inst_implies/2, term_inst/2, term_is/2]).
:- use_module(path, [event//1, learn//1, learn_facts//1, path_learnt/2]).
:- use_module(side_facts, [findall_facts/5]).

/** <module> findall/3 on symbolic terms

A *collection* gathers, over all the paths through the goal, what is known of the
solutions. While they are ground it also keeps each path as case(Inputs, Solution,
Goals), where Inputs are the ground variables of the goal.
*/

%!  new_collection(@Template, @Goal, +Path, -Collection) is det.

new_collection(Template, Goal, Path, collection(Template, Inputs, Earlier, Found)) :-
    term_attvars(Goal, Variables),
    include(term_is(ground), Variables, Inputs),
    path_learnt(Path, Learnt),
    length(Learnt, Earlier),
    duplicate_term(found(clean, 0, []), Found).

%!  collect(!Collection, +Path) is det.
%
%   Path has come to a solution.

collect(collection(Template, Inputs, Earlier, Found), Path) :-
    Found = found(Old, Count, Cases),
    term_inst([Template], Inst),
    (   inst_implies(Old, Inst)
    ->  nb_setarg(1, Found, Inst)
    ;   true
    ),
    Next is Count + 1,
    nb_setarg(2, Found, Next),
    (   has_cases(Found)
    ->  path_learnt(Path, Learnt),
        reverse(Learnt, All),
        length(Before, Earlier),
        append(Before, Since, All),
        inst_facts(Template-Since, Facts, []),
        append(Since, Facts, Goals),
        copy_term_nat(case(Inputs, Template, Goals), Case),
        nb_setarg(3, Found, [Case|Cases])
    ;   true
    ).

has_cases(found(Inst, Count, _)) :-
    inst_implies(Inst, ground),
    budget(solution_cases, Most),
    Count =< Most.

%!  collected(+Collection, +Program, @Goal, ?List)// is semidet.
%
%   List is the result, once all paths through Goal have been followed.

collected(collection(Template, Inputs, _, Found), Program, Goal, List) -->
    { Found = found(Inst, _, Cases),
      findall_facts(Program, Template, Goal, List, Facts),
      impose(Inst, List)
    },
    event(opaque),
    learn_facts(Facts),
    (   { has_cases(Found) }
    ->  learn(holds(solutions(List, Inputs, Cases)))
    ;   []
    ).
