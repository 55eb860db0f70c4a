//! Rewrites a project so that it behaves as it does with g++ on 64-bit Linux, in one respect at a time.
//!
//! The rewrites go by tokens, so they may miss a place or break the build. They decide nothing: what counts is
//! whether an error or a failure is gone afterwards. Every line keeps its number.

mod calls;
mod expression;
mod members;
mod narrow;
mod reversal;
mod variant;
mod widening;

pub(crate) use calls::{Argument, Call, calls_in};
pub(crate) use narrow::{Narrow, NarrowPlace, is_narrow_type, narrow_places};
pub(crate) use reversal::{reversed, reversing_variable};
pub(crate) use variant::{Prelude, Variant};
pub(crate) use widening::{Exceptions, widened};
