:- module(source_output,
          [ with_warnings/2,            % :Goal, -Warnings
            message_text/2              % +Message, -Text
          ]).

:- meta_predicate with_warnings(0, -).

/** <module> Messages, caught and in words */

:- thread_local caught/1.

%!  with_warnings(:Goal, -Warnings) is semidet.
%
%   Call Goal once. Warnings are the texts that it would have printed.

with_warnings(Goal, Warnings) :-
    setup_call_cleanup(
        asserta(( user:thread_message_hook(Message, warning, _) :-
                      assertz(source_output:caught(Message))
                ), Hook),
        once(Goal),
        erase(Hook)),
    findall(Text, ( retract(caught(Caught)), message_text(Caught, Text) ), Warnings).

%!  message_text(+Message, -Text:string) is det.

message_text(Message, Text) :-
    once(phrase(prolog:translate_message(Message), Lines)),
    with_output_to(string(Text), print_message_lines(current_output, '', Lines)).
