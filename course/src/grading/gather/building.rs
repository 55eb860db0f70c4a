//! Builds one program from sources that are each compiled in a view of their own.

use redgreen_runner::compile::{CompileOutcome, Compiled, compile};
use redgreen_runner::link::{LinkOptions, Owner};
use redgreen_runner::{Entry, Host, HostError, Level, Piece, Program, Project, assemble};

use crate::grading::evidence::{BuildError, BuildReport, Need, SourceFailure};

/// A source to compile.
pub(super) struct Job<'a> {
    /// All that exists while it is compiled.
    view: &'a Project,
    pub(super) path: String,
    /// The same as `path`, unless the source is concealed.
    pub(super) path_in_view: String,
    owner: Owner,
    need: Need,
}

impl<'a> Job<'a> {
    pub(super) fn new(view: &'a Project, path: &str, owner: Owner, need: Need) -> Self {
        Self { view, path: path.into(), path_in_view: path.into(), owner, need }
    }
}

/// Why the source at `path` gave no object, if it gave none.
pub(super) fn build_error(path: &str, compiled: &Compiled) -> Option<BuildError> {
    let mut errors = compiled.diagnostics.iter().filter(|diagnostic| diagnostic.level == Level::Error);
    match compiled.outcome() {
        CompileOutcome::Built(_) => None,
        CompileOutcome::Rejected => errors.next().map(BuildError::rejected),
        CompileOutcome::GaveUp(limit) => {
            // The error that tells of the limit comes after all that Clang had said until then.
            let diagnostic = Box::new(errors.next_back()?.clone());
            Some(BuildError::GaveUp { path: path.into(), limit, diagnostic })
        }
    }
}

/// A program, without the sources that gave no object.
pub(super) struct ProgramBuild {
    /// The texts that its messages speak of.
    pub(super) project: Project,
    pieces: Vec<Piece>,
    entry: Entry,
    options: LinkOptions,
    pub(super) program: Option<Program>,
    pub(super) report: BuildReport,
}

impl ProgramBuild {
    /// The objects of `project` are the instructor's, and are linked after all else.
    pub(super) async fn new(
        host: &impl Host,
        project: Project,
        jobs: &[Job<'_>],
        entry: Entry,
        options: LinkOptions,
    ) -> Result<Self, HostError> {
        let options = LinkOptions { allows_gaps: true, ..options };
        let mut build = Self {
            project,
            pieces: Vec::new(),
            entry,
            options,
            program: None,
            report: BuildReport::default(),
        };
        let (required, spare): (Vec<_>, Vec<_>) = jobs.iter().partition(|job| job.need == Need::Required);
        for job in required {
            build.compile(host, job).await?;
        }
        for (path, object) in build.project.objects.clone() {
            build.pieces.push(Piece { path, object, owner: Owner::Instructor, is_spare: false });
        }
        build.link(host).await?;
        if !build.report.link_errors.is_empty() && !spare.is_empty() {
            for job in spare {
                build.compile(host, job).await?;
            }
            build.link(host).await?;
        }
        if let Some(program) = &build.program {
            build.report.sources = program.sources().map(String::from).collect();
        }
        Ok(build)
    }

    async fn compile(&mut self, host: &impl Host, job: &Job<'_>) -> Result<(), HostError> {
        let compiled = compile(host, job.view, &job.path_in_view).await?;
        let path = job.path.clone();
        if let Some(error) = build_error(&path, &compiled) {
            self.report.failures.insert(path, SourceFailure { owner: job.owner, need: job.need, error });
        } else if let Some(object) = compiled.object {
            self.pieces.push(Piece { path, object, owner: job.owner, is_spare: job.need == Need::Spare });
        }
        Ok(())
    }

    async fn link(&mut self, host: &impl Host) -> Result<(), HostError> {
        let linked = assemble(host, &self.project, &self.pieces, self.entry, &self.options).await?;
        self.program = linked.program;
        self.report.link_errors = linked.diagnostics;
        self.report.link_errors.retain(|diagnostic| diagnostic.level == Level::Error);
        Ok(())
    }

    /// The same program at other addresses.
    pub(super) async fn shifted(&self, host: &impl Host, shift: u8) -> Result<Option<Program>, HostError> {
        let options = LinkOptions { shift, ..self.options.clone() };
        Ok(assemble(host, &self.project, &self.pieces, self.entry, &options).await?.program)
    }
}
