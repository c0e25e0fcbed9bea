//! A safe layer over term references.
//!
//! Every `unsafe` block here rests on one fact: a `Term` is only made while a foreign
//! predicate runs, and is used in that thread before its `scoped` block or the call ends.

use crate::linear::Int;
use crate::pos::Diagram;
use std::cell::UnsafeCell;
use std::ffi::{CStr, CString, c_int};
use std::marker::PhantomData;
use std::ptr::null_mut;
use std::sync::LazyLock;
use swipl_fli::*;

pub type Result<T> = std::result::Result<T, Error>;

pub enum Error {
    /// Becomes an instantiation error if the term is a variable.
    Type(&'static CStr, Term),
    Domain(&'static CStr, Term),
    Resource(&'static CStr),
    Panic(Box<str>),
    /// Prolog has an exception already: from a signal, or because its stacks are full.
    Pending,
}

/// A truth value is an `int` in SWI-Prolog 9 and a `bool` in 10. The low byte is the
/// same, so a library built with either header reads both.
fn holds(result: impl Into<i32>) -> bool {
    result.into() & 0xff != 0
}

fn checked(result: impl Into<i32>) -> Result<()> {
    if holds(result) {
        Ok(())
    } else {
        Err(Error::Pending)
    }
}

/// The part of the interface used here is the same from 9.0 to 10.1. Any other release
/// series is served only by a library that was built for it.
pub fn prolog_is_compatible() -> bool {
    // SAFETY: this only reads a constant.
    let series = unsafe { PL_version_info(PL_VERSION_SYSTEM as c_int) } / 100;
    let built_for = PLVERSION / 100;
    series == built_for || [series, built_for].iter().all(|s| (900..=1001).contains(s))
}

/// Runs the handlers of pending signals, and tells whether one raised an exception.
pub fn interrupted() -> bool {
    unsafe extern "C" {
        /// In `c/signals.c`, which says why Prolog is not called directly.
        fn ti_handler_raised(handle_signals: unsafe extern "C" fn() -> c_int) -> bool;
    }
    // SAFETY: see the head of this file. If a handler ends the thread, the frames of this
    // call are abandoned. They hold no lock and lend nothing, so that only leaks memory.
    unsafe { ti_handler_raised(PL_handle_signals) }
}

macro_rules! names {
    (atoms: $($atom:ident $atom_text:literal),*;
     functors: $($functor:ident $text:literal / $arity:literal),*;) => {
        pub struct Names {
            $(pub $atom: atom_t,)*
            $(pub $functor: functor_t,)*
        }

        // SAFETY: the strings end in 0. The atoms stay registered for good.
        static NAMES: LazyLock<Names> = LazyLock::new(|| unsafe {
            Names {
                $($atom: PL_new_atom($atom_text.as_ptr()),)*
                $($functor: PL_new_functor_sz(PL_new_atom($text.as_ptr()), $arity),)*
            }
        });
    };
}

names! {
    atoms: truth c"true", falsity c"false", natural c"natural", integer c"integer",
        simple c"simple", svg c"svg", exact c"exact", exhausted c"exhausted";
    functors: e c"e"/2, times c"*"/2, pair c"-"/2, eq c"eq"/1, ge c"ge"/1, within c"in"/2,
        rel c"rel"/2, either c"or"/2, step_goal c"step"/3, clause c"clause"/3,
        step c"step"/4, cycle c"loop"/3, ranking c"ranking"/2, and c"and"/1, or c"or"/1,
        implies c"implies"/2, iff c"iff"/2, apply c"apply"/2, node c"node"/4,
        error c"error"/2, kernel_panic c"kernel_panic"/1;
}

pub fn names() -> &'static Names {
    &NAMES
}

struct BlobType(UnsafeCell<PL_blob_t>);

// SAFETY: only Prolog touches the structure once it is made, under its own locks.
unsafe impl Sync for BlobType {}
// SAFETY: as above.
unsafe impl Send for BlobType {}

/// Prolog copies a diagram's bytes, keeps one atom for each content and collects it.
static POS: LazyLock<BlobType> = LazyLock::new(|| {
    // SAFETY: null pointers and zeros are the documented defaults.
    let mut blob: PL_blob_t = unsafe { std::mem::zeroed() };
    blob.magic = PL_BLOB_MAGIC as usize;
    blob.flags = PL_BLOB_UNIQUE as usize;
    blob.name = c"pos".as_ptr();
    BlobType(UnsafeCell::new(blob))
});

#[derive(Clone, Copy)]
pub struct Term(term_t, PhantomData<*const ()>);

impl Term {
    pub fn arguments<const N: usize>(first: term_t) -> [Self; N] {
        std::array::from_fn(|index| Self(first + index, PhantomData))
    }

    pub fn raw(self) -> term_t {
        self.0
    }

    /// Consecutive new variables, which last until the call ends.
    pub fn fresh<const N: usize>() -> Result<[Self; N]> {
        // SAFETY: see the head of this file, here and in the rest of it.
        match unsafe { PL_new_term_refs(N as _) } {
            0 => Err(Error::Pending),
            first => Ok(Self::arguments(first)),
        }
    }

    /// Lends references to `work`. They outlive it only on an error, which may name one.
    #[inline]
    pub fn scoped<const N: usize, T>(work: impl FnOnce([Self; N]) -> Result<T>) -> Result<T> {
        let terms = Self::fresh::<N>()?;
        let value = work(terms)?;
        unsafe { PL_reset_term_refs(terms[0].0) };
        Ok(value)
    }

    pub fn atom(self) -> Option<atom_t> {
        let mut atom = 0;
        holds(unsafe { PL_get_atom(self.0, &mut atom) }).then_some(atom)
    }

    pub fn functor(self) -> Option<functor_t> {
        let mut functor = 0;
        holds(unsafe { PL_get_functor(self.0, &mut functor) }).then_some(functor)
    }

    /// Passes the first `N` arguments of a compound term to `read`.
    #[inline]
    pub fn unpack<const N: usize, T>(self, read: impl FnOnce([Self; N]) -> Result<T>) -> Result<T> {
        Self::scoped(|arguments: [Self; N]| {
            for (index, argument) in arguments.iter().enumerate() {
                if !holds(unsafe { PL_get_arg_sz(index + 1, self.0, argument.0) }) {
                    return Err(Error::Type(c"compound", self));
                }
            }
            read(arguments)
        })
    }

    /// Reads each element of a proper list.
    #[inline]
    pub fn each(self, mut read: impl FnMut(Self) -> Result<()>) -> Result<()> {
        /// Only a list this long is checked for a cycle, and lets signals through.
        const LONG: usize = 1024;
        Self::scoped(|[head, tail]| {
            let (mut list, mut count) = (self, 0);
            while holds(unsafe { PL_get_list(list.0, head.0, tail.0) }) {
                (list, count) = (tail, count + 1);
                if count == LONG
                    && unsafe { PL_skip_list(list.0, 0, null_mut()) } != PL_LIST as c_int
                {
                    return Err(Error::Type(c"list", self));
                }
                if count.is_multiple_of(LONG) && interrupted() {
                    return Err(Error::Pending);
                }
                read(head)?;
            }
            if holds(unsafe { PL_get_nil(list.0) }) {
                return Ok(());
            }
            let partial = holds(unsafe { PL_is_variable(list.0) });
            Err(Error::Type(c"list", if partial { list } else { self }))
        })
    }

    #[inline]
    pub fn list<T>(self, mut read: impl FnMut(Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        self.each(|item| read(item).map(|item| items.push(item)))?;
        Ok(items)
    }

    pub fn is_integer(self) -> bool {
        holds(unsafe { PL_is_integer(self.0) })
    }

    pub fn integer(self) -> Result<Int> {
        // PL_get_int64 would also take a float with no fraction.
        if !self.is_integer() {
            return Err(Error::Type(c"integer", self));
        }
        let mut small = 0;
        if holds(unsafe { PL_get_int64(self.0, &mut small) }) {
            return Ok(small.into());
        }
        // Prolog's GMP is not ours, so a large number crosses as text.
        let mut text = null_mut();
        checked(unsafe { PL_get_nchars(self.0, null_mut(), &mut text, CVT_INTEGER) })?;
        let digits = rug::Integer::parse(unsafe { CStr::from_ptr(text) }.to_bytes());
        let digits = digits.map_err(|_| Error::Type(c"integer", self))?;
        Ok(rug::Integer::from(digits).into())
    }

    /// The bytes live while the call's arguments refer to the blob.
    pub fn diagram(self) -> Option<Diagram<'static>> {
        let (mut data, mut length, mut kind) = (null_mut(), 0, null_mut());
        let is_blob = holds(unsafe { PL_get_blob(self.0, &mut data, &mut length, &mut kind) });
        (is_blob && kind == POS.0.get())
            .then(|| Diagram::new(unsafe { std::slice::from_raw_parts(data.cast(), length) }))
    }

    pub fn unify(self, other: Self) -> bool {
        holds(unsafe { PL_unify(self.0, other.0) })
    }

    pub fn unify_diagram(self, bytes: &[u8]) -> bool {
        let data = bytes.as_ptr().cast_mut().cast();
        holds(unsafe { PL_unify_blob(self.0, data, bytes.len(), POS.0.get()) })
    }

    pub fn put_atom(self, atom: atom_t) -> Result<()> {
        checked(unsafe { PL_put_atom(self.0, atom) })
    }

    pub fn put_text(self, text: &str) -> Result<()> {
        let text = CString::new(text).unwrap_or_default();
        checked(unsafe { PL_put_atom_chars(self.0, text.as_ptr()) })
    }

    pub fn put_integer(self, number: &Int) -> Result<()> {
        match number {
            Int::Small(small) => checked(unsafe { PL_put_int64(self.0, *small) }),
            Int::Big(big) => {
                let text = CString::new(big.to_string()).unwrap_or_default();
                checked(unsafe { PL_chars_to_term(text.as_ptr(), self.0) })
            }
        }
    }

    /// The arguments must be consecutive, and as many as the functor has.
    pub fn put_compound<const N: usize>(self, functor: functor_t, all: [Self; N]) -> Result<()> {
        assert!((0..N).all(|index| all[index].0 == all[0].0 + index));
        checked(unsafe { PL_cons_functor_v(self.0, functor, all[0].0) })
    }

    pub fn put_list<T>(
        self,
        items: impl IntoIterator<Item = T, IntoIter: DoubleEndedIterator>,
        mut put: impl FnMut(Self, T) -> Result<()>,
    ) -> Result<()> {
        checked(unsafe { PL_put_nil(self.0) })?;
        Self::scoped(|[head]| {
            for item in items.into_iter().rev() {
                put(head, item)?;
                checked(unsafe { PL_cons_list(self.0, head.0, self.0) })?;
            }
            Ok(())
        })
    }
}
