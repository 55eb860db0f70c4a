//! Finds what there is to check, and checks it on every core.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use anyhow::{Result, ensure};
use pollster::block_on;
use redgreen_course::authoring::check_lesson;
use redgreen_course::example::Library;
use redgreen_runner::Host;
use redgreen_runner::compile::prepare;

use super::examples::{Found, PageExample, examples_of};
use super::report::{Checked, Report, Verdict};
use super::trial;
use crate::commands::compiler_options::CompilerOptions;
use crate::commands::exit::Exit;
use crate::input::course::{CourseFolder, LessonFolder, is_course};
use crate::input::library;
use crate::input::pages::Pages;
use crate::native::NativeHost;
use crate::system::{parallel, terminal};

#[derive(clap::Args, Debug)]
pub(in crate::commands) struct Arguments {
    /// Lessons, courses, pages, headers, and folders of pages and headers
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Fail if a block of C or C++ is not run, unless it is marked `ignore`
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    compiler: CompilerOptions,
}

enum Subject<'a> {
    Lesson(&'a LessonFolder),
    Block(&'a Found<'a>),
}

/// Each library that an example uses, by its real root.
type Libraries = BTreeMap<PathBuf, Library>;

fn library_of<'a>(example: &PageExample<'_>, libraries: &'a Libraries) -> Option<&'a Library> {
    libraries.get(&example.library?.real_root)
}

fn find(paths: &[PathBuf]) -> Result<(Vec<LessonFolder>, Pages)> {
    let (mut lessons, mut pages) = (Vec::new(), Pages::default());
    for path in paths {
        if is_course(path) {
            for folder in CourseFolder::read(path)?.lessons {
                folder.parse()?;
                lessons.push(folder);
            }
            continue;
        }
        ensure!(
            !path.join("starter").is_dir(),
            "{}: a lesson needs a lesson.toml (`redgreen new` writes one)",
            path.display()
        );
        pages.add(path)?;
    }
    Ok((lessons, pages))
}

/// Makes what the examples share, so that no two cores make it at once.
fn prepare_shared(host: &NativeHost, blocks: &[Found<'_>]) -> Result<Libraries> {
    // A failure here is this machine's, and no lesson's.
    block_on(host.runtime())?;
    block_on(host.prepare_compiler())?;
    let mut libraries = Libraries::new();
    let mut standards = BTreeSet::new();
    for example in blocks.iter().filter_map(|block| block.example.as_ref().ok()) {
        if let Some(folder) = example.library
            && !libraries.contains_key(&folder.real_root)
        {
            libraries.insert(folder.real_root.clone(), library::compile(host, folder)?);
        }
        if standards.insert(example.settings.std.to_string()) {
            block_on(prepare(host, &example.with(library_of(example, &libraries)).project))?;
        }
    }
    Ok(libraries)
}

fn check_one(host: &NativeHost, subject: &Subject<'_>, libraries: &Libraries) -> Checked {
    match subject {
        Subject::Lesson(folder) => {
            let findings = || Ok(block_on(check_lesson(host, &folder.load(host)?, &folder.files))?);
            Checked { path: folder.path.clone(), line: None, verdict: findings().map(Verdict::Lesson) }
        }
        Subject::Block(block) => {
            let verdict = match &block.example {
                Ok(example) => trial::verdict(host, example, library_of(example, libraries)),
                Err(reason) => Ok(reason.verdict(block)),
            };
            Checked { path: block.page.into(), line: Some(block.line), verdict }
        }
    }
}

pub(in crate::commands) fn check(arguments: &Arguments) -> Result<Exit> {
    let (lessons, pages) = find(&arguments.paths)?;
    let blocks = Vec::from_iter(pages.pages.iter().flat_map(examples_of));
    let host = arguments.compiler.host()?;
    let has_work = !lessons.is_empty() || blocks.iter().any(|block| block.example.is_ok());
    let libraries = if has_work { prepare_shared(&host, &blocks)? } else { Libraries::new() };

    let subjects =
        Vec::from_iter(lessons.iter().map(Subject::Lesson).chain(blocks.iter().map(Subject::Block)));
    let bar = terminal::progress("Checking", subjects.len());
    let results = parallel::map(&subjects, |subject| {
        let checked = check_one(&host, subject, &libraries);
        bar.inc(1);
        checked
    });
    drop(bar);
    let mut report = Report::new(arguments.strict);
    results.into_iter().for_each(|checked| report.add(checked));
    report.finish(&pages.unread)
}
