:- module(ti_report_measure,
          [ measure_remark/4            % +Program, +Settings, +Reason, -Remark
          ]).
:- use_module(library(apply),
              [convlist/3, exclude/3, foldl/4, foldl/5, include/3, maplist/3]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2, nth1/3]).
:- use_module('../../ir/program', [key_indicator/3, site_place/3]).
:- use_module('../clauses', [key_text/3, library_key/2, site_call/5]).
:- use_module('../excerpt', [excerpts/5]).
:- use_module('../notation', [all_names/3, goal_text/2, joined/3, term_text/3]).

/** <module> What decreases in a loop, in words

A measure decreases over the loop as a whole, and not always at each of its
calls.
*/

%!  measure_remark(+Program, +Settings, +Reason, -Remark) is semidet.
%
%   Remark tells Reason, if that is decreases(Key, Sites, Norm, Measure),
%   visits(Key, Sites, Measure) or retracts(Key, Sites, Table).

measure_remark(Program, Settings, Reason, remark(Kind, Text, Excerpts)) :-
    Reason =.. [Kind, Key, AllSites|_],
    (   library_key(Program, Key)
    ->  Own = [],
        Whose = "the library's "
    ;   Own = AllSites,
        Whose = ""
    ),
    claim(Reason, Program, Own, Sites, Claim),
    format(string(Text), "In ~w~w.", [Whose, Claim]),
    findall(marked(Site), member(Site, Sites), Marks),
    maplist(from_the_head(Program, Key), Sites, Shown),
    excerpts(Program, Settings, Shown, Marks, Excerpts).

claim(visits(Key, _, Measure), Program, Sites, Sites, Text) :-
    subject(Program, Key, Measure, Where, What),
    format(string(Text),
           "~w, ~w is a list of what has been seen. Each round adds an element \c
            that was not in it, and there are only finitely many",
           [Where, What]).
claim(retracts(Key, _, Table), Program, Sites, Sites, Text) :-
    key_text(Program, Key, Where),
    goal_text(Table, Emptied),
    format(string(Text),
           "~w, each round retracts a clause of ~w, and nothing that the loop \c
            calls adds one",
           [Where, Emptied]).
claim(decreases(Key, _, Norm, Falling), Program, AllSites, Sites, Text) :-
    movement(Norm, Falling, Measure, How),
    subject(Program, Key, Measure, Where, What),
    exclude(no_smaller(Program, Key, Norm, Measure), AllSites, Sites),
    convlist(step_text(Program, Key, Measure), Sites, Steps0),
    list_to_set(Steps0, Steps),
    (   Steps \== []
    ->  joined(", and ", Steps, Changes),
        string_concat(": ", Changes, Detail)
    ;   Sites \== []
    ->  Detail = ", each time round this loop"
    ;   Detail = ""
    ),
    format(string(Text), "~w, ~w ~w~w", [Where, What, How, Detail]).

movement(value, measure(Head, Expression), measure(Head, Rising), Text) :-
    subsumes_term(-_, Expression),
    !,
    Expression = -Rising,
    Text = "increases in value, up to a bound".
movement(Norm, Measure, Measure, Text) :-
    norm_text(Norm, How),
    string_concat("decreases ", How, Text).

% A helper's arguments are not those of the predicate that it was made from.
subject(Program, Key, measure(Pattern, Expression), Where, What) :-
    key_indicator(Program, Key, Indicator),
    Pattern =.. [_|Arguments],
    (   Key \= _:Indicator
    ->  key_text(Program, Key, Where),
        (   var(Expression)
        ->  What = "an argument"
        ;   What = "a combination of arguments"
        )
    ;   nth1(Position, Arguments, Argument),
        Argument == Expression
    ->  key_text(Program, Key, Where),
        format(string(What), "argument ~d", [Position])
    ;   Indicator = Name/_,
        Head =.. [Name|Arguments],
        all_names(Head, [], Names),
        term_text(Head, Names, Call),
        string_concat("a call ", Call, Where),
        term_text(Expression, Names, What)
    ).

% A call is shown with the head of its clause, unless that is far away.
from_the_head(Program, Key, Site, Shown) :-
    (   site_call(Program, Key, Site, clause(_, _, origin(Whole, _, _)), _),
        Whole = site(File, From, _),
        Site = site(File, _, To),
        site_place(Program, Whole, place(_, First, _)),
        site_place(Program, Site, place(_, Last, _)),
        Lines is Last-First,
        between(0, 8, Lines)
    ->  Shown = site(File, From, To)
    ;   Shown = Site
    ).

