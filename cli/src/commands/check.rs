//! `redgreen check`: proves lessons, and runs the examples in documentation pages.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use pollster::block_on;
use redgreen_course::authoring::{Findings, Outcome, check_lesson, run_example};
use redgreen_engine::counted;
use redgreen_runner::{Host, HostError};
use walkdir::WalkDir;

use super::compiler_options::CompilerOptions;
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

fn check_folder(host: &NativeHost, folder: &LessonFolder) -> Result<Findings> {
    Ok(block_on(check_lesson(host, &folder.load(host)?, &folder.files))?)
}

fn check_example(host: &NativeHost, example: &PageExample) -> Result<String> {
    let Outcome { status, story } = block_on(run_example(host, &example.files, example.standard))?;
    let remedy = format!(
        "  Its status is {status}, and should be {}. If that is meant, mark it expect=\"{status}\".\n",
        example.expected
    );
    Ok(if status == example.expected { String::new() } else { remedy + &story })
}

pub(super) fn check(paths: &[PathBuf], compiler: &CompilerOptions) -> Result<Exit> {
    let mut subjects = Vec::new();
    paths.iter().try_for_each(|path| find_subjects(path, &mut subjects))?;
    if subjects.is_empty() {
        terminal::tell("error: found no lesson, course or runnable example");
        return Ok(Exit::Failed);
    }
    let host = compiler.host()?;
    // A failure here is this machine's, and no lesson's.
    block_on(host.runtime())?;
    block_on(host.prepare_compiler())?;
    let bar = terminal::progress("Checking", subjects.len());
    let results = parallel::map(&subjects, |subject| {
        let result = match subject {
            Subject::Lesson(folder) => (folder.path.display().to_string(), check_folder(&host, folder)),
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
    report(results)
}

/// Prints what was found of each subject, by its name. One on which this machine failed gets no verdict.
fn report(results: Vec<(String, Result<Findings>)>) -> Result<Exit> {
    let total = results.len();
    let (mut ok, mut failed, mut warned) = (0, 0, 0);
    let mut unchecked = Vec::new();
    for (name, findings) in results {
        let Findings { problems, warnings, notes } = match findings {
            Ok(findings) => findings,
            Err(error) if error.is::<HostError>() => {
                unchecked.push(format!("this machine could not check {name}: {error:#}"));
                continue;
            }
            Err(error) => Findings { problems: format!("  {error:#}\n"), ..Findings::default() },
        };
        let (verdict, count) =
            if problems.is_empty() { ("ok    ", &mut ok) } else { ("FAILED", &mut failed) };
        *count += 1;
        warned += usize::from(!warnings.is_empty());
        terminal::print(&format!("{verdict} {name}\n{problems}{warnings}{notes}"));
    }
    let mut summary = format!("{}: {ok} ok, {failed} failed.", counted(total, "check"));
    if warned > 0 {
        summary += &format!(" See the warnings on {}.", counted(warned, "lesson"));
    }
    terminal::print(&format!("{summary}\n"));
    ensure!(unchecked.is_empty(), "{}", unchecked.join("\n"));
    Ok(if failed == 0 { Exit::Passed } else { Exit::Failed })
}
