//! Tries a project's tests on each of its mutants.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, MutexGuard, PoisonError};

use redgreen_engine::Record;

use super::blame::Blame;
use super::candidate::{Build, Candidate, Rewrite};
use super::find::Search;
use super::gap::{Gap, GapReason};
use super::mutant::Mutant;
use super::refusal::Refusal;
use super::report::{Fate, Outcome, Report, Verdict};
use super::selection::Selection;
use super::silence::silences;
use super::switches::Switched;
use crate::compiler::Level;
use crate::error::HostError;
use crate::execute::run_loaded_tests;
use crate::host::Host;
use crate::layout::StatedRoles;
use crate::limits;
use crate::link::Program;
use crate::programs::{Programs, build_programs};
use crate::project::Project;
use crate::run::{RunSettings, TestRun};
use crate::sandbox::Repeatable;

/// A mutant's test may do this many times the work that it does on the real code, and this many seconds' more.
const WORK_FACTOR: f64 = 10.0;
const SPARE_SECONDS: f64 = 0.002;
/// How often the switches that do not compile are taken out, before all are.
const BUILD_ATTEMPTS: usize = 12;
/// Each attempt finds the `constexpr` functions that the compiler runs one call deeper. After so many, it is taken to
/// run them all.
const ATTEMPTS_WITH_CONSTEXPR: usize = 8;

/// A test program with the switches, and its run with all of them off.
struct TestProgram<Module> {
    program: Program,
    module: Module,
    baseline: TestRun,
}

/// A project that is ready for its mutants to be tried, in any order and on any thread.
pub struct Campaign<Module> {
    project: Project,
    named: Vec<String>,
    settings: RunSettings,
    candidates: Vec<Candidate>,
    /// The reasons of those that are silenced.
    ignored: BTreeMap<usize, String>,
    has_state: bool,
    gaps: Vec<Gap>,
    notes: Vec<String>,
    /// The sources that are part of a test program.
    linked: BTreeSet<String>,
    test_programs: Vec<TestProgram<Module>>,
    /// The sets of tests that are known to pass with no others before them.
    stand_alone: Mutex<BTreeSet<BTreeSet<String>>>,
}

/// The seconds that each test may take on a mutant, by `run` on the real code.
pub fn time_limits(run: &TestRun) -> Vec<f64> {
    run.test_seconds.iter().map(|seconds| WORK_FACTOR * seconds + SPARE_SECONDS).collect()
}

impl<Module> Campaign<Module> {
    /// Finds the mutants that are in `selection`, and builds them. `named` is as for [`build_programs`], and `stated` is
    /// what a lesson says of its files.
    pub async fn prepare<H: Host<Module = Module>>(
        host: &H,
        project: &Project,
        named: &[String],
        settings: &RunSettings,
        selection: Selection<'_>,
        stated: &StatedRoles,
    ) -> Result<Result<Self, Refusal>, HostError> {
        let repeatable = Some(Repeatable { seed: 0, shows_work: true });
        let settings = RunSettings { repeatable, ..settings.clone() };
        let mut campaign = Self {
            project: project.clone(),
            named: named.into(),
            settings,
            candidates: Vec::new(),
            ignored: BTreeMap::new(),
            has_state: false,
            gaps: Vec::new(),
            notes: Vec::new(),
            linked: BTreeSet::new(),
            test_programs: Vec::new(),
            stand_alone: Mutex::default(),
        };
        let built = build_programs(host, project, named).await?;
        if built.programs.is_empty() {
            return Ok(Err(Refusal::Build(built.diagnostics)));
        }
        let plain = campaign.run_unchanged(host, built.programs, 1.0).await?;
        if let Some(record) = failure_in(&plain) {
            return Ok(Err(Refusal::TestsFail(record.clone().into())));
        }
        campaign.linked =
            plain.iter().flat_map(|loaded| loaded.program.sources()).map(String::from).collect();
        let sources =
            built.layout.sources().iter().filter(|source| campaign.linked.contains(&source.path)).collect();
        let roles = built.layout.roles(project, stated);
        campaign.notes = roles.notes();
        let finds_leaks = campaign.settings.leaks;
        let found = Search { project, roles: &roles, sources, selection, finds_leaks }.run(host).await?;
        // A change may well have nothing to mutate.
        if found.candidates.is_empty() && selection.lines.is_none() {
            return Ok(Err(Refusal::NothingToMutate(found.gaps)));
        }
        (campaign.candidates, campaign.gaps, campaign.has_state) =
            (found.candidates, found.gaps, found.has_state);
        if let Some(problem) = campaign.problem() {
            return Ok(Err(Refusal::Other(problem)));
        }
        campaign.test_programs = match campaign.build_switches(host).await? {
            Some(test_programs) => test_programs,
            None => {
                campaign.candidates.iter_mut().for_each(Candidate::take_out_switch);
                plain
            }
        };
        Ok(Ok(campaign))
    }

