//! Writes a large number, which is a place or an ID, by way of the numbers before it.
//!
//! Its first byte says how: as a small number, as one that followed in the same situation before, or as one of the
//! recent numbers and the length of a difference.

/// A number from here on is large.
pub(super) const LARGE: u64 = 1024;
/// Numbers that differ by less share a place among the recent ones.
const NEIGHBOURHOOD: u64 = 512;
const FOLLOWER_BITS: u32 = 21;

const FOLLOWERS: usize = 2;
const ANCHORS: usize = 16;
/// The first byte for 0, after those for the followers and for each anchor with a difference of 0 to 8 bytes.
const FIRST_SMALL: usize = FOLLOWERS + 9 * ANCHORS;

/// What is expected of one number.
pub(super) struct Forecast {
    followers: [u64; FOLLOWERS],
    /// Where those are kept.
    slots: [usize; FOLLOWERS],
    anchors: [u64; ANCHORS],
}

/// What the writer and the reader both learn from the numbers so far.
pub(super) struct History {
    /// Newest first, from any column.
    recent: [u64; ANCHORS - 2],
    /// What came after each situation, by its hash.
    followers: Vec<u64>,
}

impl Default for History {
    fn default() -> Self {
        Self { recent: Default::default(), followers: vec![0; 1 << FOLLOWER_BITS] }
    }
}

impl History {
    /// `last` is the latest large number of the column that `column` stands for.
    pub(super) fn forecast(&self, column: u64, last: u64) -> Forecast {
        const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
        let slot = |before: u64| {
            (column.wrapping_mul(MIXER) ^ before).wrapping_mul(MIXER) >> (u64::BITS - FOLLOWER_BITS)
        };
        let slots = [slot(self.recent[0]) as usize, slot(!last) as usize];
        let mut anchors = [0; ANCHORS];
        anchors[1] = last;
        anchors[2..].copy_from_slice(&self.recent);
        Forecast { followers: [self.followers[slots[0]], self.followers[slots[1]]], slots, anchors }
    }

    pub(super) fn learn(&mut self, forecast: &Forecast, value: u64) {
        for slot in forecast.slots {
            self.followers[slot] = value;
        }
        if value >= LARGE {
            let neighbour = self.recent.iter().position(|other| other.abs_diff(value) < NEIGHBOURHOOD);
            let replaced = neighbour.unwrap_or(self.recent.len() - 1);
            self.recent.copy_within(..replaced, 1);
            self.recent[0] = value;
        }
    }
}

/// Puts the sign in the lowest bit, so that a small difference has few bits.
fn zigzag(difference: u64) -> u64 {
    difference << 1 ^ (difference as i64 >> 63) as u64
}

fn unzigzag(code: u64) -> u64 {
    code >> 1 ^ (code & 1).wrapping_neg()
}

impl Forecast {
    pub(super) fn write(&self, value: u64, bytes: &mut Vec<u8>) {
        if let Ok(first) = u8::try_from(value.saturating_add(FIRST_SMALL as u64)) {
            return bytes.push(first);
        }
        if let Some(follower) = self.followers.iter().position(|&follower| follower == value) {
            return bytes.push(follower as u8);
        }
        let difference = |anchor: usize| zigzag(value.wrapping_sub(self.anchors[anchor]));
        let bits = |anchor: usize| (u64::BITS - difference(anchor).leading_zeros()) as usize;
        // An earlier anchor is chosen more often, and so takes fewer bits to name.
        let anchor = (0..ANCHORS).min_by_key(|&anchor| 4 * bits(anchor) + anchor).unwrap_or(0);
        let length = bits(anchor).div_ceil(8);
        bytes.push((FOLLOWERS + anchor + ANCHORS * length) as u8);
        bytes.extend(&difference(anchor).to_le_bytes()[..length]);
    }

    pub(super) fn read(&self, bytes: &mut &[u8]) -> Option<u64> {
        Some(match usize::from(*bytes.split_off_first()?) {
            first @ ..FOLLOWERS => self.followers[first],
            first @ FIRST_SMALL.. => (first - FIRST_SMALL) as u64,
            first => {
                let choice = first - FOLLOWERS;
                let code = bytes.split_off(..choice / ANCHORS)?;
                let code = code.iter().rev().fold(0, |code, &byte| code << 8 | u64::from(byte));
                self.anchors[choice % ANCHORS].wrapping_add(unzigzag(code))
            }
        })
    }
}
