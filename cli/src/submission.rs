//! A learner's submission: a folder, a zip or one file. Only the editable files are read, into memory.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use redgreen_course::{Lesson, Texts};
use redgreen_runner::source::{decode, is_text, split_path};
use redgreen_runner::{FileKind, limits};
use walkdir::WalkDir;

/// The most bytes that one submitted file may have, once expanded.
const FILE_LIMIT: usize = limits::MIB;
/// The most entries that are looked through.
const ENTRY_LIMIT: usize = 20_000;

fn read_text(name: &str, source: impl Read) -> Result<String> {
    let mut bytes = Vec::new();
    source
        .take(FILE_LIMIT as u64 + 1)
        .read_to_end(&mut bytes)
        .with_context(|| format!("cannot read {name}"))?;
    ensure!(bytes.len() <= FILE_LIMIT, "{name} is larger than the limit of {} MiB", FILE_LIMIT / limits::MIB);
    ensure!(is_text(&bytes), "{name} is not a text file");
    Ok(decode(&bytes))
}

/// The index of the name that stands for the file `wanted`: by its whole path if possible, and the least deep.
fn choose(wanted: &str, names: &[String], lesson: &Lesson) -> Result<Option<usize>> {
    let ends_in = |name: &str, path: &str| {
        format!("/{name}").to_lowercase().ends_with(&format!("/{path}").to_lowercase())
    };
    let is_another =
        |name: &str| lesson.starter.keys().any(|other| other.len() > wanted.len() && ends_in(name, other));
    let is_clutter =
        |name: &str| name.split('/').any(|part| part.starts_with('.') && part != "." || part == "__MACOSX");
    let is_unique =
        lesson.starter.keys().filter(|other| split_path(other).1 == split_path(wanted).1).count() == 1;
    let rank = |name: &String| {
        let is_whole = ends_in(name, wanted);
        let fits = is_whole || (is_unique && ends_in(name, split_path(wanted).1));
        (fits && !is_clutter(name) && !is_another(name)).then(|| (!is_whole, name.matches('/').count()))
    };
    let mut found: Vec<_> =
        names.iter().enumerate().filter_map(|(index, name)| Some((rank(name)?, index))).collect();
    found.sort();
    match found[..] {
        [(first, a), (second, b), ..] if first == second => {
            bail!("it has {wanted} twice, as {} and as {}", names[a], names[b])
        }
        _ => Ok(found.first().map(|&(_, index)| index)),
    }
}

fn take(lesson: &Lesson, names: &[String], mut read: impl FnMut(usize) -> Result<String>) -> Result<Texts> {
    ensure!(names.len() <= ENTRY_LIMIT, "it has more files than the limit of {ENTRY_LIMIT}");
    let mut work = Texts::new();
    for wanted in &lesson.editable {
        work.extend(
            choose(wanted, names, lesson)?.map(&mut read).transpose()?.map(|text| (wanted.clone(), text)),
        );
    }
    ensure!(
        !work.is_empty(),
        "it has none of the files to edit ({})",
        Vec::from_iter(lesson.editable.clone()).join(", ")
    );
    Ok(work)
}

/// The editable files of `lesson` in the submission at `path`.
pub(crate) fn read(lesson: &Lesson, path: &Path) -> Result<Texts> {
    if path.is_dir() {
        let entries =
            WalkDir::new(path).into_iter().filter_entry(|entry| entry.file_name() != ".git").flatten();
        let files: Vec<_> = entries
            .filter(|entry| entry.file_type().is_file())
            .take(ENTRY_LIMIT + 1)
            .map(|entry| entry.into_path())
            .collect();
        let names: Vec<String> = files
            .iter()
            .map(|file| file.strip_prefix(path).unwrap_or(file).to_string_lossy().into())
            .collect();
        return take(lesson, &names, |index| read_text(&names[index], File::open(&files[index])?));
    }
    ensure!(path.is_file(), "there is no such file or folder");
    let (file, name) =
        (File::open(path)?, path.file_name().unwrap_or_default().to_string_lossy().into_owned());
    if name.to_lowercase().ends_with(".zip") {
        let mut zip = zip::ZipArchive::new(file).context("it is not a zip that can be read")?;
        let names: Vec<String> = zip.file_names().map(|name| name.replace('\\', "/")).collect();
        return take(lesson, &names, |index| {
            read_text(
                &names[index],
                zip.by_index(index).with_context(|| format!("cannot read {}", names[index]))?,
            )
        });
    }
    // Course systems rename an upload, so a lone file is the one editable file of its kind.
    let mut of_its_kind = lesson.editable.iter().filter(|wanted| FileKind::of(wanted) == FileKind::of(&name));
    let only =
        of_its_kind.next().filter(|_| of_its_kind.next().is_none() && !lesson.starter.contains_key(&name));
    take(lesson, std::slice::from_ref(only.unwrap_or(&name)), |_| read_text(&name, &file))
}
