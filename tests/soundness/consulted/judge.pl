:- module(soundness_judge,
          [ claims/3,                   % +Flags, +Files, -Claims
            judgement/4,                % +Claim, +File, +Queries, -Judgement
            wrong/1,                    % +Judgement
            consulted_outcome/3,        % +File, +Query, -Outcome
            with_directory/2            % -Directory, :Goal
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex), [delete_directory_and_contents/1]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(process), [process_create/3, process_kill/2, process_wait/2]).
:- use_module(library(readutil), [read_line_to_string/2]).

/** <module> Hold what the command prints against consult/1 in a new process

Only the command line is used, so the variable TERM_INFER_COMMAND can put another
version of term_infer to the same tests.
*/

:- meta_predicate with_directory(-, 0).

%!  claims(+Flags, +Files, -Claims) is det.
%
%   Flags ask one question, of each of Files. A claim is `yes`, no(Witness) with
%   the text of the witness, `maybe`, `refused` or crash(Status).

claims(Flags, Files, Claims) :-
    (   getenv('TERM_INFER_COMMAND', Command)
    ->  true
    ;   beside('../../../bin/term_infer', Command)
    ),
    append(['--threads=1'|Flags], Files, Arguments),
    process_create(Command, Arguments,
                   [stdin(null), stdout(pipe(Out, [encoding(utf8)])), stderr(null), process(Pid)]),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Pid, Status),
    atomic_list_concat(Blocks, '\n\n', Output),
    maplist(lines, Blocks, Answers),
    (   memberchk(Status, [exit(0), exit(2)])
    ->  maplist(file_claim(Files, Answers), Files, Claims)
    ;   Files = [_]
    ->  Claims = [crash(Status)]
    ;   maplist(own_claim(Flags), Files, Claims)
    ).

own_claim(Flags, File, Claim) :-
    claims(Flags, [File], [Claim]).

lines(Text, Lines) :-
    split_string(Text, "\n", "", Lines).

file_claim(Files, Answers, File, Claim) :-
    (   member(Lines, Answers),
        (   Files = [_]
        ;   member(Line, Lines),
            string_concat("file: ", Name, Line),
            same_file(Name, File)
        ),
        claim(Lines, Found)
    ->  Claim = Found
    ;   Claim = refused
    ).

claim(["YES"|_], yes).
claim(["MAYBE"|_], maybe).
claim(["NO", Line|_], no(Witness)) :-
    string_concat("witness: ", Witness, Line).

%!  judgement(+Claim, +File, +Queries, -Judgement) is det.
%
%   A `yes` is tried on Queries, which are texts, and a `no` on its witness.
%   Judgement is the verdict if that bears it out, `cyclic` if the first
%   assumption excuses a `yes`, and otherwise wrong/1.

judgement(yes, File, Queries, Judgement) :-
    !,
    (   member(Query, Queries),
        run(File, Query, 20 000 000, false, Outcome),
        Outcome == loops
    ->  (   run(File, Query, 1 000 000, error, Checked),
            Checked == cyclic
        ->  Judgement = cyclic
        ;   Judgement = wrong_yes(Query)
        )
    ;   Judgement = yes
    ).
judgement(no(Witness), File, _, Judgement) :-
    !,
    (   consulted_outcome(File, Witness, ends)
    ->  Judgement = wrong_no(Witness)
    ;   Judgement = no
    ).
judgement(Claim, _, _, Claim).

%!  wrong(+Judgement) is semidet.

wrong(wrong_yes(_Query)).
wrong(wrong_no(_Witness)).
wrong(crash(_Status)).

%!  consulted_outcome(+File, +Query, -Outcome) is det.
%
%   Outcome is `loops` if the text Query, followed by `false`, takes more than
%   300,000 inferences or runs out of memory, and otherwise `ends`, or `crashes`.

consulted_outcome(File, Query, Outcome) :-
    run(File, Query, 300 000, false, Found),
    (   Found == cyclic
    ->  Outcome = ends
    ;   Outcome = Found
    ).

% The `=` keeps Prolog from loading File as a script. A program that halts
% reports nothing, and nor does one that crashes Prolog.
run(File, Query, Inferences, OccursCheck, Outcome) :-
    current_prolog_flag(executable, Prolog),
    beside('child.pl', Child),
    atom_concat('=', File, Path),
    file_directory_name(File, Directory),
    process_create(path(sh),
                   [ '-c', 'ulimit -c 0; ulimit -t 20; exec "$@"', sh,
                     Prolog, '-f', none, '--no-packs', '-q', '--stack-limit=128m',
                     '--table-space=128m', '-g', 'soundness_child:run', '-t', halt,
                     Child, '--', Path, Query, Inferences, OccursCheck
                   ],
                   [ cwd(Directory), environment(['LC_ALL'='C.UTF-8']), stdin(null),
                     stdout(pipe(Out)), stderr(null), process(Pid)
                   ]),
    call_cleanup(read_line_to_string(Out, Line), close(Out)),
    (   Line == end_of_file
    ->  process_wait(Pid, Status),
        (   Status = exit(_)
        ->  Outcome = ends
        ;   memberchk(Status, [killed(9), killed(24)])      % The limit on CPU time.
        ->  Outcome = loops
        ;   Outcome = crashes
        )
    ;   process_kill(Pid, kill),
        process_wait(Pid, _),
        atom_string(Outcome, Line)
    ).

beside(Name, Path) :-
    module_property(soundness_judge, file(Here)),
    absolute_file_name(Name, Path, [relative_to(Here)]).

%!  with_directory(-Directory, :Goal) is semidet.
%
%   Calls Goal once, while Directory is a new temporary directory.

with_directory(Directory, Goal) :-
    tmp_file(consulted, Directory),
    setup_call_cleanup(make_directory(Directory), once(Goal),
                       delete_directory_and_contents(Directory)).
