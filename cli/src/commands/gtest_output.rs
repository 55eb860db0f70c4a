//! The report file that `--gtest_output` asks for, or another framework's options.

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

/// The values of the option with one of these `names`. Each follows `=` or a space, or is the next argument.
fn values_of<'a>(arguments: &'a [String], names: &[&str]) -> Vec<&'a str> {
    let mut values = Vec::new();
    for (index, argument) in arguments.iter().enumerate() {
        match argument.split_once(['=', ' ']) {
            Some((name, value)) if names.contains(&name) => values.push(value),
            None if names.contains(&argument.as_str()) => {
                values.extend(arguments.get(index + 1).map(String::as_str));
            }
            _ => {}
        }
    }
    values
}

/// Where Catch2's or doctest's options send the report of their JUnit reporter.
fn junit_path(arguments: &[String]) -> Option<&str> {
    let reporters = values_of(arguments, &["-r", "--reporter", "--reporters", "--dt-r", "--dt-reporters"]);
    // Catch2 also takes a reporter's settings after its name, as in `JUnit::out=report.xml`.
    let mut parts = reporters.iter().flat_map(|list| list.split(',')).map(|reporter| reporter.split("::"));
    let mut settings = parts
        .find_map(|mut parts| if parts.next()?.eq_ignore_ascii_case("junit") { Some(parts) } else { None })?;
    let own = settings.find_map(|setting| setting.strip_prefix("out="));
    let path = own.or(values_of(arguments, &["-o", "--out", "--dt-o", "--dt-out"]).pop())?;
    // These name a stream, and no file.
    if path == "-" || path.starts_with('%') { None } else { Some(path) }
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

    /// The report that a test program's `arguments` ask for, or else its `GTEST_OUTPUT`, which is `variable`.
    pub(super) fn asked_by(arguments: &[String], variable: Option<&str>) -> Result<Option<Self>, String> {
        let flag = arguments.iter().rev().find_map(|argument| argument.strip_prefix("--gtest_output="));
        if let (None, Some(path)) = (flag, junit_path(arguments)) {
            return Ok(Some(Self { format: Format::Xml, place: Place::File(path.into()) }));
        }
        flag.or(variable).map(Self::parse).transpose()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_junit_reporter_gets_a_file() {
        let path =
            |line: &str| junit_path(&Vec::from_iter(line.split('|').map(String::from))).map(String::from);
        for line in [
            "-r|junit|-o|a b",
            "--reporter junit|--out a b",
            "-r|console|--reporter|JUnit::out=a b",
            "--reporters=console,junit|--out=a b",
        ] {
            assert_eq!(path(line).as_deref(), Some("a b"), "{line}");
        }
        for line in ["-o|a", "-r|xml|-o|a", "-r|junit", "-r|junit::out=-"] {
            assert_eq!(path(line), None, "{line}");
        }
    }
}
