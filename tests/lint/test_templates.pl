:- module(test_templates, []).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/lint/templates', [comment_declarations/4]).

comment_marks(Comment, Templates) :-
    comment_declarations(f, [100-Comment], [op(700, xfx, ===>)], Declarations),
    findall(Template, ( member(declaration(Name, Parameters, _, _), Declarations),
                        pairs_keys(Parameters, Marks),
                        Template =.. [Name|Marks]
                      ),
            Templates).

case("%! p(+A, ++B, :C, -D, --E, ?F, @G, !H, I) is det.", [p(+,++,:,-,--,?,@,!,none)]).
case("%!  p(+A:list(integer), -B:atom)", [p(+,-)]).
case("%%\tp(+, -) is semidet", [p(+,-)]).
case("%! p(+A) is det.\n%! p(-A) is nondet.\n%\n%  Like q(+B).", [p(+), p(-)]).
case("%! p(+A,\n%!   -B) is det.\n%! q(?C).", [p(+,-), q(?)]).
case("%! p(-Tree)// is det.", [p(-,input,rest)]).
case("%! p//.", [p(input,rest)]).
case("%! m:p(+A) is det.", [p(+)]).
case("%! m:p(+A)// is det.", [p(+,input,rest)]).
case("%! main is det.", [main]).
case("%! +A ===> -B", ['===>'(+,-)]).
case("%! 'a b'(+A).", ['a b'(+)]).
case("% A title\n%! p(+A).", [p(+)]).
case("/** p(+A, -B) is det.\n *  p(-A, +B) is det.\n *\n *  q(+A)\n */", [p(+,-), p(-,+)]).
case("/** p(+A) is det. */", [p(+)]).
case("/**\n * p(+A) is det.\n */", [p(+)]).
case("/** <module> Lists\n\np(+A)\n*/", []).
case("/* p(+A) is det. */", []).
case("% p(+A) is det.", []).
case("%% main", []).
case("%% Some words, that's all (or nearly).", []).
case("%! p(A, B:atom) is det.", [p(none,none)]).
case("%% see(the, manual)", []).
case("%! p(+A", []).
case("%! X is det.", []).
case("%%%%%%%%", []).

:- begin_tests(templates).

test(template, [forall(case(Comment, Expected)), Modes == Expected]) :-
    comment_marks(Comment, Modes).

test(types_and_determinism_are_read,
     Found == [(+)-list(atom), (-)-any, none-nonneg, (+)-int]-multi) :-
    comment_declarations(f, [0-"%! p(+List:list(atom), -B, C:nonneg, +Int) is multi."], [],
                         [declaration(p, Parameters, Determinism, _)]),
    Found = Parameters-Determinism.

test(site_is_where_the_template_starts, Offsets == [104, 121]) :-
    comment_declarations(f, [100-"%!  p(+A).\n%\n  %!    q(+A)."], [], Declared),
    findall(From, member(declaration(_, _, _, site(f, From, _)), Declared), Offsets).

:- end_tests(templates).
