//! The grader. A lesson's goals share its points equally.

use redgreen_engine::{Record, Status, counted};
use redgreen_runner::coverage::{Coverage, Tally};
use redgreen_runner::source::normalise;
use redgreen_runner::{
    Diagnostic, Entry, Host, HostError, Level, Project, RunSettings, build, run_program, run_tests,
};
use serde::{Deserialize, Serialize};

use crate::{CoverageGoal, Lesson, Overlay, Texts};

/// The most text that one item keeps.
const DETAIL_LIMIT: usize = 4000;

/// What a goal asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum GoalKind {
    /// Tests that pass on correct code, and fail on each bug.
    Tests,
    /// Code that passes the instructor's tests.
    Code,
    /// Tests that reach a coverage figure.
    Coverage,
    /// A program that passes its program tests.
    Program,
}

/// One line of a goal's checklist.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Item {
    /// What it is about.
    pub name: String,
    /// Whether it is done.
    pub passed: bool,
    /// Why not, or the instructor's hint.
    pub detail: String,
    /// Whether it is a hidden test.
    pub hidden: bool,
    /// The points that it is worth. Those worth none must pass before the others can.
    pub max_score: f64,
}

/// One of a lesson's goals, judged.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Goal {
    /// What it asks for.
    pub kind: GoalKind,
    /// How far it is met, as in "3 of 4 bugs caught".
    pub summary: String,
    /// Its checklist.
    pub items: Vec<Item>,
}

impl Goal {
    /// Whether it is wholly met.
    pub fn passed(&self) -> bool {
        self.items.iter().all(|item| item.passed)
    }
}

/// The judgement of one learner's work.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    /// The points earned, to two decimals.
    pub score: f64,
    /// Full marks.
    pub max_score: f64,
    /// Each goal.
    pub goals: Vec<Goal>,
    /// What the compiler said of the work.
    pub diagnostics: Vec<Diagnostic>,
    /// What the tests ran, where that is a goal.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coverage: Option<Coverage>,
}

impl Grade {
    /// Whether every goal is met.
    pub fn passed(&self) -> bool {
        !self.goals.is_empty() && self.goals.iter().all(Goal::passed)
    }

    /// Whether the work failed to build.
    pub fn build_failed(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.level == Level::Error)
    }
}

/// An item with a weight of 1, which fails if there is an `objection`.
fn item(name: impl Into<String>, objection: Option<String>) -> Item {
    let mut detail = objection.clone().unwrap_or_default();
    if detail.len() > DETAIL_LIMIT {
        detail.replace_range(detail.floor_char_boundary(DETAIL_LIMIT).., "…");
    }
    Item { name: name.into(), passed: objection.is_none(), detail, hidden: false, max_score: 1.0 }
}

fn gate(name: &str, objection: Option<String>) -> Item {
    Item { max_score: 0.0, ..item(name, objection) }
}

fn tally(items: &[Item], noun: &str, verb: &str) -> String {
    let scored = || items.iter().filter(|item| item.max_score > 0.0);
    format!("{} of {} {verb}", scored().filter(|item| item.passed).count(), counted(scored().count(), noun))
}

/// One build and run of tests.
pub(crate) struct Trial {
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// None if the build failed.
    pub(crate) record: Option<Record>,
    coverage: Coverage,
}

fn build_objection(diagnostics: &[Diagnostic]) -> String {
    let error = diagnostics.iter().find(|diagnostic| diagnostic.level == Level::Error);
    format!("The build failed.\n{}", error.map(Diagnostic::text).unwrap_or_default())
}

fn failures(record: &Record, test: usize) -> String {
    let failed = record.tests[test].parts.iter().filter(|part| part.failed()).take(3);
    failed.map(|part| format!("{}: {}", part.place(), part.message)).collect::<Vec<_>>().join("\n")
}

impl Trial {
    pub(crate) async fn of(
        host: &impl Host,
        (project, settings): (Project, RunSettings),
    ) -> Result<Self, HostError> {
        let built = build(host, &project, Entry::Tests).await?;
        let Some(program) = built.program else {
            return Ok(Self { diagnostics: built.diagnostics, record: None, coverage: Coverage::default() });
        };
        let run = run_tests(host, &program, &settings, drop).await?;
        Ok(Self {
            diagnostics: built.diagnostics,
            record: Some(run.record),
            coverage: run.coverage.of_code_under_test(&project),
        })
    }

