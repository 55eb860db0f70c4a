//! From a page's blocks to examples, as the embed makes them.

use std::path::Path;

use redgreen_course::example::{Example, Library, Marks, Source, Stated, Status, Surroundings};
use redgreen_course::{LessonSettings, Texts};
use redgreen_pages::{Block, Code, Language, Origin};
use redgreen_runner::snippet::Passage;
use redgreen_runner::source::name_problem;
use redgreen_runner::{FileKind, Project};
use serde::Deserialize;

use super::origins::{Origins, PageLine};
use super::report::{Failure, Verdict};
use crate::input::library::LibraryFolder;
use crate::input::pages::Page;

/// The names of blocks that give none, which `embed.js` takes from the same file. `#` stands for a block's number.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct BlockNames {
    first: String,
    later: String,
    first_in_c: String,
    later_in_c: String,
}

/// A block of C or C++.
pub(super) struct Found<'a> {
    pub(super) page: &'a Path,
    pub(super) line: usize,
    pub(super) example: Result<PageExample<'a>, NoExample>,
}

/// Why a block is not given to the compiler.
pub(super) enum NoExample {
    Ignored,
    Empty,
    Unreadable(String),
    OtherVersion(String),
    /// The embed refuses it too.
    Mistaken(String),
}

impl NoExample {
    pub(super) fn verdict(&self, block: &Found<'_>) -> Verdict {
        match self {
            Self::Ignored => Verdict::Ignored,
            Self::Empty => Verdict::NotRun("it has no code".into()),
            Self::Unreadable(reason) => Verdict::NotRun(reason.clone()),
            Self::OtherVersion(version) => Verdict::NotRun(format!(
                "it is for version {version} of the library, which redgreen.toml does not declare"
            )),
            Self::Mistaken(mistake) => Verdict::Failed(Failure {
                place: PageLine { path: block.page.into(), line: block.line },
                story: format!("This example cannot be run: {mistake}.\n"),
            }),
        }
    }
}

pub(super) struct PageExample<'a> {
    pub(super) files: Texts,
    pub(super) surroundings: Surroundings,
    pub(super) settings: LessonSettings,
    pub(super) library: Option<&'a LibraryFolder>,
    pub(super) has_manifest: bool,
    pub(super) origin: Origin,
    pub(super) origins: Origins,
}

impl PageExample<'_> {
    /// Whether `file` is the prelude, or one of the blocks that it continues.
    pub(super) fn is_earlier_block(&self, file: &str) -> bool {
        let earlier = (0..self.surroundings.earlier.len()).map(Source::Earlier);
        earlier.chain([Source::Prelude]).any(|source| source.path() == file)
    }

    /// `library` is its own, compiled.
    pub(super) fn with(&self, library: Option<&Library>) -> Example {
        Example::new(self.settings.project(&self.files, false), &self.surroundings, library)
    }
}

/// Each file's name in the example.
fn names_of(codes: &[Code], is_c: bool) -> Vec<String> {
    let names: BlockNames = serde_json::from_str(include_str!("../../../../web/src/embed/block-names.json"))
        .expect("the file is part of the source");
    let (first, later) = if is_c { (names.first_in_c, names.later_in_c) } else { (names.first, names.later) };
    let mut given: Vec<String> = Vec::new();
    for (number, code) in (1..).zip(codes) {
        let default =
            if given.contains(&first) { later.replace('#', &format!("{number}")) } else { first.clone() };
        given.push(code.name.clone().unwrap_or(default));
    }
    given
}

/// A block that a later one may continue.
#[derive(Clone)]
struct Earlier<'a> {
    code: &'a Code,
    is_compile_only: bool,
}

impl Earlier<'_> {
    fn text(&self) -> String {
        let mark = if self.is_compile_only { "\n// redgreen: compile-only" } else { "" };
        format!("{}{mark}", self.code.text)
    }
}

/// A word of a block's that is one slip away from a mark, with that mark. Any other word is some other tool's.
fn misspelt_mark(block: &Block) -> Option<(&str, &'static str)> {
    const MARKS: [&str; 8] = [
        "ignore",
        "continue",
        "compile-only",
        "failed",
        "build-failed",
        "no_run",
        "should_panic",
        "compile_fail",
    ];
    // An embed's classes are the site's own business.
    let mut words =
        block.words.iter().filter(|word| block.origin == Origin::Listing && !MARKS.contains(&word.as_str()));
    words.find_map(|word| {
        let mark = MARKS.into_iter().find(|mark| strsim::damerau_levenshtein(word, mark) == 1)?;
        Some((word.as_str(), mark))
    })
}

