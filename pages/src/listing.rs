//! A block in any language, and how a page's blocks become examples with their output.

use crate::block::{Block, Code, Language, Origin};
use crate::label::Label;

/// Ends a line that the generator hides.
pub(crate) const HIDE: &str = " // redgreen: hide";

pub(crate) struct Listing {
    pub(crate) line: usize,
    pub(crate) label: Label,
    pub(crate) origin: Origin,
    pub(crate) files: Result<Vec<Code>, String>,
    pub(crate) output: Option<Code>,
}

impl Listing {
    pub(crate) fn new(line: usize, label: Label, code: Result<Code, String>) -> Self {
        Self { line, label, origin: Origin::Listing, files: code.map(|code| vec![code]), output: None }
    }

    /// A block in another language. It matters only as what stands between an example and an `output` block.
    pub(crate) fn other(line: usize) -> Self {
        Self::new(line, Label::default(), Err("the block is not labelled as C or C++".into()))
    }

    /// A part of the page that cannot be read, and may have examples in it.
    pub(crate) fn unreadable(line: usize, reason: String) -> Self {
        Self::new(line, Label::of(Some(Language::OfLibrary)), Err(reason))
    }
}

pub(crate) fn into_blocks(listings: Vec<Listing>) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut follows_example = false;
    for Listing { line, label, origin, files, output } in listings {
        let is_output = label.is_output();
        if is_output
            && follows_example
            && let Some(example) = blocks.last_mut()
        {
            match files {
                Ok(files) => example.output = files.into_iter().next(),
                Err(reason) => example.files = Err(format!("its output, on line {line}: {reason}")),
            }
        } else if !is_output && let Some(language) = label.language {
            follows_example = output.is_none();
            blocks.push(Block { line, language, origin, words: label.words, files, output });
            continue;
        }
        follows_example = false;
    }
    blocks
}
