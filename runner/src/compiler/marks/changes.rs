//! Changes to a text that leave each token on its line.

use std::ops::Range;

use crate::scanning::located::Token;

struct Change {
    replaced: Range<usize>,
    text: String,
    /// Where the parenthesis goes that closes one in `text`.
    closing: Option<usize>,
}

/// Those at one offset are made in the order of the list.
#[derive(Default)]
pub(super) struct Changes(Vec<Change>);

impl Changes {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn replace(&mut self, replaced: Range<usize>, text: String) {
        if !self.0.iter().any(|known| known.replaced == replaced) {
            self.0.push(Change { replaced, text, closing: None });
        }
    }

    /// Puts `opening` before `tokens`, and a closing parenthesis after them.
    pub(super) fn wrap(&mut self, tokens: &[Token<'_>], opening: String) {
        if let (Some(first), Some(last)) = (tokens.first(), tokens.last()) {
            self.0.push(Change {
                replaced: first.offset..first.offset,
                text: opening,
                closing: Some(last.end()),
            });
        }
    }

    /// Where both wrap the same tokens, `outer` goes around.
    pub(super) fn surround_with(&mut self, outer: Self) {
        self.0.splice(..0, outer.0);
    }

    /// Drops those that start on a line of `text`, counted from 1.
    pub(super) fn leave_line(&mut self, text: &str, line: u32) {
        let offset_after =
            |lines: u32| text.split_inclusive('\n').take(lines as usize).map(str::len).sum::<usize>();
        let line = offset_after(line.saturating_sub(1))..offset_after(line);
        self.0.retain(|change| !line.contains(&change.replaced.start));
    }

    pub(super) fn applied_to(&self, text: &str) -> String {
        let closings = self.0.iter().filter_map(|change| change.closing).map(|offset| (offset..offset, ")"));
        let openings = self.0.iter().map(|change| (change.replaced.clone(), change.text.as_str()));
        let mut all = Vec::from_iter(closings.chain(openings));
        all.sort_by_key(|(range, _)| range.start);
        let (mut changed, mut copied) = (String::new(), 0);
        for (range, new) in all {
            changed.extend([text.get(copied..range.start).unwrap_or_default(), new]);
            copied = range.end;
        }
        changed + &text[copied..]
    }
}
