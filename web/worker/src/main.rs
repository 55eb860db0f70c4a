//! The browser host's Rust half, which does the page's jobs. `web/src/worker/main.ts` drives it.

use std::io::Read;

use redgreen_browser_host::{BrowserHost, Platform, example_of};
use redgreen_course::Texts;
use redgreen_course::example::{Built, Example, Judged, Readiness};
use redgreen_course::export::export_with_layout;
use redgreen_engine::{Event, Record};
use redgreen_protocol::{Export, Job, Task, Update};
use redgreen_runner::assist::meaning;
use redgreen_runner::compile::{compile, compile_project, complete, overloads};
use redgreen_runner::debug::{ProgramPieces, with_debug_information};
use redgreen_runner::layout::{CoverageScope, Role, StatedRole, StatedRoles};
use redgreen_runner::mutation::{Campaign, Selection};
use redgreen_runner::retrial::{Origins, retry_tests};
use redgreen_runner::{
    Diagnostic, Host, HostError, Layout, ProgramEnding, Programs, Project, RunSettings, build_programs,
    fingerprint, name_enums, run_program, run_programs,
};
use wasm_bindgen::prelude::*;

/// Uses what a first test uses, so that the parts of Clang which that needs get compiled.
const WARM_UP: &str = "#include <gtest/gtest.h>\nstruct S { std::vector<long> v; };\n\
    TEST(Warm, Up) { S s; for (int i = 0; i < 2; ++i) s.v.push_back(i); EXPECT_EQ(s.v[0], 0); EXPECT_THROW(s.v.at(9), int); }";

fn main() {}

/// Decompresses a download. Gives nothing if it is damaged, or if `hash` is given and does not fit.
#[wasm_bindgen]
pub fn decompress(compressed: &[u8], hash: Option<String>) -> Option<Vec<u8>> {
    let mut content = Vec::new();
    brotli_decompressor::Decompressor::new(compressed, 1 << 16).read_to_end(&mut content).ok()?;
    let content = redgreen_packing::unpack(&content).unwrap_or(content);
    hash.is_none_or(|hash| fingerprint([&content]) == hash).then_some(content)
}

/// Does the jobs on a project. It keeps the worker's share of the toolchain, and its cache.
#[wasm_bindgen]
pub struct ProjectJobs(std::rc::Rc<BrowserHost>);

#[wasm_bindgen]
impl ProjectJobs {
    /// One for the toolchain of this name.
    #[wasm_bindgen(constructor)]
    pub fn new(platform: Platform, toolchain: String) -> Self {
        Self(BrowserHost::new(platform, toolchain).into())
    }

    /// Adds cache entries that a site shipped or another worker made.
    pub fn learn(&self, entries: Vec<u8>) {
        self.0.learn(entries.into());
    }

    /// The cache entries made since the last call.
    pub fn take_news(&self) -> Vec<u8> {
        self.0.take_news()
    }

    /// Gives the [`ProgramPieces`] of a [`Job`], for the stepper. Where there is none, it has reported why.
    pub fn compile_for_stepping(&self, job: String) -> js_sys::Promise {
        let host = self.0.clone();
        wasm_bindgen_futures::future_to_promise(async move {
            match compile_for_stepping(&host, &job).await {
                Ok(Some(objects)) => return Ok(js_sys::Uint8Array::from(&objects[..]).into()),
                Ok(None) => host.reporter.send(&Update::BuildFailed),
                Err(error) => host.reporter.send(&Update::Failed(error.0)),
            }
            Ok(JsValue::UNDEFINED)
        })
    }

    /// Does a [`Job`], and reports each [`Update`] to the platform.
    pub fn perform(&self, job: String) -> js_sys::Promise {
        let host = self.0.clone();
        wasm_bindgen_futures::future_to_promise(async move {
            let job = serde_json::from_str(&job).map_err(|error| HostError(error.to_string()));
            let last = async { perform(&host, job?).await }.await;
            host.reporter.send(&last.unwrap_or_else(|error| Update::Failed(error.0)));
            Ok(JsValue::UNDEFINED)
        })
    }
}

