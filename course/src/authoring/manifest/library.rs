//! The keys of `redgreen.toml`, and those of their rules that need no look at the disk.

use std::collections::BTreeMap;

use redgreen_runner::Standards;
use redgreen_runner::source::normalise;
use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use super::file::ManifestFile;
use crate::authoring::mistake::Mistake;

/// The file's name.
pub const LIBRARY_MANIFEST: &str = "redgreen.toml";
const VERSION_LIMIT: usize = 40;
/// What an embed names to have no library.
const NO_LIBRARY: &str = "none";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    #[serde(rename = "format")]
    _format: u32,
    #[serde(default)]
    library: LibraryKeys,
    #[serde(default)]
    examples: ExampleKeys,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct LibraryKeys {
    include: Vec<Spanned<String>>,
    sources: Vec<Spanned<String>>,
    defines: Vec<Spanned<String>>,
    std: Option<Standards>,
    version: Option<Spanned<String>>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct ExampleKeys {
    prelude: Option<Spanned<String>>,
    language: Option<Language>,
    exclude: Vec<Spanned<String>>,
}

#[derive(Deserialize, PartialEq)]
enum Language {
    #[serde(rename = "c")]
    C,
    #[serde(rename = "cpp", alias = "c++")]
    Cpp,
}

/// A text in the file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OnLine {
    /// The text.
    pub text: String,
    /// The line on which it starts.
    pub line: usize,
}

/// `redgreen.toml`. Its paths are inside its own folder, with no `.` or `..` in them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LibraryManifest {
    /// The folders of the public headers.
    pub include: Vec<OnLine>,
    /// Patterns for the sources.
    pub sources: Vec<OnLine>,
    /// As `-D`.
    pub defines: Vec<String>,
    /// The versions of C++ and C.
    pub std: Option<Standards>,
    /// The library's own version. It is empty if none is given.
    pub version: String,
    /// What is put before each example.
    pub prelude: OnLine,
    /// Whether a block of Doxygen's that names no language is C.
    pub is_c: bool,
    /// Patterns for the pages that are not checked.
    pub exclude: Vec<OnLine>,
}

fn on_line(file: ManifestFile<'_>, value: &Spanned<String>) -> OnLine {
    OnLine { text: value.get_ref().clone(), line: file.line_at(value.span().start) }
}

fn paths(file: ManifestFile<'_>, values: &[Spanned<String>]) -> Result<Vec<OnLine>, Mistake> {
    let mut paths = Vec::new();
    for value in values {
        let written = value.get_ref();
        let text = normalise(written);
        if written.contains('\\') {
            return Err(
                file.mistake_in(value, format!("\"{written}\": write a path with `/`, on every system"))
            );
        } else if written.starts_with('/') || written.contains(':') || text.split('/').next() == Some("..") {
            let advice = format!("move {LIBRARY_MANIFEST} to the project's root, and give paths from there");
            return Err(
                file.mistake_in(value, format!("\"{written}\" is outside this file's folder: {advice}"))
            );
        }
        paths.push(OnLine { text, ..on_line(file, value) });
    }
    Ok(paths)
}

fn define(file: ManifestFile<'_>, value: &Spanned<String>) -> Result<String, Mistake> {
    let text = value.get_ref();
    let name = text.split(['=', '(']).next().unwrap_or_default();
    let is_name = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if !is_name || text.contains(char::is_control) {
        return Err(
            file.mistake_in(value, format!("{text:?} defines no macro: write \"NAME\" or \"NAME=VALUE\""))
        );
    }
    Ok(text.clone())
}

fn version(file: ManifestFile<'_>, value: &Spanned<String>) -> Result<String, Mistake> {
    let text = value.get_ref();
    let is_plain = text.chars().all(|c| c.is_ascii_alphanumeric() || ".-_+".contains(c));
    if !is_plain || !(1..=VERSION_LIMIT).contains(&text.len()) || text == NO_LIBRARY {
        let rule = format!(
            "has 1 to {VERSION_LIMIT} letters, digits, `.`, `-`, `_` or `+`, and is not \"{NO_LIBRARY}\""
        );
        return Err(file.mistake_in(value, format!("a version {rule}")));
    }
    Ok(text.clone())
}

