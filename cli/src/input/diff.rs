//! From a unified diff to the lines of a project that it adds or changes.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use diffy::patch_set::{FileOperation, FilePatch, ParseOptions, PatchSet};
use diffy::{Hunk, Line};
use redgreen_runner::mutation::ChangedLines;
use redgreen_runner::source::decode;
use redgreen_runner::{FileKind, Project, limits};

use crate::system::files;

const ADVICE: &str =
    "make it with `git diff --no-color` or `diff -u`, with the files as they are now on its new side";

/// A line on the new side of a diff.
struct NewLine {
    number: u32,
    text: String,
    is_added: bool,
}

/// A file that has lines on the new side.
struct ChangedFile {
    /// As the diff writes it, perhaps after a folder such as `b/`.
    path: String,
    lines: Vec<NewLine>,
}

pub(crate) struct Diff(Vec<ChangedFile>);

fn new_lines(hunk: &Hunk<'_, str>) -> impl Iterator<Item = NewLine> {
    let kept = hunk.lines().iter().filter_map(|line| match line {
        Line::Context(text) => Some((*text, false)),
        Line::Insert(text) => Some((*text, true)),
        Line::Delete(_) => None,
    });
    let start = u32::try_from(hunk.new_range().start()).unwrap_or(u32::MAX);
    (0..).zip(kept).map(move |(index, (text, is_added))| NewLine {
        number: start.saturating_add(index),
        text: text.into(),
        is_added,
    })
}

/// What no change of encoding, line ends or white space alters.
fn significant(line: &str) -> impl Iterator<Item = char> {
    line.chars().filter(char::is_ascii_graphic)
}

impl ChangedFile {
    fn of(patch: &FilePatch<'_, str>) -> Option<Self> {
        let path = match patch.operation() {
            FileOperation::Delete(_) => return None,
            FileOperation::Create(path)
            | FileOperation::Modify { modified: path, .. }
            | FileOperation::Rename { to: path, .. }
            | FileOperation::Copy { to: path, .. } => path.to_string(),
        };
        let lines = Vec::from_iter(patch.patch().as_text()?.hunks().iter().flat_map(new_lines));
        if lines.is_empty() { None } else { Some(Self { path, lines }) }
    }

    /// The number of the first line that `text` does not have as the diff has it.
    fn first_difference(&self, text: &str) -> Option<u32> {
        let own = Vec::from_iter(text.lines());
        let differs = |line: &&NewLine| {
            let there = (line.number as usize).checked_sub(1).and_then(|index| own.get(index));
            there.is_none_or(|there| !significant(there).eq(significant(&line.text)))
        };
        self.lines.iter().find(differs).map(|line| line.number)
    }

    /// The real paths of the files that it could mean, the likeliest first. Its path may start in any of `folders`,
    /// and may have a first part to drop, as `patch -p1` does.
    fn candidates(&self, folders: &[PathBuf]) -> Vec<PathBuf> {
        let without_first = self.path.split_once('/').map(|(_, rest)| rest);
        let paths = without_first.into_iter().chain([self.path.as_str()]);
        let joined = paths.flat_map(|path| folders.iter().map(move |folder| folder.join(path)));
        joined.filter(|path| path.is_file()).filter_map(|path| path.canonicalize().ok()).collect()
    }
}