    /// Why the learner's own tests do not pass. The instructor's are no credit or discredit to them.
    fn objection(&self, lesson: &Lesson) -> Option<String> {
        let Some(record) = &self.record else { return Some(build_objection(&self.diagnostics)) };
        let is_given =
            |test: usize| lesson.required.iter().any(|required| required.name == record.full_name(test));
        let own_with =
            |status| record.selected().find(|&test| record.tests[test].status() == status && !is_given(test));
        if let Some(test) = own_with(Status::Failed) {
            return Some(format!("{} fails.\n{}", record.full_name(test), failures(record, test)));
        }
        let outside = record
            .suites
            .iter()
            .chain([&record.run])
            .flat_map(|outcome| &outcome.parts)
            .find(|part| part.failed());
        let outside =
            outside.map(|part| format!("{}: {}", part.place(), part.message)).or(record.run_failure.clone());
        outside
            .or_else(|| own_with(Status::Passed).is_none().then(|| "No test of yours ran: write one.".into()))
    }
}

async fn tests_goal(
    host: &impl Host,
    lesson: &Lesson,
    files: &Texts,
    own: &Trial,
) -> Result<Goal, HostError> {
    if lesson.bugs.is_empty() {
        let items = vec![item("Your tests pass", own.objection(lesson))];
        return Ok(Goal {
            kind: GoalKind::Tests,
            summary: if items[0].passed { "Your tests pass" } else { "Your tests do not pass yet" }.into(),
            items,
        });
    }
    let variant = |overlay: &Overlay| {
        let (project, mut settings) = overlay.on(files, &lesson.settings, lesson.coverage.is_some());
        settings.options.fail_fast = lesson.required.iter().all(|test| test.hidden);
        Trial::of(host, (project, settings))
    };
    let objection = if lesson.reference == Overlay::default() {
        own.objection(lesson)
    } else {
        variant(&lesson.reference).await?.objection(lesson)
    };
    let mut items = vec![gate("Your tests pass on the correct code", objection)];
    for (number, bug) in (1..).zip(&lesson.bugs) {
        let trial = if items[0].passed { Some(variant(&bug.overlay).await?) } else { None };
        let objection = match trial {
            None => Some("Not tried until your tests pass on the correct code.".into()),
            Some(Trial { record: None, diagnostics, .. }) => Some(build_objection(&diagnostics)),
            Some(trial)
                if trial.record.as_ref().is_some_and(Record::any_failure)
                    && trial.objection(lesson).is_some() =>
            {
                None
            }
            Some(_) => Some(
                bug.hint.clone().unwrap_or("All your tests still pass with this bug in the code.".into()),
            ),
        };
        // A bug's name would give it away.
        items.push(item(
            if objection.is_none() { format!("Bug {number}: {}", bug.name) } else { format!("Bug {number}") },
            objection,
        ));
    }
    Ok(Goal { kind: GoalKind::Tests, summary: tally(&items, "bug", "caught"), items })
}

fn code_goal(lesson: &Lesson, trial: &Trial) -> Goal {
    let judge = |required: &crate::RequiredTest| {
        let Some(record) = &trial.record else { return Some(build_objection(&trial.diagnostics)) };
        let is_it = |&test: &usize| {
            let info = &record.plan.tests[test];
            required.name.ends_with(&info.name)
                && record.full_name(test) == required.name
                && normalise(&info.location.file) == required.file
        };
        match record.selected().find(is_it).map(|test| (test, record.tests[test].status())) {
            Some((_, Status::Passed)) => {
                record.run_failure.as_ref().map(|reason| format!("The run failed: {reason}."))
            }
            Some((test, Status::Failed)) => Some(failures(record, test)),
            _ => Some("It did not run.".into()),
        }
    };
    let items: Vec<Item> = lesson
        .required
        .iter()
        .map(|test| Item { hidden: test.hidden, ..item(&test.name, judge(test)) })
        .collect();
    Goal { kind: GoalKind::Code, summary: tally(&items, "test", "passed"), items }
}

