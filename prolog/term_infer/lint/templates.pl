:- module(ti_pldoc_templates,
          [ comment_declarations/4      % +File, +Comments, +Operators, -Declarations
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(modules), [in_temporary_module/3]).
:- use_module('../base/budgets', [budget/2]).

/** <module> The templates of PlDoc comments

PlDoc's own parser is in a package that an installation may lack, records what
it reads in the database, and gives no positions.
*/

%!  comment_declarations(+File, +Comments, +Operators, -Declarations) is det.
%
%   Declarations has declaration(Name, Parameters, Determinism, Site) for each
%   template in Comments, which are Offset-String. A parameter is Mark-Type,
%   with `none` and `any` for what is left out. A name such as `List` is also
%   a type. A nonterminal gets two more, `input-list` and `rest-any`.
%   Determinism is the word after `is`, or `none`.

comment_declarations(File, Comments, Operators, Declarations) :-
    in_temporary_module(Module,
                        declare_operators(Module, Operators),
                        declarations(Comments, File, Module, Declarations)).

declare_operators(Module, Operators) :-
    set_module(Module:base(system)),
    forall(( member(op(Priority, Type, Name), Operators)
           ; template_operator(Priority, Type, Name)
           ),
           catch(op(Priority, Type, Module:Name),
                 error(permission_error(_, _, _), _),
                 true)).

template_operator(650, fx, Name) :-
    mark(Name).
template_operator(200, xf, //).
template_operator(750, xf, ...).

mark(+).
mark(++).
mark(:).
mark(-).
mark(--).
mark(?).
mark(@).
mark(!).

declarations(Comments, File, Module, Declarations) :-
    foldl(comment(File, Module), Comments, Declarations, []).

comment(File, Module, Offset-Comment) -->
    (   { member(Opening, ["%!", "%%", "/**"]),
          sub_string(Comment, _, _, _, Opening)
        }
    ->  { split_string(Comment, "\n", "", Lines),
          header_lines(Lines, Header)
        },
        templates(Header, File, Offset, Module)
    ;   []
    ).

% The lines that hold templates, with blanks for all else: offsets still hold.
header_lines([First|Lines], Header) :-
    (   string_concat("/**", Rest, First)
    ->  string_concat("   ", Rest, Line),
        block_header([Line|Lines], Header)
    ;   maplist(line_header, [First|Lines], Header)
    ).

line_header(Line, Header) :-
    split_string(Line, "", " \t", [Trimmed]),
    (   member(Prefix, ["%! ", "%!\t", "%% ", "%%\t"]),
        string_concat(Prefix, Rest, Trimmed)
    ->  once(sub_string(Line, Before, _, After, Trimmed)),
        Width is Before+3,
        format(string(Header), "~*c~w~*c", [Width, 0'\s, Rest, After, 0'\s])
    ;   string_length(Line, Width),
        format(string(Header), "~*c", [Width, 0'\s])
    ).

% In a block comment the templates are the first paragraph.
block_header(Lines0, Header) :-
    maplist(without_margin, Lines0, [First|Lines]),
    (   append(Paragraph, [Blank|_], Lines),
        split_string(Blank, "", " \t/", [""])
    ->  Header = [First|Paragraph]
    ;   Header = [First|Lines]
    ).

without_margin(Line0, Line) :-
    split_string(Line0, "", " \t", [Trimmed]),
    (   string_concat(Front, "*/", Line0)
    ->  Line = Front
    ;   string_concat("*", _, Trimmed)
    ->  once(sub_string(Line0, Before, 1, After, "*")),
        sub_string(Line0, _, After, 0, Rest),
        format(string(Line), "~*c ~w", [Before, 0'\s, Rest])
    ;   Line = Line0
    ).

% A template takes whole lines, and its full stop is optional.
templates([], _, _, _) -->
    [].
templates([Line|Lines0], File, Offset, Module) -->
    (   { \+ split_string(Line, "", " \t", [""]),
          budget(template_lines, Most),
          between(1, Most, Count),
          length([Line|Continued], Count),
          append(Continued, Lines, Lines0),
          atomic_list_concat([Line|Continued], "\n", Text),
          read_template(Text, Module, Term, Start, Width)
        }
    ->  { From is Offset+Start, To is From+Width },
        declaration(Term, site(File, From, To))
    ;   { Text = Line,
          Lines = Lines0
        }
    ),
    { string_length(Text, Length),
      Next is Offset+Length+1
    },
    templates(Lines, File, Next, Module).

read_template(Text, Module, Term, Start, Width) :-
    % `//.` would be one token.
    split_string(Text, "", ". \t", [Bare]),
    once(sub_string(Text, Start, Width, _, Bare)),
    catch(term_string(Term, Bare,
                      [module(Module), quasi_quotations(_), variable_names(Names)]),
          error(syntax_error(_), _),
          fail),
    maplist(typed_by_name, Names).

typed_by_name(Name=Variable) :-
    (   memberchk(Name, ['Int', 'Integer', 'Atom', 'List', 'Codes', 'Chars'])
    ->  downcase_atom(Name, Type),
        Variable = _:Type
    ;   true
    ).

declaration(Term, Site) -->
    (   { nonvar(Term),
          (   Term = (Head is Determinism)
          ->  atom(Determinism)
          ;   compound(Term),
              Head = Term,
              Determinism = none
          ),
          head_parameters(Head, Name, Parameters)
        }
    ->  [declaration(Name, Parameters, Determinism, Site)]
    ;   []
    ).

% Prose may parse as a term, but then it has no marks and is not all names.
head_parameters(Head, Name, Parameters) :-
    callable(Head),
    (   Head = //(Nonterminal)
    ->  head_parameters(Nonterminal, Name, Written),
        append(Written, [input-list, rest-any], Parameters)
    ;   Head = Module:Plain,
        atom(Module)
    ->  head_parameters(Plain, Name, Parameters)
    ;   atom(Head)
    ->  Name = Head,
        Parameters = []
    ;   compound_name_arguments(Head, Name, Arguments),
        maplist(parameter, Arguments, Parameters),
        (   member(Mark-_, Parameters),
            Mark \== none
        ->  true
        ;   Arguments = [_|_],
            forall(member(Argument, Arguments),
                   ( var(Argument) ; Argument = Named:_, \+ atomic(Named) ))
        )
    ).

parameter(Argument, Mark-Type) :-
    (   atom(Argument),
        mark(Argument)
    ->  Mark = Argument,
        Type = any
    ;   compound(Argument),
        compound_name_arguments(Argument, Mark, [Named]),
        mark(Mark)
    ->  named_type(Named, Type)
    ;   Mark = none,
        named_type(Argument, Type)
    ).

named_type(Named, Type) :-
    (   nonvar(Named),
        Named = _:Written,
        nonvar(Written)
    ->  Type = Written
    ;   Type = any
    ).
