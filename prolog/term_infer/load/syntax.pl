:- module(ti_syntax,
          [ update_syntax/1,            % +State
            visible_operators/2,        % +State, -Operators
            top_level_syntax/3,         % +State, -Operators, -Flags
            with_operators/4,           % +Operators, +Module, +State0, -State
            with_declared_operator/4,   % +Declaration, +State0, -State, -Error
            restoring_operators/3,      % +Operators, +State, -Restoring
            with_flag/4,                % +Flag, ?Value, +State0, -State
            ambiguous_text/2            % +State, +Text
          ]).
:- use_module(library(lists), [append/3, delete/3, member/2, reverse/2]).
:- use_module('../read/reader', [declare_operator/2, dialect_flags/2, set_syntax_flag/2]).
:- use_module('../base/strings', [contains/2]).

/** <module> The operators and flags that are in force while loading

Both belong to a module, and outlast the file that set them. In the state of
load.pl, newest first,

  - `operators` holds Module-op(Priority, Type, Name)
  - `flags` holds Module-(Flag-Value)
  - `unsure` holds Module-Flag or Module-op(Name), where a directive that may
    not have run made a difference.
*/

%!  update_syntax(+State) is det.
%
%   Make the reader of State read as its module does.

update_syntax(S) :-
    get_dict(syntax, S, Syntax),
    visible_operators(S, Declared),
    user_operators(Operators, Declared),
    forall(member(Operator, Operators), try_operator(Syntax, Operator, _)),
    module_flags(S, Flags),
    forall(member(Flag, Flags), set_syntax_flag(Syntax, Flag)).

% A new process has this one in `user`.
user_operators([op(1, fx, $)|Operators], Operators).

try_operator(Syntax, Operator, Formal) :-
    catch(declare_operator(Syntax, Operator), error(Formal, _), true).

module_flags(S, Flags) :-
    _{dialect: Dialect, module: Module, flags: Set} :< S,
    dialect_flags(Dialect, Defaults),
    findall(Flag-Value,
            ( member(Flag-Default, Defaults),
              (   memberchk(Module-(Flag-Last), Set)
              ->  Value = Last
              ;   Value = Default
              )
            ),
            Flags).

%!  visible_operators(+State, -Operators) is det.
%
%   Operators are the op/3 terms that the module of State sees, in the order
%   in which to declare them.

visible_operators(S, Operators) :-
    _{module: Module, operators: Reversed} :< S,
    reverse(Reversed, All),
    findall(Op, ( member(M-Op, All), M \== Module, global(M)
                ; member(Module-Op, All)
                ),
            Operators).

global(user).
global(system).

%!  top_level_syntax(+State, -Operators, -Flags) is det.
%
%   The top level may have Operators. Flags holds Flag-Value for each syntax
%   flag that the files set there, with Value unbound if it is not known.

top_level_syntax(S, Operators, Flags) :-
    visible_operators(S.put(module, user), Operators),
    _{dialect: Dialect, flags: Set, unsure: Unsure} :< S,
    dialect_flags(Dialect, Defaults),
    findall(Flag-Value,
            ( member(Flag-_, Defaults),
              (   memberchk(user-Flag, Unsure)
              ->  true
              ;   memberchk(user-(Flag-Value), Set)
              )
            ),
            Flags).

%!  with_operators(+Operators, +Module, +State0, -State) is det.
%
%   Module has Operators as well. The reader is not told.

with_operators(Operators, Module, S0, S) :-
    findall(Module-Operator, member(Operator, Operators), Pairs),
    reverse(Pairs, Reversed),
    append(Reversed, S0.operators, All),
    S = S0.put(operators, All).

%!  with_declared_operator(+Declaration, +State0, -State, -Error) is det.
%
%   Declaration is Module-op(Priority, Type, Name). Error is what op/3 raises
%   for it, and stays unbound if it raises nothing.

with_declared_operator(Module-Operator, S0, S, Error) :-
    Operator = op(_, _, Name),
    _{syntax: Syntax, module: Current, truth: Truth, unsure: Unsure0} :< S0,
    (   Module \== Current,
        \+ global(Module)
    ->  with_operators([Operator], Module, S0, S)
    ;   definitions(Syntax, Name, Before),
        try_operator(Syntax, Operator, Error),
        var(Error)
    ->  definitions(Syntax, Name, After),
        (   Truth == maybe,
            member(Definition, Before),
            \+ memberchk(Definition, After)
        ->  Unsure = [Module-op(Name)|Unsure0]
        ;   Unsure = Unsure0
        ),
        with_operators([Operator], Module, S0.put(unsure, Unsure), S)
    ;   try_operator(Syntax, Operator, Error),
        S = S0
    ).

definitions(Syntax, Name, Definitions) :-
    findall(Priority-Type, current_op(Priority, Type, Syntax:Name), Definitions).

%!  restoring_operators(+Operators, +State, -Restoring) is det.
%
%   Declaring Restoring undoes Operators. Both hold Module-op(P, T, Name).

restoring_operators(Operators, S, Restoring) :-
    get_dict(syntax, S, Syntax),
    findall(Module-op(Priority, Type, Name),
            ( member(Module-op(_, New, Name), Operators),
              (   current_op(Priority, Type, Syntax:Name),
                  fixity(Type, Fixity),
                  fixity(New, Fixity)
              ->  true
              ;   Priority = 0,
                  Type = New
              )
            ),
            Restoring).

fixity(fx, prefix).  fixity(fy, prefix).
fixity(xf, postfix). fixity(yf, postfix).
fixity(xfx, infix).  fixity(xfy, infix). fixity(yfx, infix).

%!  with_flag(+Flag, ?Value, +State0, -State) is det.
%
%   The syntax flag Flag is set to Value, which is unbound if it is not known.

with_flag(Flag, Value, S0, S) :-
    _{module: Module, truth: Truth, flags: Flags, unsure: Unsure0} :< S0,
    (   var(Value)
    ->  S = S0.put(unsure, [Module-Flag|Unsure0])
    ;   (   Truth == true
        ->  delete(Unsure0, Module-Flag, Unsure)
        ;   module_flags(S0, Current),
            memberchk(Flag-Value, Current)
        ->  Unsure = Unsure0
        ;   Unsure = [Module-Flag|Unsure0]
        ),
        set_syntax_flag(S0.syntax, Flag-Value),
        S = S0.put(_{flags: [Module-(Flag-Value)|Flags], unsure: Unsure})
    ).

%!  ambiguous_text(+State, +Text) is semidet.
%
%   The clause Text may read otherwise than the reader of State reads it.

ambiguous_text(S, Text) :-
    get_dict(unsure, S, Unsure),
    member(Module-Subject, Unsure),
    (   get_dict(module, S, Module)
    ->  true
    ;   Subject = op(_),
        global(Module)
    ),
    depends_on(Subject, Text),
    !.

depends_on(op(Name), Text) :- contains(Text, Name).
depends_on(double_quotes, Text) :- contains(Text, "\"").
depends_on(back_quotes, Text) :- contains(Text, "`").
depends_on(character_escapes, Text) :- contains(Text, "\\").
depends_on(rational_syntax, Text) :- contains(Text, "/").
depends_on(var_prefix, _).
