:- module(ti_kernel,
          [ size_relations/7,           % +Dom, +Arities, +Clauses, +Widening, +Budget, -Polys, -Status
            size_steps/6,               % +Dom, +Arities, +Clauses, +Budget, -Steps, -Status
            binary_clauses/5,           % +Arities, +Steps, +Budget, -Loops, -Status
            decreasing_sets/6,          % +Inf, +Arities, +Loops, +Budget, -Sets, -Status
            decreasing/4,               % +Chk, +Arity, +Poly, +Positions
            ranking/6,                  % +Dom, +Arities, +Steps, +Budget, -Rankings, -Remaining
            poly_satisfiable/1,         % +Poly
            poly_entails/2,             % +Poly1, +Poly2
            poly_project/3,             % +Poly0, +Keep, -Poly
            poly_hull/3,                % +Poly1, +Poly2, -Poly
            poly_widen/3,               % +Poly1, +Poly2, -Poly
            pos/2,                      % +Formula, -Pos
            pos_or/3,                   % +Formula1, +Formula2, -Pos
            pos_exists/3,               % +Formula, +Keep, -Pos
            pos_forall/3,               % +Formula, +Keep, -Pos
            pos_entails/2,              % +Formula1, +Formula2
            pos_consequences/2,         % +Formula, -Vars
            pos_monotone/2,             % +Formula, -Pos
            pos_weakened/3,             % +Formula, +Limit, -Pos
            pos_strengthened/3,         % +Formula, +Limit, -Pos
            pos_size/2,                 % +Formula, -Nodes
            pos_minimal_models/4,       % +Formula, +Limit, -Models, -Complete
            pos_nodes/3                 % +Formula, -Root, -Nodes
          ]).

/** <module> The numeric and Boolean kernel

The one module that loads the foreign library. Variables, argument positions
and predicates are integers from 0; a predicate indexes the list Arities.

    Expr       = e(Constant, Monomials), a monomial being V or K*V
    Constraint = eq(Expr) | ge(Expr)           % Expr = 0, Expr >= 0
    Poly       = list of Constraint            % empty: [ge(e(-1,[]))]
    Goal       = Constraint | in(Poly, Exprs) | rel(P, Exprs)
               | or(Goals, Goals) | step(Q, Exprs, Tag)
    Clause     = clause(P, HeadExprs, Goals)
    Step       = step(P, Q, Tag, Poly)         % P's arguments, then Q's
    Loop       = loop(P, Poly, Tags)
    Domain     = natural | integer             % natural: V >= 0 is implicit
    Status     = exact | exhausted
    Formula    = true | false | V | Pos | and(Formulas) | or(Formulas)
               | implies(F, G) | iff(F, G) | apply(Pos, ListsOfVars)

A Budget is a number of steps, each roughly 10 ns. Work that is linear in the
input is granted on top of any Budget but 0. A Pos is a blob, and equal
functions are ==. In apply/2, variable I stands for the conjunction of the Ith
list. A diagram that is too large raises resource_error(bdd_nodes).
*/

%!  size_relations(+Domain, +Arities, +Clauses, +Widening, +Budget,
%!                 -Polys, -Status) is det.
%
%   Polys has, for each predicate, a polyhedron that holds its least model.
%   Widens at every Widening-th iteration, and ignores step/3. If exhausted,
%   Polys only order pairs of arguments, or say nothing.

%!  size_steps(+Domain, +Arities, +Clauses, +Budget, -Steps, -Status) is det.
%
%   Steps relate the head of a clause to each step/3 goal that can be reached,
%   given the goals to its left. Several may share a Tag. Clauses hold no rel/2.

%!  binary_clauses(+Arities, +Steps, +Budget, -Loops, -Status) is det.
%
%   Loops is the closure of Steps over monotonicity constraints, without the
%   subsumed ones. In a component of more than three predicates, only enough of
%   them to break every cycle get loops. Even if exhausted, no path is infinite
%   on which each loop has a decreasing set of rigid arguments.

%!  decreasing_sets(+Inf, +Arities, +Loops, +Budget, -Sets, -Status) is det.
%
%   Sets has, for each loop, its minimal decreasing sets as ordered lists of
%   Position-Coefficient: all of them if Inf is `svg` and Status is `exact`.

%!  decreasing(+Chk, +Arity, +Poly, +Positions) is semidet.
%
%   The sum of Positions (Chk is `simple`), or some combination of them with no
%   negative coefficient (`svg`), decreases on the binary clause Poly.