% The text of the clause shows that the measure does not fall at this call.
no_smaller(Program, Key, Norm, Measure, Site) :-
    step(Program, Key, Measure, Site, Before, After, _),
    (   Before == After
    ->  true
    ;   Measure = measure(_, Expression),
        var(Expression),
        written_size(Norm, Before, Old, OldVariables),
        written_size(Norm, After, New, NewVariables),
        OldVariables == NewVariables,
        New >= Old
    ).

% The measure of Term is Size plus those of Variables.
written_size(list_length, Term, Size, Variables) :-
    (   nonvar(Term),
        Term = [_|Tail]
    ->  written_size(list_length, Tail, Size0, Variables),
        Size is Size0+1
    ;   Size = 0,
        Variables = [Term]
    ).
written_size(term_size, Term, Size, Variables) :-
    phrase(parts(Term), Parts),
    include(compound, Parts, Compounds),
    length(Compounds, Size),
    include(var, Parts, Occurrences),
    msort(Occurrences, Variables).

parts(Term) -->
    [Term],
    (   { compound(Term) }
    ->  { compound_name_arguments(Term, _, Arguments) },
        foldl(parts, Arguments)
    ;   []
    ).

% The measure of the clause's head and of its call, in the user's variables.
step(Program, Key, Measure, Site, Before, After, Names) :-
    site_call(Program, Key, Site, clause(Args, _, origin(_, _, Names)),
              call(Key, CallArgs, _)),
    measure_at(Measure, Args, Before),
    measure_at(Measure, CallArgs, After).

step_text(Program, Key, Measure, Site, Text) :-
    step(Program, Key, Measure, Site, Before, After, Names),
    term_variables(Before-After, Variables),
    exclude(named(Names), Variables, Unnamed),
    maplist(anonymous, Unnamed, Blanks),
    \+ ( member(Value, [Before, After]),
         member(Variable, Unnamed),
         Variable == Value
       ),
    append(Names, Blanks, All),
    term_text(Before, All, From),
    term_text(After, All, To),
    format(string(Text), "from ~w to ~w", [From, To]).

named(Names, Variable) :-
    member(_=Named, Names),
    Named == Variable,
    !.

anonymous(Variable, '_'=Variable).

measure_at(Measure, Args, Value) :-
    copy_term(Measure, measure(Head, Value)),
    Head =.. [_|Patterns],
    subsumes_term(Patterns, Args),
    Patterns = Args.

norm_text(term_size, "in term size").
norm_text(list_length, "in list length").
norm_text(value, "in value, down to a bound").
norm_text(text_length, "in the length of its text").
norm_text(items, "in term size, if a list of arguments counts as its elements").
norm_text(constants, "in an order of the program's constants").
norm_text(count(Functor), Text) :-
    functor_text(Functor, Counted),
    string_concat("in its count of ", Counted, Text).
norm_text(type(Functors), Text) :-
    maplist(functor_text, Functors, Names),
    joined(" and ", Names, Counted),
    format(string(Text), "in its count of ~w of one inferred type", [Counted]).
norm_text(weights(Weights), Text) :-
    (   Weights == []
    ->  norm_text(term_size, Text)
    ;   maplist(weight_text, Weights, Rules),
        joined(" and ", Rules, Listed),
        string_concat("in a size in which ", Listed, Text)
    ).

functor_text(Functor, Text) :-
    (   Functor == '[|]'/2
    ->  Text = "list cells"
    ;   goal_text(Functor, Text)
    ).

weight_text(Template-Weight, Text) :-
    Template =.. [Name|Factors],
    foldl(add_factor, Factors, Variables, Weight, Sum),
    Term =.. [Name|Variables],
    all_names(Term, [], Names),
    term_text(Term, Names, Weighed),
    term_text(Sum, Names, Total),
    format(string(Text), "~w weighs ~w", [Weighed, Total]).

add_factor(Factor, Variable, Sum0, Sum) :-
    (   Factor =:= 0
    ->  Sum = Sum0
    ;   Factor =:= 1
    ->  Sum = Sum0+Variable
    ;   Sum = Sum0+Factor*Variable
    ).
