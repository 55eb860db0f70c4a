//! Builds a goal's programs from sources that are each compiled in a view of their own.

use std::collections::BTreeSet;

use redgreen_runner::compile::{CompileOutcome, Compiled, Leeways, compile, compile_in_part};
use redgreen_runner::link::{LinkOptions, Owner};
use redgreen_runner::retrial::{Origins, View};
use redgreen_runner::{Diagnostic, Entry, Host, HostError, Layout, Level, Piece, Program, Project, assemble};

use crate::grading::evidence::{BuildError, BuildReport, Need, SourceFailure};
use crate::lesson::Lesson;

/// A source to compile.
pub(super) struct Job<'a> {
    /// All that exists while it is compiled.
    view: &'a Project,
    pub(super) path: String,
    /// The same as `path`, unless the source is concealed.
    pub(super) path_in_view: String,
    owner: Owner,
    need: Need,
    /// What may be cut out of it, if it does not compile whole.
    leeways: Option<&'a Leeways>,
}

impl<'a> Job<'a> {
    pub(super) fn new(view: &'a Project, path: &str, owner: Owner, need: Need) -> Self {
        Self { view, path: path.into(), path_in_view: path.into(), owner, need, leeways: None }
    }

    pub(super) fn in_part(self, leeways: &'a Leeways) -> Self {
        Self { leeways: Some(leeways), ..self }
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

/// The programs of one goal, without the sources that gave no object.
pub(super) struct ProgramBuild {
    /// The texts that its messages speak of.
    pub(super) project: Project,
    pieces: Vec<Piece>,
    entry: Entry,
    /// The sources whose `main`s are tests.
    test_mains: BTreeSet<String>,
    /// How its pieces were compiled and linked.
    pub(super) origins: Origins,
    /// Several if the tests do not fit in one, and none if any does not link.
    pub(super) programs: Vec<Program>,
    pub(super) report: BuildReport,
}

impl ProgramBuild {
    /// The objects of `project` are the instructor's, and are linked after all else.
    pub(super) async fn new(
        host: &impl Host,
        lesson: &Lesson,
        project: Project,
        jobs: &[Job<'_>],
        entry: Entry,
        options: LinkOptions,
    ) -> Result<Self, HostError> {
        let options = LinkOptions { allows_gaps: true, ..options };
        let mut test_mains = BTreeSet::new();
        if entry == Entry::Tests {
            test_mains.extend(project.files.keys().filter(|path| lesson.main_is_test(path)).cloned());
        }
        let mut build = Self {
            test_mains,
            project,
            pieces: Vec::new(),
            entry,
            origins: Origins { views: Vec::new(), options },
            programs: Vec::new(),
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
        build.report.sources = build.programs.iter().flat_map(Program::sources).map(String::from).collect();
        Ok(build)
    }

    async fn compile(&mut self, host: &impl Host, job: &Job<'_>) -> Result<(), HostError> {
        let mut compiled = compile(host, job.view, &job.path_in_view).await?;
        if compiled.outcome() == CompileOutcome::Rejected
            && let Some(leeways) = job.leeways
            && let Some(part) = compile_in_part(host, job.view, &job.path_in_view, leeways).await?
        {
            compiled = part.compiled;
            if compiled.object.is_some() {
                self.report.left_out.extend(part.left_out);
            }
        }
        let path = job.path.clone();
        if let Some(error) = build_error(&path, &compiled) {
            self.report.failures.insert(path, SourceFailure { owner: job.owner, need: job.need, error });
        } else if let Some(object) = compiled.object {
            self.origins.views.push(View {
                path: path.clone(),
                owner: job.owner,
                project: job.view.clone(),
                path_in_view: job.path_in_view.clone(),
            });
            self.pieces.push(Piece { path, object, owner: job.owner, is_spare: job.need == Need::Spare });
        }
        Ok(())
    }

    async fn link(&mut self, host: &impl Host) -> Result<(), HostError> {
        let linked = self.linked(host, &self.origins.options).await?;
        self.programs = linked.programs;
        self.report.link_errors = linked.errors;
        Ok(())
    }

    /// Whether the source at `path` is a program of its own, on which no other test depends.
    pub(super) fn is_test_main(&self, path: &str) -> bool {
        self.test_mains.contains(path)
    }

    /// The same programs at other addresses.
    pub(super) async fn shifted(&self, host: &impl Host, shift: u8) -> Result<Vec<Program>, HostError> {
        Ok(self.linked(host, &LinkOptions { shift, ..self.origins.options.clone() }).await?.programs)
    }

    /// One program is tried first. The linker keeps the instructor's names apart from the learner's, so two test
    /// files can share one here though they define the same name.
    async fn linked(&self, host: &impl Host, options: &LinkOptions) -> Result<Linked, HostError> {
        if !self.test_mains.is_empty() {
            let split = self.split_into_programs();
            if split.iter().any(|program| program.entry == Entry::MainAsTest) {
                return self.link_each(host, &split, options).await;
            }
        }
        // A runner of Unity's would leave out the other files' tests, and a `setUp` would apply to them.
        if self.entry == Entry::Tests && self.project.uses_unity() {
            let split = self.split_into_programs();
            if split.len() > 1 {
                return self.link_each(host, &split, options).await;
            }
        }
        let whole = PlannedProgram { pieces: self.pieces.clone(), entry: self.entry };
        let whole = self.link_each(host, &[whole], options).await?;
        if !whole.programs.is_empty() || self.entry != Entry::Tests {
            return Ok(whole);
        }
        let split = self.split_into_programs();
        if split.len() < 2 { Ok(whole) } else { self.link_each(host, &split, options).await }
    }

    async fn link_each(
        &self,
        host: &impl Host,
        programs: &[PlannedProgram],
        options: &LinkOptions,
    ) -> Result<Linked, HostError> {
        let mut linked = Linked::default();
        for PlannedProgram { pieces, entry } in programs {
            let built = assemble(host, &self.project, pieces, *entry, options).await?;
            for diagnostic in built.diagnostics {
                if diagnostic.level == Level::Error && !linked.errors.contains(&diagnostic) {
                    linked.errors.push(diagnostic);
                }
            }
            let Some(program) = built.program else { return Ok(Linked { programs: Vec::new(), ..linked }) };
            linked.programs.push(program);
        }
        Ok(linked)
    }

    /// The pieces of each program in the layout. Each has them all, with the other programs' tests as spares.
    fn split_into_programs(&self) -> Vec<PlannedProgram> {
        // Behind a barrier, the learner's code has no say in which tests run.
        let may_lead = |piece: &Piece| {
            !piece.is_spare && (self.origins.options.barrier.is_none() || piece.owner == Owner::Instructor)
        };
        let leading = self.pieces.iter().filter(|piece| may_lead(piece));
        let layout = Layout::of_objects(leading.map(|piece| (piece.path.as_str(), &piece.object)))
            .with_test_mains(|path| self.test_mains.contains(path));
        let mut programs = Vec::new();
        for plan in layout.programs() {
            let mut pieces = self.pieces.clone();
            let entry = plan.entry();
            for source in layout.sources() {
                let could_lead =
                    source.is_for_tests() || (entry == Entry::MainAsTest && source.outline.has_main);
                if could_lead && plan.roots.iter().all(|root| root.path != source.path) {
                    let others =
                        pieces.iter_mut().filter(|piece| piece.path == source.path && may_lead(piece));
                    others.for_each(|piece| piece.is_spare = true);
                }
            }
            programs.push(PlannedProgram { pieces, entry });
        }
        programs
    }
}

struct PlannedProgram {
    pieces: Vec<Piece>,
    entry: Entry,
}

#[derive(Default)]
struct Linked {
    programs: Vec<Program>,
    errors: Vec<Diagnostic>,
}
