:- module(ti_lsp_server,
          [ serve/2                     % +Options, -Status
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2, selectchk/4]).
:- use_module(diagnostics, [workspace_diagnostics/2]).
:- use_module(features, [capabilities/1, feature/2]).
:- use_module(positions, [changed_text/3, uri_file/2]).
:- use_module(rpc, [field/4, notify/3, read_message/2, refuse/4, respond/3]).
:- use_module(workspace,
              [ analyse_next/2, close_document/3, document_text/3, files_changed/2,
                in_time_limit/2, new_workspace/2, put_document/4, set_entry/3
              ]).

/** <module> The language server: its life, and the order of its work

One thread reads messages into a queue. The other takes them in order, and
analyses when the queue is empty. An edit that arrives meanwhile, or the
cancellation of the request at hand, interrupts it. Its state is a term that is
only replaced when a piece of work is complete, so there is nothing to undo.

The state is server(Phase, Workspace, Published). Phase is `new`, `running`,
`shut_down` or exit(Status), and Published has the diagnostics that the client
now shows, as Uri-List. List is `outdated` once the document has changed, since the
client may have moved or dropped what it shows.
*/

:- dynamic
    edit_waiting/0,                     % one for each edit in the queue
    request_waiting/1,
    ending/0,
    cancelled/1.

:- meta_predicate interruptible(+, 0, -).

%!  serve(+Options, -Status) is det.
%
%   Speak the Language Server Protocol on standard input and output, until
%   the client says `exit`. Status is the one to exit with. Options are those of
%   term_infer/3, and entry(File).

serve(Options, Status) :-
    new_workspace(Options, Workspace),
    stream_property(In, alias(user_input)),
    stream_property(Out, alias(user_output)),
    forall(member(Stream, [In, Out]), set_stream(Stream, type(binary))),
    prompt(_, ''),
    set_stream(Out, alias(client)),
    % Nothing else may come between the messages.
    set_stream(user_error, alias(user_output)),
    set_output(user_error),
    thread_self(Server),
    thread_create(listen(In, Server), _, [detached(true)]),
    loop(server(new, Workspace, []), Status).

listen(In, Server) :-
    catch(read_message(In, Message), error(_, _), Message = end_of_file),
    (   interrupts(Message, Fact)
    ->  assertz(Fact),
        thread_signal(Server, interrupt)
    ;   Message = request(Id, _, _)
    ->  assertz(request_waiting(Id))
    ;   true
    ),
    thread_send_message(Server, Message),
    (   ( Message == end_of_file ; Message = notification(exit, _) )
    ->  true
    ;   listen(In, Server)
    ).

interrupts(notification('textDocument/didChange', _), edit_waiting).
interrupts(request(_, shutdown, _), ending).
interrupts(notification(exit, _), ending).
interrupts(end_of_file, ending).
interrupts(notification('$/cancelRequest', Params), cancelled(Id)) :-
    field(Params, [id], atomic, Id),
    request_waiting(Id).

% Outcome is `done`, stopped(Error) or failed(Exception). Task is request(Id),
% or an analysis that is `needed` for one or runs in the `background`. An analysis
% outlives the request, since the next one needs it too.
interruptible(Task, Goal, Outcome) :-
    catch(( b_setval(term_infer_task, Task),
            interrupt,
            (   call(Goal)
            ->  Outcome = done
            ;   Outcome = failed(goal_failed)
            ),
            b_setval(term_infer_task, [])
          ),
          Ball,
          (   Ball = term_infer_interrupt(Error)
          ->  Outcome = stopped(Error)
          ;   Outcome = failed(Ball)
          )).

:- public interrupt/0.

interrupt :-
    (   nb_current(term_infer_task, Task),
        Task \== [],
        (   Task = request(Id),
            cancelled(Id)
        ->  Error = cancelled
        ;   ( edit_waiting ; Task == background, ending )
        ->  Error = content_modified
        )
    ->  throw(term_infer_interrupt(Error))
    ;   true
    ).

loop(State0, Status) :-
    (   State0 = server(exit(Code), _, _)
    ->  Status = Code
    ;   State0 = server(running, _, _),
        \+ ( thread_peek_message(_) ; edit_waiting ; ending ),
        analysis_step(background, State0, State, Outcome),
        Outcome \= failed(_)
    ->  loop(State, Status)
    ;   thread_get_message(Message),
        once(take(Message, State0, State)),
        loop(State, Status)
    ).

% Outcome is failed(goal_failed) when nothing is left to analyse.
analysis_step(Task, State0, State, Outcome) :-
    State0 = server(Phase, Workspace0, Published),
    interruptible(Task, analyse_next(Workspace0, Workspace), Outcome),
    (   Outcome == done
    ->  publish(server(Phase, Workspace, Published), State)
    ;   State = State0
    ).

publish(server(Phase, Workspace, Old), server(Phase, Workspace, New)) :-
    workspace_diagnostics(Workspace, Found),
    maplist(shown(Old), Found, New),
    forall(( member(Uri-List, New),
             List \== outdated,
             \+ ( memberchk(Uri-Shown, Old), Shown =@= List )
           ; member(Uri-_, Old),
             \+ memberchk(Uri-_, New),
             List = []
           ),
           notify(client, 'textDocument/publishDiagnostics',
                  _{uri: Uri, diagnostics: List})).

