//! The way back from a program's code and data to the user's functions, variables and lines.

use std::ops::Range;

use redgreen_engine::Location;

use super::data::{DataLayout, is_literal};
use super::error::LinkError;
use super::lines::Lines;
use super::names::{demangle, short_name};
use super::object::{Object, Owner};
use super::target::ChunkId;
use crate::instrument::Origins;
use crate::project::Project;
use crate::sandbox::Frame;
use crate::scanning::Scan;

/// A function of one of the objects, in the module.
pub(super) struct Function {
    pub(super) id: ChunkId,
    /// Its body, from the start of the module's code.
    pub(super) range: Range<u32>,
    pub(super) origins: Origins,
    pub(super) first_site: u32,
}

/// A line of the user's, and the function or test that it is in.
#[derive(Clone, PartialEq)]
pub(crate) struct Point {
    pub(crate) location: Location,
    pub(crate) function: String,
}

/// A variable or a literal in the program's own data.
pub(crate) struct Static<'a> {
    /// None for a literal, and for what else the compiler has made up.
    pub(crate) name: Option<String>,
    pub(crate) is_literal: bool,
    pub(crate) range: Range<u32>,
    pub(crate) source: &'a str,
}

#[derive(Default)]
pub(crate) struct SourceMap {
    pub(crate) project: Project,
    pub(crate) objects: Vec<Object>,
    /// For each object.
    pub(super) lines: Vec<Lines>,
    pub(super) functions: Vec<Function>,
    /// The index of the first of those in the module, and where its code starts.
    pub(super) first_function: u32,
    pub(super) code_start: u32,
    /// The program's own part of the table, and the slot at which that starts.
    pub(super) table: Vec<u32>,
    pub(super) first_slot: u32,
    pub(super) data: DataLayout,
    /// What the program lacks, if the link allowed that.
    pub(crate) gaps: Vec<LinkError>,
    /// By the numbers with which the runtime tells of them.
    pub(crate) class_names: Vec<String>,
}

impl SourceMap {
    fn function(&self, index: u32) -> Option<&Function> {
        self.functions.get(index.checked_sub(self.first_function)? as usize)
    }

    /// The function that `frame` is in, unless it is one of the runtime's.
    fn function_at(&self, frame: Frame) -> Option<&Function> {
        if frame.site().is_some() {
            return self.function(frame.function);
        }
        let offset = frame.offset.checked_sub(self.code_start)?;
        self.function(frame.function).filter(|function| function.range.contains(&offset))
    }

    fn symbol(&self, function: &Function) -> &str {
        &self.objects[function.id.object].functions[function.id.index].name
    }

    /// The line of `frame`, if that is one of the user's own.
    pub(crate) fn line_of(&self, frame: Frame) -> Option<Location> {
        let function = self.function_at(frame)?;
        let offset = match frame.site() {
            None => function.origins.original(frame.offset - self.code_start - function.range.start),
            Some(0) => 0,
            Some(site) if self.function_of_site(site)?.id == function.id => site - function.first_site,
            Some(_) => return None,
        };
        self.lines[function.id.object].locate(function.id.index, offset)
    }

    /// The innermost line of the user's own among `frames`.
    pub(crate) fn locate(&self, frames: &[Frame]) -> Option<Location> {
        frames.iter().find_map(|&frame| self.line_of(frame))
    }

    /// Whose code the innermost of `frames` is, leaving out the runtime's.
    pub(crate) fn owner_of_innermost(&self, frames: &[Frame]) -> Option<Owner> {
        let function = frames.iter().find_map(|&frame| self.function_at(frame))?;
        Some(self.objects[function.id.object].owner)
    }

    /// The name and parameters of the function that `frame` is in, unless it is one of the runtime's.
    pub(crate) fn name_at(&self, frame: Frame) -> Option<String> {
        Some(demangle(self.symbol(self.function_at(frame)?)))
    }

    pub(crate) fn point_of_frame(&self, frame: Frame) -> Option<Point> {
        Some(self.point(self.function_at(frame)?, self.line_of(frame)?))
    }

    fn function_of_site(&self, site: u32) -> Option<&Function> {
        self.functions[..self.functions.partition_point(|function| function.first_site <= site)].last()
    }

