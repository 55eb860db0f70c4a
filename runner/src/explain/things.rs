//! The variable, block or literal at an address, by its name and with the lines that it came from.

use redgreen_engine::protocol::{Family, MemoryMistake, Region};
use redgreen_engine::{Location, Note, counted};

use super::declarations::{bare_variables, first_mention, static_declaration};
use crate::link::{Point, SourceMap};
use crate::sandbox::{Frame, MemoryFault};

/// A variable, a block or a literal.
pub(super) struct Thing {
    /// As in "the local variable 'n' (4 bytes)".
    pub(super) title: String,
    /// The same with no size after a variable.
    pub(super) name: String,
    /// Of the address from its start.
    pub(super) offset: i64,
    pub(super) size: u32,
    pub(super) notes: Vec<Note>,
}

/// Finds things for a program that has stopped at `location`, with these calls.
pub(super) struct Things<'a> {
    pub(super) location: Option<&'a Location>,
    pub(super) frames: &'a [Frame],
    pub(super) map: &'a SourceMap,
}

pub(super) fn bytes(count: impl Into<i64>) -> String {
    counted(count.into().unsigned_abs() as usize, "byte")
}

/// How a family allocates, how it frees, and what a block then is.
pub(super) fn words_of(family: Family) -> (&'static str, &'static str, &'static str) {
    match family {
        Family::Malloc => ("malloc", "free", "freed"),
        Family::NewArray => ("new[]", "delete[]", "deleted"),
        Family::New | Family::Any => ("new", "delete", "deleted"),
    }
}

impl Thing {
    pub(super) fn contains_address(&self) -> bool {
        (0..self.size.max(1).into()).contains(&self.offset)
    }

    /// Where the address is.
    pub(super) fn place(&self) -> String {
        match self.offset - i64::from(self.size) {
            0 => format!("just past the end of {}", self.title),
            past @ 1.. => format!("{} past the end of {}", bytes(past), self.title),
            _ if self.offset < 0 => format!("{} before the start of {}", bytes(self.offset), self.title),
            _ if self.offset == 0 => format!("the start of {}", self.title),
            _ => format!("{} into {}", bytes(self.offset), self.title),
        }
    }
}

impl Things<'_> {
    pub(super) fn note(&self, what: &str, site: u32) -> Option<Note> {
        let Point { location, function } = self.map.point_of_site(site)?;
        Some(Note { what: what.into(), location, function })
    }

    pub(super) fn at(&self, fault: &MemoryFault) -> Option<Thing> {
        let (name, notes) = match fault.region {
            Region::Heap | Region::Spare | Region::Freed => {
                let ended = self.note(&format!("{} at", words_of(fault.family).2), fault.ended);
                let notes = self.note("allocated at", fault.began).into_iter().chain(ended).collect();
                (format!("a block of {}", bytes(fault.extent)), notes)
            }
            Region::Local | Region::OutOfScope | Region::Returned => self.local(fault),
            Region::Static | Region::Literal => return self.global(fault),
            Region::Stack | Region::Unknown
                if matches!(fault.mistake, MemoryMistake::Unset | MemoryMistake::UnsetLocal) =>
            {
                return self.bare_local(fault);
            }
            Region::Stack | Region::Unknown | Region::NullPage => return None,
        };
        let is_block = matches!(fault.region, Region::Heap | Region::Spare | Region::Freed);
        Some(Thing {
            title: if is_block { name.clone() } else { format!("{name} ({})", bytes(fault.extent)) },
            name,
            offset: i64::from(fault.address) - i64::from(fault.start),
            size: fault.extent,
            notes,
        })
    }

    /// Clang names a parameter's copy `NAME.addr`, and has names of its own for temporaries.
    fn local(&self, fault: &MemoryFault) -> (String, Vec<Note>) {
        let (name, line) = fault.variable.split_once(':').unwrap_or((&fault.variable, ""));
        let is_temporary = name.contains(".tmp")
            || ["tmp", "coerce", ".compoundliteral"].iter().any(|start| name.starts_with(start));
        let function = self.map.point_of_slot(fault.function);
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
        let notes = declared.into_iter().chain(self.note("returned at", fault.ended)).collect();
        (kind, notes)
    }

    fn global(&self, fault: &MemoryFault) -> Option<Thing> {
        let found = self.map.static_near(fault.address)?;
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
        let offset = i64::from(fault.address) - i64::from(found.range.start);
        Some(Thing {
            title: format!("{kind} ({})", bytes(size)),
            name: kind,
            offset,
            size,
            notes: Vec::from_iter(declared),
        })
    }

    /// A variable whose address is never taken has no name in the code, so the line that read it is asked.
    fn bare_local(&self, fault: &MemoryFault) -> Option<Thing> {
        let here = self.frames.iter().find_map(|&frame| self.map.point_of_frame(frame));
        let Point { location, function } = self.map.point_of_site(fault.read).or(here)?;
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
        (!names.is_empty()).then_some(Thing { name: title.clone(), title, offset: 0, size: 0, notes })
    }
}
