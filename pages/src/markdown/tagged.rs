//! A block that one tag opens and another closes, anywhere in a line.

use crate::label::Label;

pub(super) struct Tagged<'a> {
    pub(super) content: TaggedContent,
    /// The spellings of the closing tag.
    pub(super) closers: &'static [&'static str],
    /// What follows the opening tag on its line.
    pub(super) rest: &'a str,
}

pub(super) enum TaggedContent {
    Code(Label),
    Rst,
}

impl Tagged<'_> {
    /// Where the closing tag starts and ends.
    pub(super) fn closer_in(&self, text: &str) -> Option<(usize, usize)> {
        text.match_indices(['@', '\\', '{']).find_map(|(at, _)| {
            let closer = self.closers.iter().find(|closer| text[at..].starts_with(**closer))?;
            Some((at, at + closer.len()))
        })
    }
}
