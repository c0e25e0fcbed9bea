//! Raises what goes wrong in a foreign predicate as an ISO error term.

use super::term::{Error, Result, Term, names};
use crate::budget::Stop;
use crate::pos::Failure;
use std::any::Any;
use swipl_fli::{PL_domain_error, PL_raise_exception, PL_resource_error, PL_type_error};

impl Error {
    pub fn from_panic(payload: &(dyn Any + Send)) -> Self {
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let message = owned.or(payload.downcast_ref::<&str>().copied());
        Self::Panic(message.unwrap_or("panic").into())
    }

    pub fn raise(self) {
        // SAFETY: a foreign predicate is running, and the terms are from its frame.
        unsafe {
            match self {
                Self::Type(name, term) => _ = PL_type_error(name.as_ptr(), term.raw()),
                Self::Domain(name, term) => _ = PL_domain_error(name.as_ptr(), term.raw()),
                Self::Resource(name) => _ = PL_resource_error(name.as_ptr()),
                Self::Panic(message) => {
                    if let Ok(ball) = panic_term(&message) {
                        PL_raise_exception(ball.raw());
                    }
                }
                Self::Pending => {}
            }
        }
    }
}

/// `error(kernel_panic(Message), _)`.
fn panic_term(message: &str) -> Result<Term> {
    let [ball, formal, context, text] = Term::fresh()?;
    text.put_text(message)?;
    formal.put_compound(names().kernel_panic, [text])?;
    ball.put_compound(names().error, [formal, context])?;
    Ok(ball)
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Exhausted => Self::Resource(c"polyhedron_size"),
            Stop::Interrupted => Self::Pending,
        }
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::TooLarge => Self::Resource(c"bdd_nodes"),
            Failure::OutOfMemory => Self::Resource(c"memory"),
            Failure::Interrupted => Self::Pending,
        }
    }
}
