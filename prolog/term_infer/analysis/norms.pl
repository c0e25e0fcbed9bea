:- module(ti_norms,
          [ setting_norm/2,             % +Settings, -Norm
            weighted_norm/3,            % +Default, +Weights, -Norm
            argument_views/3,           % +Norm, +Key, -Views
            variable_views/3,           % +Norm, +Variable, -Views
            term_measure/4,             % +Norm, +View, +Term, -Expr
            norm_sees_everything/1,     % +Norm
            norm_ignores_constants/1,   % +Norm
            norm_ignores_cells/1        % +Norm
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(assoc),
              [empty_assoc/1, gen_assoc/3, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(arithmetic, [keeps_integers/1]).
:- use_module('../ir/flat', [key_arity/2]).

/** <module> Norms: terms as linear expressions

The measure of a term is e(Constant, Monomials), where a monomial is `V` or
`K*V` and V stands for the measure of a variable of the term. A term is *rigid*
when no monomial is left: instantiation cannot change its measure any more. So
one expression serves both for sizes and for Pos. A norm is one of

  - term_size
    The number of compound subterms. Rigid means ground.
  - list_length
    The number of cells in the spine.
  - text_length
    The number of characters of an atom, a string or an integer. A list counts
    its cells, and what ends it.
  - weighted(Default, Table)
    f(T1, ..., Tn) measures W + K1*T1 + ... + Kn*Tn. A functor that is not in
    Table has every K equal to 1, and W equal to Default, or 0 if a constant.
  - typed(Starts, Rules)
    What a functor weighs depends on the *view* of its place, such as its type.
    Starts gives views to the arguments of each predicate, and Rules passes
    them down. Any choice is sound: whatever has no rule measures 0.
  - integers
    For Pos only. Rigid means ground, and unable to evaluate to anything but an
    integer in any subterm.

Each view of a variable has a number of its own. They are kept in an attribute,
so measure a copy. The other norms have the single view `whole`.
*/

%!  setting_norm(+Settings, -Norm) is det.
%
%   Norm is the one that gives `b` its meaning.

setting_norm(Settings, Norm) :-
    memberchk(norm(Name), Settings),
    (   Name == auto
    ->  Norm = term_size
    ;   Name = weights(Weights)
    ->  weighted_norm(1, Weights, Norm)
    ;   Norm = Name
    ).

%!  weighted_norm(+Default, +Weights, -Norm) is det.
%
%   Weights is a list of Template-Weight, the arguments of Template being
%   the factors. The first entry for a functor counts.

weighted_norm(Default, Weights, weighted(Default, Table)) :-
    empty_assoc(Empty),
    reverse(Weights, Reversed),
    foldl(put_weight, Reversed, Empty, Table).

put_weight(Template-Weight, Table0, Table) :-
    symbol(Template, Symbol, Factors),
    put_assoc(Symbol, Table0, Weight-Factors, Table).

symbol(Term, Symbol, Args) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Args),
        length(Args, Arity),
        Symbol = Name/Arity
    ;   Symbol = Term,
        Args = []
    ).

%!  norm_sees_everything(+Norm) is semidet.
%
%   Only ground terms are rigid for Norm.

norm_sees_everything(term_size).
norm_sees_everything(weighted(_, Table)) :-
    \+ ( gen_assoc(_, Table, _-Factors), memberchk(0, Factors) ).

%!  norm_ignores_constants(+Norm) is semidet.
%
%   Every atomic term measures 0.

norm_ignores_constants(Norm) :-
    Norm \== text_length,
    \+ ( Norm = weighted(_, Table),
         gen_assoc(Symbol, Table, Weight-_),
         atomic(Symbol),
         Weight > 0
       ).

%!  norm_ignores_cells(+Norm) is semidet.
%
%   A list measures the sum of its elements.

norm_ignores_cells(weighted(0, Table)) :-
    \+ get_assoc('[|]'/2, Table, _),
    \+ get_assoc([], Table, _).

%!  argument_views(+Norm, +Key, -Views) is det.
%!  variable_views(+Norm, +Variable, -Views) is det.
%
%   The view of each argument of Key; the views in which Variable has been
%   measured so far.

argument_views(Norm, Key, Views) :-
    (   Norm = typed(Starts, _)
    ->  (   get_assoc(Key, Starts, Found)
        ->  Views = Found
        ;   same_views(Key, none, Views)
        )
    ;   same_views(Key, whole, Views)
    ).

same_views(Key, View, Views) :-
    key_arity(Key, Arity),
    length(Views, Arity),
    maplist(=(View), Views).

variable_views(Norm, Variable, Views) :-
    (   Norm \= typed(_, _)
    ->  Views = [whole]
    ;   get_attr(Variable, ti_norms, Pairs)
    ->  pairs_keys(Pairs, Views)
    ;   Views = []
    ).

%!  term_measure(+Norm, +View, +Term, -Expr) is det.

term_measure(term_size, _, Term, e(Size, Monomials)) :-
    size(Term, 0, Size, Monomials, []).
term_measure(list_length, _, Term, e(Length, Monomials)) :-
    '$skip_list'(Length, Term, Tail),
    (   var(Tail)
    ->  Monomials = [Tail]
    ;   Monomials = []
    ).
term_measure(text_length, _, Term, e(Length, Monomials)) :-
    '$skip_list'(Cells, Term, End),
    (   var(End)
    ->  Length-Monomials = Cells-[End]
    ;   ( End == [] ; compound(End) )
    ->  Length-Monomials = Cells-[]
    ;   ( atom(End) ; string(End) ; integer(End) )
    ->  atom_length(End, Characters),
        Length is Cells + Characters,
        Monomials = []
    ;   Length-Monomials = Cells-[_AsTheFlagsWriteIt]
    ).
term_measure(weighted(Default, Table), _, Term, e(Size, Monomials)) :-
    weigh(Term, Default-Table, 1, 0, Size, Monomials, []).
term_measure(typed(_, Rules), View, Term, e(Size, Monomials)) :-
    viewed(View, Term, Rules, 0, Size, Monomials, []).
term_measure(integers, _, Term, e(0, Monomials)) :-
    term_variables(Term, Variables),
    (   keeps_integers(Term)
    ->  Monomials = Variables
    ;   Monomials = [_NeverRigid|Variables]
    ).

size(Term, S0, S, Ms0, Ms) :-
    (   var(Term)
    ->  S = S0,
        Ms0 = [Term|Ms]
    ;   Term = [Head|Tail]
    ->  S1 is S0 + 1,
        size(Head, S1, S2, Ms0, Ms1),
        size(Tail, S2, S, Ms1, Ms)
    ;   compound(Term)
    ->  S1 is S0 + 1,
        compound_name_arguments(Term, _, Args),
        sizes(Args, S1, S, Ms0, Ms)
    ;   S = S0,
        Ms0 = Ms
    ).

sizes([], S, S, Ms, Ms).
sizes([Term|Terms], S0, S, Ms0, Ms) :-
    size(Term, S0, S1, Ms0, Ms1),
    sizes(Terms, S1, S, Ms1, Ms).

weigh(Term, Weights, K, S0, S, Ms0, Ms) :-
    (   K =:= 0
    ->  S = S0,
        Ms0 = Ms
    ;   var(Term)
    ->  S = S0,
        Ms0 = [K*Term|Ms]
    ;   Weights = Default-Table,
        symbol(Term, Symbol, Args),
        (   get_assoc(Symbol, Table, Weight-Factors)
        ->  true
        ;   Factors = [],
            (   compound(Term)
            ->  Weight = Default
            ;   Weight = 0
            )
        ),
        S1 is S0 + K * Weight,
        weigh_arguments(Args, Factors, Weights, K, S1, S, Ms0, Ms)
    ).

weigh_arguments([], _, _, _, S, S, Ms, Ms).
weigh_arguments([Arg|Args], Factors0, Weights, K, S0, S, Ms0, Ms) :-
    (   Factors0 = [Factor|Factors]
    ->  Scale is K * Factor
    ;   Factors = [],
        Scale = K
    ),
    weigh(Arg, Weights, Scale, S0, S1, Ms0, Ms1),
    weigh_arguments(Args, Factors, Weights, K, S1, S, Ms1, Ms).

viewed(View, Term, Rules, S0, S, Ms0, Ms) :-
    (   View \== none,
        var(Term)
    ->  S = S0,
        view_number(Term, View, Number),
        Ms0 = [Number|Ms]
    ;   View \== none,
        compound(Term),
        symbol(Term, Symbol, Args),
        rule(View, Symbol, Rules, Weight, Views)
    ->  S1 is S0 + Weight,
        viewed_arguments(Args, Views, Rules, S1, S, Ms0, Ms)
    ;   S = S0,
        Ms0 = Ms
    ).

viewed_arguments([], [], _, S, S, Ms, Ms).
viewed_arguments([Arg|Args], [View|Views], Rules, S0, S, Ms0, Ms) :-
    viewed(View, Arg, Rules, S0, S1, Ms0, Ms1),
    viewed_arguments(Args, Views, Rules, S1, S, Ms1, Ms).

% The views `size` and `items` are size/1 and items/1 of the contracts.
rule(size, Symbol, _, 1, Views) :-
    same_views(any:Symbol, size, Views).
rule(items, '[|]'/2, _, 0, [size, items]).
rule(type(Type), Symbol, Rules, Weight, Views) :-
    get_assoc(Type-Symbol, Rules, Weight-Views).

view_number(Variable, View, Number) :-
    (   get_attr(Variable, ti_norms, Pairs)
    ->  true
    ;   Pairs = []
    ),
    (   member(View-Found, Pairs)
    ->  Number = Found
    ;   put_attr(Variable, ti_norms, [View-Number|Pairs])
    ).