impl Diff {
    /// Reads the file at `path`, or the standard input if that is `-`.
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let input: Box<dyn Read> = if path == Path::new("-") {
            ensure!(
                !std::io::stdin().is_terminal(),
                "pipe a diff in, as in `git diff | redgreen mutate . --in-diff -`"
            );
            Box::new(std::io::stdin())
        } else {
            Box::new(File::open(path).with_context(|| format!("cannot read {}", path.display()))?)
        };
        let mut content = Vec::new();
        let read = input.take(limits::DIFF as u64 + 1).read_to_end(&mut content);
        read.with_context(|| format!("cannot read {}", path.display()))?;
        ensure!(
            content.len() <= limits::DIFF,
            "the diff is longer than the limit of {} MiB: make one of the code alone, as in `git diff main -- src`",
            limits::DIFF / limits::MIB
        );
        Self::parse(&decode(&content))
    }

    fn parse(text: &str) -> Result<Self> {
        if text.trim().is_empty() {
            return Ok(Self(Vec::new()));
        }
        let is_gits = text.lines().any(|line| line.starts_with("diff --git "));
        let options = if is_gits { ParseOptions::gitdiff() } else { ParseOptions::unidiff() };
        let patches = match PatchSet::parse(text, options).collect::<Result<Vec<_>, _>>() {
            Ok(patches) => patches,
            Err(error) => bail!("this is not a unified diff ({error}): {ADVICE}"),
        };
        // The parser passes over what it does not know, such as the combined diff of a merge.
        let hunks: usize =
            patches.iter().filter_map(|patch| patch.patch().as_text()).map(|own| own.hunks().len()).sum();
        let headers = text.lines().filter(|line| line.starts_with("@@")).count();
        ensure!(
            hunks == headers && (is_gits || hunks > 0),
            "this is not a unified diff throughout: {ADVICE}"
        );
        Ok(Self(patches.iter().filter_map(ChangedFile::of).collect()))
    }

    /// The lines of `project` that it adds or changes, and the code files that it changes outside the project.
    pub(crate) fn lines_in(&self, project: &Project) -> Result<(ChangedLines, Vec<String>)> {
        let by_real_path: BTreeMap<PathBuf, &String> = project
            .files
            .keys()
            .filter_map(|name| Some((Path::new(name).canonicalize().ok()?, name)))
            .collect();
        let folders = starting_folders(by_real_path.keys())?;
        let mut changed = ChangedLines::new();
        let mut outside = Vec::new();
        for file in &self.0 {
            let candidates = file.candidates(&folders);
            let is_code = FileKind::of(&file.path) != FileKind::Data;
            if !is_code && !candidates.iter().any(|path| by_real_path.contains_key(path)) {
                continue;
            }
            let difference = |path: &PathBuf| -> Result<Option<u32>> {
                let content = match by_real_path.get(path) {
                    Some(&name) => project.files[name].clone(),
                    None => files::read(path)?,
                };
                Ok(file.first_difference(&decode(&content)))
            };
            let differences = candidates.iter().map(difference).collect::<Result<Vec<_>>>()?;
            let fitting =
                Vec::from_iter(candidates.iter().zip(&differences).filter(|(_, line)| line.is_none()));
            if let Some(&name) = fitting.iter().find_map(|(path, _)| by_real_path.get(*path)) {
                let added = file.lines.iter().filter(|line| line.is_added).map(|line| line.number);
                changed.entry(name.clone()).or_default().extend(added);
                continue;
            }
            let stale = candidates
                .iter()
                .zip(&differences)
                .find_map(|(path, line)| by_real_path.get(path).zip(*line));
            match stale {
                _ if !is_code => {}
                Some((name, line)) if differences[0].is_some() => {
                    bail!("line {line} of {name} is not what the diff has there: {ADVICE}")
                }
                _ if candidates.is_empty() => {
                    bail!(
                        "the diff changes {}, and there is no such file here: {ADVICE}",
                        file.path.escape_debug()
                    )
                }
                _ => outside.push(file.path.escape_debug().to_string()),
            }
        }
        Ok((changed, outside))
    }
}

/// The folders that a diff's paths may start in: the current one and those above it, and then those that hold `files`.
fn starting_folders<'a>(files: impl Iterator<Item = &'a PathBuf>) -> Result<Vec<PathBuf>> {
    let current = Path::new(".").canonicalize().context("cannot read the current folder")?;
    let mut folders = Vec::from_iter(current.ancestors().map(PathBuf::from));
    let mut others = Vec::from_iter(
        files.flat_map(|file| file.ancestors().skip(1)).filter(|own| !current.starts_with(own)),
    );
    others.sort();
    others.dedup();
    folders.extend(others.into_iter().map(PathBuf::from));
    Ok(folders)
}
