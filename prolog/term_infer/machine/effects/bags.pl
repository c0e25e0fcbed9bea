:- module(ti_bags,
          [ new_bag/1,                  % -Bag
            bag_add/2,                  % !Bag, @Item
            spoil_bag/1,                % !Bag
            bag_items/2                 % +Bag, -Items
          ]).

/** <module> Lists that grow across backtracking

A bag is bag(First, Last, Status), where First and Last are cells of one list.
*/

%!  new_bag(-Bag) is det.

new_bag(Bag) :-
    duplicate_term(bag([start], _, complete), Bag),
    arg(1, Bag, First),
    nb_linkarg(2, Bag, First).

%!  bag_add(!Bag, @Item) is det.
%
%   Adds a copy of Item, at a cost that does not depend on what Bag holds.

bag_add(Bag, Item) :-
    arg(2, Bag, Last),
    nb_setarg(2, Last, [Item]),
    arg(2, Last, Cell),
    nb_linkarg(2, Bag, Cell).

%!  spoil_bag(!Bag) is det.
%!  bag_items(+Bag, -Items) is semidet.
%
%   A bag is spoilt if it lacks an item, and then bag_items/2 fails.

spoil_bag(Bag) :-
    nb_setarg(3, Bag, incomplete).

bag_items(bag([_|Items], _, complete), Items).
