//! Tries a project's tests on each of its mutants.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

use redgreen_engine::{PartKind, Record, Status};

use super::find::Search;
use super::mutant::Mutant;
use super::report::{Fate, Verdict};
use super::silence::silences;
use super::switches::switched;
use super::walk::Candidate;
use crate::compiler::{Diagnostic, Level};
use crate::error::HostError;
use crate::execute::run_loaded_tests;
use crate::host::Host;
use crate::layout::StatedRoles;
use crate::limits;
use crate::link::Program;
use crate::programs::build_programs;
use crate::project::Project;
use crate::run::{RunSettings, TestRun};
use crate::sandbox::Repeatable;

/// A mutant's test may do this many times the work that it does on the real code, and this many seconds' more.
const WORK_FACTOR: f64 = 10.0;
const SPARE_SECONDS: f64 = 0.002;
/// How often the switches that do not compile are taken out one by one, before all are.
const BUILD_ATTEMPTS: usize = 8;

/// Why there is no report.
#[derive(Debug)]
pub enum Refusal {
    /// The unchanged code does not build.
    Build(Vec<Diagnostic>),
    /// The tests do not pass on it.
    TestsFail(Box<Record>),
    /// A sentence that says what to change.
    Other(String),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Build(_) => write!(f, "the code has to build first"),
            Self::TestsFail(record) => {
                if let Some(reason) = record.why_empty() {
                    return write!(f, "{reason}");
                }
                write!(f, "the tests have to pass on the unchanged code first")?;
                if let Some(Fate::Killed(test) | Fate::TimedOut(test)) = killer(record)
                    && !test.is_empty()
                {
                    write!(f, ", and {test} fails")?;
                }
                record.run_failures.iter().try_for_each(|failure| write!(f, "; the run failed: {failure}"))
            }
            Self::Other(sentence) => write!(f, "{sentence}"),
        }
    }
}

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
    notes: Vec<String>,
    test_programs: Vec<TestProgram<Module>>,
    /// The sets of tests that are known to pass with no others before them.
    stand_alone: Mutex<BTreeSet<BTreeSet<String>>>,
}

/// The seconds that each test may take on a mutant, by `run` on the real code.
pub fn time_limits(run: &TestRun) -> Vec<f64> {
    run.test_seconds.iter().map(|seconds| WORK_FACTOR * seconds + SPARE_SECONDS).collect()
}

fn killer(record: &Record) -> Option<Fate> {
    let failed = record.selected().find(|&test| record.tests[test].status() == Status::Failed);
    if !record.any_failure() {
        return None;
    }
    let Some(test) = failed else { return Some(Fate::Killed(String::new())) };
    let first = record.tests[test].parts.iter().find(|part| part.failed());
    let is_timeout = first.is_some_and(|part| part.kind == PartKind::Timeout);
    Some(if is_timeout { Fate::TimedOut } else { Fate::Killed }(record.full_name(test)))
}

impl<Module> Campaign<Module> {
    /// Finds the mutants in the files that are `wanted`, and builds them. `named` is as for [`build_programs`].
    pub async fn prepare<H: Host<Module = Module>>(
        host: &H,
        project: &Project,
        named: &[String],
        settings: &RunSettings,
        is_wanted: &dyn Fn(&str) -> bool,
    ) -> Result<Result<Self, Refusal>, HostError> {
        Self::prepare_with_roles(host, project, named, settings, is_wanted, &StatedRoles::new()).await
    }

    /// The same for a lesson, which states the roles of its files.
    pub async fn prepare_with_roles<H: Host<Module = Module>>(
        host: &H,
        project: &Project,
        named: &[String],
        settings: &RunSettings,
        is_wanted: &dyn Fn(&str) -> bool,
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
            notes: Vec::new(),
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
        let linked = BTreeSet::from_iter(plain.iter().flat_map(|loaded| loaded.program.sources()));
        let sources =
            built.layout.sources().iter().filter(|source| linked.contains(&source.path[..])).collect();
        let roles = built.layout.roles(project, stated);
        campaign.notes = roles.notes();
        let finds_leaks = campaign.settings.leaks;
        let found = Search { project, roles: &roles, sources, is_wanted, finds_leaks }.run(host).await?;
        (campaign.candidates, campaign.has_state) = (found.candidates, found.has_state);
        if let Some(problem) = campaign.problem(found.unreadable) {
            return Ok(Err(Refusal::Other(problem)));
        }
        campaign.test_programs = match campaign.build_switches(host).await? {
            Some(test_programs) => test_programs,
            None => {
                campaign.candidates.iter_mut().for_each(|candidate| candidate.switch = None);
                plain
            }
        };
        Ok(Ok(campaign))
    }

