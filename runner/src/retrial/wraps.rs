//! Finds the line at which a `long` or a `size_t` wraps, with Clang's checks for what is not undefined.

use redgreen_engine::Location;

use crate::as_desktop::{Prelude, Variant};
use crate::files::sysroot::{is_in_sysroot, shown_path};
use crate::project::Project;

const PRELUDE: Prelude = Prelude {
    text: include_str!("wraps.h"),
    flags: &[
        "-fsanitize=unsigned-integer-overflow,unsigned-shift-base,implicit-unsigned-integer-truncation,\
         implicit-signed-integer-truncation",
        "-fsanitize-recover=unsigned-integer-overflow,unsigned-shift-base,implicit-unsigned-integer-truncation,\
         implicit-signed-integer-truncation",
    ],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Add,
    Subtract,
    Multiply,
    Shift,
    /// The left operand, which has 64 bits, becomes the right one.
    Convert,
}

/// An operation whose result did not fit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Wrap {
    pub(super) operation: Operation,
    pub(super) operands: [i128; 2],
    /// `long`, `unsigned long` or `size_t`.
    pub(super) type_name: String,
    pub(super) location: Location,
}

impl Wrap {
    /// Whether it takes part in arithmetic with small negative numbers, which wraps on 64 bits too.
    pub(super) fn is_below_zero(&self) -> bool {
        const NEAR_THE_TOP: i128 = (1 << 32) - (1 << 16);
        match self.operation {
            Operation::Subtract => true,
            Operation::Add | Operation::Multiply => {
                self.operands.iter().any(|&operand| operand > NEAR_THE_TOP)
            }
            Operation::Shift => false,
            Operation::Convert => (i128::from(i32::MIN)..0).contains(&self.operands[0]),
        }
    }
}

/// `source`, with the checks that tell of wraps.
pub(super) fn telling_of_wraps(project: &Project, source: &str) -> Variant {
    Variant { is_changed: true, ..Variant::new(project, source, &PRELUDE, |_, text| text.into()) }
}

/// Those in the user's files that such a program has printed, in order.
pub(super) fn wraps_in(output: &str) -> Vec<Wrap> {
    output.lines().filter_map(wrap_of).collect()
}

fn wrap_of(line: &str) -> Option<Wrap> {
    let fields = Vec::from_iter(line.split('\t'));
    let ["redgreen-wrap", operation, left, right, own_type, line, file] = fields[..] else { return None };
    // Clang writes 'size_t' (aka 'unsigned long').
    let names = Vec::from_iter(own_type.split('\'').skip(1).step_by(2));
    let plain_name = *names.last()?;
    if is_in_sysroot(file) || !["long", "unsigned long"].contains(&plain_name) {
        return None;
    }
    let operation = match operation {
        "+" => Operation::Add,
        "-" => Operation::Subtract,
        "*" => Operation::Multiply,
        "<<" => Operation::Shift,
        _ => Operation::Convert,
    };
    let is_size = names[0].ends_with("size_type") || names[0].ends_with("size_t");
    let type_name = if is_size && plain_name != "long" { "size_t" } else { plain_name };
    Some(Wrap {
        operation,
        operands: [left.parse().ok()?, right.parse().ok()?],
        type_name: type_name.into(),
        location: Location { file: shown_path(file).into(), line: line.parse().ok()? },
    })
}