    /// Also notes which are silenced.
    fn problem(&mut self) -> Option<String> {
        if self.candidates.len() > limits::MUTANTS {
            return Some(format!(
                "there are more mutants than the limit of {}: choose fewer files",
                limits::MUTANTS
            ));
        }
        for path in BTreeSet::from_iter(self.candidates.iter().map(|candidate| &candidate.mutant.file)) {
            let silences = match silences(&self.text_of(path)) {
                Ok(silences) => silences,
                Err((line, problem)) => return Some(format!("{path}:{line}: {problem}")),
            };
            for (number, Candidate { mutant, .. }) in self.candidates.iter().enumerate() {
                let silence = silences.iter().find(|silence| mutant.file == *path && silence.covers(mutant));
                self.ignored.extend(silence.map(|silence| (number, silence.reason.clone())));
            }
        }
        None
    }

    fn text_of(&self, path: &str) -> String {
        String::from_utf8_lossy(&self.project.files[path]).into_owned()
    }

    async fn run_unchanged<H: Host<Module = Module>>(
        &self,
        host: &H,
        programs: Vec<Program>,
        patience: f64,
    ) -> Result<Vec<TestProgram<Module>>, HostError> {
        let settings = RunSettings { timeout: self.settings.timeout * patience, ..self.settings.clone() };
        let mut test_programs = Vec::new();
        for program in programs {
            let module = host.load(&program).await?;
            let baseline = run_loaded_tests(host, &module, &program, &settings, drop).await?;
            test_programs.push(TestProgram { program, module, baseline });
        }
        Ok(test_programs)
    }

    /// Gives nothing if there are none, or if the tests do not pass with the switches in and off.
    async fn build_switches<H: Host<Module = Module>>(
        &mut self,
        host: &H,
    ) -> Result<Option<Vec<TestProgram<Module>>>, HostError> {
        for attempt in 0..BUILD_ATTEMPTS {
            let files = self.switched_files();
            if files.is_empty() {
                break;
            }
            let mut project = self.project.clone();
            project.files.extend(files.iter().map(|(path, file)| (path.clone(), file.text.clone().into())));
            if attempt > 0 {
                project.settings.extra_flags.extend(["-ferror-limit", "0"].map(String::from));
            }
            let built = build_programs(host, &project, &self.named).await?;
            if self.is_whole(&built) {
                let test_programs = self.run_unchanged(host, built.programs, WORK_FACTOR).await?;
                return Ok(if failure_in(&test_programs).is_none() { Some(test_programs) } else { None });
            }
            let blame = Blame { project: &project, candidates: &self.candidates, files: &files };
            let mut culprits = blame.culprits(&built.diagnostics);
            // A function that is no longer constant can also fail far from its text, as in `enable_if`.
            if culprits.is_empty() || attempt >= ATTEMPTS_WITH_CONSTEXPR {
                let is_suspect = |own: &Candidate| own.constexpr_function.is_some() && own.switch().is_some();
                culprits.extend(
                    (0..self.candidates.len()).filter(|&number| is_suspect(&self.candidates[number])),
                );
            }
            if culprits.is_empty() {
                break;
            }
            culprits.into_iter().for_each(|number| self.candidates[number].take_out_switch());
        }
        Ok(None)
    }

