//! The foreign predicates, and all that knows Prolog's C interface.

mod boolean;
mod numeric;
mod raise;
mod read;
mod term;
mod write;

use std::ffi::{CStr, c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};
use swipl_fli::*;
use term::{Error, Result, Term};

type Entry = extern "C" fn(term_t, c_int, *mut c_void) -> foreign_t;

/// Makes the table of predicates: a name, and a function from its arguments to success.
macro_rules! predicates {
    ($($name:literal / $arity:literal => $function:path,)*) => {
        [$({
            extern "C" fn entry(first: term_t, _: c_int, _: *mut c_void) -> foreign_t {
                guarded(|| $function(Term::arguments::<$arity>(first)))
            }
            ($name, $arity, entry as Entry)
        }),*]
    };
}

/// Called by Prolog when it has loaded the library.
#[unsafe(no_mangle)]
pub extern "C" fn install_term_infer_kernel() {
    // The message reaches the user in the exception.
    std::panic::set_hook(Box::new(|_| {}));
    if !term::prolog_is_compatible() {
        return;
    }
    let table = predicates![
        c"size_relations"/7 => numeric::size_relations,
        c"size_steps"/6 => numeric::size_steps,
        c"binary_clauses"/5 => numeric::binary_clauses,
        c"decreasing_sets"/6 => numeric::decreasing_sets,
        c"decreasing"/4 => numeric::decreasing,
        c"ranking"/6 => numeric::ranking,
        c"poly_satisfiable"/1 => numeric::satisfiable,
        c"poly_entails"/2 => numeric::entails,
        c"poly_project"/3 => numeric::project,
        c"poly_hull"/3 => numeric::hull,
        c"poly_widen"/3 => numeric::widen,
        c"pos"/2 => boolean::pos,
        c"pos_exists"/3 => boolean::exists,
        c"pos_forall"/3 => boolean::forall,
        c"pos_entails"/2 => boolean::entails,
        c"pos_consequences"/2 => boolean::consequences,
        c"pos_monotone"/2 => boolean::monotone,
        c"pos_weakened"/3 => boolean::weakened,
        c"pos_strengthened"/3 => boolean::strengthened,
        c"pos_minimal_models"/4 => boolean::minimal_models,
        c"pos_size"/2 => boolean::size,
        c"pos_nodes"/3 => boolean::nodes,
        c"kernel_panic"/0 => panic,
    ];
    for (name, arity, entry) in table {
        register(name, arity, entry);
    }
}

#[allow(clippy::transmutes_expressible_as_ptr_casts)]
fn register(name: &CStr, arity: c_int, entry: Entry) {
    // SAFETY: with PL_FA_VARARGS Prolog calls the function as an `Entry`. The headers
    // declare it as a function pointer in version 9, and as `void *` in 10.
    unsafe {
        let function = std::mem::transmute::<Entry, pl_function_t>(entry);
        let (module, flags) = (c"ti_kernel".as_ptr(), PL_FA_VARARGS as c_int);
        PL_register_foreign_in_module(module, name.as_ptr(), arity, function, flags);
    }
}

/// Turns errors and panics into Prolog exceptions.
fn guarded(predicate: impl FnOnce() -> Result<bool>) -> foreign_t {
    let outcome = catch_unwind(AssertUnwindSafe(predicate));
    match outcome.unwrap_or_else(|panic| Err(Error::from_panic(&*panic))) {
        Ok(success) => success.into(),
        Err(error) => {
            error.raise();
            0
        }
    }
}

/// Lets a test see what becomes of a panic.
fn panic([]: [Term; 0]) -> Result<bool> {
    panic!("asked to panic")
}
