//! A run that can be looked at, at any of its steps.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use redgreen_engine::{Event, Part, Record};

use super::heap;
use super::ledger::Ledger;
use super::plan::Plan;
use super::replay::{Cues, Replay, Visitor};
use super::snapshot::Scene;
use super::state::{Returns, State};
use super::states::States;
use super::survey::Survey;
use super::timeline::Timeline;
use super::watch::Watch;
use crate::build::{Entry, Piece, assemble};
use crate::compiler::Diagnostic;
use crate::compiler::flags::DEBUG_INFORMATION;
use crate::error::HostError;
use crate::explain;
use crate::host::Host;
use crate::limits;
use crate::link::{LinkOptions, Object, Program};
use crate::project::Project;
use crate::run::{ProgramEnding, Run, RunSettings, SharedProbe};
use crate::sandbox::{Fault, Repeatable};

/// `project`, to be compiled with its variables and the whole of their types.
pub fn with_debug_information(project: &Project) -> Project {
    let mut project = project.clone();
    project.settings.coverage = false;
    project.settings.extra_flags.push(DEBUG_INFORMATION.into());
    project
}

/// What `program` was linked from.
pub fn pieces_of(program: &Program) -> Vec<Piece> {
    let piece = |object: &Object| Piece {
        path: object.source.clone(),
        object: object.bytes.clone(),
        owner: object.owner,
        is_spare: object.is_spare,
    };
    program.map.objects.iter().map(piece).collect()
}

/// What to step through.
pub struct Subject<'a> {
    /// As [`with_debug_information`] gives it.
    pub project: &'a Project,
    /// Its compiled sources.
    pub pieces: &'a [Piece],
    /// Its tests, or its `main`.
    pub entry: Entry,
    /// The filter in these picks the tests.
    pub settings: RunSettings,
    /// The files that are to have no steps.
    pub hidden: &'a [String],
}

/// A run with its steps.
pub struct Trace<Module> {
    pub(super) scene: Rc<Scene>,
    module: Module,
    entry: Entry,
    settings: RunSettings,
    /// Its steps.
    pub(super) timeline: Timeline,
    /// The results of its tests, if it has any.
    pub record: Record,
    /// Whether those passed, or `main` returned 0.
    pub passed: bool,
}

impl<Module> Trace<Module> {
    /// Links and runs it.
    pub async fn record<H: Host<Module = Module>>(
        host: &H,
        subject: Subject<'_>,
    ) -> Result<Result<Self, Vec<Diagnostic>>, HostError> {
        let objects =
            subject.pieces.iter().filter_map(|piece| Object::read(&piece.path, piece.object.clone()).ok());
        let mut plan = Plan::of(&Vec::from_iter(objects), subject.project, subject.hidden);
        let options = LinkOptions { stops: Some(std::mem::take(&mut plan.stops)), ..LinkOptions::default() };
        let built = assemble(host, subject.project, subject.pieces, subject.entry, &options).await?;
        let Some(program) = built.program else { return Ok(Err(built.diagnostics)) };
        let ledger = Ledger::at(program.ledger());
        let runtime = host.runtime().await?;
        let mut trace = Self {
            module: host.load(&program).await?,
            scene: Rc::new(Scene {
                shadow_distance: program.footprint(subject.settings.memory).shadow_distance,
                newest_block: runtime.variable(heap::NEWEST),
                runtime_data: limits::STACK as u32..runtime.variable("__heap_base").unwrap_or(0),
                plan,
                program,
                ledger,
            }),
            entry: subject.entry,
            settings: RunSettings {
                repeatable: Some(Repeatable { seed: 0, shows_work: true }),
                ..subject.settings
            },
            timeline: Timeline::default(),
            record: Record::default(),
            passed: false,
        };
        let survey = Rc::new(RefCell::new(Survey::new(ledger)));
        let listener = survey.clone();
        (trace.record, trace.passed) =
            trace.run(host, survey.clone(), move |event| listener.borrow_mut().hear(event)).await?;
        trace.timeline = survey.borrow_mut().timeline(&trace.scene.plan);
        Ok(Ok(trace))
    }

