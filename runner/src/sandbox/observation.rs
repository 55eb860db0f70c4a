//! What a program did that may come out otherwise on a desktop. `engine/guest/src/platform/observation.h` is the
//! other side.

use redgreen_engine::{Observation, Scope};

const NUMBER_LIMIT: u32 = 8;
const TEXT_LIMIT: u32 = 1024;

/// Reads the report at `address`, given a way to `read` so many bytes from anywhere. It has no location yet.
pub(crate) fn read_observation(
    address: u32,
    scope: Scope,
    mut read: impl FnMut(u32, u32) -> Option<Vec<u8>>,
) -> Option<Observation> {
    let words: [[u8; 4]; 6] = read(address, 24)?.as_chunks().0.try_into().ok()?;
    let [difference, cause, numbers, count, text, length] = words.map(u32::from_le_bytes);
    let numbers = read(numbers, 8 * count.min(NUMBER_LIMIT))?;
    Some(Observation {
        difference: difference.try_into().ok()?,
        cause,
        location: None,
        numbers: numbers.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect(),
        text: String::from_utf8_lossy(&read(text, length.min(TEXT_LIMIT))?).into(),
        scope,
    })
}
