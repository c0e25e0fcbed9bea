:- module(ti_lsp_rpc,
          [ read_message/2,             % +In, -Message
            respond/3,                  % +Out, +Id, +Result
            refuse/4,                   % +Out, +Id, +Error, +Text
            notify/3,                   % +Out, +Method, +Params
            field/4                     % +Object, +Path, +Type, -Value
          ]).
:- if(exists_source(library(json))).
:- use_module(library(json), [json_read_dict/3, json_write_dict/3]).
:- else.
:- use_module(library(http/json), [json_read_dict/3, json_write_dict/3]).
:- endif.
:- use_module(library(apply), [foldl/4]).
:- use_module(library(error), [is_of_type/2]).
:- use_module('../base/budgets', [budget/2]).

/** <module> JSON-RPC, framed as the Language Server Protocol does

Both streams carry bytes. A message is a header with its Content-Length, an
empty line, and JSON in UTF-8.
*/

%!  read_message(+In, -Message) is det.
%
%   Message is request(Id, Method, Params), notification(Method, Params),
%   `response`, malformed(Id, Error, Text) or `end_of_file`.

read_message(In, Message) :-
    header(In, none, Length),
    budget(message_bytes, Most),
    (   Length == end_of_file
    ->  Message = end_of_file
    ;   Length == none
    ->  Message = malformed(null, parse_error, "No valid Content-Length")
    ;   Length > Most
    ->  forall(( between(1, Length, _), get_byte(In, Byte), ( Byte < 0 -> ! ; true ) ),
               true),
        Message = malformed(null, invalid_request, "The message is too long")
    ;   read_string(In, Length, Bytes),
        (   catch(parsed(Bytes, Json), error(_, _), fail)
        ->  json_message(Json, Message)
        ;   Message = malformed(null, parse_error, "The message is not JSON")
        )
    ).

% After a message of no known length, its body runs into the next header.
header(In, Length0, Length) :-
    read_string(In, "\n", "\r", End, Line),
    string_lower(Line, Lower),
    (   End == -1
    ->  Length = end_of_file
    ;   Line == ""
    ->  Length = Length0
    ;   sub_string(Lower, _, _, After, "content-length:"),
        sub_string(Lower, _, After, 0, Value),
        split_string(Value, "", " \t", [Digits]),
        catch(number_string(Number, Digits), error(_, _), fail),
        is_of_type(nonneg, Number)
    ->  header(In, Number, Length)
    ;   header(In, Length0, Length)
    ).

parsed(Octets, Json) :-
    string_codes(Octets, Bytes),
    string_bytes(Text, Bytes, utf8),
    setup_call_cleanup(open_string(Text, In),
                       json_read_dict(In, Json, []),
                       close(In)).

json_message(Json, Message) :-
    (   field(Json, [id], any, Id),
        ( integer(Id) ; string(Id) )
    ->  true
    ;   Id = null
    ),
    (   field(Json, [method], string, Name)
    ->  atom_string(Method, Name),
        (   field(Json, [params], any, Params)
        ->  true
        ;   Params = null
        ),
        (   Id == null
        ->  Message = notification(Method, Params)
        ;   Message = request(Id, Method, Params)
        )
    ;   ( field(Json, [result], any, _) ; field(Json, [error], any, _) )
    ->  Message = response
    ;   Message = malformed(Id, invalid_request, "The message has no method")
    ).

%!  field(+Object, +Path, +Type, -Value) is semidet.
%
%   The keys of Path lead from Object to Value, of a Type of must_be/2.

field(Object, Path, Type, Value) :-
    foldl(member_value, Path, Object, Found),
    is_of_type(Type, Found),
    Value = Found.

member_value(Key, Object, Value) :-
    is_dict(Object),
    get_dict(Key, Object, Value).

%!  respond(+Out, +Id, +Result) is det.
%!  refuse(+Out, +Id, +Error, +Text) is det.
%!  notify(+Out, +Method, +Params) is det.

respond(Out, Id, Result) :-
    send(Out, _{jsonrpc: "2.0", id: Id, result: Result}).

refuse(Out, Id, Error, Text) :-
    error_code(Error, Code),
    send(Out, _{jsonrpc: "2.0", id: Id, error: _{code: Code, message: Text}}).

notify(Out, Method, Params) :-
    send(Out, _{jsonrpc: "2.0", method: Method, params: Params}).

error_code(parse_error,      -32700).
error_code(invalid_request,  -32600).
error_code(method_not_found, -32601).
error_code(invalid_params,   -32602).
error_code(internal_error,   -32603).
error_code(not_initialized,  -32002).
error_code(cancelled,        -32800).
error_code(content_modified, -32801).

send(Out, Json) :-
    with_output_to(string(Text), json_write_dict(current_output, Json, [width(0)])),
    string_bytes(Text, Bytes, utf8),
    length(Bytes, Length),
    format(Out, "Content-Length: ~d\r\n\r\n~s", [Length, Bytes]),
    flush_output(Out).
