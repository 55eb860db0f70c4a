//! `lesson.toml` and `course.toml`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use super::mistake::{Mistake, suggestion};
use crate::cmake_regex::cmake_regex;
use crate::lesson::{CoverageGoal, FORMAT, LessonSettings, MutationGoal};
use crate::marking::{Forbidden, GoalKind, Marking, Share};
use crate::program_test::ProgramTest;

/// The most points that anything is worth.
const POINTS_LIMIT: f64 = 1e6;
/// What a test may be given.
pub(super) const SECONDS: RangeInclusive<f64> = 0.001..=600.0;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct LessonManifest {
    #[serde(rename = "format")]
    _format: u32,
    pub(super) title: String,
    pub(super) points: Option<Spanned<f64>>,
    #[serde(default)]
    pub(super) revision: u32,
    #[serde(default)]
    pub(super) check_mutants: bool,
    #[serde(default)]
    pub(super) hints: Vec<String>,
    pub(super) editable: Option<Vec<Spanned<String>>>,
    pub(super) settings: Option<Spanned<LessonSettings>>,
    #[serde(default)]
    pub(super) bugs: BTreeMap<String, Spanned<BugEntry>>,
    pub(super) coverage: Option<Spanned<CoverageGoal>>,
    pub(super) mutation: Option<Spanned<MutationGoal>>,
    #[serde(default)]
    pub(super) program_tests: Vec<Spanned<ProgramTest>>,
    #[serde(default)]
    goals: Goals,
    #[serde(default)]
    suites: BTreeMap<String, Spanned<Share>>,
    #[serde(default)]
    tests: BTreeMap<String, Spanned<Share>>,
    forbidden: Option<Spanned<Forbidden>>,
    penalties: Option<Spanned<Penalties>>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Goals {
    tests: Option<Spanned<Share>>,
    code: Option<Spanned<Share>>,
    coverage: Option<Spanned<Share>>,
    program: Option<Spanned<Share>>,
    mutation: Option<Spanned<Share>>,
}

impl Goals {
    fn stated(&self) -> impl Iterator<Item = (GoalKind, &Spanned<Share>)> {
        let all = [
            (GoalKind::Tests, &self.tests),
            (GoalKind::Code, &self.code),
            (GoalKind::Coverage, &self.coverage),
            (GoalKind::Program, &self.program),
            (GoalKind::Mutation, &self.mutation),
        ];
        all.into_iter().filter_map(|(kind, share)| Some((kind, share.as_ref()?)))
    }
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Penalties {
    leaks: Option<f64>,
    forbidden: Option<f64>,
}

impl LessonManifest {
    pub(super) fn marking(&self) -> Marking {
        let plain = |shares: &BTreeMap<String, Spanned<Share>>| {
            shares.iter().map(|(name, share)| (name.clone(), *share.get_ref())).collect()
        };
        let penalties = self.penalties.as_ref().map(|penalties| *penalties.get_ref()).unwrap_or_default();
        Marking {
            states_total: self.points.is_some(),
            goals: self.goals.stated().map(|(kind, share)| (kind, *share.get_ref())).collect(),
            suites: plain(&self.suites),
            tests: plain(&self.tests),
            bugs: self
                .bugs
                .iter()
                .filter_map(|(name, bug)| Some((name.clone(), bug.get_ref().points?)))
                .collect(),
            forbidden: self.forbidden.clone().map(Spanned::into_inner).unwrap_or_default(),
            forbidden_penalty: penalties.forbidden,
            leak_penalty: penalties.leaks,
        }
    }

    /// Each number of points but the lesson's own, with its key and the start of its table.
    fn stated_points(&self) -> Vec<(Option<f64>, &'static str, usize)> {
        let shares = self
            .goals
            .stated()
            .map(|(_, share)| share)
            .chain(self.suites.values())
            .chain(self.tests.values());
        let mut all: Vec<_> =
            shares.map(|share| (share.get_ref().points, "points", share.span().start)).collect();
        all.extend(self.bugs.values().map(|bug| (bug.get_ref().points, "points", bug.span().start)));
        all.extend(
            self.program_tests.iter().map(|test| (test.get_ref().points, "points", test.span().start)),
        );
        if let Some(table) = &self.penalties {
            let Penalties { leaks, forbidden } = *table.get_ref();
            all.extend([(leaks, "leaks", table.span().start), (forbidden, "forbidden", table.span().start)]);
        }
        all
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct BugEntry {
    pub(super) hint: Option<String>,
    points: Option<f64>,
}

/// `course.toml`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CourseManifest {
    #[serde(rename = "format")]
    _format: u32,
    /// The course's title.
    pub title: String,
    /// Whether a site has each lesson's whole folder, for instructors to start from.
    #[serde(default)]
    pub publish_source: bool,
    lessons: Vec<Spanned<String>>,
    #[serde(default)]
    parts: Vec<PartEntry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PartEntry {
    title: String,
    first: Spanned<String>,
}

impl CourseManifest {
    /// The lessons' folders, in order.
    pub fn lessons(&self) -> impl Iterator<Item = &String> {
        self.lessons.iter().map(Spanned::get_ref)
    }

    /// The title of the part that starts with this lesson, if one does.
    pub fn part_starting_at(&self, lesson: &str) -> Option<&String> {
        self.parts.iter().find(|part| part.first.get_ref() == lesson).map(|part| &part.title)
    }
}

/// A mistake at a byte of `lesson.toml`.
pub(super) fn at(source: &str, offset: usize, message: impl Into<String>) -> Mistake {
    let line = source.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1;
    Mistake { file: "lesson.toml".into(), line: Some(line), message: message.into() }
}

/// The version is read first, since a newer format may well have keys that this one lacks.
fn parse<T: DeserializeOwned>(source: &str) -> Result<T, Mistake> {
    #[derive(Deserialize)]
    struct Versioned {
        format: Option<Spanned<u32>>,
    }
    let explain = |error: toml::de::Error| {
        let message = error
            .message()
            .trim()
            .replace("unknown field", "unknown key")
            .replace("missing field", "add the missing key");
        // Such a message quotes the unknown word, and then each known one.
        let mut quoted = message.split('`').skip(1).step_by(2);
        let unknown = quoted.next().filter(|_| message.starts_with("unknown"));
        let advice = unknown.map(|unknown| suggestion(unknown, quoted)).unwrap_or_default();
        at(source, error.span().map_or(0, |span| span.start), format!("{message}{advice}"))
    };
    match toml::from_str::<Versioned>(source).map_err(explain)?.format {
        None => Err(at(source, 0, format!("start the file with the line `format = {FORMAT}`"))),
        Some(format) if *format.get_ref() != FORMAT => Err(at(
            source,
            format.span().start,
            format!("this Redgreen reads format {FORMAT}: correct the number, or update Redgreen"),
        )),
        Some(_) => toml::from_str(source).map_err(explain),
    }
}

/// The first line that sets `key`, from the table that starts at `offset`.
pub(super) fn at_key(source: &str, offset: usize, key: &str, message: String) -> Mistake {
    let own_line = source[offset..]
        .match_indices(key)
        .find(|(at, _)| source[..offset + at].trim_end_matches([' ', '\t']).ends_with('\n'));
    at(source, offset + own_line.map_or(0, |(at, _)| at), format!("{key}: {message}"))
}

pub(super) fn read_lesson(source: &str) -> Result<LessonManifest, Mistake> {
    let manifest: LessonManifest = parse(source)?;
    let require = |holds: bool, offset, key: &str, remedy: &str| {
        if holds { Ok(()) } else { Err(at_key(source, offset, key, remedy.into())) }
    };
    let require_seconds = |seconds: f64, offset| {
        require(SECONDS.contains(&seconds), offset, "timeout", "give seconds from 0.001 to 600")
    };
    if let Some(points) = &manifest.points {
        require(
            (0.01..=POINTS_LIMIT).contains(points.get_ref()),
            points.span().start,
            "points",
            "give a number above 0",
        )?;
    }
    for (points, key, start) in manifest.stated_points() {
        require(
            (0.0..=POINTS_LIMIT).contains(&points.unwrap_or(0.0)),
            start,
            key,
            "give a number from 0 to a million",
        )?;
    }
    for test in manifest.tests.values() {
        require(
            test.get_ref().partial_credit.is_none(),
            test.span().start,
            "partial_credit",
            "a test passes or fails: set this for its suite or goal",
        )?;
    }
    if let Some(forbidden) = &manifest.forbidden {
        let is_name = |name: &String| {
            name.split("::")
                .all(|part| !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || c == '_'))
        };
        require(
            forbidden.get_ref().names.iter().all(is_name),
            forbidden.span().start,
            "names",
            "give names such as goto, printf or std::list",
        )?;
    }
    if let Some(settings) = &manifest.settings {
        require_seconds(settings.get_ref().timeout, settings.span().start)?;
    }
    if let Some(coverage) = &manifest.coverage {
        let (CoverageGoal { lines, branches }, start) = (*coverage.get_ref(), coverage.span().start);
        require(
            lines.or(branches).is_some(),
            start,
            "coverage",
            "give `lines`, `branches` or both, in percent",
        )?;
        for (key, percent) in [("lines", lines), ("branches", branches)] {
            require(
                percent.is_none_or(|percent| (1..=100).contains(&percent)),
                start,
                key,
                "give a percentage from 1 to 100",
            )?;
        }
    }
    if let Some(mutation) = &manifest.mutation {
        let is_percentage = (1..=100).contains(&mutation.get_ref().score);
        require(is_percentage, mutation.span().start, "score", "give a percentage from 1 to 100")?;
    }
    for (index, entry) in manifest.program_tests.iter().enumerate() {
        let (test, start) = (entry.get_ref(), entry.span().start);
        let is_first = manifest.program_tests[..index].iter().all(|other| other.get_ref().name != test.name);
        require(
            is_first && !test.name.is_empty(),
            start,
            "name",
            "give each program test a name of its own",
        )?;
        require_seconds(test.timeout.unwrap_or(1.0), start)?;
        require(
            test.stdin.is_empty() || test.stdin_file.is_none(),
            start,
            "stdin_file",
            "give this or stdin, not both",
        )?;
        require(
            test.stdout.is_none() || test.stdout_file.is_none(),
            start,
            "stdout_file",
            "give this or stdout, not both",
        )?;
        let has_stdout = test.stdout.is_some() || test.stdout_file.is_some();
        require(
            has_stdout || !test.partial_credit,
            start,
            "partial_credit",
            "this needs stdout or stdout_file",
        )?;
        require(
            test.files.keys().all(|name| redgreen_runner::source::name_problem(name).is_none()),
            start,
            "files",
            "give each a plain name, such as data.txt",
        )?;
        for (key, pattern) in [("pass_regex", &test.pass_regex), ("fail_regex", &test.fail_regex)] {
            pattern
                .as_deref()
                .map(cmake_regex)
                .transpose()
                .map_err(|problem| at_key(source, start, key, problem))?;
        }
    }
    Ok(manifest)
}

/// Reads `course.toml`. `is_lesson` tells whether a folder of that name is beside it.
pub fn read_course(source: &str, is_lesson: impl Fn(&str) -> bool) -> Result<CourseManifest, Mistake> {
    let check = || {
        let course: CourseManifest = parse(source)?;
        for (index, entry) in course.lessons.iter().enumerate() {
            let name = entry.get_ref();
            let problem = if name.contains('/')
                || redgreen_runner::source::name_problem(name).is_some()
                || !is_lesson(name)
            {
                "is not a folder beside this file with a lesson.toml: correct the name"
            } else if course.lessons[..index].contains(entry) {
                "is listed twice: remove one"
            } else {
                continue;
            };
            return Err(at(source, entry.span().start, format!("\"{name}\" {problem}")));
        }
        let mut later = course.lessons.iter();
        if let Some(part) = course.parts.iter().find(|part| !later.any(|lesson| *lesson == part.first)) {
            let advice = "give one of `lessons` that comes after the first of the part before";
            return Err(at(source, part.first.span().start, format!("first: {advice}")));
        }
        if course.lessons.is_empty() {
            Err(at_key(source, 0, "lessons", "list at least one lesson's folder".into()))
        } else {
            Ok(course)
        }
    };
    check().map_err(|mistake| Mistake { file: "course.toml".into(), ..mistake })
}
