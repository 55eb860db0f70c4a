//! Leaves gaps in a large program's numbering, so that an edit to one test moves little else.
//!
//! A function's machine code is used again only if all the numbers in it are as before: its sites, the addresses of its
//! data, the table slots of functions, and the places and count of the imports. The gaps depend on the program alone,
//! never on an earlier build.

use std::collections::BTreeSet;

use super::target::Target;

/// A program with fewer functions is quick to compile anyway, and quicker to start with no gaps.
const LARGE: usize = 256;
/// An *anchor* is a segment that starts at a multiple of this.
pub(super) const ANCHOR_ALIGNMENT: u32 = 8192;
/// About so many come between two gaps.
const LITERALS_IN_GROUP: u32 = 128;
const TESTS_IN_GROUP: usize = 16;
const SLOT_ALIGNMENT: usize = 32;
const SITE_ALIGNMENT: u32 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spacing {
    Tight,
    Roomy,
}

fn scramble(value: u32) -> u32 {
    value.wrapping_mul(0x9e37_79b1).rotate_left(16)
}

/// A literal is chosen by its text, since an edit adds others.
pub(super) fn is_anchor_literal(text: &[u8]) -> bool {
    text.iter().fold(1, |hash, &byte| scramble(hash ^ u32::from(byte))).is_multiple_of(LITERALS_IN_GROUP)
}

/// The description of a function's variables is chosen by its number or size, since its text has their lines.
pub(super) fn is_anchor_description(number: usize, size: u32) -> bool {
    number.is_multiple_of(TESTS_IN_GROUP) || size >= ANCHOR_ALIGNMENT / 16
}

impl Spacing {
    /// A gap would take up a `shift` that is meant to move all that follows it.
    pub(super) fn choose(function_count: usize, shift: u8) -> Self {
        if function_count < LARGE || shift > 0 { Self::Tight } else { Self::Roomy }
    }

    /// The imports in the module's order. With room, each has a place by its slot, and the gaps repeat one.
    pub(super) fn arrange_imports(self, imports: &BTreeSet<Target>) -> Vec<Target> {
        let (Self::Roomy, Some(&filler)) = (self, imports.first()) else {
            return imports.iter().copied().collect();
        };
        let mut places = vec![None; (2 * imports.len()).next_power_of_two()];
        for &import in imports {
            let Target::Imported { slot, .. } = import else { continue };
            let mut place = scramble(slot) as usize % places.len();
            while places[place].is_some() {
                place = (place + 1) % places.len();
            }
            places[place] = Some(import);
        }
        places.into_iter().map(|import| import.unwrap_or(filler)).collect()
    }

    /// The length that the table is to have before the test with this number.
    pub(super) fn table_length(self, length: usize, test: usize) -> usize {
        if self == Self::Roomy && test.is_multiple_of(TESTS_IN_GROUP) {
            length.next_multiple_of(SLOT_ALIGNMENT)
        } else {
            length
        }
    }

    /// The sites of a function of `length` bytes, given the first that is free. A library's function notes none.
    pub(super) fn sites(self, free: u32, length: u32, is_users: bool) -> std::ops::Range<u32> {
        match self {
            Self::Tight => free..free + length,
            Self::Roomy if is_users => {
                let first = free.next_multiple_of(SITE_ALIGNMENT);
                first..first + length.next_power_of_two() + 1
            }
            Self::Roomy => free..free + 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_more_import_moves_hardly_any_other() {
        let import = |slot| Target::Imported { slot, signature: 0 };
        let mut imports = BTreeSet::from_iter((1..100).map(|number| import(37 * number)));
        let before = Spacing::Roomy.arrange_imports(&imports);
        imports.insert(import(100));
        let after = Spacing::Roomy.arrange_imports(&imports);
        assert_eq!(BTreeSet::from_iter(after.iter().copied()), imports);
        assert_eq!(before.len(), after.len());
        assert!(before.iter().zip(&after).filter(|(old, new)| old != new).count() <= 2);
    }

    #[test]
    fn a_longer_test_and_a_new_template_move_no_later_site() {
        let start_after = |functions: &[(u32, bool)]| {
            let next =
                |free, &(length, is_users): &(u32, bool)| Spacing::Roomy.sites(free, length, is_users).end;
            Spacing::Roomy.sites(functions.iter().fold(0, next), 100, true).start
        };
        assert_eq!(start_after(&[(2500, true)]), start_after(&[(2900, true), (700, false)]));
    }
}
