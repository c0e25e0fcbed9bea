:- module(ti_program,
          [ new_program/6,              % +Roots, +Defs, +Warnings, +Props, +Files, -P
            program_roots/2,            % +Program, -Keys
            program_keys/2,             % +Program, -Keys
            program_definition/3,       % +Program, +Key, -Definition
            program_with_definitions/3, % +Program0, +Pairs, -Program
            program_warnings/2,         % +Program, -Warnings
            program_property/2,         % +Program, ?Property
            program_text/3,             % +Program, ?File, -Text
            program_operators/2,        % +Program, -Operators
            site_place/3,               % +Program, +Site, -Place
            key_indicator/3,            % +Program, +Key, -Indicator
            unknown_definition/4        % +Why, +Key, +Definition0, -Definition
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(assoc),
              [assoc_to_keys/2, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../read/lines', [new_lines/2, lines_text/2, offset_place/4]).

/** <module> Programs, as the analyses see them

A program maps each *key*, `Module:Name/Arity`, to a *definition*:

  - clauses(Properties, Clauses)
    Each clause is clause(Args, Body, origin(Site, HeadSite, Names)).
    Properties may hold `library`, helper(OfKey), `tabled`, `dynamic` and
    `inexact`. Inexact clauses over-approximate the real ones: their order
    means nothing, and they hold no cut that prunes a sibling. With
    initial(N), the first N clauses of a dynamic predicate are exactly those
    that it has when the source has been loaded. One that is `sealed` is open
    only to other files: nothing can be asserted to it.
  - contract(Head, EndsIf, Success)
  - unknown(Why)
    May loop, and may bind anything.

A body is one of

    true | fail | cut(Site) | unify(X, Y, Site)
    call(Key, Args, Site) | unknown(Why, Site)
    and(A, B) | or(A, B) | if(C, T, E) | soft_if(C, T, E) | not(G)
    scope(G) | findall(Template, G, List) | catch(G, Ball, Recovery)
    approx(G)

All mean exactly what they do in Prolog, scope/1 being call/1, except for
approx(G): the real goal ends if the whole search for G does, and each of its
answers is an instance of an answer of G. A goal that is a variable is
unknown, after a call to system:'$goal'/2 that shows it and its extra
arguments, and does nothing. A site is site(File, From, To), in
characters of program_text/3, or `none`.
*/

%!  new_program(+Roots, +Definitions, +Warnings, +Properties, +Files,
%!              -Program) is det.
%
%   Definitions is a list of Key-Definition and Files one of File-Text.

new_program(Roots, Pairs, Warnings, Properties, Texts,
            program(Roots, Definitions, Warnings, Properties, Files)) :-
    list_to_assoc(Pairs, Definitions),
    texts_files(Texts, Files).

texts_files([], []).
texts_files([File-Text|Texts], [File-Lines|Files]) :-
    new_lines(Text, Lines),
    texts_files(Texts, Files).

%!  program_roots(+Program, -Keys) is det.
%
%   Keys are the predicates that the source defines, in source order.

program_roots(program(Roots, _, _, _, _), Roots).

%!  program_keys(+Program, -Keys) is det.
%
%   Keys is the ordered set of all keys that have a definition.

program_keys(program(_, Definitions, _, _, _), Keys) :-
    assoc_to_keys(Definitions, Keys).

%!  program_definition(+Program, +Key, -Definition) is semidet.
%
%   Every key that is called has a Definition. It is not a copy: rename a
%   clause before binding its variables.

program_definition(program(_, Definitions, _, _, _), Key, Definition) :-
    get_assoc(Key, Definitions, Definition).

%!  program_with_definitions(+Program0, +Pairs, -Program) is det.
%
%   Program is Program0 with each Key-Definition of Pairs added or replaced.

program_with_definitions(program(R, Definitions0, W, P, F), Pairs,
                         program(R, Definitions, W, P, F)) :-
    put_definitions(Pairs, Definitions0, Definitions).

put_definitions([], Definitions, Definitions).
put_definitions([Key-Definition|Pairs], Definitions0, Definitions) :-
    put_assoc(Key, Definitions0, Definition, Definitions1),
    put_definitions(Pairs, Definitions1, Definitions).

%!  program_warnings(+Program, -Warnings) is det.
%
%   Warnings are terms W for print_message(warning, term_infer(W)).

program_warnings(program(_, _, Warnings, _, _), Warnings).

%!  program_property(+Program, ?Property) is semidet.
%
%   Property is one of
%
%     - attributes
%       Something that is reached can put attributes on variables.
%     - unusual_flags
%       The text may set a flag that changes unification, arithmetic or
%       tabling. Every predicate with clauses of its own is then inexact.
%     - file(File)
%       The name under which the source itself is known in sites.
%     - module(Module)
%       The module into which the source is loaded.
%     - operators(Operators)
%       See program_operators/2.
%     - defined(Keys), wanted(Indicator, Key)
%       See source_program/4.

program_property(program(_, _, _, Properties, _), Property) :-
    memberchk(Property, Properties).

%!  program_text(+Program, ?File, -Text:string) is nondet.
%
%   Text is what sites in File refer to: decoded, each line ending in a
%   line feed. The source comes first. Semidet if File is given.

program_text(program(_, _, _, _, Files), File, Text) :-
    (   nonvar(File)
    ->  memberchk(File-Lines, Files)
    ;   member(File-Lines, Files)
    ),
    lines_text(Lines, Text).

%!  program_operators(+Program, -Operators) is det.
%
%   Operators are the op/3 terms that the source declares or imports, in
%   order, each with a single unqualified name.

program_operators(Program, Operators) :-
    (   program_property(Program, operators(Declared))
    ->  Operators = Declared
    ;   Operators = []
    ).

%!  site_place(+Program, +Site, -Place) is semidet.
%
%   Place is place(File, Line, Column), counted from 1, where Site begins.
%   Fails for `none`.

site_place(program(_, _, _, _, Files), site(File, From, _),
           place(File, Line, Column)) :-
    memberchk(File-Lines, Files),
    offset_place(Lines, From, Line, Column).

%!  key_indicator(+Program, +Key, -Indicator) is det.
%
%   Indicator is the Name/Arity by which a user knows Key: for a helper,
%   that of the predicate it was made from.

key_indicator(Program, Key, Indicator) :-
    (   program_definition(Program, Key, clauses(Properties, _)),
        memberchk(helper(Of), Properties)
    ->  key_indicator(Program, Of, Indicator)
    ;   Key = _:Indicator
    ).

% Properties are for clauses that over-approximate some with Properties0.
inexact_properties(Properties0, Properties) :-
    exclude(subsumes_term(initial(_)), Properties0, Kept),
    sort([inexact|Kept], Properties).

%!  unknown_definition(+Why, +Key, +Definition0, -Definition) is det.
%
%   Definition is a single unknown goal, in the place of the first of the
%   clauses of Definition0.

unknown_definition(Why, _:_/Arity, clauses(Properties0, [First|_]),
                   clauses(Properties, [Clause])) :-
    inexact_properties(Properties0, Properties),
    First = clause(_, _, origin(Site, _, _)),
    length(Head, Arity),
    Clause = clause(Head, unknown(Why, Site), origin(Site, Site, [])).
