:- module(ti_source_messages,
          [ unknown_reason//1           % +Why
          ]).

:- use_module(library(lists), [append/3]).

/** <module> The wording of what reading a program has to say */

:- multifile
    prolog:message//1.

prolog:message(term_infer(Warning)) -->
    { nonvar(Warning) },
    warning(Warning).
prolog:message(error(Formal, Context)) -->
    { nonvar(Formal) },
    error(Formal, Context).

warning(unknown_predicate(Why, Place, Costs)) -->
    place(Place),
    unknown_reason(Why),
    [ ', so a call to it may loop.'-[] ],
    costs(Costs).
warning(missing_import(Spec, Place, Indicators, Costs)) -->
    place(Place),
    [ '~W was not found.'-[Spec, [quoted(true), numbervars(true)]] ],
    (   { Indicators == [] }
    ->  []
    ;   [ nl, 'These may be from it, and may loop: '-[] ],
        { length(Indicators, Count) },
        indicators(Count, Indicators)
    ),
    costs(Costs).
warning(at(Place, Warning)) -->
    place(Place),
    remark(Warning).
warning(skipped(error(Formal, Context))) -->
    located(Formal, Context),
    [ ' (skipped)'-[] ].

remark(refused(Indicator, Why)) -->
    [ 'SWI-Prolog refuses this definition of ~q, because '-[Indicator] ],
    rival(Why),
    [ '.'-[], nl, 'Calls reach that one. Give yours another name.'-[] ].
remark(doubtful(Indicator, Why)) -->
    [ 'SWI-Prolog may refuse this definition of ~q, because '-[Indicator] ],
    rival(Why),
    [ '.'-[], nl, 'A call to it may loop. Give it another name.'-[] ].
remark(miscompiled(Indicator)) -->
    [ 'This version of SWI-Prolog may drop a unification from this clause of ~q.'-
      [Indicator],
      nl, 'Write the unifications with which it begins in its head.'-[]
    ].
remark(nothing_claimed(Why)) -->
    [ 'Nothing is claimed of this program: '-[] ],
    unknown_reason(Why),
    [ '.'-[] ].

rival(builtin) -->
    [ 'it is a built-in'-[] ].
rival(imported(system)) -->
    !,
    [ 'loading the file calls the built-in of that name'-[] ].
rival(imported(From)) -->
    [ 'that name was imported from ~q'-[From] ].
rival(called) -->
    [ 'a directive above it may call, and so import, another of that name'-[] ].

costs(costs(0, _)) -->
    !.
costs(costs(Count, First)) -->
    [ nl, 'This affects '-[] ],
    indicators(Count, First).

indicators(Count, Indicators) -->
    (   { Count > 12 }
    ->  { length(First, 10),
          append(First, _, Indicators),
          More is Count - 10
        },
        commas(First),
        [ ' and ~D more.'-[More] ]
    ;   commas(Indicators),
        [ '.'-[] ]
    ).

commas([Indicator|Indicators]) -->
    [ '~q'-[Indicator] ],
    (   { Indicators == [] }
    ->  []
    ;   [ ', '-[] ],
        commas(Indicators)
    ).

place(none) -->
    [].
place(place(File, Line, Column)) -->
    [ '~w:~d:~d: '-[File, Line, Column] ].

%!  unknown_reason(+Why)// is semidet.
%
%   Message lines that say, in a phrase with no full stop, why a goal or a
%   predicate is unknown(Why).

unknown_reason(undefined(Indicator)) -->
    [ '~q is not defined'-[Indicator] ].
unknown_reason(builtin(Indicator)) -->
    [ 'the built-in ~q has no contract'-[Indicator] ].
unknown_reason(foreign(Indicator)) -->
    [ '~q is foreign, and has no contract'-[Indicator] ].
unknown_reason(ambiguous(Indicator)) -->
    [ '~q may come from more than one module'-[Indicator] ].
unknown_reason(missing(Spec, Indicator)) -->
    [ '~q may come from ~q, which was not found'-[Indicator, Spec] ].
unknown_reason(missing(Spec)) -->
    [ 'the included file ~q was not found, and may hold any clause'-[Spec] ].
unknown_reason(bypassed(Indicator)) -->
    [ 'SWI-Prolog may compile its own ~q in place of your definition'-[Indicator] ].
unknown_reason(overridden(Indicator)) -->
    [ 'SWI-Prolog may refuse your definition of ~q'-[Indicator] ].
unknown_reason(flag(Flag)) -->
    [ 'the flag ~q is set, and is not known to be harmless'-[Flag] ].
