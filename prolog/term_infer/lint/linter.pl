:- module(ti_linter,
          [ lint/4                      % +Prover, +Options, -Findings, -Summary
          ]).
:- use_module(library(apply),
              [ convlist/3, foldl/4, foldl/5, include/3, maplist/3, maplist/4,
                partition/4
              ]).
:- use_module(library(assoc),
              [empty_assoc/1, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(pairs),
              [ group_pairs_by_key/2, map_list_to_pairs/3, pairs_keys/2,
                pairs_values/2
              ]).
:- use_module('../ir/answer', [answer_refutation/2]).
:- use_module('../ir/graph', [key_callees/3, key_set/2, program_components/3]).
:- use_module('../ir/program',
              [ program_definition/3, program_operators/2, program_roots/2,
                program_text/3
              ]).
:- use_module('../prove/prover', [in_time/2, prover_program/2]).
:- use_module('../read/comments', [text_comments/2]).
:- use_module('../refute/refutation', [refutation_blame/4, refutation_chain/2]).
:- use_module('../specialise/prover_state', [prover_memoised/4]).
:- use_module(allow, [allowed/3, comment_allowances/4]).
:- use_module(calls, [call_findings/3]).
:- use_module(declarations, [declaration_outcome/6]).
:- use_module(finding,
              [finding_answer/2, finding_key/2, finding_site/2, make_summary/2]).
:- use_module(recursion, [recursion_finding/4]).
:- use_module(templates, [comment_declarations/4]).

/** <module> From a program to the linter's findings

The rules go through the components of the call graph, callees first. Every
template is checked. The other rules report each loop once: not again at the
calls that lead into it.
*/

%!  lint(+Prover, +Options, -Findings, -Summary) is det.
%
%   Findings, in the order of their sites, are about the roots of the program
%   of Prover. They and Summary are the records of finding.pl. Options are
%
%     - strict(Boolean)
%       As for declaration_outcome/6. The default is `false`.
%     - rules(declared)
%       Check only the templates.
%     - texts(Pairs), operators(Operators)
%       Read the templates from these File-Text, and with these operators,
%       in place of the program's.

lint(Prover, Options, Findings, Summary) :-
    prover_program(Prover, Program),
    program_roots(Program, Roots),
    option(strict(Strict), Options, false),
    (   in_time(Prover, ( comments(Program, Options, Strict, Declared, Allowances),
                          program_components(Program, Roots, Components)
                        ))
    ->  declared(Prover, Strict, Components, Declared, Kept),
        (   option(rules(declared), Options)
        ->  Others = []
        ;   undeclared(Prover, Components, Declared, Kept, Others)
        )
    ;   Allowances = [],
        Kept = [],
        Others = [unfinished]
    ),
    append(Kept, Others, Outcomes),
    convlist(found, Outcomes, All),
    partition(allowed(Program, Allowances), All, Allowed, Reported),
    map_list_to_pairs(finding_site, Reported, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Findings),
    summary(Kept, Others, Allowed, Summary).

found(found(Finding), Finding).

summary(Kept, Others, Allowed, Summary) :-
    aggregate_all(count, member(checked, Others), Predicates),
    aggregate_all(count, ( member(Outcome, Kept), Outcome \== unfinished ), Templates),
    aggregate_all(count, member(undecided, Kept), Undecided),
    aggregate_all(count, ( member(unfinished, Kept) ; member(unfinished, Others) ),
                  Unfinished),
    length(Allowed, Silenced),
    make_summary([ predicates(Predicates), declarations(Templates),
                   undecided(Undecided), allowed(Silenced), unfinished(Unfinished)
                 ],
                 Summary).

% Declared has Key-Declaration for each template of a root.
comments(Program, Options, Strict, Declared, Allowances) :-
    program_roots(Program, Roots),
    (   option(texts(Texts), Options)
    ->  true
    ;   findall(File, ( member(Key, Roots), key_file(Program, Key, File) ), All),
        sort(All, Files),
        findall(File-Text, ( member(File, Files), program_text(Program, File, Text) ),
                Texts)
    ),
    program_operators(Program, Own),
    option(operators(Operators), Options, Own),
    maplist(file_comments(Operators), Texts, PerFile, AllowedPerFile),
    append(PerFile, Declarations),
    append(AllowedPerFile, Allowances),
    findall(Indicator-Key, ( member(Key, Roots), Key = _:Indicator ), Named),
    grouped(Named, Keys),
    findall(Key-Declaration,
            ( member(Declaration, Declarations),
              declared_key(Program, Keys, Strict, Declaration, Key)
            ),
            Declared).

key_file(Program, Key, File) :-
    program_definition(Program, Key, clauses(_, Clauses)),
    member(clause(_, _, origin(site(File, _, _), _, _)), Clauses).

file_comments(Operators, File-Text, Declarations, Allowances) :-
    text_comments(Text, Comments),
    comment_declarations(File, Comments, Operators, Declarations),
    comment_allowances(File, Text, Comments, Allowances).

% A template with no marks and no determinism only names the arguments. To a
% strict check, so does one with no marks.
declared_key(Program, Keys, Strict, Declaration, Key) :-
    Declaration = declaration(Name, Parameters, Determinism, Site),
    \+ ( ( Strict == true ; Determinism == none ),
         memberchk(none-_, Parameters),
         forall(member(Mark-_, Parameters), memberchk(Mark, [none, input, rest]))
       ),
    length(Parameters, Arity),
    get_assoc(Name/Arity, Keys, Candidates),
    (   Candidates = [Key]
    ->  true
    ;   Site = site(File, _, _),
        member(Key, Candidates),
        key_file(Program, Key, File)
    ->  true
    ).

% Outcomes has one of declaration_outcome/6, or `unfinished`, for each template.
declared(Prover, Strict, Components, Declared, Outcomes) :-
    grouped(Declared, ByKey),
    findall(Key-Declaration,
            ( member(component(Keys, _), Components),
              member(Key, Keys),
              get_assoc(Key, ByKey, Declarations),
              member(Declaration, Declarations)
            ),
            CalleesFirst),
    empty_assoc(Refuted),
    foldl(declaration(Prover, Strict), CalleesFirst, Outcomes, Refuted, _).

declaration(Prover, Strict, Key-Declaration, Outcome, Refuted0, Refuted) :-
    prover_program(Prover, Program),
    (   in_time(Prover,
                ( key_callees(Program, Key, Callees),
                  convlist(refutation_in(Refuted0), Callees, Pairs),
                  list_to_assoc(Pairs, Known),
                  declaration_outcome(Prover, Strict, Known, Key, Declaration, Found)
                ))
    ->  Outcome = Found
    ;   Outcome = unfinished
    ),
    (   Outcome = found(Finding),
        finding_refutation(Finding, Refutation)
    ->  put_assoc(Key, Refuted0, Refutation, Refuted)
    ;   Refuted = Refuted0
    ).

refutation_in(Refuted, Key, Key-Refutation) :-
    get_assoc(Key, Refuted, Refutation).

finding_refutation(Finding, Refutation) :-
    finding_answer(Finding, Answer),
    answer_refutation(Answer, Refutation).

grouped(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    list_to_assoc(Grouped, Assoc).

% Outcomes has found(Finding), and `checked` or `unfinished` for each root.
undeclared(Prover, Components, Declared, Kept, Outcomes) :-
    prover_program(Prover, Program),
    program_roots(Program, Roots),
    pairs_keys(Declared, Documented),
    findall(Key, ( member(found(Finding), Kept), blamed(Program, Finding, Key) ),
            Blamed),
    maplist(keys_set, [Roots, Documented, Blamed], [RootSet, DocumentedSet, Faulty]),
    foldl(component(Prover, RootSet, DocumentedSet), Components,
          Faulty-Outcomes, _-[]).

keys_set(Keys, Set) :-
    sort(Keys, Sorted),
    key_set(Sorted, Set).

blamed(Program, Finding, Key) :-
    finding_refutation(Finding, Refutation),
    (   finding_key(Finding, Key)
    ;   refutation_blame(Program, Refutation, Key, _)
    ).

among(Set, Key) :-
    get_assoc(Key, Set, _).

% Faulty holds the predicates of which a loop has been reported.
component(Prover, Roots, Documented, component(Members, Recursive),
          Faulty0-Outcomes0, Faulty-Outcomes) :-
    include(among(Roots), Members, Keys),
    (   member(Key, Keys),
        among(Faulty0, Key)
    ->  Found = [],
        Status = checked
    ;   in_time(Prover,
                component_findings(Prover, Members, Recursive, Keys, Documented, All))
    ->  include(is_new(Faulty0), All, Found),
        Status = checked
    ;   Found = [],
        Status = unfinished
    ),
    (   Found == []
    ->  Faulty = Faulty0
    ;   foldl(add_key, Keys, Faulty0, Faulty)
    ),
    findall(Outcome,
            ( member(_, Keys), Outcome = Status
            ; member(Finding, Found), Outcome = found(Finding)
            ),
            Outcomes0, Outcomes).

add_key(Key, Set0, Set) :-
    put_assoc(Key, Set0, Key, Set).

% A template says what a predicate expects, and then nothing is guessed.
component_findings(Prover, Members, Recursive, Keys, Documented, Findings) :-
    key_set(Members, Component),
    (   Recursive == true,
        \+ ( member(Key, Keys), among(Documented, Key) ),
        member(Key, Keys),
        prover_memoised(Prover, lint(Key, recursion), Findings,
                        findall(Finding,
                                recursion_finding(Prover, Component, Key, Finding),
                                Findings)),
        Findings \== []
    ->  true
    ;   findall(Finding,
                ( member(Key, Keys),
                  prover_memoised(Prover, lint(Key, calls), Calls,
                                  call_findings(Prover, Key, Calls)),
                  member(Finding, Calls)
                ),
                All),
        one_for_each_loop(Component, All, Findings)
    ).

% Of the calls that go round one loop of the component, the first is enough.
one_for_each_loop(Component, All, Findings) :-
    partition(passes(Component), All, Recursive, Others),
    (   Recursive = [First|_]
    ->  Findings = [First|Others]
    ;   Findings = Others
    ).

is_new(Faulty, Finding) :-
    \+ passes(Faulty, Finding).

passes(Set, Finding) :-
    finding_refutation(Finding, Refutation),
    refutation_chain(Refutation, Chain),
    member(Key-_, Chain),
    among(Set, Key),
    !.
