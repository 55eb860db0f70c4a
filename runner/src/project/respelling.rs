//! Mends each `#include` that finds its header only on Windows or macOS, so that all later steps read one name.
//!
//! A name keeps its length, and so every place in the file stays as the user sees it.

use std::collections::{BTreeMap, BTreeSet};

use crate::files::library_headers::{is_library_header, library_headers};
use crate::files::paths::{normalise, split_path};
use crate::files::windows_names::{names_among, portable_name};
use crate::files::{FileKind, Files};
use crate::frameworks::Framework;
use crate::scanning::Include;
use crate::scanning::located::code_and_directives;

/// The libraries' folders, and the headers that Redgreen adds to the top one.
const OTHER_LIBRARY_NAMES: [&str; 8] =
    ["arpa", "bits", "netinet", "sys", "cxxabi.h", "execinfo.h", "netdb.h", "pwd.h"];

/// One `#include` that was mended.
#[derive(Clone, Debug)]
pub struct Respelling {
    pub(crate) file: String,
    /// Where the name starts in that file.
    pub(crate) offset: usize,
    pub(crate) written: String,
    pub(crate) portable: String,
    /// The project's file that it leads to. None for a library's.
    pub(crate) header: Option<String>,
}

impl Include {
    /// Whether the compiler finds it among the libraries' headers, whatever the project has.
    pub fn is_a_librarys(&self) -> bool {
        let top = self.name.split('/').next().unwrap_or_default();
        let is_exact = !self.name.contains('\\');
        is_library_header(&self.name)
            || (is_exact
                && (OTHER_LIBRARY_NAMES.contains(&top) || Framework::of_header(&self.name).is_some()))
    }
}

/// The project's files by their own names in lower case.
struct Namesakes<'a>(BTreeMap<String, Vec<&'a String>>);

impl<'a> Namesakes<'a> {
    fn of(files: &'a Files) -> Self {
        let mut namesakes: BTreeMap<String, Vec<&String>> = BTreeMap::new();
        for path in files.keys().filter(|path| FileKind::of(path) != FileKind::Data) {
            namesakes.entry(split_path(path).1.to_ascii_lowercase()).or_default().push(path);
        }
        Self(namesakes)
    }

    /// The name to write for `include` and the project's file that it means, unless it is right or means nothing.
    fn mend(
        &self,
        includer: &str,
        include: &Include,
        folders: &[String],
    ) -> Option<(String, Option<String>)> {
        if include.is_a_librarys() {
            return None;
        }
        let lower = include.name.replace('\\', "/").to_ascii_lowercase();
        let Some(namesakes) = self.0.get(split_path(&lower).1) else {
            return means_a_librarys(include, &lower).then_some((lower, None));
        };
        let file_at = |folder: &str, name: &str| {
            let wanted = normalise(&format!("{folder}/{name}"));
            namesakes.iter().find(|path| normalise(path) == wanted)
        };
        let stated = include.search_folders(split_path(includer).0, folders);
        // A header is also found in any folder, if only one has it.
        let above = |path: &'a String| path.match_indices('/').map(|(end, _)| &path[..end]).chain([""]);
        let others = Vec::from_iter(namesakes.iter().flat_map(|&path| above(path)));
        if stated.iter().chain(&others).any(|folder| file_at(folder, &include.name).is_some()) {
            return None;
        }
        let from = |folder: &&str| {
            let name = portable_name(folder, &include.name, |inside| {
                names_among(namesakes.iter().copied(), inside)
            })?;
            let header = file_at(folder, &name)?;
            Some((name, Some(header.to_string())))
        };
        stated.iter().find_map(from).or_else(|| {
            let mut found = BTreeSet::from_iter(others.iter().filter_map(from));
            if found.len() == 1 { found.pop_first() } else { None }
        })
    }
}

/// In quotes, `"Math.h"` is more likely the user's own header, which is missing.
fn means_a_librarys(include: &Include, lower: &str) -> bool {
    let is_standard = library_headers().chain(["bits/stdc++.h"]).any(|header| header == lower);
    (is_standard && !include.quoted) || (lower.contains('/') && Framework::of_header(lower).is_some())
}

/// Mends the `includes` of `files`, which are by their includers' paths. `folders` are those of `-I`.
pub(super) fn respell(
    files: &mut Files,
    includes: &mut [(String, Include)],
    folders: &[String],
) -> Vec<Respelling> {
    let namesakes = Namesakes::of(files);
    let mut respellings = Vec::new();
    for (file, include) in includes {
        let Some((portable, header)) = namesakes.mend(file, include, folders) else { continue };
        let written = std::mem::replace(&mut include.name, portable.clone());
        let is_taken = |offset: &usize| {
            respellings.iter().any(|other: &Respelling| other.file == *file && other.offset == *offset)
        };
        let text = String::from_utf8_lossy(&files[file]);
        if let Some(offset) = offsets_of(&written, &text).into_iter().find(|offset| !is_taken(offset)) {
            respellings.push(Respelling { file: file.clone(), offset, written, portable, header });
        }
    }
    for Respelling { file, offset, portable, .. } in &respellings {
        let mut text = String::from_utf8_lossy(&files[file]).into_owned();
        text.replace_range(*offset..offset + portable.len(), portable);
        files.insert(file.clone(), text.into());
    }
    respellings
}

/// Where `name` stands in the `#include`s of `text`.
fn offsets_of(name: &str, text: &str) -> Vec<usize> {
    let offset_after = |keyword_end: usize| {
        let inside = text[keyword_end..].trim_start().strip_prefix(['"', '<'])?;
        inside.strip_prefix(name)?.starts_with(['"', '>']).then_some(text.len() - inside.len())
    };
    let (_, directives) = code_and_directives(text);
    let keywords =
        directives.iter().filter_map(|tokens| tokens.get(1)).filter(|token| token.text == "include");
    keywords.filter_map(|keyword| offset_after(keyword.end())).collect()
}
