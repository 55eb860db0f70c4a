//! The line diff that a failed comparison of multi-line strings shows.

/// Unchanged lines shown around a change.
const CONTEXT: usize = 2;
/// The largest table of edit costs; beyond it, all lines are shown as replaced.
const MAX_CELLS: usize = 4_000_000;

/// What happens to a line on the way from the left text to the right one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// It is in both.
    Keep,
    /// It is in the left one alone.
    Remove,
    /// It is in the right one alone.
    Add,
}

/// Splits a printed string at its `\n` escapes, without its quotes.
pub(crate) fn escaped_lines(printed: &str) -> Vec<&str> {
    let inner = printed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let text = inner.filter(|inner| !inner.is_empty()).unwrap_or(printed);
    let (mut lines, mut start, mut escaped) = (Vec::new(), 0, false);
    // An escape at the very end starts no new line.
    for (at, byte) in text.bytes().enumerate().take(text.len().saturating_sub(1)) {
        if escaped && byte == b'n' {
            lines.push(&text[start..at - 1]);
            start = at + 1;
        }
        escaped = !escaped && byte == b'\\';
    }
    lines.push(&text[start..]);
    lines
}

/// A cheapest list of edits. Within a run of changes, removals come first.
pub fn diff_lines<'a>(left: &[&'a str], right: &[&'a str]) -> Vec<(Edit, &'a str)> {
    let width = right.len() + 1;
    if (left.len() + 1).saturating_mul(width) > MAX_CELLS {
        let removed = left.iter().map(|line| (Edit::Remove, *line));
        return removed.chain(right.iter().map(|line| (Edit::Add, *line))).collect();
    }
    // Each cell has the cost of reaching it, and how many left and right lines the last move took.
    // A replacement costs a shade more than one insertion, which breaks ties as GoogleTest does.
    const STEP: u64 = 100_000;
    let mut table = vec![(0, 0_u8, 0_u8); (left.len() + 1) * width];
    for l in 0..=left.len() {
        for r in 0..width {
            let cost = |l: usize, r: usize| table[l * width + r].0;
            table[l * width + r] = match (l, r) {
                (0, _) => (r as u64 * STEP, 0, 1),
                (_, 0) => (l as u64 * STEP, 1, 0),
                _ if left[l - 1] == right[r - 1] => (cost(l - 1, r - 1), 1, 1),
                _ => match (cost(l, r - 1), cost(l - 1, r), cost(l - 1, r - 1)) {
                    (add, remove, replace) if add < remove && add < replace => (add + STEP, 0, 1),
                    (add, remove, replace) if remove < add && remove < replace => (remove + STEP, 1, 0),
                    (_, _, replace) => (replace + STEP + 1, 1, 1),
                },
            };
        }
    }
    let (mut l, mut r, mut edits) = (left.len(), right.len(), Vec::new());
    while l + r > 0 {
        let (_, took_left, took_right) = table[l * width + r];
        (l, r) = (l - usize::from(took_left), r - usize::from(took_right));
        if took_left == took_right && left[l] == right[r] {
            edits.push((Edit::Keep, left[l]));
        } else {
            if took_right == 1 {
                edits.push((Edit::Add, right[r]));
            }
            if took_left == 1 {
                edits.push((Edit::Remove, left[l]));
            }
        }
    }
    edits.reverse();
    for run in edits.split_mut(|(edit, _)| *edit == Edit::Keep) {
        run.sort_by_key(|(edit, _)| *edit == Edit::Add);
    }
    edits
}

/// The edits as hunks of a unified diff.
pub(crate) fn unified(left: &[&str], right: &[&str]) -> String {
    let edits = diff_lines(left, right);
    let changes: Vec<usize> = (0..edits.len()).filter(|&at| edits[at].0 != Edit::Keep).collect();
    let lines_without =
        |edits: &[(Edit, &str)], other| edits.iter().filter(|(edit, _)| *edit != other).count();
    let mut text = String::new();
    for group in changes.chunk_by(|a, b| b - a <= 2 * CONTEXT) {
        let start = group[0].saturating_sub(CONTEXT);
        let hunk = &edits[start..edits.len().min(group[group.len() - 1] + CONTEXT + 1)];
        text += "@@";
        for (own, other, sign) in [(Edit::Remove, Edit::Add, '-'), (Edit::Add, Edit::Remove, '+')] {
            if hunk.iter().any(|(edit, _)| *edit == own) {
                text += &format!(
                    " {sign}{},{}",
                    lines_without(&edits[..start], other) + 1,
                    lines_without(hunk, other)
                );
            }
        }
        text += " @@\n";
        text.extend(hunk.iter().map(|(edit, line)| format!("{}{line}\n", edit.sign())));
    }
    text
}

impl Edit {
    /// The character that marks such a line in a diff.
    pub fn sign(self) -> char {
        match self {
            Self::Keep => ' ',
            Self::Remove => '-',
            Self::Add => '+',
        }
    }
}