async fn perform(host: &BrowserHost, mut job: Job) -> Result<Update, HostError> {
    let project = job.settings.project(&job.files, job.coverage && !matches!(job.task, Task::Mutate { .. }));
    let example = example_of(host, &job, project).await?;
    let project = &example.project;
    job.roles.extend(example.library_roles());
    if let Some(url) = &job.compiled {
        host.learn_from(url).await;
    }
    Ok(match job.task {
        Task::Run { filter, stdin, arguments } => {
            let mut settings =
                RunSettings { stdin: stdin.into(), arguments, ..job.settings.open_run_settings(&job.files) };
            settings.options.filter = filter;
            run(host, &example, &job.roles, settings).await?
        }
        Task::Check(lesson) => Update::Graded(redgreen_course::grade(host, &lesson, &job.files).await?),
        Task::Mutate { stdin } => {
            let settings = RunSettings { stdin: stdin.into(), ..job.settings.open_run_settings(&job.files) };
            mutate(host, &example, &job.roles, settings).await?
        }
        Task::Export(wanted) => Update::Exported(export(host, project, &wanted).await?),
        Task::Complete(place) => {
            Update::Completions(complete(host, project, &example.in_project(place)).await?)
        }
        Task::Overloads(place) => {
            Update::Overloads(overloads(host, project, &example.in_project(place)).await?)
        }
        Task::LibraryNames => Update::Completions(example.library_names()),
        Task::Meaning(place) => {
            let mut found = meaning(host, project, &example.in_project(place)).await?;
            if let Some(found) = &mut found {
                found.definition = found.definition.take().map(|place| example.in_editor(place));
            }
            Update::Meaning(found)
        }
        Task::Analyse => {
            let diagnostics = compile_project(host, project).await?.diagnostics;
            host.reporter.send(&Update::Diagnostics(example.for_reader(diagnostics)));
            Update::Done
        }
        Task::WarmUp => {
            let files = [("warm_up.cc".into(), WARM_UP.into())].into();
            let project = Project { files, ..project.clone() };
            compile(host, &project, "warm_up.cc").await?;
            host.runtime().await?;
            Update::Done
        }
    })
}

async fn compile_for_stepping(host: &BrowserHost, job: &str) -> Result<Option<Vec<u8>>, HostError> {
    let job: Job = serde_json::from_str(job).map_err(|error| HostError(error.to_string()))?;
    let project = with_debug_information(
        &example_of(host, &job, job.settings.project(&job.files, false)).await?.project,
    );
    let built = build_programs(host, &project, &project.sources).await?;
    ProgramPieces::of(&built).map(|pieces| pieces.to_bytes()).transpose()
}

async fn export(
    host: &BrowserHost,
    project: &Project,
    wanted: &Export,
) -> Result<Result<Texts, String>, HostError> {
    let layout = if wanted.asks_compiler {
        Layout::of(host, project).await?
    } else {
        Layout::without_compiler(project)
    };
    // The page's files are all text.
    let as_text = |content: &[u8]| String::from_utf8_lossy(content).into_owned();
    let files = export_with_layout(&wanted.name, project, &layout, &wanted.program_tests);
    Ok(files.map(|files| files.iter().map(|(path, content)| (path.clone(), as_text(content))).collect()))
}