    fn switched_files(&self) -> BTreeMap<String, Switched> {
        let mut by_file: BTreeMap<&String, Vec<_>> = BTreeMap::new();
        for (number, candidate) in self.candidates.iter().enumerate() {
            if let Some(switch) = candidate.switch()
                && !self.ignored.contains_key(&number)
            {
                by_file.entry(&candidate.mutant.file).or_default().push((number, switch));
            }
        }
        let switched = |(path, switches): (&String, Vec<_>)| {
            (path.clone(), Switched::new(&self.text_of(path), switches.into_iter()))
        };
        by_file.into_iter().map(switched).collect()
    }

    /// A program is built even without a source that does not compile, if no test needs that.
    fn is_whole(&self, built: &Programs) -> bool {
        let mut failed = built.layout.sources().iter().filter(|source| source.object().is_none());
        !built.programs.is_empty() && !failed.any(|source| self.linked.contains(&source.path))
    }

    /// The report of these `outcomes`, which are in the order of their mutants.
    pub fn report(&self, outcomes: impl IntoIterator<Item = Outcome>) -> Report {
        let mut report = Report { verdicts: Vec::new(), gaps: self.gaps.clone(), notes: self.notes.clone() };
        for outcome in outcomes {
            match outcome {
                Outcome::Judged(verdict) => report.verdicts.push(verdict),
                Outcome::LeftOut(gap) => report.gaps.push(gap),
            }
        }
        report.gaps.sort_by(|a, b| (&a.file, a.line).cmp(&(&b.file, b.line)));
        report
    }

    /// How many mutants need a compilation each, which takes far longer than a switch does.
    pub fn built_alone(&self) -> usize {
        let numbered = self.candidates.iter().enumerate();
        numbered
            .filter(|(number, own)| matches!(own.build, Build::Alone) && !self.ignored.contains_key(number))
            .count()
    }

    /// In the order of their numbers.
    pub fn mutants(&self) -> impl Iterator<Item = &Mutant> {
        self.candidates.iter().map(|candidate| &candidate.mutant)
    }

    /// Tries the mutant with this number.
    pub async fn judge<H: Host<Module = Module>>(
        &self,
        host: &H,
        number: usize,
    ) -> Result<Outcome, HostError> {
        let Candidate { mutant, build, .. } = &self.candidates[number];
        let left_out = |reason| Ok(Outcome::LeftOut(Gap::of_mutant(mutant, reason)));
        let fate = match (self.ignored.get(&number), build) {
            (Some(reason), _) => Fate::Ignored(reason.clone()),
            (None, Build::Switched(_)) => self.switch_on(host, number as u32).await?,
            (None, Build::Impossible(reason)) => return left_out(reason.clone()),
            (None, Build::Alone) => {
                match self.build_alone(host, mutant, mutant.applied(&self.text_of(&mutant.file))).await? {
                    Ok(programs) => self.run_mutated(host, &programs).await?,
                    Err(reason) => return left_out(reason),
                }
            }
        };
        Ok(Outcome::Judged(Verdict { mutant: mutant.clone(), fate }))
    }

    fn stand_alone(&self) -> MutexGuard<'_, BTreeSet<BTreeSet<String>>> {
        self.stand_alone.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn settings_for(&self, loaded: &TestProgram<Module>) -> RunSettings {
        RunSettings {
            test_timeouts: time_limits(&loaded.baseline),
            stops_at_first_failure: true,
            ..self.settings.clone()
        }
    }

    async fn switch_on<H: Host<Module = Module>>(&self, host: &H, number: u32) -> Result<Fate, HostError> {
        let mut fate = Fate::NotCovered;
        for loaded in &self.test_programs {
            let Some(reaching) = loaded.baseline.reach.get(&number) else { continue };
            let record = &loaded.baseline.record;
            let mut settings = RunSettings { mutant: Some(number), ..self.settings_for(loaded) };
            // Through a lasting variable, or a suite's set-up, a test can feel a mutant that it never runs.
            let tests: Option<Vec<usize>> = reaching.iter().copied().collect();
            let tests = tests.filter(|tests| !self.has_state && tests.len() < record.selected().count());
            settings.rules.only =
                tests.map(|tests| tests.into_iter().map(|test| record.full_name(test)).collect());
            let run = async |settings: &RunSettings| {
                run_loaded_tests(host, &loaded.module, &loaded.program, settings, drop).await
            };
            let mut result = Fate::if_caught(&run(&settings).await?.record);
            // A test that leans on an earlier one fails on its own, with or without the mutant.
            if let Some(tests) = settings
                .rules
                .only
                .clone()
                .filter(|tests| result.is_some() && !self.stand_alone().contains(tests))
            {
                if run(&RunSettings { mutant: None, ..settings.clone() }).await?.record.passed() {
                    self.stand_alone().insert(tests);
                } else {
                    settings.rules.only = None;
                    result = Fate::if_caught(&run(&settings).await?.record);
                }
            }
            match result {
                Some(caught) => return Ok(caught),
                None => fate = Fate::Survived,
            }
        }
        Ok(fate)
    }

