:- module(ti_contract_facts,
          [ rearranged/3,               % ?X, ?Y, -Facts
            deduplicated/3,             % ?List, ?Set, -Facts
            element/3,                  % ?Element, ?List, -Facts
            removed/4,                  % ?Element, ?List, ?Rest, -Facts
            assoc_facts/3,              % ?Pairs, ?Assoc, -Facts
            made_of/3,                  % +Inputs, ?Output, -Facts
            consumed/4                  % +Least, ?List, ?Rest, -Facts
          ]).
:- use_module(library(apply), [foldl/4]).

/** <module> Groups of facts that several contracts share
*/

%!  rearranged(?X, ?Y, -Facts) is det.
%
%   Facts hold if X and Y are the same term, or lists of the same elements.

rearranged(X, Y,
           [ parts(X, [Y]), parts(Y, [X]),
             (list(X) -> list(Y)), (list(Y) -> list(X)),
             size(X) =:= size(Y), items(X) =:= items(Y),
             length(X) =:= length(Y)
           ]).

%!  deduplicated(?List, ?Set, -Facts) is det.
%
%   Facts hold if Set is List, in any order, less some identical copies.

deduplicated(List, Set,
             [ list(List), list(Set),
               parts(Set, [List]), parts(List, [Set]),
               size(Set) =< size(List), items(Set) =< items(List),
               length(Set) =< length(List)
             ]).

%!  element(?Element, ?List, -Facts) is det.
%
%   Facts hold if Element is in the spine of List, which may be partial.

element(Element, List,
        [ parts(Element, [List]), length(List) >= 1,
          size(Element) < size(List), size(Element) =< items(List)
        ]).

%!  removed(?Element, ?List, ?Rest, -Facts) is det.
%
%   Facts hold if Rest is List, which may be partial, less one Element.

removed(Element, List, Rest,
        [ parts(Element, [List]), parts(Rest, [List]),
          parts(List, [Element, Rest]),
          (list(List) -> list(Rest)), (list(Rest) -> list(List)),
          size(List) =:= size(Rest) + size(Element) + 1,
          items(List) =:= items(Rest) + size(Element),
          length(List) =:= length(Rest) + 1
        ]).

%!  assoc_facts(?Pairs, ?Assoc, -Facts) is det.
%
%   Facts hold if Assoc is the tree of the list Pairs.

assoc_facts(Pairs, Assoc,
            [ list(Pairs),
              (ground(Pairs) -> ground(Assoc)), (ground(Assoc) -> ground(Pairs))
            ]).

%!  made_of(+Inputs, ?Output, -Facts) is det.
%
%   Facts hold if Output has no variable but those of the list Inputs.

made_of([Input|Inputs], Output, [(Known -> ground(Output))]) :-
    foldl(also_ground, Inputs, ground(Input), Known).

also_ground(Input, Known, (Known, ground(Input))).

%!  consumed(+Least, ?List, ?Rest, -Facts) is det.
%
%   Facts hold if List is Least or more ground elements followed by Rest.

consumed(Least, List, Rest,
         [ parts(Rest, [List]), (ground(Rest) -> ground(List)),
           (list(List) -> list(Rest)), (list(Rest) -> list(List)),
           size(List) >= size(Rest) + Least, items(List) >= items(Rest),
           length(List) >= length(Rest) + Least
         ]).
