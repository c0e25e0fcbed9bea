:- module(test_bad_input_is_refused, []).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(debug), [assertion/1]).
:- use_module(library(lists), [member/2, numlist/3]).
:- use_module(library(plunit)).
:- use_module(library(term_infer), [term_infer/2, term_infer/3]).
:- use_module(library(term_infer/translate/build), [source_program/3]).
:- use_module('../load/files', [with_files/3]).
:- use_module('../load/output', [message_text/2, with_warnings/2]).

/** <module> What cannot be read is refused, in words that name the cause */

refusal(Goal, Formal, Text) :-
    catch(( Goal, fail ), error(Formal, Context), true),
    message_text(error(Formal, Context), Text).

says(Text, Words) :-
    once(sub_string(Text, _, _, _, Words)).

repeated(Before, Part, Count, After, Text) :-
    length(Parts, Count),
    maplist(=(Part), Parts),
    atomics_to_string(Parts, Middle),
    atomics_to_string([Before, Middle, After], Text).

% sized(Limit, Value, Size, Text): Text measures Size by Limit.
sized(term_depth, 10_000, Size, Text) :-
    Inner is Size - 1,
    repeated("", ")", Size, ".", Closing),
    repeated("p(", "f(", Inner, a, Opening),
    string_concat(Opening, Closing, Text).
sized(term_depth, 10_000, Size, Text) :-
    Inner is Size - 1,
    repeated("p(1", "+1", Inner, ").", Text).
sized(arity, 1024, Size, Text) :-
    Others is Size - 1,
    repeated("p(a", ",a", Others, ").", Text).
sized(conjunction, 100_000, Size, Text) :-
    Others is Size - 1,
    repeated("p((a", ",a", Others, ")).", Text).

limit_text(Name, Over, Value, Text) :-
    clause(sized(Name, Value, Size, Text), Body),
    Size is Value + Over,
    call(Body).

malformed("p :- 1.", type_error(callable, 1), "main.pl:1:1").
malformed("p.\n\"text\".", type_error(callable, _), "main.pl:2:1").
malformed("X :- p(X).", instantiation_error, "main.pl:1:1").
malformed("(a, b) :- c.", permission_error(modify, static_procedure, _), "main.pl:1:1").
malformed("a --> 1.", domain_error(grammar_rule, _), "grammar rule").
malformed("p.\n:- endif.", syntax_error(missing_if), "main.pl:2:4").
malformed(":- if(true).\np.", syntax_error(missing_endif), "endif").
malformed("p.\n/* open", syntax_error(_), "main.pl:2:").
malformed("p.\nq", syntax_error(_), "main.pl:2:").
malformed("p(_{a:1, a:2}).", _, "main.pl:1:1").
malformed(":- include(main).", permission_error(include, _, _), "includes itself").
malformed(['a.pl'-":- include(b).", 'b.pl'-"\n:- include(a)."], permission_error(include, _, _), "b.pl:2:").
malformed(['a.pl'-":- use_module(b).", 'b.pl'-":- module(b, []).\np q."], syntax_error(_), "b.pl:2:").
malformed(['a.pl'-bytes([0x7F, 0'E, 0'L, 0'F, 2, 1, 0, 0])], domain_error(prolog_text, _), "binary").
malformed(['a.pl'-bytes([0'p, 0, 0'., 0])], domain_error(prolog_text, _), "UTF-16").
malformed(['a.pl'-bytes([0xFF, 0xFE, 0'p, 0, 0'.])], domain_error(prolog_text, _), "a.pl").

no_source(_, instantiation_error).
no_source(42, type_error(source, 42)).
no_source(a(b, c), type_error(source, _)).
no_source(string(_), instantiation_error).
no_source(clauses(p), type_error(list, p)).
no_source(clauses([1]), type_error(callable, 1)).
no_source(module('no such module'), existence_error(module, _)).
no_source('no such file', existence_error(source_sink, _)).
no_source(library('no such file'), existence_error(source_sink, _)).
no_source('.', permission_error(open, source_sink, _)).

three_errors("a.\nb(x y).\nc.\nd :- ).\ne.\nf(].\n").

nested(_, Inner, f(Inner)).

:- begin_tests(refusals_of_the_reader).

test(a_malformed_file_is_named, [forall(malformed(Files, Expected, Words))]) :-
    with_files(Files, Main, refusal(term_infer(Main, _), Formal, Text)),
    assertion(subsumes_term(Expected, Formal)),
    assertion(says(Text, Words)).

test(what_is_no_source_raises, [forall(no_source(Source, Error)), error(Error)]) :-
    term_infer(Source, _).

test(all_syntax_errors_come_at_once, Lines == [2, 4, 6]) :-
    three_errors(Text),
    catch(term_infer(string(Text), _), error(syntax_error(_), errors(Errors)), true),
    findall(Line, member(error(_, file(_, Line, _, _)), Errors), Lines).

test(they_can_be_warnings, Modes-Count == [a, c, e]-3) :-
    three_errors(Text),
    with_warnings(term_infer(string(Text), Modes, [syntax_errors(warning)]), Warnings),
    length(Warnings, Count).

test(a_branch_for_another_prolog_may_have_errors, Modes-Count == [p]-1) :-
    with_warnings(term_infer(string(":- if(other). a b. :- endif. p."), Modes), Warnings),
    length(Warnings, Count).

test(input_at_a_limit_is_read, [forall(limit_text(_, 0, _, Text))]) :-
    source_program(string(Text), [], _).

test(input_past_a_limit_is_refused_by_name,
     [forall(limit_text(Name, 1, Value, Text)), Formal == resource_error(limit(Name, Value))]) :-
    refusal(term_infer(string(Text), _, [syntax_errors(warning)]), Formal, Message),
    assertion(says(Message, Name)).

test(a_term_too_deep_for_the_parser_is_refused, Formal == resource_error(limit(term_depth, 10_000))) :-
    once(sized(term_depth, _, 300_000, Text)),
    refusal(term_infer(string(Text), _), Formal, _).

test(clauses_have_the_same_limits, error(resource_error(limit(term_depth, _)))) :-
    numlist(0, 10_000, Levels),
    foldl(nested, Levels, a, Term),
    term_infer(clauses([Term]), _).

test(a_large_file_is_refused_unread, Formal == resource_error(limit(file_size, 67_108_864))) :-
    with_files("", Main,
               ( setup_call_cleanup(open(Main, update, Out),
                                    ( seek(Out, 67_108_864, bof, _), nl(Out) ),
                                    close(Out)),
                 refusal(term_infer(Main, _), Formal, Text)
               )),
    assertion(says(Text, file_size)).

test(a_program_too_large_for_the_stacks_is_refused) :-
    repeated("", "p(a). ", 50_000, "", Text),
    thread_create(term_infer(string(Text), _), Thread, [stack_limit(4_000_000)]),
    thread_join(Thread, exception(Error)),
    assertion(subsumes_term(error(resource_error(limit(stack_limit, _)), _), Error)),
    message_text(Error, Message),
    assertion(says(Message, stack_limit)).

:- end_tests(refusals_of_the_reader).