fn coverage_goal(lesson: &Lesson, wanted: CoverageGoal, own: &Trial) -> Goal {
    let mut items = vec![gate("Your tests pass", own.objection(lesson))];
    let (lines, branches) = (own.coverage.lines(), own.coverage.branches());
    let percent = |tally: Tally| if lines.total == 0 { 0 } else { tally.percent() };
    for (noun, tally, target) in [("lines", lines, wanted.lines), ("branches", branches, wanted.branches)] {
        let Some(target) = target else { continue };
        let objection = match items[0].passed {
            false => Some("Not counted until your tests pass.".into()),
            true => (percent(tally) < target)
                .then(|| format!("Your tests run {} of {} {noun}.", tally.covered, tally.total)),
        };
        items.push(item(format!("Cover {target}% of {noun}"), objection));
    }
    Goal {
        kind: GoalKind::Coverage,
        summary: format!("{}% of lines and {}% of branches covered", percent(lines), percent(branches)),
        items,
    }
}

async fn program_goal(
    host: &impl Host,
    lesson: &Lesson,
    files: &Texts,
) -> Result<(Goal, Vec<Diagnostic>), HostError> {
    let mut project = lesson.settings.project(files, false);
    project.sources =
        project.sources.iter().filter(|path| project.frameworks(path).is_empty()).cloned().collect();
    let (built, base) = (build(host, &project, Entry::Main).await?, lesson.settings.run_settings(files));
    let settings: Vec<RunSettings> = lesson.program_tests.iter().map(|test| test.settings(&base)).collect();
    let runs = match &built.program {
        Some(program) => run_program(host, program, &settings).await?,
        None => Vec::new(),
    };
    let judge = |(index, test): (usize, &crate::ProgramTest)| {
        let Some(run) = runs.get(index) else {
            return item(&test.name, Some(build_objection(&built.diagnostics)));
        };
        let story = |objection| {
            format!(
                "{objection}\nArguments: {:?}\nInput: {:?}\nOutput:\n{}",
                test.args, test.stdin, run.output
            )
        };
        item(&test.name, test.objection(run).map(story))
    };
    let items: Vec<Item> = lesson.program_tests.iter().enumerate().map(judge).collect();
    Ok((
        Goal { kind: GoalKind::Program, summary: tally(&items, "program test", "passed"), items },
        built.diagnostics,
    ))
}

/// Grades `work`, of which only the files that the learner may edit count.
pub async fn grade(host: &impl Host, lesson: &Lesson, work: &Texts) -> Result<Grade, HostError> {
    let (files, coverage) = (lesson.with_work(work), lesson.coverage.is_some());
    let mut grade = Grade { max_score: lesson.points, ..Grade::default() };
    let has_other_goal = coverage
        || !lesson.required.is_empty()
        || lesson.withheld_tests > 0
        || !lesson.program_tests.is_empty();
    let wants_tests = !lesson.bugs.is_empty() || !has_other_goal;
    if wants_tests || coverage || !lesson.required.is_empty() || lesson.program_tests.is_empty() {
        let own = Trial::of(host, Overlay::default().on(&files, &lesson.settings, coverage)).await?;
        if wants_tests {
            grade.goals.push(tests_goal(host, lesson, &files, &own).await?);
        }
        if !lesson.hidden.is_empty() {
            let hidden = Overlay { files: lesson.hidden.clone(), ..Overlay::default() };
            grade.goals.push(code_goal(
                lesson,
                &Trial::of(host, hidden.on(&files, &lesson.settings, coverage)).await?,
            ));
        } else if !lesson.required.is_empty() {
            grade.goals.push(code_goal(lesson, &own));
        }
        grade.goals.extend(lesson.coverage.map(|wanted| coverage_goal(lesson, wanted, &own)));
        (grade.diagnostics, grade.coverage) = (own.diagnostics, coverage.then_some(own.coverage));
    }
    if !lesson.program_tests.is_empty() {
        let (goal, mut diagnostics) = program_goal(host, lesson, &files).await?;
        diagnostics.retain(|diagnostic| !grade.diagnostics.contains(diagnostic));
        grade.diagnostics.extend(diagnostics);
        grade.goals.push(goal);
    }
    let share = lesson.points / grade.goals.len() as f64;
    for goal in &mut grade.goals {
        let weight: f64 = goal.items.iter().map(|item| item.max_score).sum();
        goal.items.iter_mut().for_each(|item| item.max_score *= share / weight);
    }
    let earned = grade
        .goals
        .iter()
        .flat_map(|goal| &goal.items)
        .filter(|item| item.passed)
        .fold(0.0, |sum, item| sum + item.max_score);
    grade.score = (earned * 100.0).round() / 100.0;
    Ok(grade)
}
