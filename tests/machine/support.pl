:- module(machine_support,
          [ text_goal/5,                % +Text, +Goal, -Program, -Key, -Args
            text_run/3,                 % +Text, +Goal, -Run
            real_run/3                  % +Text, +Goal, -Run
          ]).
:- use_module(library(modules), [in_temporary_module/3]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../../prolog/term_infer/ir/program', [program_property/2]).
:- use_module('../../prolog/term_infer/machine/effects/bags',
              [bag_add/2, bag_items/2, new_bag/1]).
:- use_module('../../prolog/term_infer/machine/run', [goal_run/6]).
:- use_module('../../prolog/term_infer/translate/build', [source_program/4]).

/** <module> Following a goal in the interpreter and in SWI-Prolog */

%!  text_goal(+Text, +Goal, -Program, -Key, -Args) is det.

text_goal(Text, Goal, Program, Key, Args) :-
    settings([], Settings),
    source_program(string(Text), Settings, goal(Goal), Program),
    program_property(Program, goal(Key, Args, _, _)).

%!  text_run(+Text, +Goal, -Run) is det.
%!  real_run(+Text, +Goal, -Run) is det.
%
%   Run is run(End, Answers) for Goal, a call of a predicate of Text. In the
%   real one, End is `ended`, raised(Ball) or `unfinished`.

text_run(Text, Goal, Run) :-
    settings([], Settings),
    text_goal(Text, Goal, Program, Key, Args),
    goal_run(Program, Settings, Key, Args, 5000, Run).

real_run(Text, Goal, Run) :-
    in_temporary_module(Module, true, loaded_run(Module, Text, Goal, Run)).

loaded_run(Module, Text, Goal, run(End, Answers)) :-
    string_concat(":- style_check(-singleton), style_check(-no_effect). ", Text, Quiet),
    setup_call_cleanup(open_string(Quiet, In),
                       load_files(Module:Module, [stream(In)]),
                       close(In)),
    Goal =.. [_|Args],
    new_bag(Bag),
    Search = forall(Module:Goal,
                    ( copy_term_nat(Args, Answer), keep(Bag, Answer) )),
    catch(with_output_to(string(_),
                         call_with_inference_limit(Search, 50 000, Result)),
          Ball, true),
    abolish_module_tables(Module),
    (   nonvar(Ball)
    ->  End = raised(Ball)
    ;   Result == inference_limit_exceeded
    ->  End = unfinished
    ;   End = ended
    ),
    bag_items(Bag, Answers).

% The answers of an endless goal grow, and would fill the memory.
keep(Bag, Answer) :-
    (   term_size(Answer, Cells),
        Cells < 1000
    ->  bag_add(Bag, Answer)
    ;   true
    ).
