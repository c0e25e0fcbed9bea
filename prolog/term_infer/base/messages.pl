:- module(ti_messages, []).
:- use_module(library(lists), [append/3]).
:- use_module(spelling, [nearest_predicate/3]).

/** <module> The wording of bad arguments and of incomplete results */

:- multifile prolog:message//1.

prolog:message(term_infer(Warning)) -->
    { nonvar(Warning) },
    warning(Warning).
prolog:message(error(Formal, Context)) -->
    { nonvar(Formal),
      nonvar(Context)
    },
    error(Formal, Context).
prolog:message(error(Formal, _)) -->
    { nonvar(Formal),
      Formal =.. [_, What|_],
      nonvar(What)
    },
    error(Formal).

warning(misspelt_option(Name, Meant)) -->
    [ 'There is no option ~q, so it is ignored. Did you mean ~q?'-[Name, Meant] ].
warning(unread) -->
    [ 'The time limit was reached while reading, so nothing is proved.'-[] ].
warning(undecided) -->
    [ 'The time limit was reached before a verdict.'-[] ].
warning(incomplete(time_limit, Indicators)) -->
    [ 'The time limit was reached. More may hold of '-[] ],
    some(Indicators).
warning(incomplete(budget, Indicators)) -->
    [ 'A step ran out of its budget and fell back. More may hold of '-[] ],
    some(Indicators).
warning(incomplete(cut_short, Indicators)) -->
    [ 'The list of modes is cut short; term_conditions/2 has them all for '-[] ],
    some(Indicators).

some(Indicators) -->
    (   { length(First, 5),
          append(First, [_,_|Rest], Indicators)
        }
    ->  { length([_,_|Rest], More) },
        listed(First, ', '),
        [ ' and ~D more.'-[More] ]
    ;   listed(Indicators, ', '),
        [ '.'-[] ]
    ).

listed([Term|Terms], Separator) -->
    [ '~q'-[Term] ],
    (   { Terms == [] }
    ->  []
    ;   [ '~w'-[Separator] ],
        listed(Terms, Separator)
    ).

error(instantiation_error, term_infer_mode(Term)) -->
    not_a_mode(Term).
error(existence_error(term_infer_predicate, Indicator), defined(Defined)) -->
    [ 'The source does not define ~q'-[Indicator] ],
    instead(Indicator, Defined),
    [ '.'-[] ].
error(syntax_error(What), goal(Text)) -->
    [ 'The goal ~w cannot be read. '-[Text] ],
    prolog:translate_message(error(syntax_error(What), _)).

not_a_mode(Term) -->
    { copy_term_nat(Term, Named),
      numbervars(Named, 0, _)
    },
    [ '~p is not a mode. Each argument must be b or f, as in append(b,f,f).'
      -[Named] ],
    (   { compound(Term), Term \= _/_ }
    ->  [ nl, 'To ask about that goal itself, use term_check_goal/3, \c
               term_explain_goal/2 or term_why/1.'-[] ]
    ;   []
    ).

instead(Indicator, Defined) -->
    (   { nearest_predicate(Indicator, Defined, Meant) }
    ->  [ ', but it does ~q'-[Meant] ]
    ;   []
    ).

error(domain_error(term_infer_option(Name, Expected), Value)) -->
    [ 'The option ~w cannot be ~p. It takes '-[Name, Value] ],
    expected(Expected).
error(domain_error(term_infer_mode, Term)) -->
    not_a_mode(Term).
error(domain_error(loaded_by(Entry), Source)) -->
    [ '~p is not a file that the entry ~p loads.'-[Source, Entry] ].
error(existence_error(term_infer_predicate, Indicator)) -->
    [ 'The source does not define ~q.'-[Indicator] ].
error(domain_error(non_negative_weights, Entry)) -->
    [ 'A weight cannot be negative: ~p.'-[Entry] ].
error(domain_error(functor_weights, Entry)) -->
    [ '~p does not weigh a functor. Write f(1,0)-2 for one that weighs 2 \c
       plus its first argument.'-[Entry] ].

expected(one_of(Values)) -->
    listed(Values, ' or '),
    [ '.'-[] ].
expected(some_of(Values)) -->
    [ 'a list of any of '-[] ],
    listed(Values, ', '),
    [ '.'-[] ].
expected(file) -->
    [ 'the name of a file.'-[] ].
expected(norm) -->
    [ 'term_size, list_length or weights(List).'-[] ].
expected(count) -->
    [ 'an integer from 1 to 1,000,000.'-[] ].
expected(seconds) -->
    [ 'a positive number of seconds.'-[] ].
expected(contracts) -->
    [ 'a list of contract(Head, EndsIf, Success).'-[] ].
