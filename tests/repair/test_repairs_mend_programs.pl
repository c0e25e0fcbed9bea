:- module(test_repairs_mend_programs, []).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(faults, [mendable/5, unmendable/3]).
:- use_module(support, [real_answers/3, repaired_text/3, text_repairs/4]).

has_answer(answers([_|_])).

% In SWI-Prolog, Text loads without a warning, Asked ends, and all of Holds hold.
mended(Text, Asked, Holds) :-
    (   Asked = mode(_)
    ->  real_answers(Text, Holds, Outcomes)
    ;   real_answers(Text, [Asked|Holds], [answers(_)|Outcomes])
    ),
    maplist(has_answer, Outcomes).

:- begin_tests(repairs_mend_programs).

test(each_repair_works_in_prolog, [forall(mendable(Name, _, _, _, _))]) :-
    mendable(Name, Text, Asked, Shown, Holds),
    !,
    text_repairs(Text, Asked, _, [Best|Others]),
    repaired_text(Text, Best, Repaired),
    assertion(sub_string(Repaired, _, _, _, Shown)),
    forall(member(Repair, [Best|Others]),
           ( repaired_text(Text, Repair, New),
             assertion(mended(New, Asked, Holds))
           )).

test(no_repair_breaks_a_program, [forall(unmendable(_, Text, Asked)), Repairs == []]) :-
    text_repairs(Text, Asked, _, Repairs).

test(table_is_withheld_where_it_would_change_a_count) :-
    Graph = "e(a, b).\ne(a, b).\ne(b, d).\ne(c, f).\ne(f, c).\nto(X, Y) :- e(X, Y).\n\c
             to(X, Y) :- e(X, Z), to(Z, Y).\n",
    text_repairs(Graph, "to(c,Y)", _, [repair(_, [tabling(_, _)], _)|_]),
    string_concat(Graph, "ways(X, N) :- findall(Y, to(X, Y), Ys), length(Ys, N).\n", Text),
    text_repairs(Text, "to(c,Y)", _, Repairs),
    assertion(Repairs = [repair(_, [visited(_, _)], _)]).

:- end_tests(repairs_mend_programs).
