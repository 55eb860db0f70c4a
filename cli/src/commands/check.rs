//! `redgreen check`: proves lessons, and runs the examples in documentation pages.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use pollster::block_on;
use redgreen_course::Lesson;
use redgreen_course::authoring::{examples, solution_campaign};
use redgreen_course::{LessonSettings, Texts, grade};
use redgreen_engine::counted;
use redgreen_runner::mutation::Verdict;
use redgreen_runner::source::decode;
use redgreen_runner::{Entry, build, run_tests};
use walkdir::WalkDir;

use super::exit::Exit;
use crate::input::course::{CourseFolder, LessonFolder, is_course};
use crate::input::pages::{self, PageExample};
use crate::native::NativeHost;
use crate::system::{files, parallel, terminal};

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
        let examples = pages::examples(&files::read_text(&page)?, is_markdown)
            .with_context(|| page.display().to_string())?;
        for (number, example) in (1..).zip(examples) {
            let place = example.line.map_or(format!(", example {number}"), |line| format!(":{line}"));
            subjects.push(Subject::Example(format!("{}{place}", page.display()), example));
        }
    }
    Ok(())
}

/// Each is some lines, or nothing.
#[derive(Default)]
struct Findings {
    problems: String,
    /// What the author should know, though it fails nothing.
    notes: String,
}

fn check_lesson(host: &NativeHost, folder: &LessonFolder) -> Result<Findings> {
    let lesson = folder.load(host)?;
    let starter = block_on(grade(host, &lesson, &Texts::new()))?;
    let solution = block_on(grade(host, &lesson, &lesson.solution))?;
    let unportable = lesson.program_tests.iter().filter_map(redgreen_course::export::problem_in_ctest);
    let mut problems: String =
        unportable.map(|problem| format!("  It cannot be exported, for its {problem}.\n")).collect();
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
        let mut shortfalls = redgreen_course::class::shortfalls(&solution);
        for (number, bug) in (1..).zip(&lesson.bugs) {
            shortfalls = shortfalls
                .replace(&format!("- Bug {number}\n"), &format!("- bugs/{} is not caught\n", bug.name));
        }
        problems += &shortfalls;
    }
    for example in examples(&decode(&folder.files["lesson.md"])) {
        let files = [("example_test.cc".into(), example.code)].into();
        let page_example = PageExample {
            files,
            standard: lesson.settings.std,
            expected: example.expected.into(),
            line: None,
        };
        let (status, story) = run_example(host, &page_example)?;
        if status != example.expected {
            problems += &format!(
                "  The example at lesson.md:{} has the status {status}, and should have {}.\n{story}",
                example.line, example.expected
            );
        }
    }
    let mut notes = missed_mutants(host, &lesson)?;
    if lesson.check_mutants {
        problems += &std::mem::take(&mut notes).replace("  note: the", "  The");
    }
    Ok(Findings { problems, notes })
}

/// What the solution's tests miss, in a lesson where the learner writes tests.
fn missed_mutants(host: &NativeHost, lesson: &Lesson) -> Result<String> {
    if lesson.interface.tests.is_empty() && !lesson.check_mutants {
        return Ok(String::new());
    }
    let campaign = match block_on(solution_campaign(host, lesson))? {
        Ok(campaign) => campaign,
        Err(refusal) if lesson.check_mutants => return Ok(format!("  No mutant can be tried: {refusal}.\n")),
        Err(_) => return Ok(String::new()),
    };
    let mut notes = String::new();
    for number in 0..campaign.mutants().count() {
        let missed = block_on(campaign.judge(host, number))?.filter(|verdict| verdict.fate.is_missed());
        notes.extend(missed.map(|Verdict { mutant, .. }| {
            format!(
                "  note: the solution's tests would pass if, in {}, {}\n",
                mutant.file,
                mutant.supposition()
            )
        }));
    }
    Ok(notes)
}

/// Gives its status, and what went wrong.
fn run_example(host: &NativeHost, example: &PageExample) -> Result<(&'static str, String)> {
    let settings = LessonSettings { std: example.standard, ..LessonSettings::default() };
    let built = block_on(build(host, &settings.project(&example.files, false), Entry::Tests))?;
    Ok(match &built.program {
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
    })
}

fn check_example(host: &NativeHost, example: &PageExample) -> Result<String> {
    let (status, story) = run_example(host, example)?;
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
        terminal::tell("error: found no lesson, course or runnable example");
        return Ok(Exit::Failed);
    }
    let host = NativeHost::new()?;
    host.set_up()?;
    let bar = terminal::progress("Checking", subjects.len());
    let results = parallel::map(&subjects, |subject| {
        let result = match subject {
            Subject::Lesson(folder) => (folder.path.display().to_string(), check_lesson(&host, folder)),
            Subject::Example(place, example) => {
                let findings = check_example(&host, example)
                    .map(|problems| Findings { problems, ..Findings::default() });
                (place.clone(), findings)
            }
        };
        bar.inc(1);
        result
    });
    drop(bar);
    let mut failed = 0;
    for (name, findings) in results {
        let of_error = |error| Findings { problems: format!("  {error:#}\n"), ..Findings::default() };
        let Findings { problems, notes } = findings.unwrap_or_else(of_error);
        terminal::print(&format!(
            "{} {name}\n{problems}{notes}",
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
