:- module(ti_listing,
          [ terms_listing/3,            % +Terms, -Text, -Reads
            terms_listing/4             % +Terms, +Names, -Text, -Reads
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(reader,
              [ dialect_flags/2, next_term/4, set_syntax_flag/2, with_input/3,
                with_syntax/2
              ]).

/** <module> A text for clauses that come without one

Explanations quote the source, so clauses given as terms are written out, one
to a line, and read back for their positions.
*/

%!  terms_listing(+Terms, -Text, -Reads) is det.
%!  terms_listing(+Terms, +Names, -Text, -Reads) is det.
%
%   Reads holds a copy of each of Terms as next_term/4 would give it from
%   Text. A term that does not read back, such as one that holds a stream,
%   has no position. Names are for the first variables of each term.

terms_listing(Terms, Text, Reads) :-
    terms_listing(Terms, [], Text, Reads).

terms_listing(Terms, Names, Text, Reads) :-
    with_syntax(Syntax, listing(Syntax, Terms, Names, Text, Reads)).

listing(Syntax, Terms0, Names, Text, Reads) :-
    dialect_flags(swi, Flags),
    forall(member(Flag, Flags), set_syntax_flag(Syntax, Flag)),
    maplist(copy_term_nat, Terms0, Terms),
    with_output_to(string(Text),
                   forall(member(Term, Terms), write_line(Syntax, Names, Term))),
    with_input(Text, Input, foldl(read_back(Input, Syntax), Terms, Reads, 1, _)).

write_line(Syntax, Given, Term) :-
    term_variables(Term, Variables),
    foldl(variable_name(Given), Variables, Names, 0, _),
    Options = [ quoted(true), variable_names(Names), module(Syntax),
                spacing(next_argument), numbervars(false), portray(false)
              ],
    catch(( nonvar(Term), Term = (Head :- Body)
          ->  write_term(Head, [priority(1199)|Options]),
              write(' :- '),
              write_body(Body, Options)
          ;   write_term(Term, Options)
          ),
          error(resource_error(_), _),
          true),
    (   ends_in_symbol(Term)
    ->  write(' .\n')
    ;   write('.\n')
    ).

write_body(Body, Options) :-
    (   nonvar(Body),
        Body = (First, Rest)
    ->  write_term(First, [priority(999)|Options]),
        write(', '),
        write_body(Rest, Options)
    ;   write_term(Body, [priority(999)|Options])
    ).

ends_in_symbol(Term) :-
    (   atom(Term)
    ->  sub_atom(Term, _, 1, 0, Last),
        char_type(Last, prolog_symbol)
    ;   compound(Term),
        compound_name_arity(Term, Name, Arity),
        between(1, 2, Arity),
        current_op(_, _, system:Name),
        arg(Arity, Term, Argument)
    ->  ends_in_symbol(Argument)
    ).

variable_name(Given, Variable, Name = Variable, N, Next) :-
    (   nth0(N, Given, Name),
        Name \== '_'
    ->  true
    ;   Given == []
    ->  format(atom(Name), '~W', ['$VAR'(N), [numbervars(true)]])
    ;   format(atom(Name), '_~d', [N])
    ),
    Next is N + 1.

read_back(Input, Syntax, Term, Read, Line, Next) :-
    Next is Line + 1,
    (   line_count(Input, Line),
        next_term(Input, Syntax, swi, Found),
        Found = term(Copy, _, _, _),
        Copy =@= Term
    ->  Read = Found
    ;   Read = term(Term, none, [], [])
    ),
    (   line_count(Input, Line)
    ->  skip(Input, 0'\n)
    ;   true
    ).