    /// Also notes which are silenced.
    fn problem(&mut self, unreadable: Option<String>) -> Option<String> {
        if let Some(path) = unreadable {
            return Some(format!("{path} is too large, or nested too deeply, to find its mutants"));
        } else if self.candidates.is_empty() {
            return Some("there is no code under test to mutate: write some outside the tests".into());
        } else if self.candidates.len() > limits::MUTANTS {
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

    /// Gives nothing if the tests do not pass with the switches in and off.
    async fn build_switches<H: Host<Module = Module>>(
        &mut self,
        host: &H,
    ) -> Result<Option<Vec<TestProgram<Module>>>, HostError> {
        for _ in 0..BUILD_ATTEMPTS {
            let mut project = self.project.clone();
            for path in BTreeSet::from_iter(self.candidates.iter().map(|candidate| &candidate.mutant.file)) {
                let own = self.candidates.iter().enumerate().filter(|(number, candidate)| {
                    candidate.mutant.file == *path && !self.ignored.contains_key(number)
                });
                let switches =
                    own.filter_map(|(number, candidate)| Some((number, candidate.switch.as_ref()?)));
                project.files.insert(path.clone(), switched(&self.text_of(path), switches).into());
            }
            let built = build_programs(host, &project, &self.named).await?;
            if !built.programs.is_empty() {
                let test_programs = self.run_unchanged(host, built.programs, WORK_FACTOR).await?;
                return Ok(if failure_in(&test_programs).is_none() { Some(test_programs) } else { None });
            } else if !self.take_out_switches(&built.diagnostics) {
                break;
            }
        }
        Ok(None)
    }

    /// Takes out those that the errors speak of. Returns whether there were any.
    fn take_out_switches(&mut self, diagnostics: &[Diagnostic]) -> bool {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.level == Level::Error);
        let said: String = errors.map(|error| error.original.as_str()).collect();
        let needs_constants = said.contains("non-constexpr function 'redgreen_mutant'");
        let mut has_taken_any = false;
        for index in 0..self.candidates.len() {
            let Candidate { mutant, switch: Some(switch), is_in_constexpr_function } =
                &self.candidates[index]
            else {
                continue;
            };
            let before = &self.project.files[&mutant.file][..switch.around.start];
            let line = before.iter().filter(|&&byte| byte == b'\n').count() + 1;
            let name = mutant.file.rsplit('/').next().unwrap_or_default();
            if said.contains(&format!("{name}:{line}:")) || needs_constants && *is_in_constexpr_function {
                self.candidates[index].switch = None;
                has_taken_any = true;
            }
        }
        has_taken_any
    }

    /// Sentences that name the code which has no mutants, and say why.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// In the order of their numbers.
    pub fn mutants(&self) -> impl Iterator<Item = &Mutant> {
        self.candidates.iter().map(|candidate| &candidate.mutant)
    }

    /// Tries the mutant with this number. Gives nothing if it does not compile, and so is none.
    pub async fn judge<H: Host<Module = Module>>(
        &self,
        host: &H,
        number: usize,
    ) -> Result<Option<Verdict>, HostError> {
        let Candidate { mutant, switch, .. } = &self.candidates[number];
        let fate = match self.ignored.get(&number) {
            Some(reason) => Some(Fate::Ignored(reason.clone())),
            None if switch.is_some() => Some(self.switch_on(host, number as u32).await?),
            None => self.edit(host, mutant).await?,
        };
        Ok(fate.map(|fate| Verdict { mutant: mutant.clone(), fate }))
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
            let mut result = killer(&run(&settings).await?.record);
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
                    result = killer(&run(&settings).await?.record);
                }
            }
            match result {
                Some(caught) => return Ok(caught),
                None => fate = Fate::Survived,
            }
        }
        Ok(fate)
    }

    /// Makes the change for real, and builds that.
    async fn edit<H: Host<Module = Module>>(
        &self,
        host: &H,
        mutant: &Mutant,
    ) -> Result<Option<Fate>, HostError> {
        let mut project = self.project.clone();
        project.files.insert(mutant.file.clone(), mutant.applied(&self.text_of(&mutant.file)).into());
        let programs = build_programs(host, &project, &self.named).await?.programs;
        for (program, loaded) in programs.iter().zip(&self.test_programs) {
            let run =
                run_loaded_tests(host, &host.load(program).await?, program, &self.settings_for(loaded), drop)
                    .await?;
            if let Some(caught) = killer(&run.record) {
                return Ok(Some(caught));
            }
        }
        Ok(if programs.is_empty() { None } else { Some(Fate::Survived) })
    }

    /// Whether the mutant with this number is known to compile, and is not silenced.
    pub async fn counts<H: Host<Module = Module>>(&self, host: &H, number: usize) -> Result<bool, HostError> {
        let Candidate { mutant, switch, .. } = &self.candidates[number];
        Ok(!self.ignored.contains_key(&number)
            && (switch.is_some() || self.edit(host, mutant).await?.is_some()))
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