    /// The sources of its program that have its tests and its `main`.
    pub fn test_sources(&self) -> Vec<&str> {
        let objects = self.scene.program.map.objects.iter();
        let with_tests =
            objects.filter(|object| !object.is_spare && (object.has_tests() || object.defines_main()));
        with_tests.map(|object| object.source.as_str()).collect()
    }

    /// Gives the tests' results, and whether all went well.
    async fn run<H: Host<Module = Module>>(
        &self,
        host: &H,
        probe: SharedProbe,
        observer: impl Fn(Event) + Clone + 'static,
    ) -> Result<(Record, bool), HostError> {
        let (program, settings) = (&self.scene.program, &self.settings);
        let describe = |fault: &Fault, activity| explain::fault(fault, activity, &program.map, settings);
        let run =
            Run::new(host, &self.module, program, settings, &describe, explain::adviser(program, settings));
        let run = run.with_probe(probe);
        if self.entry != Entry::Main {
            let record = run.tests(Box::new(observer)).await?.record;
            let passed = record.passed();
            return Ok((record, passed));
        }
        let ending = run.main(observer.clone()).await?.ending;
        if let ProgramEnding::Faulted(part) = &ending {
            observer(Event::Reported(Part::clone(part)));
        }
        Ok((Record::default(), ending == ProgramEnding::Exited(0)))
    }

    /// Runs the program again, and gives `visitor` each step that is `wanted`, by its number.
    pub(super) async fn replay<H: Host<Module = Module>, V: Visitor + 'static>(
        &self,
        host: &H,
        wanted: impl IntoIterator<Item = (u64, V::Cue), IntoIter: 'static>,
        visitor: V,
    ) -> Result<Rc<RefCell<Replay<V>>>, HostError> {
        let wanted: Cues<V::Cue> = Box::new(wanted.into_iter());
        let replay = Replay {
            scene: self.scene.clone(),
            ledger: self.scene.ledger,
            wanted: wanted.peekable(),
            visitor,
        };
        let replay = Rc::new(RefCell::new(replay));
        self.run_again(host, replay.clone(), || replay.borrow_mut().wanted.peek().is_none()).await?;
        Ok(replay)
    }

    /// A probe breaks the run off once it `is_done`, which is no error.
    pub(super) async fn run_again<H: Host<Module = Module>>(
        &self,
        host: &H,
        probe: SharedProbe,
        is_done: impl Fn() -> bool,
    ) -> Result<(), HostError> {
        if is_done() {
            return Ok(());
        }
        let result = self.run(host, probe, drop).await;
        if is_done() {
            return Ok(());
        }
        Err(result.err().unwrap_or(HostError("the program did not run the same way again".into())))
    }

    /// The state at each of `positions`. If the last step is among them, also what is returned after that.
    pub(super) async fn states<H: Host<Module = Module>>(
        &self,
        host: &H,
        positions: Range<usize>,
    ) -> Result<(BTreeMap<usize, State>, Returns), HostError> {
        let replay = self.replay(host, States::cues(&self.timeline, positions), States::default()).await?;
        Ok(std::mem::take(&mut replay.borrow_mut().visitor).finish())
    }

    /// The last step before `position` whose line changed any of `ranges`. None is sought across the gap.
    pub(super) async fn last_change<H: Host<Module = Module>>(
        &self,
        host: &H,
        position: usize,
        ranges: Vec<Range<u32>>,
    ) -> Result<Option<usize>, HostError> {
        let positions = self.timeline.start_before(position)..=position;
        let wanted = Vec::from_iter(positions.map(|own| (self.timeline.number_at(own), own)));
        let replay = self.replay(host, wanted, Watch::of(ranges)).await?;
        Ok(replay.borrow().visitor.last_change)
    }
}
