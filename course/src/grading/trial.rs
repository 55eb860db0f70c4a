//! Builds one program from sources that are each compiled in a view of their own.

use std::collections::BTreeMap;

use redgreen_runner::compile::compile;
use redgreen_runner::link::{LinkOptions, Owner};
use redgreen_runner::{Diagnostic, Entry, Host, HostError, Level, Piece, Program, Project, assemble};

/// A source to compile.
pub(super) struct Job<'a> {
    /// All that exists while it is compiled.
    pub(super) view: &'a Project,
    pub(super) path: String,
    /// Its path in `view`, if that is another.
    pub(super) alias: Option<String>,
    pub(super) owner: Owner,
    /// Whether it is compiled and linked only for what the others lack.
    pub(super) is_spare: bool,
}

impl<'a> Job<'a> {
    pub(super) fn new(view: &'a Project, path: &str, owner: Owner, is_spare: bool) -> Self {
        Self { view, path: path.into(), alias: None, owner, is_spare }
    }
}

/// A source that does not compile.
pub(super) struct Failure {
    pub(super) owner: Owner,
    pub(super) is_spare: bool,
    pub(super) error: Diagnostic,
}

/// A program, without the sources that do not compile. What it lacks stops only the tests that need it.
pub(super) struct Trial {
    /// The texts that its messages speak of.
    pub(super) project: Project,
    pieces: Vec<Piece>,
    entry: Entry,
    options: LinkOptions,
    pub(super) program: Option<Program>,
    /// By their paths.
    pub(super) failures: BTreeMap<String, Failure>,
    pub(super) link_errors: Vec<Diagnostic>,
}

pub(super) fn first_error(diagnostics: Vec<Diagnostic>) -> Option<Diagnostic> {
    diagnostics.into_iter().find(|diagnostic| diagnostic.level == Level::Error)
}

pub(super) fn build_objection(error: &Diagnostic) -> String {
    format!("The build failed.\n{}", error.text())
}

impl Trial {
    /// The objects of `project` are the instructor's, and are linked after all else.
    pub(super) async fn build(
        host: &impl Host,
        project: Project,
        jobs: &[Job<'_>],
        entry: Entry,
        options: LinkOptions,
    ) -> Result<Self, HostError> {
        let options = LinkOptions { allows_gaps: true, ..options };
        let mut trial = Self {
            project,
            pieces: Vec::new(),
            entry,
            options,
            program: None,
            failures: BTreeMap::new(),
            link_errors: Vec::new(),
        };
        trial.add(host, jobs.iter().filter(|job| !job.is_spare)).await?;
        for (path, object) in trial.project.objects.clone() {
            trial.pieces.push(Piece { path, object, owner: Owner::Instructor, is_spare: false });
        }
        trial.link(host).await?;
        if !trial.link_errors.is_empty() && jobs.iter().any(|job| job.is_spare) {
            trial.add(host, jobs.iter().filter(|job| job.is_spare)).await?;
            trial.link(host).await?;
        }
        Ok(trial)
    }

    async fn add<'a>(
        &mut self,
        host: &impl Host,
        jobs: impl Iterator<Item = &'a Job<'a>>,
    ) -> Result<(), HostError> {
        for &Job { view, ref path, ref alias, owner, is_spare } in jobs {
            let compiled = compile(host, view, alias.as_ref().unwrap_or(path)).await?;
            if let Some(object) = compiled.object {
                self.pieces.push(Piece { path: path.clone(), object, owner, is_spare });
            } else if let Some(error) = first_error(compiled.diagnostics) {
                self.failures.insert(path.clone(), Failure { owner, is_spare, error });
            }
        }
        Ok(())
    }

    async fn link(&mut self, host: &impl Host) -> Result<(), HostError> {
        let built = assemble(host, &self.project, &self.pieces, self.entry, &self.options).await?;
        self.program = built.program;
        self.link_errors = built.diagnostics;
        self.link_errors.retain(|diagnostic| diagnostic.level == Level::Error);
        Ok(())
    }

    /// The same program at other addresses.
    pub(super) async fn shifted(&self, host: &impl Host, shift: u8) -> Result<Option<Program>, HostError> {
        let options = LinkOptions { shift, ..self.options.clone() };
        Ok(assemble(host, &self.project, &self.pieces, self.entry, &options).await?.program)
    }

    /// The likeliest reason why something is missing from the program, or why there is none.
    pub(super) fn first_error(&self) -> Option<&Diagnostic> {
        let needed = self.failures.values().filter(|failure| !failure.is_spare);
        let failure = needed.min_by_key(|failure| failure.owner == Owner::Instructor);
        failure.map(|failure| &failure.error).or(self.link_errors.first())
    }

    /// Whether a source that it should have had does not compile.
    pub(super) fn lacks_a_source(&self) -> bool {
        self.failures.values().any(|failure| !failure.is_spare)
    }

    pub(super) fn sources(&self) -> impl Iterator<Item = String> {
        self.program.iter().flat_map(Program::sources).map(String::from)
    }
}
