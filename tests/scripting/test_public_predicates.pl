:- module(test_public_predicates, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(plunit)).
:- use_module(library(thread), [concurrent_maplist/3]).
:- use_module(library(time), [call_with_time_limit/2, current_alarm/4]).
:- use_module('../../prolog/term_infer').
:- use_module('../cli/command', [contains/2, project_path/2]).
:- use_module('../analysis/support',
              [equivalent/2, mode_meets/3, program/2, raises/3, times_out/1, warnings/2]).

% entry(Source, Mode, Options, Goal): the four predicates.
entry(Source, _,    Options, term_infer(Source, _, Options)).
entry(Source, _,    Options, term_conditions(Source, _, Options)).
entry(Source, Mode, Options, term_check(Source, Mode, _, Options)).
entry(Source, Mode, Options, explained(Source, Mode, Options, det)).

naturals(string("nat(0).  nat(s(N)) :- nat(N).")).

bad_options(_,                   instantiation_error, "instantiated").
bad_options([_],                 instantiation_error, "instantiated").
bad_options([norm(_)],           instantiation_error, "instantiated").
bad_options(paper,               type_error(list, paper), "list").
bad_options([paper],             domain_error(option, paper), "option").
bad_options([strategy(best)],    domain_error(_, best), "strategy cannot be best. It takes full or paper.").
bad_options([norm(depth)],       domain_error(_, depth), "term_size, list_length or weights(List)").
bad_options([norm(weights(x))],  domain_error(_, weights(x)), "weights(List)").
bad_options([norm(weights([f(1)-(-1)]))], domain_error(non_negative_weights, _), "cannot be negative").
bad_options([norm(weights([f(-1)-1]))],   domain_error(non_negative_weights, _), "cannot be negative").
bad_options([norm(weights([f(0.5)-1]))],  domain_error(functor_weights, _), "f(1,0)-2").
bad_options([norm(weights([f/2-1]))],     domain_error(functor_weights, _), "f(1,0)-2").
bad_options([widening(0)],       domain_error(_, 0), "widening cannot be 0").
bad_options([widening(often)],   domain_error(_, often), "an integer").
bad_options([inf(exact)],        domain_error(_, exact), "simple or svg").
bad_options([chk(exact)],        domain_error(_, exact), "simple or svg").
bad_options([dialect(gnu)],      domain_error(_, gnu), "swi or iso").
bad_options([syntax_errors(no)], domain_error(_, no), "error or warning").
bad_options([time_limit(0)],     domain_error(_, 0), "a positive number of seconds").
bad_options([time_limit(soon)],  domain_error(_, soon), "a positive number of seconds").
bad_options([threads(0)],        domain_error(_, 0), "threads cannot be 0").
bad_options([detail(all)],       domain_error(_, all), "modes or fine").
bad_options([contracts(none)],   domain_error(_, none), "contract(Head, EndsIf, Success)").

bad_mode(_,          instantiation_error, "instantiated").
bad_mode(nat(_),     instantiation_error, "use term_check_goal/3").
bad_mode(nat(+),     domain_error(term_infer_mode, nat(+)), "must be b or f").
bad_mode(nat/1,      domain_error(term_infer_mode, nat/1), "is not a mode").
bad_mode(7,          domain_error(term_infer_mode, 7), "is not a mode").
bad_mode("nat(b)",   domain_error(term_infer_mode, _), "is not a mode").
bad_mode(nat(b, b),  existence_error(_, nat/2), "does not define nat/2").
bad_mode(nothing,    existence_error(_, nothing/0), "does not define nothing/0").

bad_source(_,                  instantiation_error, "instantiated").
bad_source('no/such/file',     existence_error(_, _), "no/such/file").
bad_source(string("p :- (."),  syntax_error(_), "1:").
bad_source(clauses(p),         type_error(list, p), "list").

% p/2N ends if one of each pair of its arguments is ground: 2^N modes.
pairs_program(N, Head, [(Head :- Body), two(_, _), (two(s(X), s(Y)) :- two(X, Y))]) :-
    length(Goals, N),
    pairs_body(Goals, Args, Body),
    Head =.. [p|Args].

pairs_body([], [], true).
pairs_body([_|Goals], [X, Y|Args], (two(X, Y), Body)) :-
    pairs_body(Goals, Args, Body).

pairs_formula([], 1).
pairs_formula([X, Y|Args], (X+Y)*Formula) :-
    pairs_formula(Args, Formula).

