:- module(ti_interfaces,
          [ installed/1,                % +File
            library_interface/2,        % +File, -Interface
            module_text/1,              % +Text
            export_list/3,              % +Exports, -Predicates, -Operators
            selected/4,                 % +Selection, +Interface, -Pairs, -Operators
            operators/3,                % +Operator, +Module, -Operators
            indicator/2,                % @Term, -Indicator
            listed/2                    % @Terms, -Term
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../read/goals', [unqualified/4]).
:- use_module('../read/reader', [next_term/4, with_input/3, with_syntax/2]).
:- use_module('../base/strings', [contains/2]).
:- use_module('../read/text', [file_text/2, find_source/3]).

/** <module> What a module offers, and what an import takes of it

An interface is interface(Module, Predicates, Operators): lists of Name/Arity
and of op/3 terms with one name each.
*/

:- dynamic known_interface/2.           % File, Interface or `none`
:- volatile known_interface/2.

%!  installed(+File) is semidet.
%
%   File came with SWI-Prolog.

installed(File) :-
    current_prolog_flag(home, Home),
    atom_concat(Home, /, Prefix),
    sub_atom(File, 0, _, _, Prefix),
    !.

%!  library_interface(+File, -Interface) is semidet.
%
%   Interface is that of the installed module File, found without reading its
%   clauses. Fails if File is not a module. The library does not change while
%   we run, so the answer is remembered.

library_interface(File, Interface) :-
    library_interface(File, [], Interface).

library_interface(File, Importers, Interface) :-
    (   known_interface(File, Found)
    ->  true
    ;   \+ memberchk(File, Importers),
        read_interface(File, Importers, Found),
        with_mutex(term_infer_library,
                   (   known_interface(File, _)
                   ->  true
                   ;   assertz(known_interface(File, Found))
                   ))
    ),
    Found \== none,
    Interface = Found.

read_interface(File, Importers, Interface) :-
    file_text(File, Text),
    with_input(Text, Input,
               with_syntax(Syntax, header(Input, Syntax, Text, Directives))),
    (   Directives = [module(Module, Exports)|Reexports]
    ->  export_list(Exports, Predicates, Operators),
        foldl(reexported([File|Importers]), Reexports,
              interface(Module, Predicates, Operators), Interface)
    ;   Interface = none
    ).

%!  module_text(+Text) is semidet.
%
%   Text begins as that of a module does.

module_text(Text) :-
    with_input(Text, Input, with_syntax(Syntax, header(Input, Syntax, "", [_|_]))).

header(Input, Syntax, Text, Directives) :-
    next_term(Input, Syntax, swi, Read),
    (   Read = term((:- Directive), _, _, _),
        nonvar(Directive)
    ->  (   ( Directive = module(M, Exports) ; Directive = module(M, Exports, _) )
        ->  Directives = [module(M, Exports)|Reexports],
            (   contains(Text, ":- reexport")
            ->  reexports(Input, Syntax, Reexports)
            ;   Reexports = []
            )
        ;   header(Input, Syntax, Text, Directives)
        )
    ;   Directives = []
    ).

reexports(Input, Syntax, Reexports) :-
    next_term(Input, Syntax, swi, Read),
    (   Read == end
    ->  Reexports = []
    ;   Read = term((:- Directive), _, _, _),
        (   Directive = reexport(Specs)
        ->  Selection = all
        ;   Directive = reexport(Specs, Selection)
        )
    ->  findall(Spec-Selection, listed(Specs, Spec), Reexports, Rest),
        reexports(Input, Syntax, Rest)
    ;   reexports(Input, Syntax, Reexports)
    ).

reexported(Importers, Spec-Selection, interface(M, Predicates0, Operators0),
           interface(M, Predicates, Operators)) :-
    Importers = [Importer|_],
    (   find_source(Spec, [relative_to(Importer)], File),
        library_interface(File, Importers, Interface)
    ->  selected(Selection, Interface, Pairs, More),
        findall(Indicator, member(Indicator-_, Pairs), Indicators),
        append(Predicates0, Indicators, Predicates),
        append(Operators0, More, Operators)
    ;   Predicates = Predicates0,
        Operators = Operators0
    ).

%!  export_list(+Exports, -Predicates, -Operators) is det.
%
%   Split the second argument of module/2.

export_list(Exports, Predicates, Operators) :-
    findall(Indicator,
            ( listed(Exports, Export), indicator(Export, Indicator) ),
            Predicates),
    findall(Operator,
            ( listed(Exports, Export),
              operators(Export, _, Declared),
              member(_-Operator, Declared)
            ),
            Operators).

%!  selected(+Selection, +Interface, -Pairs, -Operators) is det.
%
%   What Selection, `all` or the second argument of use_module/2, imports.
%   Pairs holds Name/Arity-Original, where Original is the exporter's name.

selected(Selection, interface(_, Predicates, Exported), Pairs, Operators) :-
    (   Selection == all
    ->  findall(Name/Arity-Name, member(Name/Arity, Predicates), Pairs),
        Operators = Exported
    ;   nonvar(Selection),
        Selection = except(Exceptions)
    ->  findall(Pair,
                ( member(Indicator, Predicates),
                  kept(Exceptions, Indicator, Pair)
                ),
                Pairs),
        findall(Op, ( member(Op, Exported), \+ listed(Exceptions, Op) ),
                Operators)
    ;   findall(Pair, ( listed(Selection, Item), import_pair(Item, Pair) ),
                Pairs),
        findall(Op, ( listed(Selection, Item), imported_op(Item, Exported, Op) ),
                Operators)
    ).

kept(Exceptions, Name/Arity, Pair) :-
    (   listed(Exceptions, Item),
        import_pair(Item, New/Arity-Name)
    ->  New \== Name,
        Pair = New/Arity-Name
    ;   Pair = Name/Arity-Name
    ).

import_pair(Item, New/Arity-Name) :-
    (   Item = (Original as New)
    ->  atom(New),
        indicator(Original, Name/Arity)
    ;   indicator(Item, Name/Arity),
        New = Name
    ).

imported_op(Item, Exported, Operator) :-
    Item = op(_, _, _),
    (   ground(Item)
    ->  operators(Item, _, Declared),
        member(_-Operator, Declared)
    ;   member(Item, Exported),
        Operator = Item
    ).

%!  operators(+Declaration, ?Module, -Operators) is semidet.
%
%   Operators holds Module-op(Priority, Type, Name) for each name in the op/3
%   term Declaration, made in Module.

operators(op(Priority, Type, Names0), Module0, Operators) :-
    unqualified(Module0, Names0, Module1, Names),
    findall(Module-op(Priority, Type, Name),
            ( (   is_list(Names)
              ->  member(Qualified, Names)
              ;   Qualified = Names
              ),
              unqualified(Module1, Qualified, Module, Name),
              atom(Name)
            ),
            Operators).

%!  indicator(@Term, -Indicator) is semidet.
%
%   Term is Name/Arity or Name//Arity, and Indicator the first form of it.

indicator(Term, Name/Arity) :-
    nonvar(Term),
    (   Term = Name/Arity0
    ->  Extra = 0
    ;   Term = Name//Arity0,
        Extra = 2
    ),
    atom(Name),
    integer(Arity0),
    Arity0 >= 0,
    Arity is Arity0 + Extra.

%!  listed(@Terms, -Term) is nondet.
%
%   Term is one of Terms, a list, a comma list or a single term, and is not
%   a variable.

listed(Terms, Term) :-
    nonvar(Terms),
    (   ( Terms = [First|Rest] ; Terms = (First, Rest) )
    ->  ( listed(First, Term) ; listed(Rest, Term) )
    ;   Terms \== [],
        Term = Terms
    ).
