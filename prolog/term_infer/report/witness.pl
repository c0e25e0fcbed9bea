:- module(ti_witness,
          [ witness_goal/4,             % +Program, +Key, +Args, -Witness
            asked_goal/5,               % +Program, +Settings, -Args, -Goal, -Names
            asked_witness/3,            % +Program, +Settings, -Witness
            unread_witness/2,           % +Subject, -Witness
            witness_text/2,             % +Witness, -Text
            witness_sentence/2,         % +Witness, -Text
            witness_term/2              % +Witness, -Goal
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../ir/program', [program_property/2]).
:- use_module(notation, [all_names/3, goal_text/2]).

/** <module> A query, written for the top level

A witness must loop when it is pasted at the top level after consult/1. There
the program's operators and syntax flags are in force, only its exports are
visible, and `A.B` and `$A` are replaced before the query runs. The text also
reads as the same goal with the standard syntax.

A witness is witness(Goal, Text), and Text has no full stop.
*/

%!  witness_goal(+Program, +Key, +Args, -Witness) is det.
%
%   Witness calls the predicate Key with Args.

witness_goal(Program, Key, Args, Witness) :-
    Key = Module:Name/_,
    Goal =.. [Name|Args],
    (   visible(Program, Key)
    ->  new_witness(Program, Goal, [], Witness)
    ;   new_witness(Program, Module:Goal, [], Witness)
    ).

%!  asked_goal(+Program, +Settings, -Args, -Goal, -Names) is det.
%
%   Goal is a copy of the goal for which Program was read, and Args are those of
%   its call. Names are the user's for its variables. If Settings holds
%   goal_names(List), that has one for each in turn.

asked_goal(Program, Settings, Args, Goal, Names) :-
    program_property(Program, goal(_, Args0, Goal0, Names0)),
    copy_term_nat(Args0-Goal0-Names0, Args-Goal-Read),
    (   memberchk(goal_names(Typed), Settings)
    ->  term_variables(Goal, Variables),
        foldl(typed_name, Typed, Variables, Given, [])
    ;   Given = Read
    ),
    term_singletons(Goal-Given, Anonymous),
    foldl(anonymous, Anonymous, Blanks, Given),
    all_names(Goal, Blanks, Names).

typed_name(Name, Variable) -->
    (   { Name == '_' }
    ->  []
    ;   [Name=Variable]
    ).

anonymous(Variable) -->
    ['_'=Variable].

%!  asked_witness(+Program, +Settings, -Witness) is det.
%
%   Witness is the goal of asked_goal/5.

asked_witness(Program, Settings, Witness) :-
    program_property(Program, goal(Key, _, _, _)),
    program_property(Program, module(Module)),
    asked_goal(Program, Settings, _, Goal, Names),
    (   (   Module == user
        ;   Goal = _:_
        ;   functor(Goal, Name, Arity),
            Key = _:Name/Arity,
            visible(Program, Key)
        )
    ->  new_witness(Program, Goal, Names, Witness)
    ;   new_witness(Program, Module:Goal, Names, Witness)
    ).

%!  unread_witness(+Subject, -Witness) is det.
%
%   Witness stands for goal(Goal) or goal_text(Text), when there is no program.

unread_witness(goal(Goal), witness(Goal, Text)) :-
    goal_text(Goal, Text).
unread_witness(goal_text(Given), witness(Text, Text)) :-
    atom_string(Given, Text).

visible(_, Module:_) :-
    memberchk(Module, [user, system]),
    !.
visible(Program, Key) :-
    program_property(Program, visible(Keys)),
    memberchk(Key, Keys).

new_witness(Program, Goal0, Given, witness(Goal, Text)) :-
    program_property(Program, top_level(Operators, Flags)),
    phrase(spelled_out(Flags, Goal0, Call), Steps),
    conjunction(Steps, Call, Goal),
    all_names(Goal, Given, Plain),
    (   memberchk(var_prefix-_, Flags)
    ->  maplist(prefixed, Plain, Names)
    ;   Names = Plain
    ),
    (   reads_otherwise(Operators, Flags, Goal)
    ->  Canonical = true
    ;   Canonical = false
    ),
    with_output_to(string(Text),
                   write_conjunction(Goal,
                                     [ quoted(true), numbervars(false),
                                       variable_names(Names), module(system),
                                       priority(999), ignore_ops(Canonical),
                                       dotlists(false)
                                     ])).

conjunction([], Goal, Goal).
conjunction([Step|Steps], Last, (Step, Goal)) :-
    conjunction(Steps, Last, Goal).

write_conjunction(Goal, Options) :-
    (   subsumes_term((_, _), Goal)
    ->  Goal = (First, Rest),
        write_term(First, Options),
        write(','),
        write_conjunction(Rest, Options)
    ;   write_term(Goal, Options)
    ).

prefixed(Name=Variable, Prefixed=Variable) :-
    (   sub_atom(Name, 0, _, _, '_')
    ->  Prefixed = Name
    ;   atom_concat('_', Name, Prefixed)
    ).

% Functional notation is the same under any operators.
reads_otherwise(Operators, Flags, Term) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        (   current_op(_, _, system:Name),
            redefined(Operators, Flags, Name)
        ;   member(Argument, Arguments),
            (   atom(Argument)
            ->  current_op(_, _, system:Name),
                redefined(Operators, Flags, Argument)
            ;   compound(Argument),
                current_op(_, _, system:Name),
                compound_name_arity(Argument, Inner, _),
                redefined(Operators, Flags, Inner)
            ;   reads_otherwise(Operators, Flags, Argument)
            )
        )
    ),
    !.

redefined(Operators, _, Name) :-
    memberchk(op(_, _, Name), Operators).
redefined(_, Flags, /) :-
    memberchk(rational_syntax-_, Flags).

% Term is Term0 with a variable for each part that has no notation at the top
% level. The list holds the goals that build those parts.
spelled_out(Flags, Term0, Term) -->
    (   { compound(Term0), \+ is_dict(Term0) }
    ->  { compound_name_arguments(Term0, Name0, Arguments0) },
        spelled_out(Flags, Name0, Name),
        foldl(spelled_out(Flags), Arguments0, Arguments),
        (   { nonvar(Name), \+ expanded(Name, Arguments) }
        ->  { compound_name_arguments(Term, Name, Arguments) }
        ;   [compound_name_arguments(Term, Name, Arguments)]
        )
    ;   { string(Term0),
          ( memberchk(double_quotes-_, Flags) ; lacks_escapes(Flags, Term0) )
        }
    ->  { string_codes(Term0, Codes) },
        [string_codes(Term, Codes)]
    ;   { atom(Term0), lacks_escapes(Flags, Term0) }
    ->  { atom_codes(Term0, Codes) },
        [atom_codes(Term, Codes)]
    ;   { Term = Term0 }
    ).

expanded('.', [_, _]).
expanded($, [Argument]) :-
    var(Argument).

lacks_escapes(Flags, Text) :-
    memberchk(character_escapes-_, Flags),
    format(string(Quoted), "~q", [Text]),
    sub_string(Quoted, 0, 1, _, First),
    memberchk(First, ["'", "\""]),
    sub_string(Quoted, _, _, _, "\\"),
    !.

%!  witness_text(+Witness, -Text:string) is det.
%
%   Text is fit to stand in a conjunction.

witness_text(witness(_, Text), Text).

%!  witness_sentence(+Witness, -Text:string) is det.
%
%   Text ends in a full stop, as read/1 needs it.

witness_sentence(witness(_, Text), Sentence) :-
    (   sub_atom(Text, _, 1, 0, Last),
        char_type(Last, prolog_symbol)
    ->  string_concat(Text, " .", Sentence)
    ;   string_concat(Text, ".", Sentence)
    ).

%!  witness_term(+Witness, -Goal) is det.
%
%   Goal is what the text of Witness reads as.

witness_term(witness(Goal, _), Goal).
