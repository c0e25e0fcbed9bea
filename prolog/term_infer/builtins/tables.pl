:- module(ti_tables,
          [ type_test/1,                % ?Name
            test_predicate/1,           % ?Indicator
            comparison/1,               % ?Operator
            negated_comparison/2,       % ?Operator, ?Negation
            order_test/2,               % ?Name, ?Orders
            constraint_comparison/2,    % ?Name, ?Operator
            constraint_term/1,          % @Term
            plain_output/1,             % ?Indicator
            plain_builtin/1,            % +Indicator
            takes_clause/1              % ?Key
          ]).

/** <module> The classes of built-ins that several engines share

What a member of a class means is for each engine to say: partial evaluation
needs all that a call may do, and the interpreter exactly what it does.
*/

%!  type_test(?Name) is nondet.
%
%   Name/1 looks at the top of a term and no further. In ISO Prolog `[]`
%   passes atom/1 and callable/1, and in SWI-Prolog it does not.

type_test(var).
type_test(nonvar).
type_test(atom).
type_test(atomic).
type_test(number).
type_test(integer).
type_test(float).
type_test(string).
type_test(compound).
type_test(callable).

%!  test_predicate(?Indicator) is nondet.
%
%   The system predicate Indicator binds nothing, raises no error and
%   succeeds at most once, whatever its arguments.

test_predicate(Name/1) :-
    type_test(Name).
test_predicate(Name/2) :-
    order_test(Name, _).
test_predicate((==)/2).
test_predicate((\==)/2).
test_predicate((\=)/2).
test_predicate((=@=)/2).
test_predicate((\=@=)/2).
test_predicate(subsumes_term/2).
test_predicate(ground/1).
test_predicate(is_list/1).

%!  comparison(?Operator) is nondet.
%
%   Operator compares the values of two expressions.

comparison(Operator) :-
    negated_comparison(Operator, _).

%!  negated_comparison(?Operator, ?Negation) is nondet.
%
%   Negation holds of two numbers just if Operator does not, unless one of
%   them is NaN.

negated_comparison(<,   >=).
negated_comparison(>,   =<).
negated_comparison(=<,  >).
negated_comparison(>=,  <).
negated_comparison(=:=, =\=).
negated_comparison(=\=, =:=).

%!  order_test(?Name, ?Orders) is nondet.
%
%   Name/2 succeeds if compare/3 gives one of Orders.

order_test(@<,  [<]).
order_test(@>,  [>]).
order_test(@=<, [<, =]).
order_test(@>=, [>, =]).

%!  constraint_comparison(?Name, ?Operator) is nondet.
%
%   Between integers, the constraint Name of library(clpfd) is Operator.

constraint_comparison(#=,  =:=).
constraint_comparison(#\=, =\=).
constraint_comparison(#<,  <).
constraint_comparison(#>,  >).
constraint_comparison(#=<, =<).
constraint_comparison(#>=, >=).

%!  constraint_term(@Term) is semidet.
%
%   The top of Term is a function that library(clpfd) and is/2 agree on,
%   for all integers.

constraint_term(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, Arity),
    constraint_function(Name, Arity),
    !.

constraint_function(+,   2).
constraint_function(-,   2).
constraint_function(*,   2).
constraint_function(-,   1).
constraint_function(abs, 1).
constraint_function(min, 2).
constraint_function(max, 2).

%!  plain_output(?Indicator) is nondet.
%
%   The system predicate Indicator writes any term to the current output,
%   calls no hook, binds nothing and succeeds once.

plain_output(nl/0).
plain_output(write/1).
plain_output(writeq/1).
plain_output(writeln/1).

%!  plain_builtin(+Indicator) is semidet.
%
%   The system predicate Indicator is written in C, copies no attributed
%   variable, and is as sure to end on cyclic terms as on others.

plain_builtin(Indicator) :-
    (   test_predicate(Indicator)
    ;   Indicator = Name/2,
        comparison(Name)
    ;   plain_output(Indicator)
    ;   plain(Indicator)
    ),
    !.

plain(true/0).          plain(fail/0).          plain(false/0).
plain(throw/1).         plain(repeat/0).        plain(compare/3).
plain((is)/2).          plain(succ/2).          plain(plus/3).
plain(between/3).       plain(functor/3).       plain(arg/3).
plain((=..)/2).         plain(compound_name_arity/3).
plain(compound_name_arguments/3).               plain(term_variables/2).
plain(sort/2).          plain(sort/4).          plain(msort/2).
plain(keysort/2).       plain(atom_length/2).   plain(atom_codes/2).
plain(atom_chars/2).    plain(char_code/2).     plain(atom_concat/3).
plain(sub_atom/5).      plain(atom_string/2).   plain(number_codes/2).
plain(format/1).        plain(format/2).        plain(format/3).
plain(write/2).         plain(nl/1).            plain(tab/1).
plain(get_dict/3).      plain(get_attr/3).      plain(del_attr/2).
plain(b_setval/2).      plain(b_getval/2).      plain(nb_getval/2).
plain(assert/1).        plain(asserta/1).       plain(assertz/1).
plain(retract/1).       plain(retractall/1).

%!  takes_clause(?Key) is nondet.
%
%   The first argument of Key is a clause or a head. In a program it has the
%   module of the call before it.

takes_clause(system:assert/1).
takes_clause(system:asserta/1).
takes_clause(system:assertz/1).
takes_clause(system:retract/1).
takes_clause(system:retractall/1).
takes_clause(system:clause/2).
