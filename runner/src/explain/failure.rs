//! The hint and the notes for a test's failure.

use std::sync::Arc;

use redgreen_engine::{Adviser, Circumstances, Difference, Part};

use super::evidence::Evidence;
use super::platform::Annotator;
use super::table::recognise;
use crate::compiler::Place;
use crate::enums::Tags;
use crate::link::Program;
use crate::project::Project;
use crate::run::RunSettings;

/// No sign lies further into a message.
const MESSAGE_LIMIT: usize = 2000;
/// Its hint would deny that the project has a file which a note names.
const FILE_NOT_FOUND: &str = "file-not-found";

pub(crate) fn adviser(program: &Program, settings: &RunSettings) -> Adviser {
    let map = program.map.clone();
    let annotator = Annotator::new(map.clone());
    let tags = Tags::of(program);
    let mut surroundings: Vec<String> =
        settings.data.keys().map(|path| format!("data file {path}")).collect();
    if settings.environment.iter().any(|variable| variable.starts_with("PWD=")) {
        surroundings.push("real folders".into());
    }
    Arc::new(move |part: &mut Part, circumstances: &Circumstances<'_>| {
        tags.identify(part);
        if part.mistake.is_none() {
            add_hint(part, circumstances.clues, &surroundings, &map.project);
        }
        part.platform_notes = annotator.notes(part, circumstances);
        let names_the_file = part.platform_notes.iter().any(|note| note.difference == Difference::FileName);
        if names_the_file && part.mistake.as_deref() == Some(FILE_NOT_FOUND) {
            (part.hint, part.mistake) = (None, None);
        }
    })
}

/// `surroundings` are more clues, which matter only where a file is missing.
fn add_hint(part: &mut Part, clues: &[String], surroundings: &[String], project: &Project) {
    let place = part.location.as_ref().map(|at| Place { file: at.file.clone(), line: at.line, column: 0 });
    let message = &part.message[..part.message.floor_char_boundary(MESSAGE_LIMIT)];
    let lacks_a_file = clues.iter().any(|clue| clue.starts_with("missing file"));
    let clues = [clues, if lacks_a_file { surroundings } else { &[] }].concat();
    let mut evidence = Evidence::new(message, place.as_ref(), project);
    evidence.clues = &clues;
    let Some(mut recognised) = recognise(&evidence) else { return };
    recognised.values.insert("advice".into(), part.hint.take().unwrap_or_default());
    part.hint = Some(recognised.hint()).filter(|hint| !hint.is_empty());
    part.mistake = Some(recognised.rule.id.clone());
}
