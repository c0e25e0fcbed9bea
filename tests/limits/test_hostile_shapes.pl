:- module(test_hostile_shapes, []).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module('../../prolog/term_infer', [term_check/4, term_infer/3]).
:- use_module(shapes, [hostile_shape/1, with_shape/4]).

% The same shapes, small enough to run, each with a query of the mode main(b).
small(predicates(3), main([a, b, c])).
small(facts(5), main([k1, k0])).
small(list(5), main(a)).
small(component(5), main(f(g(z), z))).
small(arity(4), main(s(s(z)))).
small(permutation(3), main(s(s(z)))).
small(goals(4), main(s(s(z)))).
small(disjunctions(4), main(s(s(z)))).
small(tangle(3, 3), main(again)).
small(copies(2), main(s(z))).
small(choices(2), main(s(s(z)))).
small(counter(2), main(s(z))).
small(depth(5), main(a)).
small(grammars(500), main([again])).

run(Shape, Variant, Query, Outcome) :-
    with_shape(Shape, Variant, File,
               in_temporary_module(Module, true, run_in(Module, File, Query, Outcome))).

run_in(Module, File, Query, Outcome) :-
    setup_call_cleanup(
        ( style_check(-singleton), style_check(-discontiguous), load_files(Module:File, []) ),
        call_with_inference_limit(\+ ( Module:Query, fail ), 10000, Result),
        unload_file(File)),
    (   Result == inference_limit_exceeded
    ->  Outcome = looping
    ;   Outcome = ending
    ).

refusal(depth(1000000), resource_error(limit(term_depth, _))).
refusal(self_include, permission_error(include, _, _)).

analysable(Shape) :-
    hostile_shape(Shape),
    \+ refusal(Shape, _).

% A proof that fails spends its whole budget, so most tests take these smaller.
quicker(component(1000), component(200)).
quicker(goals(2000), goals(500)).
quicker(tangle(30, 30), tangle(8, 30)).
quicker(counter(30), counter(9)).

quick(Shape) :-
    analysable(Hostile),
    (   quicker(Hostile, Smaller)
    ->  Shape = Smaller
    ;   Shape = Hostile
    ).

or_large(Kind, Shape) :-
    (   call(Kind, Shape)
    ;   member(Shape, [predicates(300), facts(3000), list(50000), depth(5000), grammars(1000)])
    ).

inferred(Shape, Variant, Options, Proved) :-
    with_shape(Shape, Variant, File, quietly(term_infer(File, Modes, Options))),
    (   ( memberchk(main(b), Modes) ; memberchk(main(f), Modes) )
    ->  Proved = true
    ;   Proved = false
    ).

verdict(Shape, Variant, Verdict) :-
    with_shape(Shape, Variant, File, quietly(term_check(File, main(b), Verdict, []))).

quietly(Goal) :-
    setup_call_cleanup(asserta(user:thread_message_hook(_, warning, _), Hook), Goal, erase(Hook)).

% The command, in 4 GB of address space.
confined(File, Status, Output) :-
    module_property(test_hostile_shapes, file(Here)),
    absolute_file_name('../../bin/term_infer', Command, [relative_to(Here)]),
    process_create(path(sh), ['-c', 'ulimit -v 4194304 2>/dev/null; exec "$@" 2>&1', sh, Command, File],
                   [stdin(null), stdout(pipe(Out)), process(Pid)]),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Pid, Status).

:- begin_tests(hostile_shapes).

test(each_variant_runs_as_its_name_says,
     [forall(( small(Shape, Query), member(Variant, [ending, looping]) )), Outcome == Variant]) :-
    run(Shape, Variant, Query, Outcome).

test(the_ending_variant_is_inferred, [forall(or_large(analysable, Shape)), Proved == true]) :-
    inferred(Shape, ending, [], Proved).

test(the_looping_variant_is_not, [forall(or_large(quick, Shape)), Proved == false]) :-
    inferred(Shape, looping, [], Proved).

test(the_ending_variant_is_checked, [forall(quick(Shape)), Verdict == yes]) :-
    verdict(Shape, ending, Verdict).

test(the_looping_variant_does_not_pass_the_check, [forall(quick(Shape)), true(Verdict \== yes)]) :-
    verdict(Shape, looping, Verdict).

test(a_time_limit_proves_nothing_wrong,
     [forall(member(Seconds, [0.001, 0.05, 0.3])), Proved == false]) :-
    inferred(component(1000), looping, [time_limit(Seconds)], Proved).

test(the_caller_can_interrupt, Ball == time_limit_exceeded) :-
    with_shape(component(1000), ending, File,
               catch(call_with_time_limit(0.01, ( repeat, term_infer(File, _, []), fail )),
                     Ball, true)).

test(what_is_beyond_a_limit_raises, [forall(refusal(Shape, Error)), error(Error)]) :-
    inferred(Shape, ending, [], _).

test(the_command_refuses_it_in_a_few_lines, [forall(refusal(Shape, _)), Status == exit(2)]) :-
    with_shape(Shape, ending, File, confined(File, Status, Output)),
    string_length(Output, Length),
    between(20, 600, Length).

:- end_tests(hostile_shapes).
