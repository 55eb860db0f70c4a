//! From a project to a program: compiles each source, chooses a `main`, and links.

use bytes::Bytes;
use serde::{Deserialize, Serialize};

use crate::compiler::Diagnostic;
use crate::error::HostError;
use crate::explain;
use crate::host::Host;
use crate::link::{LinkError, LinkOptions, Object, Owner, Program, Request, link};
use crate::project::Project;
use crate::sources::{CompiledProject, compile_project};

/// The most link errors that are shown.
const ERROR_LIMIT: usize = 12;

/// What a program is built for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Entry {
    /// To run its tests, with its own `main` if that runs them and with ours if not.
    Tests,
    /// To run the application's `main`.
    Main,
}

/// A compiled source, for [`assemble`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Piece {
    /// The source's path.
    pub path: String,
    /// Its object file.
    pub object: Bytes,
    /// Whose it is.
    pub owner: Owner,
    /// Whether it is linked only if it defines something that the others lack, without its tests and `main`.
    pub is_spare: bool,
}

/// The result of a build.
#[derive(Default)]
pub struct Build {
    /// The program, unless there were errors.
    pub program: Option<Program>,
    /// The errors, warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
}

impl Build {
    fn failing(mut self, errors: impl IntoIterator<Item = Diagnostic>) -> Self {
        self.diagnostics.extend(errors);
        self
    }
}

/// Builds `project`.
pub async fn build(host: &impl Host, project: &Project, entry: Entry) -> Result<Build, HostError> {
    if let Some(error) = excess(project) {
        return Ok(Build::default().failing([error]));
    }
    link_whole(host, project, compile_project(host, project).await?, entry).await
}

/// The error for a project that is too large.
pub(crate) fn excess(project: &Project) -> Option<Diagnostic> {
    Project::excess(project.files.len(), project.files.values().map(Bytes::len).sum()).map(Diagnostic::error)
}

/// Links every source of `project` into one program.
pub(crate) async fn link_whole(
    host: &impl Host,
    project: &Project,
    compiled: CompiledProject,
    entry: Entry,
) -> Result<Build, HostError> {
    let piece = |path, object| Piece { path, object, owner: Owner::Learner, is_spare: false };
    let mut pieces =
        Vec::from_iter(project.objects.clone().into_iter().map(|(path, object)| piece(path, object)));
    for source in compiled.sources {
        let Some(object) = source.object else {
            return Ok(Build { program: None, diagnostics: compiled.diagnostics });
        };
        pieces.push(piece(source.path, object));
    }
    let linked = assemble(host, project, &pieces, entry, &LinkOptions::default()).await?;
    Ok(Build { diagnostics: [compiled.diagnostics, linked.diagnostics].concat(), ..linked })
}

/// Links `pieces`, whose texts and settings `project` has. A program with [gaps](LinkOptions::allows_gaps)
/// comes with an error for each.
pub async fn assemble(
    host: &impl Host,
    project: &Project,
    pieces: &[Piece],
    entry: Entry,
    options: &LinkOptions,
) -> Result<Build, HostError> {
    let mut build = Build::default();
    let mut objects = Vec::new();
    for piece in pieces {
        let Ok(mut object) = Object::read(&piece.path, piece.object.clone()) else {
            return Ok(build.failing([explain::link_error(LinkError::Unreadable, project)]));
        };
        object.owner = piece.owner;
        object.is_spare = piece.is_spare;
        objects.push(object);
    }
    objects.sort_by_key(|object| object.is_spare);
    let is_under_test = |object: &Object| {
        entry == Entry::Tests && options.barrier.is_some() && object.owner == Owner::Learner
    };
    let leading = objects.iter().enumerate().filter(|(_, object)| !object.is_spare && !is_under_test(object));
    let leading: Vec<(usize, &Object)> = leading.collect();
    let main = match choose_main(&leading, entry) {
        Ok(main) => main,
        Err(error) => return Ok(build.failing([*error])),
    };
    let left_out = leading.iter().filter(|&&(index, object)| main != Some(index) && object.defines_main());
    for (_, object) in left_out.filter(|_| entry == Entry::Tests) {
        let message = format!("the main() in {} runs no tests, so it is left out", object.source);
        build.diagnostics.push(Diagnostic::note(message));
    }
    let chosen = leading.iter().find(|&&(index, _)| main == Some(index)).map(|&(_, object)| object);
    let runs_tests = leading.iter().any(|(_, object)| object.runs_tests());
    if let Some(object) = chosen.filter(|object| entry == Entry::Tests && object.has_tests() && !runs_tests) {
        build.diagnostics.push(explain::idle_main(&object.source, project));
    }
    let errors = match link(Request { objects, main, project, options }, &*host.runtime().await?) {
        Ok(program) => build.program.insert(program).map.gaps.clone(),
        Err(errors) => errors,
    };
    Ok(build.failing(errors.into_iter().take(ERROR_LIMIT).map(|error| explain::link_error(error, project))))
}

/// Each object comes with its index, which is what this gives.
fn choose_main(objects: &[(usize, &Object)], entry: Entry) -> Result<Option<usize>, Box<Diagnostic>> {
    let any = |holds: fn(&Object) -> bool| objects.iter().any(|(_, object)| holds(object));
    let mains = |wanted: fn(&Object) -> bool| -> Vec<(usize, &Object)> {
        objects.iter().copied().filter(|(_, object)| object.defines_main() && wanted(object)).collect()
    };
    let runners = mains(Object::runs_tests);
    let candidates = match entry {
        Entry::Main => mains(|object| !object.runs_tests()),
        Entry::Tests if !runners.is_empty() => runners,
        // The call to RUN_ALL_TESTS is in another file, or there is nothing to run but `main`.
        Entry::Tests if any(Object::runs_tests) || !any(Object::has_tests) => mains(|_| true),
        Entry::Tests => mains(Object::has_tests),
    };
    match candidates[..] {
        [] if entry == Entry::Main => Err(Diagnostic::error("there is no main() to run").into()),
        [] => Ok(None),
        [(main, _)] => Ok(Some(main)),
        _ => {
            let sources: Vec<&str> = candidates.iter().map(|(_, object)| object.source.as_str()).collect();
            Err(explain::several_mains(&sources).into())
        }
    }
}
