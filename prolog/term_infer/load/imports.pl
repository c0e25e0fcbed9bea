:- module(ti_imports,
          [ imported//7,                % +Interface, +Kind, +Module, +Selection, +How, +S0, -S
            exported/4                  % +Predicates, +Operators, +State0, -State
          ]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2]).
:- use_module(interfaces, [installed/1, selected/4]).
:- use_module(syntax, [with_operators/4]).

/** <module> What importing and exporting do to the state of load.pl */

%!  imported(+Interface, +Kind, +Module, +Selection, +How, +S0, -S)// is det.
%
%   Module takes Selection of Interface, which is `none` for a file that is no
%   module. Kind is `module` or library(File), and How is `import`, `reexport`
%   or `autoload`.

imported(none, _, _, _, _, S, S) -->
    [].
imported(interface(Name, Ps, Os), Kind, Module, Selection, How, S0, S) -->
    { selected(Selection, interface(Name, Ps, Os), Pairs, Offered),
      (   How == autoload
      ->  Operators = []
      ;   Operators = Offered
      ),
      with_operators(Operators, Module, S0, S1),
      import_truth(How, Selection, S0, Truth),
      (   How == reexport
      ->  findall(Indicator, member(Indicator-_, Pairs), Predicates),
          exported(Predicates, Operators, S1, S2)
      ;   S2 = S1
      ),
      (   Kind = library(File)
      ->  From = library(Name, File),
          S = S2.put(_{ rewriters: [Name|S2.rewriters],
                        libraries: [Name|S2.libraries]
                      })
      ;   From = module(Name),
          S = S2
      )
    },
    [imports(Module, Pairs, From, Truth)],
    { How == autoload -> Binding = maybe ; Binding = Truth },
    claims(Selection, Pairs, Ps, Module, Name, Binding).

% A module may override an import, unless it asked for it by name. An import
% under a new name is a clause, to which the module may add others.
claims(Selection, Pairs, Exported, Module, From, Truth, Items, Rest) :-
    (   Selection == all
    ->  Items = Rest
    ;   findall(claimed(Module, [Name/Arity], Sure, From),
                ( member(Name/Arity-Original, Pairs),
                  (   Name == Original,
                      memberchk(Name/Arity, Exported)
                  ->  is_list(Selection),
                      Sure = Truth
                  ;   Sure = maybe
                  )
                ),
                Items, Rest)
    ).

% What autoload/1 offers is used only if `user` has no such predicate.
import_truth(How, Selection, S, Truth) :-
    (   How-Selection == autoload-all,
        \+ installed(S.owner)
    ->  Truth = maybe
    ;   Truth = S.truth
    ).

%!  exported(+Predicates, +Operators, +State0, -State) is det.
%
%   The module being loaded, if it is one, exports these as well.

exported(Predicates, Operators, S0, S) :-
    _{owner: File, files: Files} :< S0,
    memberchk(File-Interface, Files),
    (   Interface = interface(Module, Predicates0, Operators0)
    ->  united(Predicates0, Predicates, AllPredicates),
        united(Operators0, Operators, AllOperators),
        S = S0.put(files,
                   [File-interface(Module, AllPredicates, AllOperators)|Files])
    ;   S = S0
    ).

united(List1, List2, Set) :-
    append(List1, List2, List),
    list_to_set(List, Set).
