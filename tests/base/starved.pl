:- module(ti_test_starved,
          [ starved/0
          ]).
:- use_module(library(rlimit), [rlimit/3]).
:- use_module('../../prolog/term_infer/base/kernel', [pos/2, pos_consequences/2]).

%!  starved is det.
%
%   Builds a large diagram with 4 MB to spare, and prints the error and then an
%   answer of the kernel. For a process of its own, on Linux.

starved :-
    findall(iff(I, J), ( between(0, 39, I), J is I+40 ), Links),
    setup_call_cleanup(open('/proc/self/statm', read, In), read_string(In, _, Line), close(In)),
    split_string(Line, " ", "", [_, _, _, _, _, Data|_]),
    number_string(Pages, Data),
    Limit is 4096*Pages + 4_000_000,
    rlimit(data, Old, Limit),
    catch(pos(and(Links), _), error(Error, _), true),
    rlimit(data, _, Old),
    pos_consequences(and([4, 2]), Vars),
    print(Error-Vars).
