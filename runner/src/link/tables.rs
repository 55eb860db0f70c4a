//! Tables in linker sections. The variables that `__attribute__((section("NAME")))` puts in one section lie one
//! after another, in the order of their objects, from `__start_NAME` to `__stop_NAME`.

use std::collections::BTreeMap;

use super::object::{Chunk, Object};
use super::target::{ChunkId, Target};

const START: &str = "__start_";
const STOP: &str = "__stop_";
/// How the names start that Clang gives to segments itself.
const ORDINARY: [&str; 7] = [".data.", ".rodata.", ".bss.", ".tdata.", ".tbss.", ".init_array", "__llvm_"];

/// The section that the program has put `segment` in, if any.
pub(super) fn table_of(segment: &Chunk) -> Option<&str> {
    let is_ordinary =
        segment.name.is_empty() || ORDINARY.iter().any(|prefix| segment.name.starts_with(prefix));
    if is_ordinary { None } else { Some(&segment.name) }
}

/// The section that `symbol` is an end of.
pub(super) fn bounded_by(symbol: &str) -> Option<&str> {
    symbol.strip_prefix(START).or(symbol.strip_prefix(STOP))
}

/// The segments of each section. A program has all of them, or none.
pub(super) struct Tables<'a> {
    objects: &'a [Object],
    segments: BTreeMap<&'a str, Vec<ChunkId>>,
}

impl<'a> Tables<'a> {
    pub(super) fn of(objects: &'a [Object]) -> Self {
        let mut segments: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (object, own) in objects.iter().enumerate() {
            for (index, segment) in own.segments.iter().enumerate() {
                if let Some(name) = table_of(segment) {
                    segments.entry(name).or_default().push(ChunkId { object, index });
                }
            }
        }
        Self { objects, segments }
    }

    pub(super) fn segments(&self, name: &str) -> &[ChunkId] {
        self.segments.get(name).map_or(&[], Vec::as_slice)
    }

    /// What `__start_NAME` or `__stop_NAME` means.
    pub(super) fn bound(&self, symbol: &str) -> Option<Target> {
        let segments = self.segments(bounded_by(symbol)?);
        if symbol.starts_with(START) {
            return Some(Target::Data { segment: *segments.first()?, offset: 0 });
        }
        let last = *segments.last()?;
        Some(Target::Data { segment: last, offset: self.objects[last.object].segments[last.index].size() })
    }
}