/// The text that a later block would continue.
fn last_source(codes: &[Code]) -> Option<&Code> {
    codes.iter().rfind(|code| code.name.as_deref().is_none_or(|name| FileKind::of(name).is_source()))
}

/// Only the version that `redgreen.toml` declares is at hand.
fn library_of<'a>(page: &'a Page, block: &Block) -> Result<Option<&'a LibraryFolder>, NoExample> {
    let library = page.library.as_deref();
    match block.words.iter().find_map(|word| word.strip_prefix("library=")) {
        None => Ok(library),
        Some("none") => Ok(None),
        Some(version) if library.is_some_and(|library| library.manifest.version == version) => Ok(library),
        Some(version) => Err(NoExample::OtherVersion(version.into())),
    }
}

/// `chain` has the blocks that the example before this one consists of. It is left as those of this one.
fn example_of<'a>(
    page: &'a Page,
    block: &'a Block,
    chain: &mut Vec<Earlier<'a>>,
) -> Result<PageExample<'a>, NoExample> {
    let codes = block.files.as_deref().unwrap_or_default();
    let marks = Marks::read(&block.words, codes.iter().map(|code| code.text.as_str()));
    let marks = marks.map_err(NoExample::Mistaken)?;
    if marks.ignored {
        return Err(NoExample::Ignored);
    }
    let earlier = if marks.continues { chain.clone() } else { Vec::new() };
    if marks.expected == Status::Passed {
        chain.clone_from(&earlier);
        chain.extend(last_source(codes).map(|code| Earlier { code, is_compile_only: marks.compile_only }));
    }
    if let Some((word, mark)) = misspelt_mark(block) {
        return Err(NoExample::Mistaken(format!("`{word}` is not a mark: write `{mark}`")));
    }
    match (&block.files, block.origin) {
        (Err(reason), Origin::Listing) => return Err(NoExample::Unreadable(reason.clone())),
        (Err(reason), Origin::Embed) => return Err(NoExample::Mistaken(reason.clone())),
        (Ok(_), Origin::Listing)
            if !codes.iter().any(|code| Passage::new([("", &code.text[..])]).has_code()) =>
        {
            return Err(NoExample::Empty);
        }
        (Ok(_), _) => {}
    }

    let manifest = page.library.as_ref().map(|library| &library.manifest);
    let is_c = match block.language {
        Language::C => true,
        Language::Cpp => false,
        Language::OfLibrary => manifest.is_some_and(|manifest| manifest.is_c),
    };
    let names = names_of(codes, is_c);
    let bad_name =
        names.iter().find_map(|name| Some(format!("{name:?} cannot be used: {}", name_problem(name)?)));
    if let Some(problem) =
        bad_name.or(Project::excess(codes.len(), codes.iter().map(|code| code.text.len()).sum()))
    {
        return Err(NoExample::Mistaken(problem));
    }
    let stated = Stated {
        words: block.words.clone(),
        earlier: earlier.iter().map(Earlier::text).collect(),
        output: block.output.as_ref().map(|code| code.text.clone()),
    };
    let named = names.iter().cloned().zip(codes.iter().map(|code| code.text.clone())).collect();
    let (files, surroundings) = Surroundings::split(named, stated).map_err(NoExample::Mistaken)?;

    let library = library_of(page, block)?;
    let mut origins = Origins::new(PageLine { path: page.path.clone(), line: block.line }, library);
    for (index, Earlier { code, .. }) in earlier.iter().enumerate() {
        origins.add(Source::Earlier(index).path(), code, 0);
    }
    for (name, code) in names.into_iter().zip(codes) {
        let mut hidden_lines = 0;
        if surroundings.file.as_ref() == Some(&name) {
            hidden_lines = surroundings.before.lines().count();
            origins.add(Source::Before.path(), code, 0);
            origins.add(Source::After.path(), code, hidden_lines + files[&name].lines().count());
        }
        origins.add(name, code, hidden_lines);
    }
    let usual_std = library.and_then(|library| library.manifest.std).unwrap_or_default();
    let std = marks.standard.unwrap_or_default().over(usual_std);
    let settings = LessonSettings { std, ..LessonSettings::default() };
    Ok(PageExample {
        files,
        surroundings,
        settings,
        library,
        has_manifest: page.library.is_some(),
        origin: block.origin,
        origins,
    })
}

pub(super) fn examples_of(page: &Page) -> Vec<Found<'_>> {
    let mut chain = Vec::new();
    let found =
        |block| Found { page: &page.path, example: example_of(page, block, &mut chain), line: block.line };
    page.blocks.iter().map(found).collect()
}
