:- module(ti_guess,
          [ descending/1,               % +Samples
            periodic_set/4,             % +Context, +Samples, +Style, -Set
            tower_set/4                 % +Context, +Clauses, +Calls, -Set
          ]).
:- use_module(library(apply),
              [foldl/4, foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists),
              [append/3, max_member/2, member/2, min_list/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../machine/arithmetic', [integer_value/3]).
:- use_module('../machine/context', [spend/2]).
:- use_module('../machine/floats', [ray_holds/2]).
:- use_module('../machine/holes', [free_variable/1, layer_inside/3]).
:- use_module('../machine/linear_forms', [form_sum/3, parameter_form/4]).
:- use_module(sets/call_sets, [progressions_set/4]).

/** <module> Guessing a recurrent set from calls that were seen

Nothing here has to be right: every guess is then proved or dropped.
*/

%!  descending(+Samples) is semidet.
%
%   In the argument lists Samples, latest first, some ground argument has
%   shrunk every time. That cannot go on, so no guess is worth making.

descending(Samples) :-
    columns(Samples, Columns),
    member(Column, Columns),
    ground(Column),
    foldl(larger, Column, -1, _),
    !.

larger(Term, Size0, Size) :-
    term_size(Term, Size),
    Size > Size0.

%!  periodic_set(+Context, +Samples, +Style, -Set) is det.
%
%   Set keeps what the argument lists Samples, latest first, have in
%   common. Integers that change go on as they began:
%
%     - in_step
%       by equal strides, all the same number of times;
%     - apart
%       each on its own, in the same direction;
%     - anyhow
%       not at all: any integer may follow, even one that has not changed.
%
%   But for the last style, so do the values of expressions, floats keep
%   their direction, and lists stay lists.

periodic_set(Context, Samples, Style, Set) :-
    columns(Samples, Columns),
    foldl(general(guess(Context, Style), 0), Columns, Args, [], Seen),
    seen_holes(Seen, Holes),
    progressions_set(Context, Args, Holes, Set).

columns([[]|_], []) :-
    !.
columns(Rows, [Column|Columns]) :-
    maplist(first_rest, Rows, Column, Rests),
    columns(Rests, Columns).

first_rest([First|Rest], First, Rest).

seen_holes([], []).
seen_holes([seen(_, Variable, Kind)|Seen], Holes) :-
    ( Kind == variable -> Holes = Rest ; Holes = [Variable-Kind|Rest] ),
    seen_holes(Seen, Rest).

% The most specific generalisation of Terms, down to a fixed depth.
general(Guess, Depth, Terms, General, Seen0, Seen) :-
    Terms = [First|Others],
    (   Guess = guess(_, anyhow),
        maplist(integer, Terms)
    ->  length(Seen0, Parameter),
        any_integer(Parameter, Kind),
        Seen = [seen([], General, Kind)|Seen0]
    ;   ground(First),
        maplist(==(First), Others)
    ->  General = First,
        Seen = Seen0
    ;   member(seen(Same, General, _), Seen0),
        Same == Terms
    ->  Seen = Seen0
    ;   budget(guess_depth, Deepest),
        Depth < Deepest,
        maplist(compound_arguments(_Name, _Arity), Terms, Rows)
    ->  Guess = guess(Context, _),
        spend(Context, 1),
        columns(Rows, Columns),
        Deeper is Depth + 1,
        foldl(general(Guess, Deeper), Columns, Args, Seen0, Seen),
        compound_name_arity(First, Name, _),
        compound_name_arguments(General, Name, Args)
    ;   kind(Terms, Guess, Seen0, Kind),
        Seen = [seen(Terms, General, Kind)|Seen0]
    ).

compound_arguments(Name, Arity, Term, Args) :-
    compound(Term),
    compound_name_arity(Term, Name, Arity),
    compound_name_arguments(Term, Name, Args).

kind(Terms, guess(Context, Style), Seen, Kind) :-
    length(Seen, Count),
    Parameter is Count + 1,
    (   maplist(free_variable, Terms),
        \+ ( member(seen([Other|_], _, variable), Seen),
             Terms = [First|_],
             Other == First
           )
    ->  Kind = variable
    ;   maplist(integer, Terms)
    ->  integer_kind(Terms, Style, Parameter, Kind)
    ;   \+ ground(Terms)
    ->  Kind = any
    ;   Style \== anyhow,
        Terms = [Latest, Previous|_],
        float(Latest),
        member(Ray, [from(Latest), upto(Latest)]),
        ray_holds(Ray, Latest),
        float(Previous),
        \+ ray_holds(Ray, Previous)
    ->  Kind = float(Ray)
    ;   Style \== anyhow,
        maplist(integer_value(Context), Terms, Values),
        integer_kind(Values, Style, Parameter, integer(Form)),
        Form = linear(_, [_])
    ->  Kind = expression(Form)
    ;   Style \== anyhow,
        maplist(is_list, Terms)
    ->  (   maplist(maplist(integer), Terms)
        ->  Element = [integers(-inf, inf)]
        ;   Element = ground
        ),
        parameter_form(0, 1, Parameter, Length),
        Kind = typed([constant([]), compound('[|]', [Element, self])], Length)
    ;   Kind = ground
    ).

integer_kind([Latest|Earlier], Style, Parameter, Kind) :-
    foldl(stride, Earlier, Strides, Latest, _),
    (   Style == in_step,
        Strides = [Stride|Others],
        maplist(==(Stride), Others)
    ->  parameter_form(Latest, Stride, 0, Form),
        Kind = integer(Form)
    ;   member(Sign, [1, -1]),
        forall(member(Stride, Strides), Stride * Sign >= 0)
    ->  parameter_form(Latest, Sign, Parameter, Form),
        Kind = integer(Form)
    ;   min_list([Latest|Earlier], Least),
        Least >= 0
    ->  Start is min(Least, 1),
        parameter_form(Start, 1, Parameter, Form),
        Kind = integer(Form)
    ;   any_integer(Parameter, Kind)
    ).

any_integer(Parameter, integer(Form)) :-
    parameter_form(0, 1, up(Parameter), Up),
    parameter_form(0, -1, down(Parameter), Down),
    form_sum(Up, Down, Form).

stride(Earlier, Stride, Later, Earlier) :-
    Stride is Later - Earlier.

%!  tower_set(+Context, +Clauses, +Calls, -Set) is nondet.
%
%   Calls are argument lists of the predicate with Clauses, latest first.
%   In Set, each argument that is seen as a counter, a stack of equal
%   layers that the clauses take apart, ranges over the arithmetic
%   progression of the heights seen. Each argument takes the layer that fits
%   it best, or all take the same one.

tower_set(Context, Clauses, Calls, Set) :-
    clause_layers(Context, Clauses, Layers),
    (   Layers = [_|_],
        Allowed = Layers
    ;   Layers = [_, _|_],
        member(Layer, Layers),
        Allowed = [Layer]
    ),
    columns(Calls, Columns),
    foldl(tower_argument(Context, Allowed), Columns, Args, [], Seen),
    seen_holes(Seen, Holes),
    memberchk(_-tower(_, _, _), Holes),
    progressions_set(Context, Args, Holes, Set).

tower_argument(Context, Layers, Terms, Arg, Seen0, Seen) :-
    (   ground(Terms),
        maplist(layer_towers(Context, Terms), Layers, Scored),
        max_member(Total-(Layer-[Base-Height|Towers]), Scored),
        Total > 0
    ->  findall(Other, (member(Same-Other, Towers), Same == Base), Others),
        min_list([Height|Others], Least),
        foldl(stride_gcd(Least), [Height|Others], 0, Stride),
        (   Stride =:= 0
        ->  Terms = [Arg|_],
            Seen = Seen0
        ;   length(Seen0, Parameter),
            parameter_form(Least, Stride, Parameter, Form),
            Seen = [seen([], Arg, tower(Layer, Base, Form))|Seen0]
        )
    ;   general(guess(Context, apart), 0, Terms, Arg, Seen0, Seen)
    ).

stride_gcd(Least, Height, Gcd0, Gcd) :-
    Gcd is gcd(Gcd0, Height - Least).

layer_towers(Context, Terms, Layer, Total-(Layer-Towers)) :-
    maplist(tower(Layer, 0), Terms, Towers),
    foldl(add_height, Towers, 0, Total),
    Steps is 1 + Total >> 3,
    spend(Context, Steps).

add_height(_-Height, Total0, Total) :-
    Total is Total0 + Height.

tower(Layer, Height0, Term, Tower) :-
    (   layer_inside(Layer, Term, Inside)
    ->  Height is Height0 + 1,
        tower(Layer, Height, Inside, Tower)
    ;   Tower = Term-Height0
    ).

% A layer is a part of a clause head that holds one variable and is not
% several copies of a smaller layer.
clause_layers(Context, Clauses, Layers) :-
    findall(Layer,
            ( budget(layer_clauses, Most),
              limit(Most, member(clause(Args, _, _), Clauses)),
              member(Arg, Args),
              layer_in(Context, Arg, Layer)
            ),
            All),
    foldl(add_layer, All, [], Layers).

layer_in(Context, Term, Layer) :-
    compound(Term),
    \+ ground(Term),
    spend(Context, 1),
    (   arg(_, Term, Arg),
        layer_in(Context, Arg, Layer)
    ;   term_variables(Term, [Variable]),
        Layer = Variable^Term
    ).

add_layer(Layer, Layers0, Layers) :-
    Layer = Variable^Term,
    (   (   budget(layers, Most),
            length(Layers0, Most)
        ;   member(Known, Layers0),
            tower(Known, 0, Term, Base-_),
            Base == Variable
        )
    ->  Layers = Layers0
    ;   append(Layers0, [Layer], Layers)
    ).