% Far more than is analysed in a millisecond. Only p0/1 does not end.
long_chain(clauses([(p0(X) :- p0(X))|Clauses])) :-
    findall((Head :- Body),
            (   between(1, 3000, I),
                atom_concat(p, I, Name),
                Head =.. [Name, s(Y)],
                Body =.. [Name, Y]
            ),
            Clauses).

intrusive(string(":- module(intruder, [p/1, op(700, xfx, ===>)]).
                  :- op(200, xfy, user:(^^^)).
                  :- set_prolog_flag(double_quotes, codes).
                  :- set_prolog_flag(occurs_check, true).
                  :- style_check(-singleton).
                  :- dynamic user:seen/1.
                  :- assertz(user:seen(directive)).
                  :- initialization(assertz(user:seen(goal))).
                  p(a ===> X) :- p(X).")).

% What a call could leave behind.
state(state(Operators, Flags, Styles, Streams, Alarms, Threads, Intruders)) :-
    setof(op(P, T, N), current_op(P, T, user:N), Operators),
    setof(Flag-Value, current_prolog_flag(Flag, Value), Flags),
    findall(Style, ( member(Style, [singleton, discontiguous]), style_check(?(Style)) ), Styles),
    setof(Stream, Mode^stream_property(Stream, mode(Mode)), Streams),
    findall(Alarm, current_alarm(_, _, Alarm, _), Alarms),
    findall(Thread, ( thread_property(Thread, status(_)), Thread \== gc ), Threads),
    findall(Found,
            (   current_module(intruder), Found = module
            ;   current_predicate(user:seen/1), Found = predicate
            ;   current_op(_, _, user:(===>)), Found = operator
            ),
            Intruders).

exit(Goal, Exit) :-
    call_cleanup(Goal, Done = true),
    (   Done == true
    ->  Exit = det
    ;   Exit = nondet
    ).

explained(Source, Mode, Options, Exit) :-
    with_output_to(string(_), exit(term_explain(Source, Mode, Options), Exit)).

inferred(Name, Modes) :-
    program(Name, File),
    term_infer(File, Modes).

:- begin_tests(bad_arguments).

test(options, forall(bad_options(Options, Formal, Words))) :-
    naturals(Source),
    forall(entry(Source, nat(b), Options, Goal), assertion(raises(Goal, Formal, Words))).

test(modes, forall(bad_mode(Mode, Formal, Words))) :-
    naturals(Source),
    assertion(raises(term_check(Source, Mode, _), Formal, Words)),
    assertion(raises(term_explain(Source, Mode), Formal, Words)).

test(sources, forall(bad_source(Source, Formal, Words))) :-
    forall(entry(Source, p, [], Goal), assertion(raises(Goal, Formal, Words))).

:- end_tests(bad_arguments).

:- begin_tests(public_predicates).

test(each_is_det_and_silent,
     forall(( member(Strategy, [full, paper]), member(Mode, [nat(b), nat(f)]) ))) :-
    naturals(Source),
    forall(entry(Source, Mode, [strategy(Strategy)], Goal),
           (   with_output_to(string(Output), warnings(exit(Goal, Exit), Warnings)),
               assertion(Exit-Output-Warnings == det-""-[])
           )).

test(a_wrong_result_fails) :-
    naturals(Source),
    assertion(\+ term_infer(Source, [])),
    assertion(\+ term_conditions(Source, [nat(_)-0, _])),
    assertion(\+ term_check(Source, nat(b), maybe)),
    assertion(\+ term_check(Source, nat(f), yes)).

test(every_kind_of_source_gives_the_same,
     [forall(append_source(Source)), Modes == [append(b,f,f), append(f,f,b)]]) :-
    term_infer(Source, Modes).

append_source(Source) :-
    project_path('examples/append', Base),
    atom_concat(Base, '.pl', File),
    atom_string(File, String),
    member(Source,
           [ Base, File, String,
             string("append([], Y, Y).  append([H|X], Y, [H|Z]) :- append(X, Y, Z)."),
             clauses([append([], Y, Y), (append([H|X], Y, [H|Z]) :- append(X, Y, Z))])
           ]).

test(clauses_are_left_as_they_were) :-
    Clauses = [(p(s(X)) :- p(X)), q(X, _)],
    copy_term(Clauses, Before),
    forall(entry(clauses(Clauses), p(f), [], Goal), ( Goal, Clauses =@= Before )).

test(an_empty_source_has_no_results,
     [ forall(member(Source, [string(""), string("% Nothing.\n"), clauses([])])),
       Modes-Conditions == []-[]
     ]) :-
    term_infer(Source, Modes),
    term_conditions(Source, Conditions).

test(modes_are_one_sorted_list, Modes == [go, b(f), a(f,f), word(f,f)]) :-
    term_infer(string("word --> [w].  b(_).  spin :- spin.  go.  a(_, _)."), Modes).

test(conditions_cover_every_predicate, Conditions =@= [go-1, nat(N)-N, spin(_)-0]) :-
    term_conditions(string("spin(X) :- spin(X).  nat(s(N)) :- nat(N).  go."), Conditions).

test(the_papers_strategy_never_says_no, Paper-Full == maybe-no) :-
    naturals(Source),
    term_check(Source, nat(f), Paper, [strategy(paper)]),
    term_check(Source, nat(f), Full).

test(the_first_of_two_options_counts_and_unknown_ones_do_not, Verdict == maybe) :-
    naturals(Source),
    term_check(Source, nat(f), Verdict, [colour(red), strategy=paper, strategy(full)]).

test(a_long_list_of_modes_is_cut_short_with_a_warning) :-
    pairs_program(11, _, Clauses),
    warnings(term_infer(clauses(Clauses), Modes), [Warning]),
    assertion(contains(Warning, "cut short")),
    assertion(contains(Warning, "p/22")),
    findall(Mode, ( member(Mode, Modes), functor(Mode, p, 22) ), Listed),
    assertion(length(Listed, 1000)),
    pairs_program(11, Head, _),
    Head =.. [p|Args],
    pairs_formula(Args, Formula),
    forall(( nth1(I, Listed, Mode), I mod 50 =:= 1 ),
           assertion(mode_meets(Mode, Head, Formula))).

test(the_condition_then_has_every_mode_and_no_warning, Warnings == []) :-
    pairs_program(11, Head, Clauses),
    warnings(term_conditions(clauses(Clauses), Conditions), Warnings),
    memberchk(Head-Formula, Conditions),
    Head =.. [p|Args],
    pairs_formula(Args, Expected),
    assertion(equivalent(Formula, Expected)).

test(a_time_limit_gives_what_is_proved_and_a_warning,
     forall(member(Limit, [0.001, 0.01]))) :-
    long_chain(Source),
    warnings(term_infer(Source, Modes, [time_limit(Limit)]), [Warning]),
    assertion(contains(Warning, "time limit")),
    assertion(\+ memberchk(p0(_), Modes)),
    assertion(\+ ( member(Mode, Modes), arg(1, Mode, f) )).

test(a_time_limit_leaves_a_check_undecided, Verdict == maybe) :-
    long_chain(Source),
    warnings(term_check(Source, p0(b), Verdict, [time_limit(0.001)]), [Warning]),
    assertion(contains(Warning, "time limit")).

test(a_time_limit_that_is_not_reached_changes_nothing,
     [forall(member(Limit, [3600, 1.0e300])), Modes-Warnings == [nat(b)]-[]]) :-
    naturals(Source),
    warnings(term_infer(Source, Modes, [time_limit(Limit)]), Warnings).

test(the_callers_time_limit_is_the_callers) :-
    long_chain(Source),
    times_out(call_with_time_limit(0.001, term_infer(Source, _, [time_limit(3600)]))).

% The first calls load libraries, which may make flags of their own.
test(nothing_is_left_behind,
     forall(member(Options, [[], [time_limit(3600)], [threads(2)]]))) :-
    forall(entry(string("p(f(X)) :- p(X)."), p(f), Options, Goal), Goal),
    state(Before),
    intrusive(Source),
    forall(entry(Source, p(f), Options, Goal), warnings(Goal, _)),
    catch(term_infer(string(":- op(700, xfx, ===>).  p :- (."), _, Options), error(_, _), true),
    state(After),
    assertion(After == Before),
    assertion(arg(7, After, [])).

test(several_threads_get_the_same_results) :-
    Names = [sets, halving, ackermann, sorting],
    maplist(inferred, Names, Expected),
    append(Names, Names, Twice),
    concurrent_maplist(inferred, Twice, Results),
    append(Expected, Expected, Results).

:- end_tests(public_predicates).
