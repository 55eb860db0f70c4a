//! `redgreen check`: proves lessons, and runs the examples in documentation pages.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use pollster::block_on;
use redgreen_course::{LessonSettings, Texts, grade};
use redgreen_engine::counted;
use redgreen_runner::source::decode;
use redgreen_runner::{Entry, build, run_tests};
use walkdir::WalkDir;

use super::Exit;
use crate::course::{CourseFolder, LessonFolder, is_course};
use crate::pages::{self, PageExample};
use crate::{NativeHost, cache, gradebook, parallel, terminal};

enum Subject {
    Lesson(LessonFolder),
    Example(String, PageExample),
}

/// Whether `path` is Markdown, if it is a page at all.
fn is_markdown(path: &Path) -> Option<bool> {
    match path.extension()?.to_ascii_lowercase().to_str()? {
        "md" | "markdown" => Some(true),
        "html" | "htm" => Some(false),
        _ => None,
    }
}

fn find_subjects(path: &Path, subjects: &mut Vec<Subject>) -> Result<()> {
    if is_course(path) {
        for folder in CourseFolder::read(path)?.lessons {
            folder.parse()?;
            subjects.push(Subject::Lesson(folder));
        }
        return Ok(());
    }
    ensure!(
        !path.join("starter").is_dir(),
        "{}: a lesson needs a lesson.toml (`redgreen new` writes one)",
        path.display()
    );
    ensure!(
        !path.is_file() || is_markdown(path).is_some(),
        "{} is not a lesson, a course, or a Markdown or HTML page",
        path.display()
    );
    let is_wanted = |entry: &walkdir::DirEntry| {
        entry.depth() == 0
            || !(entry.file_name() == "node_modules" || entry.file_name().to_string_lossy().starts_with('.'))
    };
    for entry in WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_wanted) {
        let page = entry?.into_path();
        let Some(is_markdown) = is_markdown(&page).filter(|_| page.is_file()) else { continue };
        let examples = pages::examples(&decode(&cache::read(&page)?), is_markdown)
            .with_context(|| page.display().to_string())?;
        for (number, example) in (1..).zip(examples) {
            let place = example.line.map_or(format!(", example {number}"), |line| format!(":{line}"));
            subjects.push(Subject::Example(format!("{}{place}", page.display()), example));
        }
    }
    Ok(())
}

/// Returns what is wrong with a lesson, or nothing.
fn check_lesson(host: &NativeHost, folder: &LessonFolder) -> Result<String> {
    let lesson = folder.load(host)?;
    let (starter, solution) =
        (block_on(grade(host, &lesson, &Texts::new()))?, block_on(grade(host, &lesson, &lesson.solution))?);
    let mut problems = String::new();
    if starter.build_failed() {
        problems += "  The starter does not build: mend starter/.\n";
        problems.extend(starter.diagnostics.iter().map(|diagnostic| diagnostic.text()));
    } else if starter.passed() {
        problems += "  The starter already gets full marks: leave the learner something to do.\n";
    }
    if !solution.passed() {
        problems += &format!(
            "  The solution gets {} of {} points: mend solution/, or what it misses.\n",
            solution.score, solution.max_score
        );
        let mut shortfalls = gradebook::shortfalls(&solution);
        for (number, bug) in (1..).zip(&lesson.bugs) {
            shortfalls = shortfalls
                .replace(&format!("- Bug {number}\n"), &format!("- bugs/{} is not caught\n", bug.name));
        }
        problems += &shortfalls;
    }
    Ok(problems)
}

fn check_example(host: &NativeHost, example: &PageExample) -> Result<String> {
    let settings = LessonSettings { std: example.standard, ..LessonSettings::default() };
    let built = block_on(build(host, &settings.project(&example.files, false), Entry::Tests))?;
    let (status, story) = match &built.program {
        None => {
            ("build-failed", built.diagnostics.iter().map(|diagnostic| diagnostic.text()).collect::<String>())
        }
        Some(program) => {
            let record =
                block_on(run_tests(host, program, &settings.run_settings(&example.files), drop))?.record;
            let failures = record
                .tests
                .iter()
                .chain([&record.run])
                .flat_map(|test| &test.parts)
                .filter(|part| part.failed());
            let story = failures
                .map(|part| format!("{}: {}\n", part.place(), part.message))
                .chain(record.why_empty().map(|why| format!("{why}\n")));
            (if record.passed() { "passed" } else { "failed" }, story.collect())
        }
    };
    let remedy = format!(
        "  Its status is {status}, and should be {}. If that is meant, mark it expect=\"{status}\".\n",
        example.expected
    );
    Ok(if status == example.expected { String::new() } else { remedy + &story })
}

pub(super) fn check(paths: &[PathBuf]) -> Result<Exit> {
    let mut subjects = Vec::new();
    paths.iter().try_for_each(|path| find_subjects(path, &mut subjects))?;
    if subjects.is_empty() {
        eprintln!("error: found no lesson, course or runnable example");
        return Ok(Exit::Failed);
    }
    let host = NativeHost::new()?;
    host.set_up()?;
    let bar = terminal::progress("Checking", subjects.len());
    let results = parallel::map(&subjects, |subject| {
        let result = match subject {
            Subject::Lesson(folder) => (folder.path.display().to_string(), check_lesson(&host, folder)),
            Subject::Example(place, example) => (place.clone(), check_example(&host, example)),
        };
        bar.inc(1);
        result
    });
    drop(bar);
    let mut failed = 0;
    for (name, problems) in results {
        let problems = problems.unwrap_or_else(|error| format!("  {error:#}\n"));
        terminal::print(&format!(
            "{} {name}\n{problems}",
            if problems.is_empty() { "ok    " } else { "FAILED" }
        ));
        failed += usize::from(!problems.is_empty());
    }
    terminal::print(&format!(
        "{}: {} ok, {failed} failed.\n",
        counted(subjects.len(), "check"),
        subjects.len() - failed
    ));
    Ok(if failed == 0 { Exit::Passed } else { Exit::Failed })
}
