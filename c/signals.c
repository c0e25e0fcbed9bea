/* Up to SWI-Prolog 9.2, thread_exit/1 calls pthread_exit(), and a signal handler
   may run it in the middle of a kernel call. Glibc then unwinds the C stack, and
   Rust aborts the process when that reaches its frames.

   This file is compiled without unwind tables. The unwinder takes its frame for
   the end of the stack and jumps straight to Prolog's own clean-up, as other C
   libraries always do. The comparison keeps the call from being a tail call. */

#include <stdbool.h>

bool ti_handler_raised(int (*handle_signals)(void)) {
  return handle_signals() < 0;
}
