//! Where a program's own data lies in memory.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::object::{Chunk, Object};
use super::request::LinkOptions;
use super::spacing::{self, ANCHOR_ALIGNMENT, Spacing};
use super::tables::table_of;
use super::target::{ChunkId, Target};
use crate::instrument::ledger;
use crate::wasm::PAGE;

/// With the memory checks on, each variable has this much room after it, and a share of its own size.
const LEAST_REDZONE: u32 = 32;
const REDZONE_SHARE: u32 = 4;
const MOST_REDZONE: u32 = 4096;

/// In the order in which they are laid out. Only the first two kinds have content to put in the module.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SegmentKind {
    Data,
    /// A part of a [table](super::tables).
    Table,
    /// Coverage counters, which are together so that the host reads them at once.
    Counters,
    Zeroes,
}

impl SegmentKind {
    fn of(segment: &Chunk) -> Self {
        match &segment.name {
            name if name == "__llvm_prf_cnts" => Self::Counters,
            name if name.starts_with(".bss") => Self::Zeroes,
            _ if table_of(segment).is_some() => Self::Table,
            _ => Self::Data,
        }
    }
}

/// Memory that the program may not use at all, or only read.
struct Mark {
    range: Range<u32>,
    is_literal: bool,
}

#[derive(Default)]
pub(super) struct DataLayout {
    pub(super) addresses: BTreeMap<ChunkId, u32>,
    pub(super) start: u32,
    /// From here on it is all zero.
    pub(super) zeroes_start: u32,
    pub(super) counters: Range<u32>,
    /// Where a program that is stepped through notes its steps. Its own code may not go there.
    pub(super) ledger: Option<u32>,
    /// With the memory checks on, the address of [`DataLayout::encode_marks`], which comes last.
    pub(super) marks_address: Option<u32>,
    marks: Vec<Mark>,
    /// The bytes to leave before each variable.
    shift: u8,
    /// The segments that have a gap before them, up to a round address.
    anchors: BTreeSet<ChunkId>,
    pub(super) end: u32,
}

pub(super) fn is_literal(segment: &Chunk) -> bool {
    segment.name.starts_with(".rodata..L.str")
}

/// Some of the literals, and some of Clang's descriptions of a function's variables.
fn anchors<'a>(
    objects: &[Object],
    segments: impl Iterator<Item = (ChunkId, &'a Chunk)>,
) -> BTreeSet<ChunkId> {
    let mut anchors = BTreeSet::new();
    let mut descriptions = 0;
    for (id, segment) in segments {
        let is_anchor = if segment.name.starts_with(".rodata..L___asan_gen_") {
            descriptions += 1;
            spacing::is_anchor_description(descriptions, segment.size())
        } else {
            is_literal(segment) && spacing::is_anchor_literal(objects[id.object].content(segment))
        };
        if is_anchor {
            anchors.insert(id);
        }
    }
    anchors
}

impl DataLayout {
    /// None if `segments` do not fit in the address space.
    pub(super) fn new(
        objects: &[Object],
        segments: &BTreeSet<ChunkId>,
        start: u32,
        has_checks: bool,
        spacing: Spacing,
        options: &LinkOptions,
    ) -> Option<Self> {
        let segments = || segments.iter().map(|&id| (id, &objects[id.object].segments[id.index]));
        let of_kind = |kind| segments().filter(move |(_, segment)| SegmentKind::of(segment) == kind);
        let mut layout = Self { start, end: start, shift: options.shift, ..Self::default() };
        // With no redzones, a gap would change what a write past a variable's end does.
        if has_checks && spacing == Spacing::Roomy {
            layout.anchors = anchors(objects, of_kind(SegmentKind::Data));
            layout.anchors.extend(of_kind(SegmentKind::Zeroes).next().map(|(id, _)| id));
        }
        layout.place(of_kind(SegmentKind::Data), has_checks)?;
        layout.place_tables(of_kind(SegmentKind::Table).collect(), has_checks)?;
        layout.zeroes_start = layout.end;
        layout.place(of_kind(SegmentKind::Counters), false)?;
        layout.counters = layout.zeroes_start..layout.end;
        layout.place(of_kind(SegmentKind::Zeroes), has_checks)?;
        if options.stops.is_some() {
            layout.end = layout.end.checked_next_multiple_of(16)?;
            layout.ledger = Some(layout.end);
            layout.leave_unused(ledger::SIZE)?;
        }
        if has_checks {
            let address = layout.end.checked_next_multiple_of(4)?;
            layout.marks_address = Some(address);
            layout.end = address.checked_add(layout.encode_marks().len() as u32)?;
        }
        // A shadow must fit beside it.
        (layout.end < i32::MAX.cast_unsigned() - PAGE).then_some(layout)
    }

    fn place<'a>(
        &mut self,
        segments: impl Iterator<Item = (ChunkId, &'a Chunk)>,
        has_redzones: bool,
    ) -> Option<()> {
        if has_redzones {
            self.add_redzone(0)?;
        }
        for (id, segment) in segments {
            if self.anchors.contains(&id) {
                self.leave_unused(self.end.checked_next_multiple_of(ANCHOR_ALIGNMENT)? - self.end)?;
            }
            if self.shift > 0 && SegmentKind::of(segment) != SegmentKind::Counters {
                self.leave_unused(self.shift.into())?;
            }
            let address = self.end.checked_next_multiple_of(segment.alignment)?;
            self.addresses.insert(id, address);
            self.end = address.checked_add(segment.size())?;
            if has_redzones {
                self.marks.extend(
                    is_literal(segment).then_some(Mark { range: address..self.end, is_literal: true }),
                );
                self.add_redzone(self.end - address)?;
            }
        }
        Some(())
    }

    /// Each table has room after it, and none between its parts.
    fn place_tables(&mut self, mut segments: Vec<(ChunkId, &Chunk)>, has_redzones: bool) -> Option<()> {
        segments.sort_by_key(|(_, segment)| &segment.name);
        for table in segments.chunk_by(|(_, first), (_, second)| first.name == second.name) {
            let alignment = table.iter().map(|(_, segment)| segment.alignment).max()?;
            let start = self.end.checked_next_multiple_of(alignment)?;
            self.end = start;
            for &(id, segment) in table {
                let address = self.end.checked_next_multiple_of(segment.alignment)?;
                self.addresses.insert(id, address);
                self.end = address.checked_add(segment.size())?;
            }
            if has_redzones {
                self.add_redzone(self.end - start)?;
            }
        }
        Some(())
    }

    fn add_redzone(&mut self, guarded_size: u32) -> Option<()> {
        self.leave_unused((LEAST_REDZONE + guarded_size / REDZONE_SHARE).min(MOST_REDZONE))
    }

    fn leave_unused(&mut self, size: u32) -> Option<()> {
        let end = self.end.checked_add(size)?.checked_next_multiple_of(16)?;
        self.marks.push(Mark { range: self.end..end, is_literal: false });
        self.end = end;
        Some(())
    }

    /// As `shadow::Start` reads them.
    pub(super) fn encode_marks(&self) -> Vec<u8> {
        let words = self
            .marks
            .iter()
            .flat_map(|mark| [mark.range.start, mark.range.len() as u32, mark.is_literal.into()]);
        words.chain([0]).flat_map(u32::to_le_bytes).collect()
    }

    /// None unless `target` is live data of the program's own.
    pub(super) fn address_of(&self, target: Target) -> Option<u32> {
        let Target::Data { segment, offset } = target else { return None };
        Some(self.addresses.get(&segment)?.wrapping_add(offset))
    }
}
