:- module(ti_clauses,
          [ clause_items//3,            % +Read, +State0, -State
            expansion_items//4          % +Term, +Position, +State, -Rewritten
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module(compiler/dicts, [function_clause/2, functional_notation/1]).
:- use_module(interfaces, [installed/1]).
:- use_module(libraries, [known_rewriter/1]).
:- use_module('../read/positions', [extent/2, position_site/3]).
:- use_module(compiler/optimiser, [miscompiled_rule/2, refusable_arithmetic/1]).
:- use_module(compiler/rules, [rule_marked/3, term_rule/6]).
:- use_module('../base/strings', [contains/2]).
:- use_module(syntax, [ambiguous_text/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module(directives/directives, [indexed_procedures/2]).
:- use_module(expansion/functions, [with_function_calls/3]).
:- use_module(expansion/hooks,
              [ body_rewritten/3, hooks_after/4, output_clauses/2, rule_hook/5,
                term_rewritten/4
              ]).

/** <module> What one clause adds to the file being loaded

The items and the state are those of load.pl.
*/

%!  clause_items(+Read, +State0, -State)// is det.
%
%   The items for a term, as next_term/4 gives it, that is not a directive.
%   Unit tests go to a module of their own, and have none.

clause_items(term(Term0, Position, Names, Quotations), S0, S) -->
    (   { get_dict(within, S0, tests) }
    ->  { S = S0 }
    ;   { nonvar(Term0), Term0 = [_|_], get_dict(dialect, S0, swi) }
    ->  { S = S0 },
        listed_items(Term0, Position, S0)
    ;   { get_dict(dialect, S0, swi), function_clause(Term0, Clause) }
    ->  { extent(Position, Extent) },
        clause_items(term(Clause, Extent, Names, Quotations), S0.put(owner, generated), S1),
        { S = S1.put(owner, S0.owner) }
    ;   { belongs_to_library(Term0, S0) }
    ->  { S = S0,
          position_site(Position, S.file, Site)
        },
        [goal(S.module, Term0, Site)]   % It may change the database.
    ;   { get_dict(file, S0, File),
          get_dict(module, S0, Module),
          get_dict(dialect, S0, Dialect),
          clause_text(Position, S0, Text),
          dialect_term(Dialect, Text, Term0, Term, Dots),
          marks(Quotations, Term, Text, S0, Marks),
          term_rule(Term, Position, Names, context(File, Module, Dots), Marks,
                    Result)
        },
        expansion_items(Term, Position, S0, Rewritten),
        result_items(Result, Rewritten, Position, S0, S)
    ).

% The compiler takes a list for what a hook has made of a term.
listed_items(Terms, Position, S) -->
    (   { output_clauses(Terms, Clauses) }
    ->  rewritten_items(clauses(Clauses), Terms, Position, S)
    ;   [opaque(expansion)]
    ).

% Constraint handling rules and the parts of a class are turned into
% predicates of other names, and the library's `safe_api` into
% declarations for the sandbox.
belongs_to_library(Term, S) :-
    get_dict(within, S, class),
    compound(Term),
    compound_name_arity(Term, Name, Arity),
    memberchk(Name/Arity,
              [ (:->)/2, (:<-)/2, variable/3, variable/4, class_variable/3,
                class_variable/4, handle/3, handle/4, delegate_to/1
              ]),
    !.
belongs_to_library(Term, S) :-
    Term == safe_api,
    installed(S.file),
    !.
belongs_to_library(Term, S) :-
    compound(Term),
    compound_name_arity(Term, Name, 2),
    memberchk(Name, [<=>, ==>, @, pragma]),
    get_dict(rewriters, S, Libraries),
    memberchk(chr, Libraries).

% The text of a clause is searched much faster than its term, and shows that
% most clauses need no closer look.
clause_text(none, _, ".'[]'") :-
    !.
clause_text(Position, S, Text) :-
    arg(1, Position, From),
    arg(2, Position, To),
    Length is To - From,
    get_dict(text, S, Whole),
    sub_string(Whole, From, Length, _, Text).

dialect_term(swi, Text, Term, Term, Dots) :-
    (   contains(Text, "."),
        functional_notation(Term)
    ->  Dots = true
    ;   Dots = false
    ).
dialect_term(iso, Text, Term0, Term, false) :-
    (   contains(Text, "'[]'")
    ->  mapsubterms(empty_list, Term0, Term)
    ;   Term = Term0
    ).

empty_list(Atom, []) :-
    Atom == '[]'.

marks(Quotations, Term, Text, S, Marks) :-
    (   get_dict(truth, S, maybe)
    ->  Marks = [conditional|Marks1]
    ;   Marks = Marks1
    ),
    (   ambiguous_text(S, Text)
    ->  Marks1 = [unreadable]
    ;   Quotations == []
    ->  Marks1 = []
    ;   term_variables(Term, Variables),
        Marks1 = [inexact, open(Variables)]
    ).

result_items(invalid(Formal), Rewritten, Position, S, S) -->
    (   { Rewritten == true }
    ->  []
    ;   { Position == none -> Offset = 0 ; arg(1, Position, Offset) },
        [problem(Formal, S.file, Offset, S.truth)]
    ).
result_items(Key-Written, Rewritten, _, S0, S) -->
    { get_dict(owner, S0, Owner),
      get_dict(hooks, S0, Hooks),
      (   Hooks == []
      ->  Expanded = Written
      ;   expanded_rule(Hooks, S0, Written, Expanded)
      )
    },
    compiled(Key, Expanded, S0, Compiled),
    {   Rewritten == true
    ->  rule_marked(conditional, Compiled, Rule)
    ;   Rule = Compiled
    },
    [rule(Key, Owner, Rule)],
    (   { arg(6, Rule, Marks), memberchk(unreadable, Marks) }
    ->  [declared(Key, Owner, opaque(syntax))]
    ;   []
    ),
    {   affects_loading(Key, Rule, S0, S1)
    ->  S = S1
    ;   S = S0
    }.

expanded_rule(Hooks, S, Rule0, Rule) :-
    arg(4, Rule0, Module),
    findall(Function, member(function(Module, Function), Hooks), Functions),
    (   Functions \== [],
        memberchk(arithmetic, S.libraries)
    ->  with_function_calls(Functions, Rule0, Rule1)
    ;   Rule1 = Rule0
    ),
    arg(2, Rule1, Body),
    (   body_rewritten(Hooks, Module, Body)
    ->  rule_marked(opaque(expansion), Rule1, Rule)
    ;   Rule = Rule1
    ).

compiled(_:Indicator, Rule0, S, Rule) -->
    (   { arg(2, Rule0, Body), Body == true ; get_dict(dialect, S, iso) }
    ->  { Rule = Rule0 }
    ;   { miscompiled_rule(Rule0, Rule) }
    ->  { arg(5, Rule, origin(Site, _, _)) },
        [warning(miscompiled(Indicator), Site)]
    ;   { get_dict(libraries, S, Loaded),
          ( memberchk(optimise, Loaded) ; memberchk(arithmetic, Loaded) ),
          refusable_arithmetic(Rule0)
        }
    ->  { rule_marked(conditional, Rule0, Rule) }
    ;   { Rule = Rule0 }
    ).

affects_loading(Key, Rule, S0, S) :-
    Key = _:Name/_,
    (   Name == file_search_path
    ->  Rule = rule([Alias, Directory], true, _, _, _, _),
        ground(Alias-Directory),
        S = S0.put(paths, [path(last, Alias, Directory)|S0.paths])
    ;   ( Name == term_expansion ; Name == goal_expansion )
    ->  \+ accounted_for(Key, S0),
        (   memberchk(S0.owner-interface(_, Exports, _), S0.files)
        ->  true
        ;   Exports = []
        ),
        indexed_procedures(S0.procedures, Procedures),
        rule_hook(Key, Rule, Exports, Procedures, Hook),
        S = S0.put(_{hooks: [Hook|S0.hooks], procedures: Procedures})
    ;   get_dict(hooks, S0, Hooks0),
        Hooks0 \== [],
        Key = _:Indicator,
        indexed_procedures(S0.procedures, Procedures),
        (   hooks_after(Indicator, Procedures, Hooks0, Hooks)
        ->  true
        ;   Hooks = Hooks0
        ),
        S = S0.put(_{hooks: Hooks, procedures: Procedures})
    ).

% A library's hook for all files does to its own what it does to any.
accounted_for(Home:_, S) :-
    Home \== S.module,
    installed(S.owner),
    known_rewriter(S.module).

%!  expansion_items(+Term, +Position, +State, -Rewritten)// is det.
%
%   Rewritten is `true` if a hook could rewrite Term. The items cover what
%   it could make of it.

expansion_items(Term, Position, S, Rewritten) -->
    (   { get_dict(hooks, S, Hooks),
          Hooks \== [],
          term_rewritten(Hooks, S.module, Term, Outcome)
        }
    ->  { Rewritten = true },
        rewritten_items(Outcome, Term, Position, S)
    ;   { Rewritten = false }
    ).

rewritten_items(clauses(Clauses), _, Position, S) -->
    { extent(Position, Extent) },
    foldl(made_item(Extent, S), Clauses).
rewritten_items(made_by(Clauses), Term, _, S) -->
    [expanded(S.module, Term, Clauses)].

% There may be any number of instances of Clause, whose goals are expanded too.
made_item(Extent, S, Shape) -->
    { copy_term(Shape, Clause),
      term_variables(Clause, Variables),
      _{file: File, module: Module, owner: Owner, hooks: Hooks} :< S,
      term_rule(Clause, Extent, [], context(File, Module, false),
                [conditional, inexact, open(Variables)], Key-Made),
      (   ( memberchk(hook(goal, _, _, _, _), Hooks) ; memberchk(function(_, _), Hooks) ),
          arg(2, Made, Body),
          Body \== true
      ->  rule_marked(opaque(expansion), Made, Rule)
      ;   Rule = Made
      )
    },
    [rule(Key, Owner, Rule)].
