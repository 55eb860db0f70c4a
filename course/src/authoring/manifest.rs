//! `lesson.toml` and `course.toml`.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use super::Mistake;
use crate::program_test::cmake_regex;
use crate::{CoverageGoal, FORMAT, LessonSettings, ProgramTest};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct LessonManifest {
    #[serde(rename = "format")]
    _format: u32,
    pub(super) title: String,
    pub(super) points: Option<Spanned<f64>>,
    #[serde(default)]
    pub(super) hints: Vec<String>,
    pub(super) editable: Option<Vec<Spanned<String>>>,
    pub(super) settings: Option<Spanned<LessonSettings>>,
    #[serde(default)]
    pub(super) bugs: BTreeMap<String, Spanned<BugEntry>>,
    pub(super) coverage: Option<Spanned<CoverageGoal>>,
    #[serde(default)]
    pub(super) program_tests: Vec<Spanned<ProgramTest>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct BugEntry {
    pub(super) hint: String,
}

/// `course.toml`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CourseManifest {
    #[serde(rename = "format")]
    _format: u32,
    /// The course's title.
    pub title: String,
    lessons: Vec<Spanned<String>>,
}

impl CourseManifest {
    /// The lessons' folders, in order.
    pub fn lessons(&self) -> impl Iterator<Item = &String> {
        self.lessons.iter().map(Spanned::get_ref)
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
        at(source, error.span().map_or(0, |span| span.start), message)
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
fn at_key(source: &str, offset: usize, key: &str, message: String) -> Mistake {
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
        require((0.001..=600.0).contains(&seconds), offset, "timeout", "give seconds from 0.001 to 600")
    };
    if let Some(points) = &manifest.points {
        require(
            (0.01..=1e6).contains(points.get_ref()),
            points.span().start,
            "points",
            "give a number above 0",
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
        if course.lessons.is_empty() {
            Err(at_key(source, 0, "lessons", "list at least one lesson's folder".into()))
        } else {
            Ok(course)
        }
    };
    check().map_err(|mistake| Mistake { file: "course.toml".into(), ..mistake })
}
