:- module(test_formats, []).
:- use_module(library(plunit)).
:- use_module('../cli/command',
              [command/3, command/5, in_scratch/3, json_dict/2, on_program/5]).

awkward_name('"\\\n\t\1\</script>\x2028\\x1F600\ \'').

awkward_program(Text) :-
    awkward_name(Name),
    Head =.. [Name, X],
    format(string(Text), "~k.~n", [(Head :- Head, X = a)]).

:- begin_tests(formats).

test(prolog_condition,
     Fact == condition('examples/append.pl', append/3,
                       [append(b,f,f), append(f,f,b)],
                       [ module(user), place(place('examples/append.pl', 1, 1)),
                         status(proved)
                       ])) :-
    command(['--format=prolog', 'examples/append.pl'], 0, [Line]),
    term_string(Fact, Line).

test(prolog_verdict,
     Fact == verdict('examples/append.pl', append(b,f,f), yes, [origin(asked)])) :-
    command(['--format=prolog', '--mode=append(b,f,f)', 'examples/append.pl'],
            0, [Line]),
    term_string(Fact, Line).

test(prolog_keeps_any_atom_on_one_line, Read == Name) :-
    awkward_name(Name),
    awkward_program(Program),
    on_program(Program, ['--format=prolog', '--explain'], 0, Out, ""),
    split_string(Out, "\n", "", [Condition, Verdict, ""]),
    term_string(condition(_, Read/1, [], _), Condition),
    term_string(verdict(_, _, no, _), Verdict).

test(json_condition) :-
    on_program("n(0).\nn(s(X)) :- n(X).", ['--format=json', '--optimal'], 0, Out, ""),
    json_dict(Out, Document),
    _{files:[File]} :< Document,
    _{file:"p.pl", predicates:[Predicate], verdicts:[], warnings:[], errors:[]} :< File,
    _{ name:"n", arity:1, modes:[["b"]], notes:["optimal"],
       condition:"n(A) terminates_if b(A).", place:_{file:"p.pl", line:1, column:1}
     } :< Predicate.

test(json_keeps_any_atom, Read == Name) :-
    awkward_name(Name),
    awkward_program(Program),
    on_program(Program, ['--format=json', '--explain'], 0, Out, ""),
    json_dict(Out, Document),
    _{files:[File]} :< Document,
    _{predicates:[Predicate], verdicts:[Verdict]} :< File,
    _{verdict:"no", witness:_, explanation:[_, _|_]} :< Verdict,
    get_dict(name, Predicate, Text),
    atom_string(Read, Text).

test(json_is_one_document_when_a_file_is_bad) :-
    in_scratch(['a"b.pl'-"p :- q."], Directory,
               command(['--format=json', 'a"b.pl', 'none.pl'], [cwd(Directory)],
                       2, Out, _)),
    json_dict(Out, Document),
    _{files:[Good, Bad]} :< Document,
    _{file:"a\"b.pl", warnings:[_], errors:[]} :< Good,
    _{predicates:[], errors:[_]} :< Bad.

test(file_name_cannot_start_a_line_of_text,
     Out == "% d/a\\xA\\b.pl\np terminates_if 1.\n") :-
    in_scratch(['d/a\nb.pl'-"p."], Directory,
               command([d], [cwd(Directory)], 0, Out, "")).

:- end_tests(formats).
