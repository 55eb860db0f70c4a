//! From a project to a program: compiles each source, chooses a `main`, and links.

use std::borrow::Cow;

use bytes::Bytes;
use serde::{Deserialize, Serialize};

use crate::allowances;
use crate::compiler::{Diagnostic, is_left_out};
use crate::error::HostError;
use crate::explain;
use crate::host::Host;
use crate::link::{LinkError, LinkOptions, MainTest, Object, Owner, Program, Request, link, start_of_main};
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
    /// To run its `main` as its one test, which passes if its exit code is 0.
    MainAsTest,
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

pub(crate) fn library_pieces(project: &Project) -> impl Iterator<Item = Piece> {
    project.library.clone().into_iter().map(|(path, object)| Piece {
        path,
        object,
        owner: Owner::Learner,
        is_spare: true,
    })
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
    pieces.extend(library_pieces(project));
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
    // Behind a barrier, the learner's code has no say in which tests run.
    let has_barrier = entry != Entry::Main && options.barrier.is_some();
    let mut leading = Vec::from_iter(&objects);
    leading.retain(|object| !object.is_spare && (!has_barrier || object.owner == Owner::Instructor));
    let chosen = match choose_main(&leading, entry) {
        Ok(chosen) => chosen,
        Err(error) => return Ok(build.failing([*error])),
    };
    if entry == Entry::Tests {
        build.diagnostics = remarks_on_mains(&leading, chosen, project);
    }
    let (allowed, remarks) = match allowances::of(&objects, &project.settings) {
        Ok(found) => found,
        Err(error) => return Ok(build.failing([*error])),
    };
    build.diagnostics.extend(remarks);
    let mut project = Cow::Borrowed(project);
    if !allowed.is_empty() {
        project.to_mut().settings.allowed.extend(allowed);
    }
    let project = &*project;
    let main = objects.iter().position(|object| is_chosen(object, chosen));
    let main_test = match (entry, chosen) {
        (Entry::MainAsTest, Some(object)) => {
            Some(MainTest { start: start_of_main(object), barrier: options.barrier.clone() })
        }
        _ => None,
    };
    let mut errors = match link(Request { objects, main, project, options }, &*host.runtime().await?) {
        Ok(mut program) => {
            program.main_test = main_test;
            build.program.insert(program).map.gaps.clone()
        }
        Err(errors) => errors,
    };
    // The compiler has reported those already.
    errors.retain(
        |error| !matches!(error, LinkError::Undefined(reference, _) if is_left_out(&reference.symbol)),
    );
    Ok(build.failing(errors.into_iter().take(ERROR_LIMIT).map(|error| explain::link_error(error, project))))
}

fn is_chosen(object: &Object, chosen: Option<&Object>) -> bool {
    chosen.is_some_and(|chosen| std::ptr::eq(chosen, object))
}

/// The object whose `main` the program starts with. With none, it gets ours.
fn choose_main<'a>(objects: &[&'a Object], entry: Entry) -> Result<Option<&'a Object>, Box<Diagnostic>> {
    let any = |holds: fn(&Object) -> bool| objects.iter().any(|object| holds(object));
    let mut candidates = objects.to_vec();
    candidates.retain(|object| object.defines_main());
    if entry != Entry::Tests {
        candidates.retain(|object| !object.runs_tests());
    } else if candidates.iter().any(|object| object.runs_tests()) {
        candidates.retain(|object| object.runs_tests());
    } else if any(Object::has_tests) && !any(Object::runs_tests) {
        // Nothing runs the tests, so any other `main` is an application's.
        candidates.retain(|object| object.has_tests());
    }
    match candidates[..] {
        [] if entry != Entry::Tests => Err(Diagnostic::error("there is no main() to run").into()),
        [] => Ok(None),
        [main] => Ok(Some(main)),
        _ => {
            let sources: Vec<&str> = candidates.iter().map(|object| object.source.as_str()).collect();
            Err(explain::several_mains(&sources).into())
        }
    }
}

fn remarks_on_mains(objects: &[&Object], chosen: Option<&Object>, project: &Project) -> Vec<Diagnostic> {
    let mut remarks = Vec::new();
    for object in objects.iter().filter(|object| object.defines_main() && !is_chosen(object, chosen)) {
        remarks.push(Diagnostic::note(format!(
            "the main() in {} runs no tests, so it is left out",
            object.source
        )));
    }
    if let Some(chosen) = chosen
        && chosen.has_tests()
        && !objects.iter().any(|object| object.runs_tests())
    {
        remarks.push(explain::idle_main(&chosen.source, project));
    }
    remarks
}
