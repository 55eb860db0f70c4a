//! `redgreen grade`.

use std::path::{Path, PathBuf};

use anyhow::{Error, Result, anyhow, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use pollster::block_on;
use redgreen_course::Lesson;
use redgreen_course::class::{
    self, Class, DownloadKind, ENTRY_LIMIT, Format, Identity, Options, Reports, Row, printable_name,
};
use redgreen_engine::counted;

use super::class_options::ClassOptions;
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
    class_options: ClassOptions,
    #[command(flatten)]
    compiler: CompilerOptions,
}

fn read_class(path: &Path, lesson: &Lesson, options: &Options) -> Result<Class> {
    let unusable = |problem: String| anyhow!("{}: {}", path.display(), printable_name(&problem));
    let files = uploads::list(path, class::CLASS_LIMIT).map_err(|error| unusable(error.to_string()))?;
    let class =
        Class::with_options(files, &Vec::from_iter(lesson.editable.clone()), options).map_err(unusable)?;
    terminal::tell(&format!("Found {} ({}).", counted(class.students.len(), "student"), class.layout.name()));
    for doubt in &class.doubts {
        terminal::tell(&format!("warning: {doubt}"));
    }
    for stray in &class.strays {
        terminal::tell(&format!("note: {stray:?} belongs to no student, and is left out"));
    }
    for name in uploads::unlisted(path) {
        terminal::tell(&format!(
            "note: {:?} is an empty folder or a link, and is left out",
            printable_name(&name)
        ));
    }
    Ok(class)
}

fn grade_path(host: &NativeHost, lesson: &Lesson, path: &Path) -> Row {
    let identity = Identity { name: path.display().to_string(), ..Identity::default() };
    match uploads::list(path, ENTRY_LIMIT) {
        Ok(files) => block_on(Row::grade(host, lesson, identity, files)),
        Err(error) => Row::ungraded(lesson, identity, error.into()),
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
    // Mistakes in the options are found before anything is compiled.
    let unbuilt = folder.parse()?;
    let options = arguments.class_options.read(&unbuilt)?;
    let class = arguments.class.as_deref().map(|path| read_class(path, &unbuilt, &options)).transpose()?;
    let layout = class.as_ref().map(|class| class.layout);
    let reports = Reports { lesson: &unbuilt, download: layout, options: &options };
    reports.check(class.as_ref().map_or(&[], |class| &class.students)).map_err(Error::msg)?;
    if let Some(objection) = reports.objection(format) {
        bail!(objection);
    }

    let host = arguments.compiler.host()?;
    let lesson = folder.load(&host)?;
    // This builds the lesson's own files once, and keeps a broken lesson from giving a class zeros.
    let solution = block_on(redgreen_course::grade(&host, &lesson, &lesson.solution))?;
    ensure!(
        solution.passed(),
        "the lesson's own solution does not get full marks: see `redgreen check {}`",
        folder.path.display()
    );
    let mut rows = match &class {
        Some(class) => with_progress(&class.students, |student| block_on(student.grade(&host, &lesson))),
        None => with_progress(&arguments.submissions, |path| grade_path(&host, &lesson, path)),
    };
    for row in &mut rows {
        row.scale_to(options.points(&lesson));
    }
    write_reports(arguments, &Reports { lesson: &lesson, ..reports }, &rows)
}

fn write_reports(arguments: &GradeArguments, reports: &Reports<'_>, rows: &[Row]) -> Result<()> {
    let format = arguments.format;
    let render = |format| reports.render(format, rows).map_err(Error::msg);
    terminal::print(&render(format)?);
    if let Some(path) = &arguments.report {
        files::write(path, render(Format::Html)?)?;
    }
    if let Some(folder) = &arguments.feedback {
        let layout = reports.download.unwrap_or(DownloadKind::Plain);
        files::write_all(folder, class::feedback_files(reports.lesson, rows, layout))?;
    }
    for note in reports.import_notes(format, rows) {
        terminal::tell(&format!("note: {note}"));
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