/// TOML drops the line end that follows `"""`.
fn prelude(file: ManifestFile<'_>, value: &Spanned<String>) -> OnLine {
    let after_quotes = file.text[value.span()].trim_start_matches(['"', '\'']);
    let OnLine { text, line } = on_line(file, value);
    OnLine { text, line: line + usize::from(after_quotes.starts_with(['\r', '\n'])) }
}

/// The keys of `[examples]`, where an author has put them in `[library]`.
#[derive(Deserialize)]
struct Misplaced {
    library: BTreeMap<Spanned<String>, IgnoredAny>,
}

fn refuse_misplaced(file: ManifestFile<'_>) -> Result<(), Mistake> {
    let Ok(Misplaced { library }) = toml::from_str(file.text) else { return Ok(()) };
    match library.keys().find(|key| ["prelude", "language", "exclude"].contains(&key.get_ref().as_str())) {
        Some(key) => {
            Err(file.mistake_in(key, format!("`{}` belongs in the table [examples]", key.get_ref())))
        }
        None => Ok(()),
    }
}

/// Reads the text of a `redgreen.toml`.
pub fn read_library_manifest(text: &str) -> Result<LibraryManifest, Mistake> {
    let file = ManifestFile { name: LIBRARY_MANIFEST, text };
    refuse_misplaced(file)?;
    let Keys { library, examples, .. } = file.parse()?;
    Ok(LibraryManifest {
        include: paths(file, &library.include)?,
        sources: paths(file, &library.sources)?,
        defines: library.defines.iter().map(|value| define(file, value)).collect::<Result<_, _>>()?,
        std: library.std,
        version: library.version.map(|value| version(file, &value)).transpose()?.unwrap_or_default(),
        prelude: examples.prelude.map(|value| prelude(file, &value)).unwrap_or_default(),
        is_c: examples.language == Some(Language::C),
        exclude: paths(file, &examples.exclude)?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_of_format_1_is_read() {
        let text = "format = 1\n[library]\ninclude = [\"./include/\"]\nsources = [\n  \"src/*.cc\"]\ndefines = [\"A=1\"]\n\
            std = \"c++17\"\nversion = \"1.2\"\n[examples]\nprelude = \"\"\"\nint a;\n\"\"\"\nlanguage = \"c\"\nexclude = [\"old\"]";
        let on = |line, text: &str| OnLine { text: text.into(), line };
        let expected = LibraryManifest {
            include: vec![on(3, "include")],
            sources: vec![on(5, "src/*.cc")],
            defines: vec!["A=1".into()],
            std: Some(Standards::from(redgreen_runner::Standard::Cpp17)),
            version: "1.2".into(),
            prelude: on(11, "int a;\n"),
            is_c: true,
            exclude: vec![on(14, "old")],
        };
        assert_eq!(read_library_manifest(text), Ok(expected));
    }

    #[test]
    fn each_mistake_has_its_line() {
        for (line, said) in [
            ("includes = []", "did you mean `include`?"),
            ("include = \"include\"", "expected a sequence"),
            ("include = [\"../x\"]", "is outside this file's folder"),
            ("sources = [\"/x/*.c\"]", "is outside this file's folder"),
            ("sources = ['src\\a.c']", "with `/`"),
            ("defines = [\"-DA\"]", "defines no macro"),
            ("defines = [\"\"]", "defines no macro"),
            ("std = \"c++98\"", "unknown standard"),
            ("version = \"../1\"", "a version has"),
            ("prelude = \"\"", "belongs in the table [examples]"),
            ("[libary]", "did you mean `library`?"),
        ] {
            let mistake =
                read_library_manifest(&format!("format = 1\n[library]\n{line}")).unwrap_err().to_string();
            assert!(mistake.starts_with("redgreen.toml:3: ") && mistake.contains(said), "{mistake}");
        }
    }
}