async fn mutate(
    host: &BrowserHost,
    example: &Example,
    roles: &StatedRoles,
    settings: RunSettings,
) -> Result<Update, HostError> {
    host.progress("Finding the mutants");
    let project = &example.project;
    let prepared = Campaign::prepare(host, project, &project.sources, &settings, Selection::ALL, roles);
    let prepared = match prepared.await? {
        // The editor could not show such a mutant.
        Ok(campaign) if campaign.mutants().any(|mutant| example.is_stand_in(&mutant.file)) => {
            Err("the code under test is compiled together with hidden lines, and needs a file of its own"
                .into())
        }
        prepared => prepared.map_err(|refusal| refusal.to_string()),
    };
    let campaign = match prepared {
        Ok(campaign) => campaign,
        Err(reason) => {
            host.reporter.send(&Update::NotMutated(reason));
            return run(host, example, roles, settings).await;
        }
    };
    let total = campaign.mutants().count();
    let mut outcomes = Vec::new();
    for number in 0..total {
        host.count("Trying the mutants", number + 1, total);
        outcomes.push(campaign.judge(host, number).await?);
    }
    let mut report = campaign.report(outcomes);
    if !example.library_roles().is_empty() {
        report.notes.push("no mutant is made in the library".into());
    }
    if !report.notes.is_empty() {
        host.reporter.send(&Update::Diagnostics(report.notes.iter().map(Diagnostic::note).collect()));
    }
    Ok(Update::Mutated(report))
}

async fn run(
    host: &BrowserHost,
    example: &Example,
    roles: &StatedRoles,
    settings: RunSettings,
) -> Result<Update, HostError> {
    host.progress("Compiling");
    let project = &example.project;
    let Built { readiness, programs: Programs { programs, mut diagnostics, layout, .. } } =
        example.build(host).await?;
    let mut scope = CoverageScope::default();
    if project.settings.coverage && !programs.is_empty() {
        scope = CoverageScope::of(host, project, &layout, roles).await?;
        diagnostics.extend(scope.notes.iter().map(Diagnostic::note));
    }
    host.reporter.send(&Update::Diagnostics(diagnostics));
    let Some(first) = programs.first() else {
        return Ok(if readiness == Readiness::Compiled { Update::Compiled } else { Update::BuildFailed });
    };
    host.progress("Running");
    // A lone `main` shows its output, unless a lesson calls it a test, or its coverage is wanted.
    let is_lessons_test = roles.values().any(|role| *role == StatedRole::Fixed(Role::Tests));
    let is_measured = project.settings.coverage && !example.states_output();
    if layout.is_application() && !is_lessons_test && !is_measured {
        let run = run_program(host, first, &[settings]).await?.remove(0);
        let Judged { ending, output, diff } = example.judge(run);
        if let (Some(diff), ProgramEnding::Exited(_)) = (diff, &ending) {
            host.reporter.send(&Update::WrongOutput(diff));
        }
        let ending = match ending {
            ProgramEnding::Exited(code) => Ok(code),
            ProgramEnding::Faulted(part) => Err(part),
        };
        return Ok(Update::Exited(output, ending));
    }
    let reporter = host.reporter.clone();
    let mut run = run_programs(host, &programs, &settings, move |event| reporter.queue(event)).await?;
    let ran = Update::Ran(scope.apply(run.coverage));
    // The page shows the failures already, and gets them again with more advice.
    if run.record.any_failure() {
        host.reporter.flush();
        host.reporter.set_last_words(Some(ran.clone()));
        report_enum_names(host, project, &mut run.record).await;
        for revision in retry_tests(host, &programs, &Origins::default(), &settings, &mut run.record).await {
            host.reporter.queue(revision);
        }
        host.reporter.set_last_words(None);
    }
    Ok(ran)
}

async fn report_enum_names(host: &BrowserHost, project: &Project, record: &mut Record) {
    let mut failures = Vec::new();
    for (scope, index, part) in record.parts().filter(|(_, _, part)| !part.enums.texts.is_empty()) {
        failures.push((scope, index, part.clone()));
    }
    if failures.is_empty() {
        return;
    }
    host.progress("Finding the names of the enums");
    let mut parts = Vec::from_iter(failures.iter_mut().map(|(_, _, part)| part));
    name_enums(host, &mut parts, &|_| Some(project.clone())).await;
    for (scope, index, part) in failures {
        let revision = Event::Revised(scope, index, part);
        record.apply(&revision);
        host.reporter.queue(revision);
    }
}
