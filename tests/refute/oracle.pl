:- module(refute_oracle,
          [ text_clauses/3,             % +Text, +Dialect, -Clauses
            run_outcome/4               % +Clauses, +Goal, +Limit, -Outcome
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(modules), [in_temporary_module/3]).
% An inference limit must not cut its autoloading short.
:- use_module(library(dif), []).

/** <module> Running a program for real

Of its directives, only those that declare something are run.
*/

%!  text_clauses(+Text, +Dialect, -Clauses) is det.
%
%   Clauses are the terms of Text, directives included.

text_clauses(Text, Dialect, Clauses) :-
    ( Dialect == iso -> Quotes = codes ; Quotes = string ),
    in_temporary_module(Module, true, read_text(Text, Module-Quotes, Clauses)).

read_text(Text, How, Clauses) :-
    setup_call_cleanup(open_string(Text, In),
                       read_all(In, How, Clauses),
                       close(In)).

read_all(In, Module-Quotes, Clauses) :-
    read_term(In, Term, [module(Module), double_quotes(Quotes)]),
    (   Term == end_of_file
    ->  Clauses = []
    ;   Clauses = [Term|Rest],
        % As in consult/1, a bad directive costs only itself.
        forall(syntax(Term, Goal), catch(Module:Goal, error(_, _), true)),
        (   Term = (:- set_prolog_flag(double_quotes, Later))
        ->  read_all(In, Module-Later, Rest)
        ;   read_all(In, Module-Quotes, Rest)
        )
    ).

syntax((:- op(Priority, Type, Name)), op(Priority, Type, Name)).
syntax((:- use_module(Library)), use_module(Library)) :-
    Library = library(_).
syntax((:- module(_, Exports)), op(Priority, Type, Name)) :-
    member(op(Priority, Type, Name), Exports).

%!  run_outcome(+Clauses, +Goal, +Limit, -Outcome) is det.
%
%   Outcome of `Goal, false` is `ends`, raises(Ball), or `loops` if it takes
%   more than Limit inferences or fills the stack.

run_outcome(Clauses, Goal, Limit, Outcome) :-
    in_temporary_module(Module,
                        load_all(Module, Clauses),
                        run_apart(Module:Goal, Limit, Outcome0)),
    Outcome = Outcome0.

load_all(Module, Clauses) :-
    set_module(Module:base(system)),
    maplist(load(Module), Clauses).

load(Module, Term) :-
    (   ( Term = (:- Directive) ; Term = (?- Directive) )
    ->  ( declaration(Directive) -> call(Module:Directive) ; true )
    ;   expanded(Term, Clause),
        catch(assertz(Module:Clause),
              error(permission_error(_, _, Culprit), _),
              own_version(Module, Culprit, Clause))
    ).

declaration(dynamic(_)).
declaration(table(_)).
declaration(use_module(library(_))).
declaration(use_module(library(_), _)).

own_version(Module, Culprit, Clause) :-
    strip_module(Culprit, _, Name/Arity),
    functor(Head, Name, Arity),
    redefine_system_predicate(Module:Head),
    assertz(Module:Clause).

expanded(Term, Clause) :-
    (   Term = (_ --> _)
    ->  dcg_translate_rule(Term, Clause)
    ;   Clause = Term
    ).

% A run that is stopped inside findall/3 or a table can leave them in disorder,
% so each has a thread of its own.
run_apart(Goal, Limit, Outcome) :-
    thread_self(Parent),
    thread_create(( with_output_to(string(_), run(Goal, Limit, Found)),
                    thread_send_message(Parent, run_outcome(Found))
                  ),
                  Thread,
                  [stack_limit(128 000 000)]),
    thread_join(Thread),
    thread_get_message(run_outcome(Outcome)).

run(Goal, Limit, Outcome) :-
    catch(call_with_inference_limit(\+ ( Goal, false ), Limit, Result),
          Ball,
          Result = raises(Ball)),
    (   (   Result == inference_limit_exceeded
        ;   subsumes_term(raises(error(resource_error(_), _)), Result)
        )
    ->  Outcome = loops
    ;   Result = raises(_)
    ->  Outcome = Result
    ;   Outcome = ends
    ).