    /// Builds the project with `text` for the file of `mutant`.
    async fn build_alone<H: Host<Module = Module>>(
        &self,
        host: &H,
        mutant: &Mutant,
        text: String,
    ) -> Result<Result<Vec<Program>, GapReason>, HostError> {
        let mut project = self.project.clone();
        project.files.insert(mutant.file.clone(), text.into());
        let built = build_programs(host, &project, &self.named).await?;
        if self.is_whole(&built) {
            return Ok(Ok(built.programs));
        }
        let mut linked = built.layout.sources().iter().filter(|source| self.linked.contains(&source.path));
        if let Some(limit) = linked.find_map(|source| source.outcome.as_ref()?.limit()) {
            return Ok(Err(GapReason::CompilerGaveUp(mutant.clone(), limit.to_string())));
        }
        let error = built.diagnostics.iter().find(|diagnostic| diagnostic.level == Level::Error);
        let message = error.map_or("a source does not compile", |error| &error.message);
        Ok(Err(GapReason::Unbuildable(mutant.clone(), message.into())))
    }

    async fn run_mutated<H: Host<Module = Module>>(
        &self,
        host: &H,
        programs: &[Program],
    ) -> Result<Fate, HostError> {
        for (program, loaded) in programs.iter().zip(&self.test_programs) {
            let module = host.load(program).await?;
            let run = run_loaded_tests(host, &module, program, &self.settings_for(loaded), drop).await?;
            if let Some(caught) = Fate::if_caught(&run.record) {
                return Ok(caught);
            }
        }
        Ok(Fate::Survived)
    }

    /// The text of its file with the mutant of this number, for other tests than the project's own. Those may
    /// instantiate a template with other types. It is None if the mutant is silenced.
    pub async fn planted<H: Host<Module = Module>>(
        &self,
        host: &H,
        number: usize,
    ) -> Result<Option<Result<String, Gap>>, HostError> {
        let Candidate { mutant, build, for_any_type, .. } = &self.candidates[number];
        if self.ignored.contains_key(&number) {
            return Ok(None);
        }
        let unchanged = self.text_of(&mutant.file);
        let plain = mutant.applied(&unchanged);
        let problem = match build {
            Build::Switched(_) => None,
            Build::Alone => self.build_alone(host, mutant, plain.clone()).await?.err(),
            Build::Impossible(reason) => Some(reason.clone()),
        };
        if let Some(reason) = problem {
            return Ok(Some(Err(Gap::of_mutant(mutant, reason))));
        }
        let Some(Rewrite { range, replacement }) = for_any_type else { return Ok(Some(Ok(plain))) };
        let mut general = unchanged;
        general.replace_range(range.clone(), replacement);
        Ok(Some(match self.build_alone(host, mutant, general.clone()).await? {
            Ok(_) => Ok(general),
            Err(reason @ GapReason::CompilerGaveUp(..)) => Err(Gap::of_mutant(mutant, reason)),
            Err(_) => Ok(plain),
        }))
    }
}

/// A program may have no test that the filter selects, so long as another has.
fn failure_in<Module>(test_programs: &[TestProgram<Module>]) -> Option<&Record> {
    let mut records = Vec::from_iter(test_programs.iter().map(|loaded| &loaded.baseline.record));
    if records.iter().any(|record| record.any_failure() || record.passed()) {
        records.retain(|record| record.any_failure());
    }
    records.first().copied()
}
