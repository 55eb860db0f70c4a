//! `redgreen grade`.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use pollster::block_on;
use redgreen_course::Lesson;
use redgreen_course::class::{self, Class, DownloadKind, ENTRY_LIMIT, Format, Identity, Outcome, Row};
use redgreen_engine::counted;

use super::compiler_options::CompilerOptions;
use crate::input::course::LessonFolder;
use crate::input::uploads;
use crate::native::NativeHost;
use crate::system::{files, parallel, terminal};

fn format_named(name: String) -> Format {
    Format::named(&name).unwrap_or(Format::Text)
}

#[derive(clap::Args)]
pub(super) struct GradeArguments {
    /// The lesson's folder
    lesson: PathBuf,
    /// Each a folder, a zip or one file
    #[arg(required_unless_present = "class", conflicts_with = "class", value_name = "SUBMISSION")]
    submissions: Vec<PathBuf>,
    /// The zip or folder of a whole class, from Canvas, Moodle, Blackboard or GitHub Classroom
    #[arg(long, value_name = "DOWNLOAD")]
    class: Option<PathBuf>,
    /// The form of the results
    #[arg(long, default_value = "text", value_parser = PossibleValuesParser::new(Format::NAMED.map(|(name, _)| name)).map(format_named))]
    format: Format,
    /// Also write a text file for each student into this folder
    #[arg(long, value_name = "DIR")]
    feedback: Option<PathBuf>,
    /// Also write the class's HTML report to this file
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    #[command(flatten)]
    compiler: CompilerOptions,
}

fn read_class(path: &Path, lesson: &Lesson) -> Result<Class> {
    let wanted = Vec::from_iter(lesson.editable.clone());
    let class = uploads::list(path, class::CLASS_LIMIT).and_then(|files| Class::of(files, &wanted));
    let class = class.map_err(|problem| anyhow!("{}: {problem}", path.display()))?;
    terminal::tell(&format!("Found {} ({}).", counted(class.students.len(), "student"), class.layout.name()));
    for stray in &class.strays {
        terminal::tell(&format!("note: {stray:?} belongs to no student, and is left out"));
    }
    Ok(class)
}

fn grade_path(host: &NativeHost, lesson: &Lesson, path: &Path) -> Row {
    let identity = Identity { name: path.display().to_string(), ..Identity::default() };
    match uploads::list(path, ENTRY_LIMIT) {
        Ok(files) => block_on(Row::grade(host, lesson, identity, files)),
        Err(reason) => Row::ungraded(lesson, identity, Outcome::Unreadable(reason)),
    }
}

fn with_progress<T: Sync>(items: &[T], grade: impl Fn(&T) -> Row + Sync + Send) -> Vec<Row> {
    let bar = terminal::progress("Grading", items.len());
    parallel::map(items, |item| {
        let row = grade(item);
        bar.inc(1);
        row
    })
}

pub(super) fn grade(arguments: &GradeArguments) -> Result<()> {
    let format = arguments.format;
    ensure!(
        format != Format::Gradescope || arguments.submissions.len() == 1,
        "Gradescope's format is for one submission at a time"
    );
    let folder = LessonFolder::read(&arguments.lesson)?;
    let class = arguments.class.as_deref().map(|path| read_class(path, &folder.parse()?)).transpose()?;
    let layout = class.as_ref().map(|class| class.layout);
    format.objection(layout).map_or(Ok(()), |objection| Err(anyhow!(objection)))?;
    let host = arguments.compiler.host()?;
    let lesson = folder.load(&host)?;
    // This builds the lesson's own files once, and keeps a broken lesson from giving a class zeros.
    let solution = block_on(redgreen_course::grade(&host, &lesson, &lesson.solution))?;
    ensure!(
        solution.passed(),
        "the lesson's own solution does not get full marks: see `redgreen check {}`",
        folder.path.display()
    );
    let rows = match &class {
        Some(class) => with_progress(&class.students, |student| block_on(student.grade(&host, &lesson))),
        None => with_progress(&arguments.submissions, |path| grade_path(&host, &lesson, path)),
    };

    let render = |format| class::render(format, &lesson, &rows, layout).map_err(|problem| anyhow!(problem));
    terminal::print(&render(format)?);
    if let Some(path) = &arguments.report {
        files::write(path, render(Format::Html)?)?;
    }
    if let Some(folder) = &arguments.feedback {
        files::write_all(
            folder,
            class::feedback_files(&lesson, &rows, layout.unwrap_or(DownloadKind::Plain)),
        )?;
    }
    if matches!(format, Format::Canvas | Format::Moodle) {
        for (row, reason) in rows.iter().filter_map(|row| Some((row, row.error()?))) {
            terminal::tell(&format!(
                "note: {:?} is left out, for you to mark: {}",
                row.identity.name,
                reason.escape_debug()
            ));
        }
    }
    let unmarked: Vec<&str> =
        rows.iter().filter(|row| row.score().is_none()).map(|row| row.identity.name.as_str()).collect();
    ensure!(
        unmarked.is_empty(),
        "this machine failed on {}, so there is no mark: grade that again, with a longer --compile-timeout if the \
         compiler ran out of time",
        unmarked.join(", ")
    );
    Ok(())
}