    pub(crate) fn line_of_site(&self, site: u32) -> Option<Location> {
        let function = self.function_of_site(site)?;
        self.lines[function.id.object].locate(function.id.index, site - function.first_site)
    }

    pub(crate) fn point_of_site(&self, site: u32) -> Option<Point> {
        Some(self.point(self.function_of_site(site)?, self.line_of_site(site)?))
    }

    /// The start of the function that a pointer leads to.
    pub(crate) fn point_of_slot(&self, slot: u32) -> Option<Point> {
        self.point_of_site(self.function_of_slot(slot)?.first_site)
    }

    /// The name and parameters of that function.
    pub(crate) fn name_of_slot(&self, slot: u32) -> Option<String> {
        Some(demangle(self.symbol(self.function_of_slot(slot)?)))
    }

    fn function_of_slot(&self, slot: u32) -> Option<&Function> {
        self.function(*self.table.get(slot.checked_sub(self.first_slot)? as usize)?)
    }

    fn point(&self, function: &Function, location: Location) -> Point {
        Point { function: self.function_name(self.symbol(function), &location), location }
    }

    /// What the user calls the function with this symbol, in which `location` lies.
    pub(crate) fn function_name(&self, symbol: &str, location: &Location) -> String {
        let name = short_name(symbol).replace("(anonymous namespace)::", "");
        if name.contains("redgreen_") {
            self.test_at(location).unwrap_or_else(|| "the test".into())
        } else if name.contains("{lambda") || name.contains("$_") {
            "a lambda".into()
        } else if name.starts_with("__cxx_global") || name.starts_with("_GLOBAL_") {
            String::new()
        } else if name.starts_with("__main") || name == "__original_main" {
            "main".into()
        } else {
            name
        }
    }

    fn test_at(&self, location: &Location) -> Option<String> {
        let test = Scan::of(&self.text_of(&location.file)?)
            .tests
            .into_iter()
            .rfind(|test| test.line <= location.line)?;
        Some(if test.suite.is_empty() {
            format!("\"{}\"", test.name)
        } else {
            format!("{}.{}", test.suite, test.name)
        })
    }

    /// Each line of the user's that refers to a symbol, with that one's name.
    pub(super) fn references(&self) -> Vec<(Location, String)> {
        let mut references = Vec::new();
        for &Function { id, .. } in &self.functions {
            let object = &self.objects[id.object];
            for (entry, symbol) in object.references(&object.functions[id.index]) {
                let line = self.lines[id.object].locate(id.index, entry.offset);
                references.extend(line.map(|line| (line, short_name(&symbol.name))));
            }
        }
        references
    }

    /// None for a source that was given only as an object.
    pub(crate) fn text_of(&self, path: &str) -> Option<String> {
        Some(String::from_utf8_lossy(self.project.find(path)?.1).into_owned())
    }

    /// The program's own variables and literals.
    pub(crate) fn own_data(&self) -> Range<u32> {
        self.data.start..self.data.ledger.unwrap_or(self.data.end)
    }

    /// Where a program that is stepped through notes its steps.
    pub(crate) fn ledger(&self) -> Option<u32> {
        self.data.ledger
    }

    /// What is at `address` in the program's own data, or nearest to it. Running off an end is likelier than
    /// off a start.
    pub(crate) fn static_near(&self, address: u32) -> Option<Static<'_>> {
        let segment_of = |id: &ChunkId| &self.objects[id.object].segments[id.index];
        let distance = |&(id, &start): &(&ChunkId, &u32)| match address.checked_sub(start) {
            Some(offset) => u64::from(offset.saturating_sub(segment_of(id).size())),
            None => 3 * u64::from(start - address),
        };
        let (id, &start) =
            self.data.addresses.iter().min_by_key(distance).filter(|_| address >= self.data.start)?;
        let segment = segment_of(id);
        let symbol = segment.variable();
        Some(Static {
            name: symbol.and_then(|symbol| Some(demangle(symbol).rsplit([':', '.']).next()?.to_owned())),
            is_literal: is_literal(segment),
            range: start..start + segment.size(),
            source: &self.objects[id.object].source,
        })
    }
}
