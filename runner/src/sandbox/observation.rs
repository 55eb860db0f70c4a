//! What a program did that may come out otherwise on a desktop. The glue tells of some, through
//! `engine/guest/src/platform/observation.h`, and the sandbox sees the rest.

use redgreen_engine::{Difference, Observation};

const NUMBER_LIMIT: u32 = 8;
const TEXT_LIMIT: u32 = 1024;
/// How much of a file tells what line ends it has, and how much is kept.
const PROBE_LIMIT: usize = 2048;
const EXCERPT_LIMIT: usize = 16 << 10;

redgreen_engine::wire_enums! {
    /// Where random numbers came from. `Chance` is the clock or the system's random bytes, which may be a seed.
    RandomSource { CLibrary, Distribution, DefaultEngine, Chance }
    /// What a request for a named locale got.
    LocaleAnswer { Refused, StandIn }
}

/// Reads the report at `address`, given a way to `read` so many bytes from anywhere. It has no location yet.
pub(crate) fn read_observation(
    address: u32,
    mut read: impl FnMut(u32, u32) -> Option<Vec<u8>>,
) -> Option<Observation> {
    let words: [[u8; 4]; 6] = read(address, 24)?.as_chunks().0.try_into().ok()?;
    let [difference, cause, numbers, count, text, length] = words.map(u32::from_le_bytes);
    let numbers = read(numbers, 8 * count.min(NUMBER_LIMIT))?;
    Some(Observation {
        numbers: numbers.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect(),
        text: String::from_utf8_lossy(&read(text, length.min(TEXT_LIMIT))?).into(),
        ..Observation::of(difference.try_into().ok()?, cause)
    })
}

pub(super) fn of_chance() -> Observation {
    Observation::of(Difference::RandomNumbers, RandomSource::Chance.into())
}

/// For a file that is read in text mode, if it is text with Windows line ends.
pub(super) fn of_line_ends(path: &str, content: &[u8]) -> Option<Observation> {
    let start = &content[..content.len().min(PROBE_LIMIT)];
    if start.contains(&0) || !start.windows(2).any(|pair| pair == b"\r\n") {
        return None;
    }
    let excerpt = String::from_utf8_lossy(&content[..content.len().min(EXCERPT_LIMIT)]).into();
    Some(Observation { text: path.into(), excerpt, ..Observation::of(Difference::LineEnds, 0) })
}

/// For a path that is `asked` for, and leads to the file `found` only on Windows or macOS.
pub(super) fn of_file_name(asked: &str, found: String) -> Observation {
    Observation { text: asked.into(), excerpt: found, ..Observation::of(Difference::FileName, 0) }
}
