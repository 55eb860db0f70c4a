//! A set of files, and how to compile them.

use std::borrow::Cow;

use bytes::Bytes;

use super::respelling::{Respelling, respell};
use super::settings::Settings;
use crate::encoding::unicode::decode;
use crate::files::paths::{normalise, split_path};
use crate::files::{FileKind, Files};
use crate::frameworks::Framework;
use crate::limits;
use crate::scanning::{Include, Scan};

/// Everything that goes into one program.
#[derive(Clone, Debug, Default)]
pub struct Project {
    /// All that the compiler may see, with sources and headers in UTF-8.
    pub files: Files,
    /// The files to compile, in order.
    pub sources: Vec<String>,
    /// Object files that are linked in, by the path of the source that each came from.
    pub objects: Files,
    /// A library's objects, by their sources' paths. They give what the rest lacks, and no tests or `main`.
    pub library: Files,
    /// How to compile.
    pub settings: Settings,
    /// The `#include`s in `files` that are not as the user wrote them.
    pub respellings: Vec<Respelling>,
}

impl Project {
    /// A project that compiles every source among `files`, but for those that another file includes.
    ///
    /// Only the compiler can tell whether an `#include` is switched off, so a build adds those back.
    pub fn new(mut files: Files, settings: Settings) -> Self {
        let mut sources = Vec::new();
        for (path, content) in &mut files {
            // Exercise collections bring their own copy of a framework; ours stands in for it.
            if let Some((_, stand_in)) = Framework::stand_in_for(path, content) {
                *content = stand_in.into();
            } else if FileKind::of(path) != FileKind::Data {
                *content = decode(content).into();
                if FileKind::of(path).is_source() {
                    sources.push(path.clone());
                }
            }
        }
        let mut includes = Vec::new();
        for (path, content) in files.iter().filter(|(path, _)| FileKind::of(path) != FileKind::Data) {
            let own = Scan::of(&String::from_utf8_lossy(content)).includes;
            includes.extend(own.into_iter().map(|include| (path.clone(), include)));
        }
        let respellings = respell(&mut files, &mut includes, &settings.include_folders);
        includes.retain(|(_, include)| FileKind::of(&include.name).is_source());
        sources.retain(|path| {
            let own = normalise(path);
            !includes.iter().any(|(includer, Include { name, .. })| {
                let beside = normalise(&format!("{}{name}", split_path(includer).0));
                includer != path && (own == beside || format!("/{own}").ends_with(&format!("/{name}")))
            })
        });
        Self { files, sources, settings, respellings, ..Self::default() }
    }

    /// Whether the file at `path` stands in for the project's copy of a part of a framework.
    pub fn is_copy_of_framework(&self, path: &str) -> bool {
        self.files.get(path).is_some_and(|content| Framework::of_file(path, content).is_some())
    }

    /// Whether any of its files includes Unity.
    pub fn uses_unity(&self) -> bool {
        self.code_with("unity").any(|(_, text)| Scan::of(&text).includes_unity())
    }

    /// Whether the file at `path` is Catch2's single header.
    pub fn is_copy_of_catch2(path: &str) -> bool {
        Framework::of_copy(path) == Some(Framework::Catch2)
    }

    /// The path and content of the file that `path` leads to.
    pub(crate) fn find(&self, path: &str) -> Option<(&String, &Bytes)> {
        let wanted = normalise(path);
        let name = split_path(&wanted).1;
        let mut candidates = self.files.iter().filter(|(known, _)| known.ends_with(name));
        candidates.find(|(known, _)| normalise(known) == wanted)
    }

    /// The sources and headers that have `word` in them, with their texts.
    pub(crate) fn code_with(&self, word: &str) -> impl Iterator<Item = (&str, Cow<'_, str>)> {
        let code = self.files.iter().filter(|(path, _)| FileKind::of(path) != FileKind::Data);
        let texts = code.map(|(path, content)| (path.as_str(), String::from_utf8_lossy(content)));
        texts.filter(move |(_, text)| text.contains(word))
    }

    /// Why the project is too large, if it is.
    pub fn excess(count: usize, bytes: usize) -> Option<String> {
        if count > limits::PROJECT_FILES {
            Some(format!("the project has more files than the limit of {}", limits::PROJECT_FILES))
        } else if bytes > limits::PROJECT_BYTES {
            Some(format!(
                "the project is larger than the limit of {} MiB",
                limits::PROJECT_BYTES / limits::MIB
            ))
        } else {
            None
        }
    }
}
