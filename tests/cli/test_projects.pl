:- module(test_cli_projects, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer', [term_check_goal/4, term_infer/3]).
:- use_module(command, [command/5, contains/2, in_scratch/3, json_dict/2]).

project([ 'load.pl'-":- [src/edges, src/walk].\n:- use_module(src/one).\n\c
                     :- use_module(src/two, []).\n",
          'src/edges.pl'-"edge(a, b).\nedge(b, a).\n",
          'src/walk.pl'-"walk(X) :- edge(X, Y), walk(Y).\n",
          'src/one.pl'-":- module(one, [p/1]).\np(_).\n",
          'src/two.pl'-":- module(two, [p/1]).\np(s(X)) :- p(X).\n",
          'src/test/test_walk.pl'-"t.\n",
          'aliased.pl'-":- use_module(parts(two)).\nq(X) :- p(X).\n",
          'shared/a.pl'-":- ensure_loaded(c).\na :- c.\n",
          'shared/b.pl'-":- ensure_loaded(c).\nb :- c.\n",
          'shared/c.pl'-"c :- far.\n",
          'kinds.pl'-"each([], _).\neach([X|T], G) :- call(G, X), each(T, G).\n\c
                      hash(X, H) :- md4(X, H).\nspin(X) :- spin(X).\n\c
                      obey :- read(G), call(G).\nmain :- obey.\nfact(a).\n"
        ]).

in_project(Arguments, Status, Out, Err) :-
    project(Files),
    in_scratch(Files, Directory,
               command(Arguments, [cwd(Directory)], Status, Out, Err)).

headings(Arguments, Headings) :-
    in_project(Arguments, 0, Out, _),
    split_string(Out, "\n", "", Lines),
    findall(Name, ( member(Line, Lines), string_concat("% src/", Name, Line) ), Headings).

predicate(Arguments, Name, Predicate) :-
    in_project(['--format=json', 'kinds.pl'|Arguments], 0, Out, _),
    json_dict(Out, Document),
    _{files:[File]} :< Document,
    _{predicates:Predicates} :< File,
    member(Predicate, Predicates),
    get_dict(name, Predicate, Name),
    !.

status("fact", _{status:"proved"}).
status("each", _{status:"provided", modes:[], provided_modes:[["b", "f"]],
                 provided:["argument 2 ends"]}).
status("hash", _{status:"provided", provided:["md4/2 ends"]}).
status("spin", _{status:"loops", witness:_}).
status("main", _{status:"unknown",
                 cause:_{kind:"variable_goal", text:_,
                         place:_{file:"kinds.pl", line:5, column:_}}}).

:- begin_tests(cli_projects).

test(entry_makes_one_program, Err == "") :-
    in_project(['--entry=load.pl'], 0, Out, Err),
    assertion(contains(Out, "% src/walk.pl walk(A) terminates_if 0. % loops: walk(")),
    assertion(contains(Out, "% src/one.pl p(A) terminates_if 1.")),
    assertion(contains(Out, "% src/two.pl p(A) terminates_if b(A).")).

test(project_reaches_each_format,
     forall(( member(Format, [prolog, json, html]), member(Task, ['--explain', '--lint']) ))) :-
    in_project(['--entry=load.pl', Task, '--format', Format], Status, Out, _),
    assertion(Status < 2),
    assertion(contains(Out, "src/walk.pl")).

test(arguments_choose_the_files, Headings == ["walk.pl"]) :-
    headings(['--entry=load.pl', 'src/walk.pl'], Headings).

test(exclude_leaves_files_out,
     [ forall(member(Arguments,
                     [ ['--entry=load.pl', '--exclude=[ot][nw]*.pl'],
                       [src, '--exclude=test', '--exclude=src/one.pl', '--exclude=two.*'],
                       ['src/', '--exclude=./src/test/', '--exclude={one,two}.pl']
                     ])),
       Headings == ["edges.pl", "walk.pl"]
     ]) :-
    headings(Arguments, Headings).

test(file_that_the_entry_does_not_load_is_named) :-
    in_project(['--entry=load.pl', src], 0, _, Err),
    contains(Err, "does not load src/test/test_walk.pl").

test(goal_and_mode_are_asked_of_the_project,
     Outs == ["NO\nwitness: walk(a).\n", "YES\n"]) :-
    findall(Out,
            ( member(Question, ['--goal=walk(a)', '--mode=p(f)']),
              in_project(['--entry=load.pl', Question], 0, Out, "")
            ),
            Outs).

test(file_that_only_loads_others_says_so, Out == "") :-
    in_project(['load.pl'], 0, Out, Err),
    contains(Err, "--entry").

test(alias_is_searched, Out-Err == "q(A) terminates_if b(A).\n"-"") :-
    in_project(['-p', 'parts=src', 'aliased.pl'], 0, Out, Err).

test(warning_appears_once_with_a_relative_path, Count == 1) :-
    in_project([shared], 0, _, Err),
    assertion(string_concat("shared/c.pl:1:6: warning: ", _, Err)),
    aggregate_all(count, sub_string(Err, _, _, _, "warning:"), Count).

% A time limit is for each file, so it makes each a program of its own.
test(shared_work_changes_no_result,
     [forall(member(Format, [text, json])), Together == Alone]) :-
    Files = [ 'a.pl'-":- module(a, [a/1]).\n:- use_module(c).\n:- dynamic seen/1.\n\c
                      a(X) :- c(X).\n",
              'b.pl'-"b(X) :- far(X).\n",
              'c.pl'-":- module(c, [c/1]).\nc(s(X)) :- c(X).\nspin :- spin.\n",
              'd.pl'-":- module(d, []).\n:- use_module(c).\na(X) :- c(X), c(_).\n"
            ],
    in_scratch(Files, Directory,
               ( command(['--format', Format, '.'], [cwd(Directory)], 0, Together, _),
                 command(['--format', Format, '--time-limit=3600', '.'], [cwd(Directory)],
                         0, Alone, _)
               )).

test(each_status_has_its_reason, forall(status(Name, Expected))) :-
    predicate([], Name, Predicate),
    assertion(Expected :< Predicate).

test(assumption_turns_provided_into_proved) :-
    predicate(['--assume=closures'], "each", Each),
    assertion(_{status:"proved", modes:[["b", "f"]]} :< Each),
    predicate(['--assume=closures'], "hash", Hash),
    assertion(_{status:"provided"} :< Hash).

test(text_has_the_reasons_and_ends_with_the_root_causes) :-
    in_project(['--optimal', 'kinds.pl'], 0, Out, _),
    assertion(contains(Out, "terminates_if 0. % provided argument 2 ends: b(A)")),
    assertion(contains(Out, "spin(A) terminates_if 0. % loops: spin(a) obey")),
    assertion(contains(Out, "% 2 the goal is not known until it is called, at kinds.pl:5:")).

test(library_takes_an_entry, Found == [one:p(f), two:p(b), edge(f,f)]-[edge(f,f)]-no) :-
    project(Files),
    in_scratch(Files, Directory,
               ( atom_concat(Directory, '/load.pl', Entry),
                 atom_concat(Directory, '/src/edges.pl', Edges),
                 term_infer(Entry, All, [entry(Entry)]),
                 term_infer(Edges, Own, [entry(Entry)]),
                 term_check_goal(Edges, walk(a), Verdict, [entry(Entry)])
               )),
    Found = All-Own-Verdict.

:- end_tests(cli_projects).
