//! A memory mistake in a beginner's words, with the other lines that matter.

use redgreen_engine::protocol::{Family, MemoryMistake, Region};
use redgreen_engine::{Location, Note, Part, Severity, counted};

use super::declarations::{bare_variables, first_mention, only_deletes, static_declaration};
use crate::link::{Point, SourceMap};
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

/// A variable, a block or a literal.
struct Thing {
    /// As in "the local variable 'n' (4 bytes)".
    title: String,
    /// Of the address from its start.
    offset: i64,
    size: u32,
    notes: Vec<Note>,
}

struct Mistake<'a> {
    fault: &'a MemoryFault,
    location: Option<&'a Location>,
    frames: &'a [Frame],
    map: &'a SourceMap,
}

/// `location` is the user's innermost line among `frames`.
pub(super) fn mistake(
    fault: &MemoryFault,
    location: Option<Location>,
    frames: &[Frame],
    map: &SourceMap,
) -> Part {
    let mistake = Mistake { fault, location: location.as_ref(), frames, map };
    let thing = mistake.thing();
    let (message, hint) = match fault.mistake {
        MemoryMistake::Read => mistake.access("reads", thing.as_ref()),
        MemoryMistake::Write => mistake.access("writes to", thing.as_ref()),
        MemoryMistake::Unset | MemoryMistake::UnsetLocal => (unset(thing.as_ref(), fault.size), UNSET_HINT),
        MemoryMistake::Release => mistake.release(thing.as_ref()),
        MemoryMistake::End => ("This uses an end() iterator, which points to no element.".into(), END_HINT),
    };
    let read = mistake.note("read at", fault.read).filter(|note| Some(&note.location) != location.as_ref());
    let mut part = Part { hint: Some(hint.into()), ..Part::new(Severity::Fatal, location, message) };
    for note in read.into_iter().chain(thing.into_iter().flat_map(|thing| thing.notes)) {
        part.add_note(note);
    }
    part
}

fn bytes(count: impl Into<i64>) -> String {
    counted(count.into().unsigned_abs() as usize, "byte")
}

/// How a family allocates, how it frees, and what a block then is.
fn words_of(family: Family) -> (&'static str, &'static str, &'static str) {
    match family {
        Family::Malloc => ("malloc", "free", "freed"),
        Family::NewArray => ("new[]", "delete[]", "deleted"),
        Family::New | Family::Any => ("new", "delete", "deleted"),
    }
}

impl Thing {
    fn contains_address(&self) -> bool {
        (0..self.size.max(1).into()).contains(&self.offset)
    }

    /// Where the address is.
    fn place(&self) -> String {
        match self.offset - i64::from(self.size) {
            0 => format!("just past the end of {}", self.title),
            past @ 1.. => format!("{} past the end of {}", bytes(past), self.title),
            _ if self.offset < 0 => format!("{} before the start of {}", bytes(self.offset), self.title),
            _ if self.offset == 0 => format!("the start of {}", self.title),
            _ => format!("{} into {}", bytes(self.offset), self.title),
        }
    }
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
    fn note(&self, what: &str, site: u32) -> Option<Note> {
        let Point { location, function } = self.map.point_of_site(site)?;
        Some(Note { what: what.into(), location, function })
    }

    fn thing(&self) -> Option<Thing> {
        let fault = self.fault;
        let (title, notes) = match fault.region {
            Region::Heap | Region::Spare | Region::Freed => {
                let ended = self.note(&format!("{} at", words_of(fault.family).2), fault.ended);
                let notes = self.note("allocated at", fault.began).into_iter().chain(ended).collect();
                (format!("a block of {}", bytes(fault.extent)), notes)
            }
            Region::Local | Region::OutOfScope | Region::Returned => self.local(),
            Region::Static | Region::Literal => return self.global(),
            Region::Stack | Region::Unknown
                if matches!(fault.mistake, MemoryMistake::Unset | MemoryMistake::UnsetLocal) =>
            {
                return self.bare_local();
            }
            Region::Stack | Region::Unknown | Region::NullPage => return None,
        };
        Some(Thing {
            title,
            offset: i64::from(fault.address) - i64::from(fault.start),
            size: fault.extent,
            notes,
        })
    }

