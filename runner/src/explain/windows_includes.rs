//! The warning for an `#include` that was mended, since it works only on Windows or macOS as it is written.

use super::finding::Finding;
use crate::compiler::{Edit, Fix, Level, Output, Place};
use crate::files::paths::normalise;
use crate::project::{Project, Respelling, Unit};

/// Leaves out one whose header was never read, as happens inside an `#if`.
pub(super) fn windows_includes(output: &Output, unit: &Unit<'_>, project: &Project) -> Vec<Finding> {
    let is_read = |path: &String| path == unit.path || output.files_read.contains(&normalise(path));
    let followed =
        project.respellings.iter().filter(|own| is_read(&own.file) && own.header.iter().all(is_read));
    followed.filter_map(|respelling| warning(respelling, project)).collect()
}

fn warning(respelling: &Respelling, project: &Project) -> Option<Finding> {
    let Respelling { file, offset, written, portable, header } = respelling;
    let range = *offset..offset + portable.len();
    let mut text = String::from_utf8_lossy(project.files.get(file)?).into_owned();
    // A bug or a mutant may have taken the file's place since.
    if text.get(range.clone()) != Some(portable) {
        return None;
    }
    text.replace_range(range.clone(), written);
    let [start, end] = [range.start, range.end].map(|offset| Place::at(file, &text, offset));
    let systems = if written.contains('\\') { "Windows" } else { "Windows and macOS" };
    let header = header.as_ref().map_or(format!("<{portable}>"), |path| normalise(path));
    let message = format!("'{written}' leads to {header} only on {systems}");
    let name = portable.replace("//", "/");
    let mut finding =
        Finding::at(Level::Warning, start.clone(), &text, message).with_clue(format!("portable {name}"));
    finding.diagnostic.fixes =
        vec![Fix { title: format!("Write {name}"), edits: vec![Edit { start, end, text: name }] }];
    Some(finding)
}
