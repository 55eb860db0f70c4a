//! Makes a document of what an element says of its example.

use std::collections::BTreeSet;

use redgreen_course::example::{Stated, Surroundings};
use redgreen_course::site::LibraryListing;
use redgreen_runner::{StandardChoice, Standards, fingerprint, source};
use serde::Deserialize;

use crate::project::{Document, Example, Work};

/// Names and texts, in the page's order.
pub(crate) type Blocks = Vec<(String, String)>;

const NO_LIBRARY: &str = "none";

#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Opening {
    key: String,
    files: Blocks,
    hidden: BTreeSet<String>,
    readonly: BTreeSet<String>,
    std: Option<String>,
    pub(super) lesson: Option<String>,
    #[serde(default)]
    stated: Stated,
    /// A version of the site's library, or `none`.
    library: Option<String>,
}

impl Opening {
    /// Its key ends with a fingerprint of all that the author gave, so that an edit is of one version of the example.
    pub(super) fn document(&self, libraries: &[LibraryListing]) -> Result<Document, String> {
        let (work, example) = self.with_blocks(self.files.clone(), libraries)?;
        if let Some(problem) = work.problem() {
            return Err(problem);
        }
        let std = work.std.to_string();
        let version = self.library_among(libraries)?.map_or(NO_LIBRARY, |library| &library.version);
        let mut parts = vec![std.as_str(), version, self.stated.output.as_deref().unwrap_or_default()];
        parts.extend(self.stated.earlier.iter().map(String::as_str));
        for (name, text) in &self.files {
            parts.extend([name.as_str(), text]);
        }
        let key = format!("embed {} {}", self.key, &fingerprint(parts)[..12]);
        let (hidden, readonly) = (self.hidden.clone(), self.readonly.clone());
        Ok(Document { hidden, readonly, example: Some(example), ..Document::new(key, work) })
    }

    /// The example with `blocks` as its files.
    pub(super) fn with_blocks(
        &self,
        blocks: Blocks,
        libraries: &[LibraryListing],
    ) -> Result<(Work, Example), String> {
        let library = self.library_among(libraries)?;
        let mut usual_std = library.map_or(Standards::default(), |library| library.std);
        if let Some(text) = &self.std {
            usual_std = text.parse::<StandardChoice>()?.over(usual_std);
        }
        let (files, surroundings) = Surroundings::split(as_typed(blocks), self.stated.clone())?;
        let work =
            Work { std: surroundings.marks.standard.unwrap_or_default().over(usual_std), ..Work::of(files) };
        Ok((work, Example { surroundings, library: library.map(|library| library.path.clone()) }))
    }

    fn library_among<'a>(
        &self,
        libraries: &'a [LibraryListing],
    ) -> Result<Option<&'a LibraryListing>, String> {
        let wanted = match self.library.as_deref() {
            None | Some("") => return Ok(libraries.first()),
            Some(NO_LIBRARY) => return Ok(None),
            Some(version) => version,
        };
        if let Some(library) = libraries.iter().find(|library| library.version == wanted) {
            return Ok(Some(library));
        }
        let mut versions = Vec::new();
        for library in libraries {
            versions.push(if library.version.is_empty() { "one with no version" } else { &library.version });
        }
        let present = if versions.is_empty() { "no library".into() } else { versions.join(", ") };
        Err(format!("it needs version {wanted} of the library, and this site has {present}"))
    }
}

/// The editor keeps only `\n`, and would otherwise see a change in each file that it is shown.
pub(super) fn as_typed(mut blocks: Blocks) -> Blocks {
    for (_, text) in &mut blocks {
        *text = source::decode(text.as_bytes());
    }
    blocks
}

#[cfg(test)]
mod tests {
    use redgreen_runner::Standard;
    use serde_json::{Value, json};

    use super::*;

    fn listing(version: &str, std: Standard) -> LibraryListing {
        LibraryListing { version: version.into(), path: format!("library/{version}.bin"), std: std.into() }
    }

    /// `more` has the fields that differ from a plain example's.
    fn open_with(more: Value, libraries: &[LibraryListing]) -> Result<Document, String> {
        let mut fields = json!({ "key": "k", "files": [["a.cc", "f();\n"]], "hidden": [], "readonly": [] });
        fields.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        serde_json::from_value::<Opening>(fields).unwrap().document(libraries)
    }

    fn open(more: Value) -> Result<Document, String> {
        open_with(more, &[listing("2.0", Standard::Cpp23), listing("1.2", Standard::Cpp14)])
    }

    #[test]
    fn blocks_open_as_the_editor_keeps_them_without_their_hidden_lines() {
        let document = open(json!({ "files": [["a.cc", "int a; // redgreen: hide\r\na\r\nb"]] })).unwrap();
        assert_eq!(document.work.files["a.cc"], "a\nb");
        assert_eq!(document.example.unwrap().surroundings.before, "int a; // redgreen: hide\n");
    }

    #[test]
    fn the_standard_is_a_marks_or_the_attributes_or_the_librarys() {
        let marked = json!([["a.cc", "f(); // redgreen: std=c++20"]]);
        for (more, library, std) in [
            (json!({}), Some("library/2.0.bin"), Standard::Cpp23),
            (json!({ "library": "1.2" }), Some("library/1.2.bin"), Standard::Cpp14),
            (json!({ "library": "none" }), None, Standard::default()),
            (json!({ "std": "c++17" }), Some("library/2.0.bin"), Standard::Cpp17),
            (json!({ "std": "c++17", "files": marked }), Some("library/2.0.bin"), Standard::Cpp20),
        ] {
            let document = open(more).unwrap();
            assert_eq!((document.example.unwrap().library.as_deref(), document.work.std.cpp), (library, std));
        }
        assert_eq!(open_with(json!({}), &[]).unwrap().example.unwrap().library, None);
    }

    #[test]
    fn a_refusal_says_what_is_wrong() {
        let problem = |more| open(more).err().unwrap();
        assert_eq!(problem(json!({ "files": [] })), "there is no file");
        assert_eq!(
            problem(json!({ "files": [["a.cc", ""], ["a.cc", ""]] })),
            "two of its blocks have one name"
        );
        assert_eq!(
            problem(json!({ "library": "3" })),
            "it needs version 3 of the library, and this site has 2.0, 1.2"
        );
        assert!(open_with(json!({ "library": "3" }), &[]).err().unwrap().ends_with("has no library"));
    }

    #[test]
    fn each_change_by_the_author_gives_another_key() {
        let changes = [
            json!({}),
            json!({ "files": [["a.cc", "g();\n"]] }),
            json!({ "files": [["a.c", "f();\n"]] }),
            json!({ "files": [["a.cc", "int a; // redgreen: hide\nf();\n"]] }),
            json!({ "std": "c++17" }),
            json!({ "std": "c++23", "library": "1.2" }),
            json!({ "stated": { "earlier": ["int a;"] } }),
            json!({ "stated": { "output": "1" } }),
        ];
        let keys = BTreeSet::from_iter(changes.clone().map(|more| open(more).unwrap().key));
        assert_eq!(keys.len(), changes.len());
    }
}