    /// Clang names a parameter's copy `NAME.addr`, and has names of its own for temporaries.
    fn local(&self) -> (String, Vec<Note>) {
        let (name, line) = self.fault.variable.split_once(':').unwrap_or((&self.fault.variable, ""));
        let is_temporary = name.contains(".tmp")
            || ["tmp", "coerce", ".compoundliteral"].iter().any(|start| name.starts_with(start));
        let function = self.map.point_of_slot(self.fault.function);
        let text =
            function.as_ref().and_then(|point| self.map.text_of(&point.location.file)).unwrap_or_default();
        // The second variable of a name in one function gets a number after it.
        let name =
            if first_mention(&text, name).is_some() { name } else { name.trim_end_matches(char::is_numeric) };
        let kind = match name.split_once(".addr") {
            Some((name, _)) => format!("the parameter '{name}'"),
            None if is_temporary => "a temporary object".into(),
            None if name.is_empty() || name == "retval" => "a local variable".into(),
            None => format!("the local variable '{name}'"),
        };
        let declared = function.map(|Point { location, function }| Note {
            what: if is_temporary { "created at" } else { "declared at" }.into(),
            location: Location { line: line.parse().unwrap_or(location.line), ..location },
            function,
        });
        let notes = declared.into_iter().chain(self.note("returned at", self.fault.ended)).collect();
        (format!("{kind} ({})", bytes(self.fault.extent)), notes)
    }

    fn global(&self) -> Option<Thing> {
        let found = self.map.static_near(self.fault.address)?;
        let size = found.range.len() as u32;
        let kind = match &found.name {
            Some(name) => format!("the global or static variable '{name}'"),
            None => if found.is_literal { "a string literal" } else { "a constant" }.into(),
        };
        let declared = found.name.and_then(|name| {
            self.map.project.reached_from(found.source).into_iter().find_map(|file| {
                let used_at = self.location.filter(|at| at.file == file).map_or(0, |at| at.line);
                let line = static_declaration(&self.map.text_of(file)?, &name, used_at)?;
                let location = Location { file: file.into(), line };
                Some(Note { what: "declared at".into(), location, function: String::new() })
            })
        });
        let offset = i64::from(self.fault.address) - i64::from(found.range.start);
        Some(Thing {
            title: format!("{kind} ({})", bytes(size)),
            offset,
            size,
            notes: Vec::from_iter(declared),
        })
    }

    /// A variable whose address is never taken has no name in the code, so the line that read it is asked.
    fn bare_local(&self) -> Option<Thing> {
        let here = self.frames.iter().find_map(|&frame| self.map.point_of_frame(frame));
        let Point { location, function } = self.map.point_of_site(self.fault.read).or(here)?;
        let variables = bare_variables(&self.map.text_of(&location.file)?, location.line);
        let names: Vec<String> = variables.iter().map(|variable| format!("'{}'", variable.name)).collect();
        let declared = |line| Note {
            what: "declared at".into(),
            location: Location { line, ..location.clone() },
            function: function.clone(),
        };
        let mut notes: Vec<Note> = variables.iter().map(|variable| declared(variable.line)).collect();
        notes.dedup();
        let title = format!("the local variable {}", names.join(" or "));
        (!names.is_empty()).then_some(Thing { title, offset: 0, size: 0, notes })
    }

    fn is_second_delete(&self) -> bool {
        self.location
            .is_some_and(|at| self.map.text_of(&at.file).is_some_and(|text| only_deletes(&text, at.line)))
    }

    fn access(&self, verb: &str, thing: Option<&Thing>) -> (String, &'static str) {
        let fault = self.fault;
        let Some(thing) = thing else {
            return match fault.region {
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
