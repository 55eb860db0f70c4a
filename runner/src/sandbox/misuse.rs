//! A mistake that the glue's own checks found. `engine/guest/src/misuse/misuse.h` is the other side.

use redgreen_engine::protocol::Detail;

use super::shadow::MemoryFault;
use crate::check_kind::CheckKind;

const DETAIL_LIMIT: u32 = 16;
const TEXT_LIMIT: u32 = 1024;

/// What the guest tells of it. Each list is in the order in which the guest gave its entries.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Misuse {
    pub(crate) kind: CheckKind,
    /// A variant of the enum that has the causes of this kind.
    pub(crate) cause: u32,
    pub(crate) numbers: Vec<u64>,
    pub(crate) texts: Vec<String>,
    /// The variable or block at each address.
    pub(crate) objects: Vec<MemoryFault>,
    pub(crate) sites: Vec<u32>,
}

impl Misuse {
    /// Reads the report at `address`, given a way to `read` so many bytes from anywhere.
    pub(crate) fn read(address: u32, mut read: impl FnMut(u32, u32) -> Option<Vec<u8>>) -> Option<Self> {
        const ENTRY: u32 = 12;
        let [kind, cause, count] = words(&read(address, ENTRY)?)?;
        let mut misuse = Self {
            kind: kind.try_into().ok()?,
            cause,
            numbers: Vec::new(),
            texts: Vec::new(),
            objects: Vec::new(),
            sites: Vec::new(),
        };
        for index in 1..=count.min(DETAIL_LIMIT) {
            let [detail, first, second] = words(&read(address.checked_add(index * ENTRY)?, ENTRY)?)?;
            match detail.try_into().ok()? {
                Detail::Number => misuse.numbers.push(u64::from(second) << 32 | u64::from(first)),
                Detail::Text => {
                    misuse.texts.push(String::from_utf8_lossy(&read(first, second.min(TEXT_LIMIT))?).into())
                }
                Detail::Object => misuse.objects.push(MemoryFault::read(first, &mut read)?),
                Detail::Site => misuse.sites.push(first),
            }
        }
        Some(misuse)
    }
}

fn words(bytes: &[u8]) -> Option<[u32; 3]> {
    let words: [[u8; 4]; 3] = bytes.as_chunks().0.try_into().ok()?;
    Some(words.map(u32::from_le_bytes))
}
