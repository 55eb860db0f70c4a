//! What the user's lines call or refer to, as the compiler saw it.

use std::ops::RangeInclusive;

use redgreen_engine::Location;

use super::names::short_name;
use super::source_map::SourceMap;

struct FunctionUses {
    symbol: String,
    /// The symbols that it refers to, each with its line.
    uses: Vec<(Location, String)>,
}

pub(crate) struct Uses(Vec<FunctionUses>);

impl Uses {
    pub(crate) fn of(map: &SourceMap) -> Self {
        let mut functions = Vec::new();
        for function in &map.functions {
            let (object, lines) = (&map.objects[function.id.object], &map.lines[function.id.object]);
            let references = object.references(&object.functions[function.id.index]);
            let uses = Vec::from_iter(references.filter_map(|(entry, symbol)| {
                Some((lines.locate(function.id.index, entry.offset)?, symbol.name.clone()))
            }));
            if !uses.is_empty() {
                functions.push(FunctionUses {
                    symbol: object.functions[function.id.index].name.to_string(),
                    uses,
                });
            }
        }
        Self(functions)
    }

    fn all(&self) -> impl Iterator<Item = &(Location, String)> {
        self.0.iter().flat_map(|function| &function.uses)
    }

    /// The names in C++ of what the user's functions refer to that are called at `location`.
    pub(crate) fn names_in_callees(&self, location: &Location) -> Vec<String> {
        let called = Vec::from_iter(self.all().filter(|(at, _)| at == location).map(|(_, symbol)| symbol));
        let callees = self.0.iter().filter(|function| called.contains(&&function.symbol));
        callees.flat_map(|function| &function.uses).map(|(_, symbol)| short_name(symbol)).collect()
    }

    /// The names in C++ of what `lines` of `file` refer to.
    pub(crate) fn names(&self, file: &str, lines: RangeInclusive<u32>) -> Vec<String> {
        let here = self.all().filter(|(at, _)| lines.contains(&at.line) && at.file == file);
        here.map(|(_, symbol)| short_name(symbol)).collect()
    }

    /// The lines of the function that `location` is in, from its first use to its last.
    pub(crate) fn function_around(&self, location: &Location) -> Option<RangeInclusive<u32>> {
        let uses = &self.0.iter().find(|function| function.uses.iter().any(|(at, _)| at == location))?.uses;
        let lines = || uses.iter().filter(|(at, _)| at.file == location.file).map(|(at, _)| at.line);
        Some(lines().min()?..=lines().max()?)
    }
}
