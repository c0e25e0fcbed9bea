:- module(ti_lsp_unfinished,
          [ without_unfinished/5,       % +Text0, +Operators, +Dialect, -Text, -Ranges
            runs_on/3                   % +Text, +From, +To
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../read/comments', [layout_end/3]).
:- use_module('../read/reader',
              [ declare_operator/2, dialect_flags/2, next_term/4, set_syntax_flag/2,
                with_input/3, with_syntax/2
              ]).

/** <module> Clauses that are still being typed

Prolog skips a clause that it cannot read up to the next full stop. One that has
no full stop yet, or an open quote, so takes its neighbours with it. Here it ends
before the next line that begins as a clause does, at the left margin.

What ends in `:-` or a comma can even be read, with the next clause as its last
goal. The layout gives that away.
*/

%!  without_unfinished(+Text0, +Operators, +Dialect, -Text, -Ranges) is det.
%
%   Text has spaces in place of each clause that cannot be read, so that all
%   else stays where it is. Ranges has From-To for each.

without_unfinished(Text0, Operators, Dialect, Text, Ranges) :-
    dialect_flags(Dialect, Flags),
    with_syntax(Syntax,
                (   maplist(set_syntax_flag(Syntax), Flags),
                    forall(member(Operator, Operators),
                           catch(declare_operator(Syntax, Operator), error(_, _), true)),
                    unfinished(Text0, 0, Syntax-Dialect, Ranges)
                )),
    pieces(Ranges, Text0, 0, Pieces),
    atomic_list_concat(Pieces, Atom),
    atom_string(Atom, Text).

unfinished(Text, Offset, Reading, Ranges) :-
    sub_string(Text, Offset, _, 0, Rest),
    (   with_input(Rest, Input, first_problem(Input, Rest, Reading, Start, End))
    ->  layout_end(Rest, Start, Begin),
        clause_end(Rest, Begin, End, Stop),
        From is Offset + Begin,
        To is Offset + Stop,
        Ranges = [From-To|Later],
        (   Stop > 0
        ->  unfinished(Text, To, Reading, Later)
        ;   Later = []
        )
    ;   Ranges = []
    ).

first_problem(Input, Text, Syntax-Dialect, Start, End) :-
    character_count(Input, Before),
    next_term(Input, Syntax, Dialect, Read),
    (   (   Read = problem(_, _)
        ;   Read = term(_, Positions, _, _),
            arg(1, Positions, From),
            arg(2, Positions, To),
            runs_on(Text, From, To)
        )
    ->  Start = Before,
        character_count(Input, End)
    ;   Read = term(Term, _, _, _),
        declarations(Term, Syntax),
        first_problem(Input, Text, Syntax-Dialect, Start, End)
    ).

%!  runs_on(+Text, +From, +To) is semidet.
%
%   The clause in that range is indented up to an empty line, and goes on at the
%   left margin, as another clause would begin.

runs_on(Text, From, To) :-
    Length is To - From,
    sub_string(Text, From, Length, _, Clause),
    once(sub_string(Clause, _, _, _, "\n\n")),
    split_string(Clause, "\n", "", [_|Lines]),
    append(Before, [Line|_], Lines),
    string_code(1, Line, Code),
    \+ ( code_type(Code, space) ; Code == 0'% ),
    !,
    code_type(Code, lower),
    memberchk("", Before).

% The program lists only the operators of its main file.
declarations(Term, Syntax) :-
    forall(( subsumes_term((:- op(_, _, _)), Term), Term = (:- Operator) ),
           catch(declare_operator(Syntax, Operator), error(_, _), true)).

clause_end(Text, Begin, End, Stop) :-
    Last is End - 2,
    (   between(Begin, Last, At),
        sub_string(Text, At, 2, _, Pair),
        string_codes(Pair, [0'\n, Code]),
        ( code_type(Code, lower) ; memberchk(Code, `':%/`) )
    ->  Stop = At
    ;   Stop = End
    ).

pieces([], Text, Offset, [Rest]) :-
    sub_string(Text, Offset, _, 0, Rest).
pieces([From-To|Ranges], Text, Offset, [Kept, Blank|Pieces]) :-
    Length is From - Offset,
    sub_string(Text, Offset, Length, _, Kept),
    Width is To - From,
    sub_string(Text, From, Width, _, Broken),
    string_codes(Broken, Codes),
    maplist(blank, Codes, Blanks),
    string_codes(Blank, Blanks),
    pieces(Ranges, Text, To, Pieces).

blank(Code, Blank) :-
    (   Code == 0'\n
    ->  Blank = Code
    ;   Blank = 0'\s
    ).
