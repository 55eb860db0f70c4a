//! The options of `redgreen grade` that say how a class is read, and how its marks are imported.

use std::path::PathBuf;

use anyhow::{Result, anyhow};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use redgreen_course::Lesson;
use redgreen_course::class::{Controls, DownloadKind, Options, read_gradebook};

use crate::input::uploads;

fn layout_parser() -> impl TypedValueParser<Value = DownloadKind> {
    PossibleValuesParser::new(DownloadKind::ALL.map(DownloadKind::keyword))
        .try_map(|keyword| DownloadKind::of_keyword(&keyword).ok_or("there is no such layout"))
}

#[derive(clap::Args)]
pub(super) struct ClassOptions {
    /// How the download names its files [default: told from the names]
    #[arg(long, conflicts_with = "submissions", value_parser = layout_parser())]
    layout: Option<DownloadKind>,
    /// Scale the marks, so that full marks are this [default: the gradebook's points, or the lesson's]
    #[arg(long, value_name = "POINTS")]
    out_of: Option<f64>,
    /// Canvas's exported gradebook or Moodle's grading worksheet, for its points, groups and marks
    #[arg(long, value_name = "CSV", conflicts_with = "submissions")]
    gradebook: Option<PathBuf>,
    /// The assignment in Canvas's gradebook [default: the lesson's title]
    #[arg(long, value_name = "NAME", requires = "gradebook")]
    assignment: Option<String>,
    /// Let the import replace the marks and comments that the gradebook has
    #[arg(long, requires = "gradebook")]
    overwrite: bool,
}

impl ClassOptions {
    pub(super) fn read(&self, lesson: &Lesson) -> Result<Options> {
        let controls = Controls::Flags;
        let mut gradebook = None;
        if let Some(path) = &self.gradebook {
            let read = read_gradebook(&uploads::one_file(path), lesson, self.assignment.as_deref(), controls);
            gradebook = Some(read.map_err(|problem| anyhow!("{}: {problem}", path.display()))?);
        }
        Ok(Options {
            layout: self.layout,
            gradebook,
            out_of: self.out_of,
            overwrite: self.overwrite,
            controls,
        })
    }
}