unknown_reason(flag) -->
    [ 'a flag is set whose name is not known until then'-[] ].
unknown_reason(hook(Indicator)) -->
    [ 'SWI-Prolog may call the program''s hook ~q'-[Indicator] ].
unknown_reason(directive(Indicator)) -->
    [ '~q is called while loading, and may leave a goal to run later'-[Indicator] ].
unknown_reason(computed_directive) -->
    [ 'code that is made from text is run while loading'-[] ].
unknown_reason(autoloaded) -->
    [ 'its first call loads its file, and runs the directives in that'-[] ].
unknown_reason(stored) -->
    [ 'a directive may have stored a term with a delayed goal'-[] ].
unknown_reason(depth_limit) -->
    [ 'a goal under a depth limit may fail anywhere, so its cuts cannot be relied on'-[] ].
unknown_reason(unbinding) -->
    [ 'foreach/2 unbinds the variables of a goal that is left to run later'-[] ].
unknown_reason(variable_goal) -->
    [ 'the goal is not known until it is called'-[] ].
unknown_reason(format) -->
    [ 'the format may call an argument with ~~@'-[] ].
unknown_reason(expansion) -->
    [ 'term or goal expansion may rewrite it'-[] ].
unknown_reason(asserted) -->
    [ 'the program changes clauses in a way that is not known until then'-[] ].
unknown_reason(mutation) -->
    [ 'setarg/3 or its kin may change the terms that it depends on'-[] ].
unknown_reason(copied) -->
    [ 'the delayed goal copies terms, and so may wake copies of itself'-[] ].
unknown_reason(tabling) -->
    [ 'this form of tabling is not understood'-[] ].
unknown_reason(transparent) -->
    [ 'it is module transparent, so its goals depend on the caller'-[] ].
unknown_reason(syntax) -->
    [ 'its text can be read in more than one way, or not at all'-[] ].

error(_, Context) -->
    { subsumes_term(errors([_|_]), Context),
      Context = errors(Errors)
    },
    errors(Errors).
error(resource_error(Limit), Context) -->
    { subsumes_term(limit(_, _), Limit),
      subsumes_term(source(_), Context),
      Context = source(File)
    },
    [ '~w: '-[File] ],
    problem(resource_error(Limit)).
error(domain_error(Domain, File), _) -->
    { Domain == prolog_text },
    [ '~w is not Prolog text: it is a binary file, or UTF-16 with no \c
       byte-order mark'-[File] ].
error(type_error(Type, Source), _) -->
    { Type == source },
    [ '~p is not a source: expected a file name, string(Text), \c
       clauses(List) or module(Name)'-[Source] ].
error(Formal, Context) -->
    { subsumes_term(file(_, _, _, _), Context),
      \+ \+ phrase(problem(Formal), _)
    },
    located(Formal, Context).

errors([error(Formal, Context)|Errors]) -->
    located(Formal, Context),
    (   { Errors == [] }
    ->  []
    ;   [nl],
        errors(Errors)
    ).

located(Formal, file(File, Line, Column, _)) -->
    place(place(File, Line, Column)),
    (   problem(Formal)
    ->  []
    ;   prolog:translate_message(error(Formal, _))
    ).

problem(resource_error(limit(file_size, Limit))) -->
    [ 'The file is larger than the limit of ~D bytes (file_size)'-[Limit] ].
problem(resource_error(limit(term_depth, Limit))) -->
    [ 'A term is nested deeper than the limit of ~D (term_depth)'-[Limit] ].
problem(resource_error(limit(conjunction, Limit))) -->
    [ 'A conjunction is longer than the limit of ~D goals (conjunction)'-[Limit] ].
problem(resource_error(limit(stack_limit, Limit))) -->
    [ 'The program does not fit in the limit of ~D bytes (stack_limit)'-[Limit] ].
problem(resource_error(limit(number_length, Limit))) -->
    [ 'A number is longer than the limit of ~D digits (number_length)'-[Limit] ].
problem(resource_error(limit(arity, Limit))) -->
    [ 'A predicate has more arguments than the limit of ~D (arity)'-[Limit] ].
problem(permission_error(include, source_sink, File)) -->
    [ '~w includes itself'-[File] ].
problem(syntax_error(missing_if)) -->
    [ 'Syntax error: there is no `:- if'' for this directive'-[] ].
problem(syntax_error(missing_endif)) -->
    [ 'Syntax error: `:- endif'' is missing'-[] ].
problem(domain_error(grammar_rule, _)) -->
    [ 'This is not a valid grammar rule'-[] ].
