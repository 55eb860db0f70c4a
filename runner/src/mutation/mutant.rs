//! One small change to the code under test.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A kind of change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Operator {
    /// `<` for `<=`, and the like.
    Boundary,
    /// A comparison turned into its opposite, or a `!` removed.
    Negation,
    /// `+` for `-`, and the like.
    Arithmetic,
    /// `&&` for `||`.
    Logical,
    /// `&` for `|`, and the like.
    Bitwise,
    /// `+=` for `-=`, and the like.
    Compound,
    /// `++` for `--`.
    Increment,
    /// A number that is off by one.
    Constant,
    /// `true` for `false`.
    Boolean,
    /// A condition that is always true, or always false.
    Condition,
    /// A call, an assignment or a `throw` that is left out.
    Removal,
    /// Another result.
    Return,
}

impl Operator {
    pub(super) const ALL: [Self; 12] = [
        Self::Boundary,
        Self::Negation,
        Self::Arithmetic,
        Self::Logical,
        Self::Bitwise,
        Self::Compound,
        Self::Increment,
        Self::Constant,
        Self::Boolean,
        Self::Condition,
        Self::Removal,
        Self::Return,
    ];

    /// Its name in a comment or a report.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// A change to one file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mutant {
    /// The file's path in its project.
    pub file: String,
    /// The line on which the change starts.
    pub line: u32,
    /// The bytes that are replaced.
    pub range: Range<usize>,
    /// Their text.
    pub original: String,
    /// What takes their place.
    pub replacement: String,
    /// Its kind.
    pub operator: Operator,
}

/// Code as it is quoted in a sentence.
pub(super) fn quoted(code: &str) -> String {
    const LIMIT: usize = 50;
    let code = Vec::from_iter(code.split_whitespace()).join(" ");
    let end = code.floor_char_boundary(LIMIT);
    format!("`{}{}`", &code[..end], if end < code.len() { "…" } else { "" })
}

impl Mutant {
    /// The line on which the change ends.
    pub fn last_line(&self) -> u32 {
        self.line + self.original.matches('\n').count() as u32
    }

    /// The file's `text`, with the change.
    pub fn applied(&self, text: &str) -> String {
        format!("{}{}{}", &text[..self.range.start], self.replacement, &text[self.range.end..])
    }

    /// The change, as in "`>` on line 3 were `>=`".
    pub fn supposition(&self) -> String {
        let change =
            if self.operator == Operator::Removal { "left out".into() } else { quoted(&self.replacement) };
        format!("{} on line {} were {change}", quoted(&self.original), self.line)
    }

    /// What kind of test would notice it.
    pub fn nudge(&self) -> &'static str {
        match self.operator {
            Operator::Boundary => "Test the case where both sides are exactly equal.",
            Operator::Negation => "Test this condition both ways, and check that the results differ.",
            Operator::Arithmetic | Operator::Compound => {
                "Check the exact result, with numbers other than 0 and 1."
            }
            Operator::Logical => "Test a case where one side is true and the other is false.",
            Operator::Bitwise => "Check the exact result, with bits that differ between the two sides.",
            Operator::Increment => "Check the exact count afterwards.",
            Operator::Constant => {
                "Check a result that depends on this very number, on each side of it if it is a limit."
            }
            Operator::Boolean => "Check something that depends on this value.",
            Operator::Condition if matches!(&self.replacement[..], "true" | "1") => {
                "Test a case where this condition is false, and check what is different then."
            }
            Operator::Condition => {
                "Test a case where this condition is true, and check what is different then."
            }
            Operator::Removal if self.original.starts_with("throw") => "Test that this exception is thrown.",
            Operator::Removal => "Check the effect of this statement: what has changed after it?",
            Operator::Return => "Check the value that is returned here.",
        }
    }
}
