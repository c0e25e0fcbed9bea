:- module(test_server, []).
:- use_module(library(plunit)).
:- use_module('../cli/command', [contains/2]).
:- use_module(client,
              [ change_text/3, diagnostics/3, document/3, open_text/3, reply/3,
                request/4, send/2, send_bytes/2, server_status/2, with_server/4
              ]).

looping("%! len(+List, -N) is det.\nlen([], 0).\nlen([_|T], N) :- len(_, M), N is M + 1, T = T.\n").
ending("app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).\nuse(L) :- app(L, [], _).\n").

range(Line, From, To, _{start: _{line: Line, character: From},
                        end: _{line: Line, character: To}}).

hover(Client, Name, Line, Character, Reply) :-
    document(Client, Name, Document),
    request(Client, 'textDocument/hover',
            _{textDocument: Document, position: _{line: Line, character: Character}},
            Reply).

hover_text(Client, Name, Line, Character, Text) :-
    hover(Client, Name, Line, Character, result(Hover)),
    Text = Hover.contents.value.

lens_titles(Client, Name, Titles) :-
    document(Client, Name, Document),
    request(Client, 'textDocument/codeLens', _{textDocument: Document}, result(Lenses)),
    maplist(lens_title, Lenses, Titles).

lens_title(Lens, Lens.range.start.line-Lens.command.title).

codes(Diagnostics, Codes) :-
    maplist(get_dict(code), Diagnostics, Codes).

spot(Located, Line-From-To) :-
    get_dict(range, Located, Range),
    range(Line, From, To, Range).

related_line(Related, Related.location.range.start.line).

:- begin_tests(server).

test(unsaved_text_is_linted_with_its_slice) :-
    looping(Text),
    with_server([], _{}, Client,
                ( open_text(Client, 'new.pl', Text),
                  diagnostics(Client, 'new.pl', [Diagnostic])
                )),
    _{code: "declared_mode", severity: 2, source: "term_infer", message: Message,
      relatedInformation: Related} :< Diagnostic,
    assertion(contains(Message, "len(b,f) does not terminate")),
    maplist(related_line, Related, Lines),
    assertion(memberchk(2, Lines)).

test(hover_and_lens_give_the_condition_and_its_reason) :-
    ending(Text),
    with_server([], _{}, Client,
                ( open_text(Client, 'a.pl', Text),
                  hover_text(Client, 'a.pl', 2, 11, Hover),
                  hover(Client, 'a.pl', 2, 8, Nothing),
                  lens_titles(Client, 'a.pl', Titles)
                )),
    assertion(contains(Hover, "app(A,B,C) terminates_if b(A) ; b(C).")),
    assertion(contains(Hover, "app(b,f,f) terminates.")),
    assertion(Nothing == result(null)),
    assertion(Titles == [ 0-"app(A,B,C) terminates_if b(A) ; b(C).",
                          2-"use(A) terminates_if b(A)."
                        ]).

test(places_count_utf_16_in_both_directions, Spots == [0-18-28, 0-17-27]) :-
    range(0, 13, 15, Emoji),
    with_server([], _{}, Client,
                ( open_text(Client, 'u.pl', "go :- write('\U0001F600'),spin(1, 2).\r\nspin(X, Y) :- spin(Y, X).\r\n"),
                  hover(Client, 'u.pl', 0, 19, result(Before)),
                  change_text(Client, 'u.pl', [_{range: Emoji, text: "\u00e9"}]),
                  hover(Client, 'u.pl', 0, 19, result(After))
                )),
    maplist(spot, [Before, After], Spots).

test(a_half_typed_clause_costs_only_its_own_predicate,
     forall(member(Half, ["use(X) :- app(X, ", "use(X) :- write('it", "use(", "use(X) :- ( a ;)."]))) :-
    ending(Ending),
    looping(Looping),
    atomic_list_concat([Half, Ending, Looping], '\n', Atom),
    atom_string(Atom, Text),
    with_server([], _{}, Client,
                ( open_text(Client, 'h.pl', Text),
                  diagnostics(Client, 'h.pl', Diagnostics),
                  lens_titles(Client, 'h.pl', Titles)
                )),
    codes(Diagnostics, Codes),
    assertion(Codes == ["declared_mode", "unreadable"]),
    assertion(memberchk(1-"app(A,B,C) terminates_if b(A) ; b(C).", Titles)),
    assertion(( memberchk(3-Own, Titles), contains(Own, "not analysed") )).

test(an_open_body_does_not_take_the_next_clause, Codes == [["unreadable"], []]) :-
    with_server([], _{}, Client,
                ( open_text(Client, 'h.pl', "go :-\n    a,\n\n% Facts.\nb(1).\n"),
                  diagnostics(Client, 'h.pl', Open),
                  lens_titles(Client, 'h.pl', Titles),
                  change_text(Client, 'h.pl', [_{text: "go :-\na,\n\nb(1).\n"}]),
                  diagnostics(Client, 'h.pl', Flush)
                )),
    assertion(Titles == [4-"b(A) terminates_if 1."]),
    maplist(codes, [Open, Flush], Codes).

