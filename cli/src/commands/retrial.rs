//! Tells which failed tests pass as a desktop would build them. That may take a build, so it follows the report.

use std::path::Path;

use pollster::block_on;
use redgreen_engine::{Event, Record, Scope};
use redgreen_runner::link::Owner;
use redgreen_runner::retrial::{Origins, View, retry_tests};
use redgreen_runner::{Program, RunSettings};

use super::report::show_platform_notes;
use crate::driver::linker;
use crate::native::NativeHost;
use crate::system::terminal;

/// The notes go into `record` too.
pub(super) fn tell_what_may_pass(
    host: &NativeHost,
    programs: &[Program],
    origins: &Origins,
    settings: &RunSettings,
    record: &mut Record,
) {
    for revision in block_on(retry_tests(host, programs, origins, settings, record)) {
        if let Event::Revised(Scope::Test(test), _, part) = revision {
            terminal::tell(&format!("\n{} may pass on your machine:", record.full_name(test)));
            show_platform_notes(&part.platform_notes[part.platform_notes.len() - 1..]);
        }
    }
}

/// Those of `program`, which the driver has linked into the file at `path`. None if no source is as it was then.
pub(super) fn origins_of(path: &Path, program: &Program) -> Option<Origins> {
    let mut origins = Origins::default();
    origins.options.allows_mismatches = true;
    for source in program.sources() {
        if let Some(project) = linker::project_of(path, source) {
            let (path, path_in_view) = (source.to_owned(), source.to_owned());
            origins.views.push(View { path, owner: Owner::Learner, project, path_in_view });
        }
    }
    if origins.views.is_empty() { None } else { Some(origins) }
}
