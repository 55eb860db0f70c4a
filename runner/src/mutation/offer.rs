//! What one node of a syntax tree suggests.
//!
//! A template's text has a node in each instantiation. Each makes its own offer for the same place, and the mutant is
//! a spelling that all of them accept.

use std::ops::Range;

use super::mutant::Operator;
use super::switches::Form;

/// One way to write a mutant.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Spelling {
    pub(super) range: Range<usize>,
    pub(super) replacement: String,
    /// The same change, as a switch around the offer's text.
    pub(super) form: Form,
}

pub(super) struct Offer {
    pub(super) operator: Operator,
    /// Tells apart the mutants that one operator makes of one text, such as `true` and `false`.
    pub(super) variant: usize,
    /// The expression or statement that changes.
    pub(super) around: Range<usize>,
    /// Those that compile with this node's types, the plainest first.
    pub(super) spellings: Vec<Spelling>,
    /// If not, the offer makes no mutant, and only limits the spellings of other instantiations' offers.
    pub(super) is_wanted: bool,
}

impl Offer {
    pub(super) fn new(operator: Operator, around: Range<usize>, spellings: Vec<Spelling>) -> Self {
        Self { operator, variant: 0, around, is_wanted: !spellings.is_empty(), spellings }
    }
}
