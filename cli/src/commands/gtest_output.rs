//! The report file that `--gtest_output` asks for.

use std::path::{Path, PathBuf, is_separator};

use anyhow::Result;
use redgreen_engine::{Record, report};

use crate::system::files;
use crate::system::writing::{self, SetAside};

/// GoogleTest's name for a report that is given none.
const DEFAULT_NAME: &str = "test_detail";

#[derive(Clone, Copy, Debug)]
enum Format {
    Xml,
    Json,
}

#[derive(Clone, Debug)]
enum Place {
    File(PathBuf),
    /// It gets one more file with each run.
    Folder(PathBuf),
}

#[derive(Clone, Debug)]
pub(super) struct Output {
    format: Format,
    place: Place,
}

impl Format {
    fn extension(self) -> &'static str {
        match self {
            Self::Xml => "xml",
            Self::Json => "json",
        }
    }

    /// `NAME.xml`, and then `NAME_1.xml` and so on.
    fn file_name(self, name: &str, number: usize) -> String {
        match number {
            0 => format!("{name}.{}", self.extension()),
            _ => format!("{name}_{number}.{}", self.extension()),
        }
    }
}

impl Output {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let (format, path) = text.split_once(':').unwrap_or((text, ""));
        let format = match format {
            "xml" => Format::Xml,
            "json" => Format::Json,
            _ => return Err("use xml:FILE or json:FILE".into()),
        };
        let place = if path.is_empty() {
            Place::File(format.file_name(DEFAULT_NAME, 0).into())
        } else if path.ends_with(is_separator) {
            Place::Folder(path.into())
        } else {
            Place::File(path.into())
        };
        Ok(Self { format, place })
    }

    /// The flag's value for a program that runs in another folder.
    pub(super) fn absolute_text(&self) -> Result<String> {
        let path = match &self.place {
            Place::File(path) => std::path::absolute(path)?,
            Place::Folder(path) => std::path::absolute(path)?.join(""),
        };
        Ok(format!("{}:{}", self.format.extension(), path.display()))
    }

    /// Where the latest report of `redgreen run` is.
    pub(super) fn path(&self) -> PathBuf {
        match &self.place {
            Place::File(path) => path.clone(),
            Place::Folder(folder) => folder.join(self.format.file_name(DEFAULT_NAME, 0)),
        }
    }

    /// The same [path](Self::path), at which each report replaces the last.
    pub(super) fn as_one_file(&self) -> Self {
        Self { place: Place::File(self.path()), ..*self }
    }

    /// Frees the [path](Self::path) for a new report. In a folder the last one gets a number, and stays.
    pub(super) fn make_way(&self) -> Result<Option<SetAside>> {
        match &self.place {
            Place::File(path) => Ok(SetAside::new(path)),
            Place::Folder(folder) => {
                writing::move_to_new(&self.path(), self.paths_in(folder, DEFAULT_NAME).skip(1))?;
                Ok(None)
            }
        }
    }

    /// Writes the report of `redgreen run`.
    pub(super) fn write(&self, record: &Record) -> Result<()> {
        self.write_for_program(DEFAULT_NAME, record)
    }

    /// In a folder, the file is named after the program, and replaces none.
    pub(super) fn write_for_program(&self, name: &str, record: &Record) -> Result<()> {
        let text = match self.format {
            Format::Xml => report::junit(record),
            Format::Json => report::json(record),
        };
        match &self.place {
            Place::File(path) => files::write(path, text),
            Place::Folder(folder) => writing::write_new(self.paths_in(folder, name), text.as_bytes()),
        }
    }

    fn paths_in(&self, folder: &Path, name: &str) -> impl Iterator<Item = PathBuf> {
        (0..).map(move |number| folder.join(self.format.file_name(name, number)))
    }
}