shown(Old, Uri-Found, Uri-List) :-
    (   Found \== pending
    ->  List = Found
    ;   memberchk(Uri-List, Old)
    ->  true
    ;   List = outdated
    ).

take(end_of_file, State0, State) :-
    take(notification(exit, null), State0, State).
take(response, State, State).
take(malformed(Id, Error, Text), State, State) :-
    refuse(client, Id, Error, Text).
take(notification(Method, Params), State0, State) :-
    State0 = server(Phase, Workspace0, Published),
    (   Method == 'textDocument/didChange'
    ->  retract(edit_waiting)
    ;   true
    ),
    (   Method == exit
    ->  (   Phase == shut_down
        ->  State = server(exit(0), Workspace0, Published)
        ;   State = server(exit(1), Workspace0, Published)
        )
    ;   Phase == running,
        catch(notification(Method, Params, Workspace0, Workspace), error(_, _), fail)
    ->  (   Method == 'textDocument/didClose'
        ->  publish(server(Phase, Workspace, Published), State)
        ;   field(Params, [textDocument, uri], string, Uri),
            selectchk(Uri-_, Published, Uri-outdated, Outdated)
        ->  State = server(Phase, Workspace, Outdated)
        ;   State = server(Phase, Workspace, Published)
        )
    ;   State = State0
    ).
take(request(Id, Method, Params), State0, State) :-
    once(request(Method, Params, request(Id), State0, State, Reply)),
    (   Reply = result(Result)
    ->  respond(client, Id, Result)
    ;   Reply = error(Error, Text),
        refuse(client, Id, Error, Text)
    ),
    (   Method == shutdown
    ->  retract(ending)
    ;   true
    ),
    retractall(request_waiting(Id)),
    retractall(cancelled(Id)).

request(initialize, Params, _, server(new, Workspace0, []),
        server(running, Workspace, []), result(Result)) :-
    (   field(Params, [rootUri], string, Uri),
        catch(( uri_file(Uri, Root), working_directory(_, Root) ), error(_, _), fail)
    ->  true
    ;   true
    ),
    entry_setting(Params, [initializationOptions, entry], Workspace0, Workspace),
    capabilities(Capabilities),
    Result = _{capabilities: Capabilities, serverInfo: _{name: "term_infer"}}.
request(_, _, _, State, State, error(not_initialized, "Send `initialize` first")) :-
    State = server(new, _, _).
request(_, _, _, State, State, error(invalid_request, "The server is shut down")) :-
    State = server(shut_down, _, _).
request(initialize, _, _, State, State,
        error(invalid_request, "The server is already initialized")).
request(shutdown, _, _, server(_, Workspace, Published),
        server(shut_down, Workspace, Published), result(null)).
request(Method, Params, Task, State0, State, Reply) :-
    feature(Method, Feature),
    (   field(Params, [textDocument, uri], string, Uri)
    ->  up_to_date(State0, State, Reached),
        State = server(_, Workspace, _),
        (   Reached = stopped(_)
        ->  Outcome = Reached
        ;   interruptible(Task,
                          in_time_limit(Workspace,
                                        call(Feature, Workspace, Uri, Params, Result)),
                          Outcome)
        )
    ;   State = State0,
        Outcome = failed(goal_failed)
    ),
    reply(Outcome, Result, Reply).
request(_, _, _, State, State, error(method_not_found, "No such method")).

up_to_date(State0, State, Reached) :-
    analysis_step(needed, State0, State1, Outcome),
    (   Outcome == done
    ->  up_to_date(State1, State, Reached)
    ;   State-Reached = State1-Outcome
    ).

reply(done, Result, result(Result)).
reply(stopped(Error), _, error(Error, "The request is out of date")).
reply(failed(Ball), _, Reply) :-
    (   Ball == goal_failed
    ->  Reply = error(invalid_params, "The parameters are malformed")
    ;   format(string(Text), "~W", [Ball, [quoted(true), max_depth(10)]]),
        Reply = error(internal_error, Text)
    ).

notification('textDocument/didOpen', Params, Workspace0, Workspace) :-
    field(Params, [textDocument, uri], string, Uri),
    field(Params, [textDocument, text], string, Text),
    put_document(Uri, Text, Workspace0, Workspace).
notification('textDocument/didChange', Params, Workspace0, Workspace) :-
    field(Params, [textDocument, uri], string, Uri),
    field(Params, [contentChanges], list, Changes),
    document_text(Workspace0, Uri, Text0),
    foldl(changed_text, Changes, Text0, Text),
    put_document(Uri, Text, Workspace0, Workspace).
notification('textDocument/didClose', Params, Workspace0, Workspace) :-
    field(Params, [textDocument, uri], string, Uri),
    close_document(Uri, Workspace0, Workspace).
notification('textDocument/didSave', _, Workspace0, Workspace) :-
    files_changed(Workspace0, Workspace).
notification('workspace/didChangeWatchedFiles', _, Workspace0, Workspace) :-
    files_changed(Workspace0, Workspace).
notification('workspace/didChangeConfiguration', Params, Workspace0, Workspace) :-
    entry_setting(Params, [settings, term_infer, entry], Workspace0, Workspace).

entry_setting(Params, Path, Workspace0, Workspace) :-
    (   field(Params, Path, string, Entry),
        catch(set_entry(Entry, Workspace0, Changed), error(_, _), fail)
    ->  Workspace = Changed
    ;   Workspace = Workspace0
    ).
