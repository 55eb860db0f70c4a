//! Undoes what a precompiled header does to the paths of the project's headers: it makes them absolute.

use std::collections::BTreeMap;

use super::graph::{Graph, Kind};
use super::names::is_check_data;
use crate::files::paths::normalise;
use crate::files::sysroot::shown_path;

/// Gives each header the spelling that `spellings` has for its normal path. None if one is a part of a longer text.
pub(crate) fn respell(graph: &mut Graph, spellings: &BTreeMap<String, String>) -> Option<()> {
    for index in 0..graph.parts.len() {
        let may_change_size = is_check_data(graph.name_of(&graph.parts[index]));
        let part = &mut graph.parts[index];
        if let Kind::Function { rows, .. } = &mut part.kind {
            for file in
                rows.iter_mut().filter_map(|row| row.file.as_mut()).filter(|file| file.starts_with('/'))
            {
                *file = shown_path(spellings.get(&normalise(file))?).into();
            }
            continue;
        }
        for (path, spelling) in spellings {
            if part.content == format!("/{path}\0").as_bytes() {
                part.content = format!("{spelling}\0").into_bytes();
            }
            // As in `(lambda at FILE:LINE:COLUMN)`.
            let mark = format!(" at /{path}:");
            while let Some(at) = part.content.windows(mark.len()).position(|bytes| bytes == mark.as_bytes()) {
                if !may_change_size || spelling.starts_with('/') {
                    return None;
                }
                part.content.splice(at..at + mark.len(), format!(" at {spelling}:").bytes());
            }
        }
    }
    Some(())
}