test(a_file_is_read_within_its_entry, Codes == [["declared_mode"], []]) :-
    User = "%! run(+X) is det.\nrun(X) :- step(X).\n",
    with_server([ 'load.pl'-":- [user_, step].\n", 'user_.pl'-User,
                  'step.pl'-"step(X) :- step(X).\n"
                ],
                _{entry: "load.pl"}, Client,
                ( open_text(Client, 'user_.pl', User),
                  diagnostics(Client, 'user_.pl', Before),
                  open_text(Client, 'step.pl', "step(_).\n"),
                  until_clean(Client, 'user_.pl', After)
                )),
    maplist(codes, [Before, After], Codes).

test(a_missing_entry_is_reported) :-
    with_server([], _{entry: "gone.pl"}, Client,
                diagnostics(Client, 'gone.pl', [Diagnostic])),
    _{code: "unchecked", message: Message} :< Diagnostic,
    assertion(contains(Message, "gone.pl")).

test(closing_a_document_clears_it, After == []) :-
    looping(Text),
    with_server([], _{}, Client,
                ( open_text(Client, 'c.pl', Text),
                  diagnostics(Client, 'c.pl', [_]),
                  document(Client, 'c.pl', Document),
                  send(Client, _{ method: "textDocument/didClose",
                                  params: _{textDocument: Document}
                                }),
                  diagnostics(Client, 'c.pl', After)
                )).

test(an_edit_cancels_stale_work, Reply-Titles == error(-32801)-[0-"p terminates_if 1."]) :-
    slow_text(10000, Slow),
    with_server([], _{}, Client,
                ( open_text(Client, 's.pl', Slow),
                  document(Client, 's.pl', Document),
                  send(Client, _{ id: "old", method: "textDocument/codeLens",
                                  params: _{textDocument: Document}
                                }),
                  change_text(Client, 's.pl', [_{text: "p.\n"}]),
                  reply(Client, "old", Reply),
                  lens_titles(Client, 's.pl', Titles)
                )).

test(a_request_can_be_cancelled, Reply == error(-32800)) :-
    slow_text(100, Slow),
    with_server([], _{}, Client,
                ( open_text(Client, 's.pl', Slow),
                  document(Client, 's.pl', Document),
                  send(Client, _{ id: "old", method: "textDocument/codeLens",
                                  params: _{textDocument: Document}
                                }),
                  send(Client, _{method: "$/cancelRequest", params: _{id: "old"}}),
                  reply(Client, "old", Reply)
                )).

test(a_malformed_message_gets_an_error_and_the_server_lives,
     Replies == [ error(-32700), error(-32700), error(-32600), error(-32600),
                  error(-32601), error(-32602), error(-32602), result(null)
                ]) :-
    Replies = [A, B, C, D, E, F, G, H],
    with_server([], _{}, Client,
                ( send_bytes(Client, "Content-Length: 5\r\n\r\n{\"a\xff\:"),
                  reply(Client, null, A),
                  send_bytes(Client, "Content-Length: many\r\n\r\n{}"),
                  reply(Client, null, B),
                  send_bytes(Client, "Content-Length: 2\r\n\r\n[]"),
                  reply(Client, null, C),
                  send(Client, _{id: -1}),
                  reply(Client, -1, D),
                  send(Client, _{method: "textDocument/didChange", params: [1]}),
                  request(Client, 'textDocument/rename', _{}, E),
                  request(Client, 'textDocument/hover', _{textDocument: 3}, F),
                  open_text(Client, 'a.pl', "p.\n"),
                  hover(Client, 'a.pl', -1, "x", G),
                  hover(Client, 'a.pl', 1000, 1000, H)
                )).

test(its_life_is_as_the_protocol_says,
     [Early, Late, Status] == [error(-32002), error(-32600), exit(0)]) :-
    with_server([], none, Client,
                ( request(Client, shutdown, null, Early),
                  request(Client, initialize, _{}, result(_)),
                  request(Client, shutdown, null, result(null)),
                  request(Client, 'textDocument/hover', _{}, Late),
                  send(Client, _{method: exit}),
                  server_status(Client, Status)
                )).

:- end_tests(server).

until_clean(Client, Name, Diagnostics) :-
    diagnostics(Client, Name, Found),
    (   Found == []
    ->  Diagnostics = Found
    ;   until_clean(Client, Name, Diagnostics)
    ).

slow_text(Count, Text) :-
    with_output_to(string(Text),
                   forall(between(1, Count, N),
                          format("c~d(X) :- X > 1, Y is 3*X + 1, Z is Y // 2, c~d(Z).~n",
                                 [N, N]))).
