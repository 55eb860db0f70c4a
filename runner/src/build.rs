//! From a project to a program: compiles each source, chooses a `main`, and links.

use bytes::Bytes;

use crate::compile::compile;
use crate::link::LinkError;
use crate::link::object::Object;
use crate::{Diagnostic, Host, HostError, Level, Program, Project, hint};

/// What a program is built for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// To run its tests, with its own `main` if that runs them and with ours if not.
    Tests,
    /// To run the application's `main`.
    Main,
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
    let mut build = Build::default();
    if let Some(excess) = Project::excess(project.files.len(), project.files.values().map(Bytes::len).sum()) {
        return Ok(build.failing([Diagnostic::new(Level::Error, None, excess)]));
    }
    let mut files: Vec<(&String, Option<Bytes>)> =
        project.objects.iter().map(|(path, bytes)| (path, Some(bytes.clone()))).collect();
    for path in &project.sources {
        let compiled = compile(host, project, path).await?;
        // A mistake in a header shows in every source that includes it.
        let fresh: Vec<_> =
            compiled.diagnostics.into_iter().filter(|new| !build.diagnostics.contains(new)).collect();
        build.diagnostics.extend(fresh);
        files.push((path, compiled.object));
    }
    let mut objects = Vec::new();
    for (path, bytes) in files {
        match bytes.map(|bytes| Object::read(path, bytes)) {
            Some(Ok(object)) => objects.push(object),
            Some(Err(_)) => return Ok(build.failing([hint::explain_link(LinkError::Unreadable)])),
            None => return Ok(build),
        }
    }
    let main = match choose_main(&objects, entry) {
        Ok(main) => main,
        Err(error) => return Ok(build.failing([*error])),
    };
    let left_out =
        objects.iter().enumerate().filter(|&(index, object)| main != Some(index) && object.defines_main());
    for (_, object) in left_out.filter(|_| entry == Entry::Tests) {
        let message = format!("the main() in {} runs no tests, so it is left out", object.source);
        build.diagnostics.push(Diagnostic::new(Level::Note, None, message));
    }
    Ok(match Program::link(objects, &*host.runtime().await?, main) {
        Ok(program) => Build { program: Some(program), ..build },
        Err(errors) => build.failing(errors.into_iter().take(12).map(hint::explain_link)),
    })
}

fn choose_main(objects: &[Object], entry: Entry) -> Result<Option<usize>, Box<Diagnostic>> {
    let mains = |wanted: &dyn Fn(&Object) -> bool| -> Vec<usize> {
        (0..objects.len()).filter(|&index| objects[index].defines_main() && wanted(&objects[index])).collect()
    };
    let runners = mains(&Object::runs_tests);
    let candidates = match entry {
        Entry::Main => mains(&|object| !object.runs_tests()),
        Entry::Tests if !runners.is_empty() => runners,
        // The call to RUN_ALL_TESTS is in another file, or there is nothing to run but `main`.
        Entry::Tests if objects.iter().any(Object::runs_tests) || !objects.iter().any(Object::has_tests) => {
            mains(&|_| true)
        }
        Entry::Tests => mains(&Object::has_tests),
    };
    match candidates[..] {
        [] if entry == Entry::Main => {
            Err(Diagnostic::new(Level::Error, None, "there is no main() to run").into())
        }
        [] => Ok(None),
        [main] => Ok(Some(main)),
        _ => {
            let sources: Vec<&str> = candidates.iter().map(|&index| objects[index].source.as_str()).collect();
            let error = Diagnostic::new(
                Level::Error,
                None,
                format!("several files define main(): {}", sources.join(", ")),
            );
            Err(error.with_hint("A program has one main(): remove the others, or leave their files out with --exclude GLOB.").into())
        }
    }
}
