//! A memory mistake in a beginner's words, with the other lines that matter.

use redgreen_engine::protocol::{Family, MemoryMistake, Region};
use redgreen_engine::{Location, Part, Severity};

use super::declarations::only_deletes;
use super::things::{Thing, Things, bytes, words_of};
use crate::files::FileKind;
use crate::link::SourceMap;
use crate::sandbox::{Frame, MemoryFault};

pub(super) const OWNER_HINT: &str = "Delete each object once. If two objects own one pointer, give the class a copy \
    constructor or use std::unique_ptr.";
const BOUNDS_HINT: &str =
    "Valid indices run from 0 to the size minus 1, and a C string needs room for its final '\\0'.";
const FREED_HINT: &str = "Take what you need from an object before deleting it. A vector or a string also deletes its \
    storage when it grows or is destroyed, which ends every pointer, reference, view and iterator into it.";
const LIFETIME_HINT: &str = "A pointer, reference, view or lambda must not outlive what it refers to: return or keep \
    the value itself.";
const UNSET_HINT: &str = "Give each variable and member a value where it is declared, as in int n = 0. new int[n]() and \
    calloc set a block to zero.";
const END_HINT: &str = "end() is the place after the last element, and find() returns it when it finds nothing: compare \
    with end() first. Erasing an element moves the end.";

struct Mistake<'a> {
    fault: &'a MemoryFault,
    location: Option<&'a Location>,
    map: &'a SourceMap,
}

/// `location` is the user's innermost line among `frames`.
pub(super) fn mistake(
    fault: &MemoryFault,
    location: Option<Location>,
    frames: &[Frame],
    map: &SourceMap,
) -> Part {
    let mistake = Mistake { fault, location: location.as_ref(), map };
    let things = Things { location: location.as_ref(), frames, map };
    let thing = things.at(fault);
    let (message, hint) = match fault.mistake {
        MemoryMistake::Read => mistake.access("reads", thing.as_ref()),
        MemoryMistake::Write => mistake.access("writes to", thing.as_ref()),
        MemoryMistake::Unset | MemoryMistake::UnsetLocal => (unset(thing.as_ref(), fault.size), UNSET_HINT),
        MemoryMistake::Release => mistake.release(thing.as_ref()),
        MemoryMistake::End => ("This uses an end() iterator, which points to no element.".into(), END_HINT),
    };
    let read = things.note("read at", fault.read).filter(|note| Some(&note.location) != location.as_ref());
    let mut part = Part { hint: Some(hint.into()), ..Part::new(Severity::Fatal, location, message) };
    for note in read.into_iter().chain(thing.into_iter().flat_map(|thing| thing.notes)) {
        part.add_note(note);
    }
    part
}

fn unset(thing: Option<&Thing>, size: u32) -> String {
    match thing {
        None => "This uses a value that was never set.".into(),
        Some(thing) if thing.offset == 0 && (size == 0 || size >= thing.size) => {
            format!("This uses a value that was never set: {}.", thing.title)
        }
        Some(thing) => format!("This uses a value that was never set: {}.", thing.place()),
    }
}

impl Mistake<'_> {
    fn is_second_delete(&self) -> bool {
        self.location
            .is_some_and(|at| self.map.text_of(&at.file).is_some_and(|text| only_deletes(&text, at.line)))
    }

    /// Clang's own check stops the user's code before it gets so far, so the library was given the pointer.
    fn writes_at_null_in_cpp(&self) -> bool {
        let is_cpp = self.location.is_some_and(|at| FileKind::of(&at.file) != FileKind::C);
        is_cpp && self.fault.mistake == MemoryMistake::Write && self.fault.address == 0
    }

    fn access(&self, verb: &str, thing: Option<&Thing>) -> (String, &'static str) {
        let fault = self.fault;
        let Some(thing) = thing else {
            return match fault.region {
                Region::NullPage if self.writes_at_null_in_cpp() => (
                    format!("This {verb} memory through a null pointer (address 0)."),
                    "Check that the pointer points to something. An empty vector's begin() and data() are null too: \
                     resize it first, or copy to std::back_inserter(items).",
                ),
                Region::NullPage => (
                    format!("This {verb} memory through a null pointer (address {}).", fault.address),
                    "Check that the pointer points to something before using it.",
                ),
                _ => (
                    format!(
                        "This {verb} memory that belongs to no variable or block: it is out of bounds, or was freed long ago."
                    ),
                    "Look for a huge index, or for a pointer to something that is gone.",
                ),
            };
        };
        let place = thing.place();
        match fault.region {
            _ if !thing.contains_address() || thing.size == 0 => {
                (format!("This {verb} memory out of bounds: {place}."), BOUNDS_HINT)
            }
            Region::Freed if self.is_second_delete() => (double_free(thing, fault.family), OWNER_HINT),
            Region::Freed => (
                format!("This {verb} memory that has been {}: {place}.", words_of(fault.family).2),
                FREED_HINT,
            ),
            Region::Literal => (
                "This writes to a string literal, which cannot be changed.".into(),
                "Make a copy to change: char text[] = \"…\" or a std::string, in place of char* text.",
            ),
            Region::Spare => (
                format!("This {verb} memory out of bounds, where a container has no element: {place}."),
                END_HINT,
            ),
            Region::OutOfScope => {
                (format!("This {verb} {} after its lifetime has ended.", thing.title), LIFETIME_HINT)
            }
            Region::Returned => {
                (format!("This {verb} {} after its function has ended.", thing.title), LIFETIME_HINT)
            }
            _ => (format!("This {verb} memory that it may not use: {place}."), BOUNDS_HINT),
        }
    }

    fn release(&self, thing: Option<&Thing>) -> (String, &'static str) {
        const OWN_POINTER_HINT: &str =
            "Free only what came from new or malloc, through the very pointer that those gave.";
        const BASE_HINT: &str = "Give the base class a virtual destructor: virtual ~Base() = default;";
        let fault = self.fault;
        let (allocator, right, _) = words_of(fault.family);
        let used = words_of(fault.release).1;
        let is_mixed = fault.family != fault.release && ![fault.family, fault.release].contains(&Family::Any);
        let Some(thing) = thing else {
            return (
                format!("This calls {used} on a pointer that did not come from new or malloc."),
                OWN_POINTER_HINT,
            );
        };
        match fault.region {
            Region::Freed => (double_free(thing, fault.family), OWNER_HINT),
            Region::Heap | Region::Spare if is_mixed => (
                format!(
                    "This calls {used} on {} that came from {allocator}, which needs {right}.",
                    thing.title
                ),
                "new goes with delete, new[] with delete[], and malloc with free. A std::vector needs none of them.",
            ),
            Region::Heap if thing.offset == 0 => (
                format!(
                    "This deletes an object of {} as if it had {}, as through a base class with no virtual destructor.",
                    bytes(fault.extent),
                    bytes(fault.size)
                ),
                BASE_HINT,
            ),
            Region::Heap | Region::Spare => (
                format!(
                    "This calls {used} on a pointer that did not come from new or malloc: it points {}.",
                    thing.place()
                ),
                OWN_POINTER_HINT,
            ),
            _ => (
                format!("This calls {used} on {}, which did not come from new or malloc.", thing.title),
                OWN_POINTER_HINT,
            ),
        }
    }
}

fn double_free(block: &Thing, family: Family) -> String {
    format!("This is a double free: this memory, {}, has already been {}.", block.title, words_of(family).2)
}
