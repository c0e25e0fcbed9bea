:- module(ti_lint_grammars,
          [ grammar_rule/2,             % +Program, +Clause
            left_corner/3,              % +Component, +Clause, -Gap
            reads_on/4,                 % +Prover, +Component, +Key, +Clause
            ends_for_a_tree/2           % +Prover, +Key
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module('../ir/body', [body_goal/2]).
:- use_module('../ir/program', [program_text/3]).
:- use_module('../ir/question', [mode_question/3]).
:- use_module(evidence, [plainly_ends/2]).

/** <module> Telling a left-recursive parser from other grammars

A Component is an assoc whose keys are predicates that call each other.
*/

%!  grammar_rule(+Program, +Clause) is semidet.
%
%   Clause was written with `-->`.

grammar_rule(Program, clause(_, _, origin(site(File, _, To), site(_, _, End), _))) :-
    End =< To,
    program_text(Program, File, Text),
    Length is To - End,
    sub_string(Text, End, Length, _, Rest),
    split_string(Rest, "", " \t\n", [Trimmed]),
    sub_string(Trimmed, 0, _, _, "-->").

%!  left_corner(+Component, +Clause, -Gap) is nondet.
%
%   The rule Clause recurses with no terminal before. Gap is `phrase` if a
%   nonterminal stands there, which may read nothing, and otherwise `none`.
%   After a cut it would be a rule that writes a term out, since a parser
%   cannot commit before it has read.

left_corner(Component, clause(Args, Body, _), Gap) :-
    append(_, [Input, _], Args),
    var(Input),
    leading_call(Body, Input, Component, Gap).

leading_call(call(Key, _, _), _, Component, none) :-
    get_assoc(Key, Component, _).
leading_call(and(A, B), Input, Component, Gap) :-
    (   leading_call(A, Input, Component, Gap)
    ;   \+ body_goal(A, cut(_)),
        \+ ( A = unify(List, Terminals, _), List == Input, nonvar(Terminals) ),
        (   A = call(_, Args, _),
            contains_var(Input, Args)
        ->  Gap = phrase,
            leading_call(B, Input, Component, _)
        ;   leading_call(B, Input, Component, Gap)
        )
    ).
leading_call(or(A, B), Input, Component, Gap) :-
    member(Branch, [A, B]),
    leading_call(Branch, Input, Component, Gap).
leading_call(if(If, _, Else), Input, Component, Gap) :-
    leading_call(or(If, Else), Input, Component, Gap).

%!  reads_on(+Prover, +Component, +Key, +Clause) is semidet.
%
%   After its recursive phrase, the rule Clause of Key has a token or another
%   phrase. One that has not, or that goes through a list, most likely puts a
%   given term in words.

reads_on(Prover, Component, Key, clause(Args, Body, _)) :-
    findall(Goal, body_goal(Body, Goal), Goals),
    once(( append(_, [call(Called, _, _)|Later], Goals),
           get_assoc(Called, Component, _)
         )),
    Later = [Next|_],
    (   Next = unify(_, Terminals, _)
    ->  subsumes_term([_|_], Terminals),
        arg(1, Terminals, Token),
        ( nonvar(Token) -> true ; \+ ends_for_a_tree(Prover, Key) )
    ;   Next = call(Other, _, _),
        Other \== Key,
        Other \= system:_,
        \+ ( member(Arg, Args), subsumes_term([_|_], Arg) )
    ).

%!  ends_for_a_tree(+Prover, +Key) is semidet.
%
%   The nonterminal Key terminates as a generator, if its arguments are ground.

ends_for_a_tree(Prover, Key) :-
    Key = _:_/Arity,
    length(Mode, Arity),
    once(append(Given, [f, f], Mode)),
    maplist(=(b), Given),
    mode_question(Key, Mode, Question),
    plainly_ends(Prover, Question).
