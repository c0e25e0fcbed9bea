:- module(lsp_client,
          [ with_server/4,              % +Files, +Options, -Client, :Goal
            send/2,                     % +Client, +Message
            send_bytes/2,               % +Client, +Text
            receive/2,                  % +Client, -Message
            request/4,                  % +Client, +Method, +Params, -Reply
            reply/3,                    % +Client, +Id, -Reply
            open_text/3,                % +Client, +Name, +Text
            change_text/3,              % +Client, +Name, +Changes
            diagnostics/3,              % +Client, +Name, -Diagnostics
            document/3,                 % +Client, +Name, -Identifier
            server_status/2             % +Client, -Status
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module(library(readutil), [read_line_to_string/2]).
:- use_module(library(uri), [uri_file_name/2]).
:- if(exists_source(library(json))).
:- use_module(library(json), [atom_json_dict/3]).
:- else.
:- use_module(library(http/json), [atom_json_dict/3]).
:- endif.
:- use_module('../cli/command', [in_scratch/3, project_path/2]).

/** <module> A small client of bin/term_infer --lsp */

:- meta_predicate with_server(+, +, -, 0).

%!  with_server(+Files, +Options, -Client, :Goal) is semidet.
%
%   Call Goal with a server for a directory of Files, initialized with the dict
%   Options unless that is `none`.

with_server(Files, Options, client(Directory, To, From, Pid), Goal) :-
    project_path('bin/term_infer', Command),
    in_scratch(Files, Directory,
               setup_call_cleanup(
                   process_create(Command, ['--lsp'],
                                  [stdin(pipe(To)), stdout(pipe(From)), process(Pid)]),
                   session(client(Directory, To, From, Pid), Options, Goal),
                   (   close(To, [force(true)]),
                       close(From, [force(true)]),
                       catch(process_wait(Pid, _), error(_, _), true)
                   ))).

session(Client, Options, Goal) :-
    Client = client(Directory, To, From, _),
    forall(member(Stream, [To, From]), set_stream(Stream, encoding(octet))),
    % Only so that a server that hangs fails the test.
    set_stream(From, timeout(300)),
    (   Options == none
    ->  true
    ;   uri_file_name(Root, Directory),
        request(Client, initialize,
                _{rootUri: Root, capabilities: _{}, initializationOptions: Options}, _),
        send(Client, _{method: initialized, params: _{}})
    ),
    once(Goal).

%!  send(+Client, +Message) is det.
%!  send_bytes(+Client, +Text) is det.
%!  receive(+Client, -Message) is det.

send(Client, Message) :-
    put_dict(jsonrpc, Message, "2.0", Whole),
    atom_json_dict(Text, Whole, [as(string)]),
    string_bytes(Text, Bytes, utf8),
    length(Bytes, Length),
    format(string(Framed), "Content-Length: ~d\r\n\r\n~s", [Length, Bytes]),
    send_bytes(Client, Framed).

send_bytes(client(_, To, _, _), Text) :-
    write(To, Text),
    flush_output(To).

receive(client(_, _, From, _), Message) :-
    read_line_to_string(From, Header),
    string_concat("Content-Length: ", Digits, Header),
    number_string(Length, Digits),
    read_line_to_string(From, ""),
    read_string(From, Length, Octets),
    string_codes(Octets, Bytes),
    string_bytes(Text, Bytes, utf8),
    atom_json_dict(Text, Message, []).

%!  request(+Client, +Method, +Params, -Reply) is det.
%!  reply(+Client, +Id, -Reply) is det.
%
%   Reply is result(Value) or error(Code).

request(Client, Method, Params, Reply) :-
    flag(lsp_client_id, Id, Id + 1),
    send(Client, _{id: Id, method: Method, params: Params}),
    reply(Client, Id, Reply).

reply(Client, Id, Reply) :-
    receive(Client, Message),
    (   \+ get_dict(id, Message, Id)
    ->  reply(Client, Id, Reply)
    ;   get_dict(result, Message, Value)
    ->  Reply = result(Value)
    ;   Reply = error(Message.error.code)
    ).

%!  document(+Client, +Name, -Identifier) is det.
%!  open_text(+Client, +Name, +Text) is det.
%!  change_text(+Client, +Name, +Changes) is det.

document(client(Directory, _, _, _), Name, _{uri: Uri}) :-
    atomic_list_concat([Directory, Name], /, File),
    uri_file_name(Atom, File),
    atom_string(Atom, Uri).

open_text(Client, Name, Text) :-
    document(Client, Name, Document),
    put_dict(_{text: Text, version: 1, languageId: prolog}, Document, Item),
    send(Client, _{method: "textDocument/didOpen", params: _{textDocument: Item}}).

change_text(Client, Name, Changes) :-
    document(Client, Name, Document),
    send(Client, _{ method: "textDocument/didChange",
                    params: _{textDocument: Document, contentChanges: Changes}
                  }).

%!  diagnostics(+Client, +Name, -Diagnostics) is det.
%
%   Diagnostics are the next that are published for the file Name.

diagnostics(Client, Name, Diagnostics) :-
    document(Client, Name, _{uri: Uri}),
    receive(Client, Message),
    (   get_dict(params, Message, Params),
        get_dict(uri, Params, Uri)
    ->  get_dict(diagnostics, Params, Diagnostics)
    ;   diagnostics(Client, Name, Diagnostics)
    ).

%!  server_status(+Client, -Status) is det.

server_status(client(_, _, _, Pid), Status) :-
    process_wait(Pid, Status).