%!  ranking(+Domain, +Arities, +Steps, +Budget, -Rankings, -Remaining) is det.
%
%   No infinite path takes a step infinitely often unless its tag is in the
%   ordered set Remaining. Rankings is the proof, in lexicographic order: terms
%   ranking(Functions, Tags), where Functions is a list of P-Expr and the steps
%   Tags lower them. Coefficients may be negative in either Domain.

%!  poly_satisfiable(+Poly) is semidet.
%!  poly_entails(+Poly1, +Poly2) is semidet.
%
%   Tests over the rationals, with no implicit bound.

%!  poly_project(+Poly0, +Keep, -Poly) is det.
%!  poly_hull(+Poly1, +Poly2, -Poly) is det.
%!  poly_widen(+Poly1, +Poly2, -Poly) is det.
%
%   Over the rationals: the shadow on the variables Keep, which keep their
%   numbers; the closed convex hull; the standard widening of Poly1 by the hull.

%!  pos(+Formula, -Pos) is det.
%
%   Pos is the function that Formula denotes.

%!  pos_or(+Formula1, +Formula2, -Pos) is det.
%
%   Pos is their disjunction.

pos_or(F, G, Pos) :- pos(or([F, G]), Pos).

%!  pos_exists(+Formula, +Keep, -Pos) is det.
%!  pos_forall(+Formula, +Keep, -Pos) is det.
%
%   Quantify away all but the distinct variables Keep, of which the Ith becomes
%   I. pos_forall/3 gives false if the result is not positive.

%!  pos_entails(+Formula1, +Formula2) is semidet.
%
%   Every model of Formula1 is one of Formula2.

%!  pos_consequences(+Formula, -Vars) is semidet.
%
%   Vars is the ordered set of variables that Formula entails. Fails on false.

%!  pos_monotone(+Formula, -Pos) is det.
%
%   Pos is the largest monotone function that entails Formula.

%!  pos_weakened(+Formula, +Limit, -Pos) is det.
%
%   Formula entails Pos, which is Formula if that has at most Limit nodes. If
%   not, Pos has the variables that Formula entails, and as many of the definite
%   clauses that it entails as fit in Limit nodes.

%!  pos_strengthened(+Formula, +Limit, -Pos) is det.
%
%   Pos is monotone and entails Formula. It is the largest such function if that
%   has at most Limit nodes. If not, it has some of the smallest models of that
%   function: one, or as many as fit in Limit nodes.

%!  pos_size(+Formula, -Nodes) is det.
%
%   Nodes counts the inner nodes of the diagram.

%!  pos_minimal_models(+Formula, +Limit, -Models, -Complete) is det.
%
%   Models is the ordered set of the first Limit minimal models, each as the
%   ordered set of its true variables. Complete is `true` if there are no more.

%!  pos_nodes(+Formula, -Root, -Nodes) is det.
%
%   Nodes is the diagram as terms node(Id, Var, Low, High), children first, Id
%   counting from 0. Root, Low and High are `true`, `false` or an Id.


                 /*******************************
                 *            LOADING           *
                 *******************************/

% A checkout or a pack has the library at a known place. That comes before the
% search path, where another copy of the pack may be.
kernel_file(File) :-
    module_property(ti_kernel, file(Self)),
    file_directory_name(Self, Directory),
    current_prolog_flag(arch, Arch),
    current_prolog_flag(shared_object_extension, Extension),
    file_name_extension(term_infer_kernel, Extension, Name),
    atomic_list_concat([Directory, '../../../lib', Arch, Name], /, Own),
    (   Spec = Own
    ;   Spec = foreign(Name)
    ),
    absolute_file_name(Spec, File, [access(read), file_errors(fail)]),
    !.

% Without library(shlib), which takes longer to load than most analyses run.
load_kernel :-
    (   kernel_file(File)
    ->  open_shared_object(File, Handle),
        call_shared_object_function(Handle, install_term_infer_kernel),
        (   current_predicate(pos/2)
        ->  true
        ;   throw(error(term_infer_kernel(wrong_version(File)), _))
        )
    ;   throw(error(term_infer_kernel(missing), _))
    ).

:- multifile prolog:error_message//1.

prolog:error_message(term_infer_kernel(missing)) -->
    [ 'The kernel of term_infer is not built: run `make` in its directory' ].
prolog:error_message(term_infer_kernel(wrong_version(File))) -->
    [ '~w was built for another version of SWI-Prolog: run `make` again'-[File] ].
prolog:error_message(kernel_panic(Message)) -->
    [ 'Internal error in the kernel of term_infer: ~w'-[Message] ].

:- initialization(load_kernel, now).
