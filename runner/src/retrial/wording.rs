//! The words of the notes.

use redgreen_engine::{Difference, Location, PlatformNote};

use super::wraps::{Operation, Wrap};
use crate::as_desktop::{Narrow, NarrowPlace};

const CODE_LIMIT: usize = 70;

fn shortened(code: &str) -> String {
    let end = code.floor_char_boundary(CODE_LIMIT);
    format!("{}{}", &code[..end], if end < code.len() { "…" } else { "" })
}

fn of_width(location: Option<Location>, fact: &str, advice: &str) -> PlatformNote {
    let text = format!(
        "{fact}. The test passes with the 64 bits that long and size_t have on Linux and macOS. {advice}."
    );
    PlatformNote { difference: Difference::LongWidth, location, text }
}

const USE_WIDE_TYPE: &str = "Use int64_t or uint64_t, which have 64 bits everywhere";

pub(super) fn of_wrap(wrap: &Wrap) -> PlatformNote {
    let [left, right] = wrap.operands;
    let (value, advice) = match wrap.operation {
        Operation::Add => (format!("{left} + {right}"), USE_WIDE_TYPE),
        Operation::Subtract => (format!("{left} - {right}"), "Convert to int64_t before you subtract"),
        Operation::Multiply => (format!("{left} * {right}"), "Compute it in int64_t or uint64_t"),
        Operation::Shift => (format!("{left} << {right}"), "Shift a uint64_t, or 1ULL in place of 1UL"),
        Operation::Convert => (left.to_string(), USE_WIDE_TYPE),
    };
    let fact = format!("{value} does not fit in {}, which has 32 bits here", wrap.type_name);
    of_width(Some(wrap.location.clone()), &fact, advice)
}

pub(super) fn of_place(file: &str, place: &NarrowPlace) -> PlatformNote {
    let code = shortened(&place.code);
    let (fact, advice) = match place.kind {
        Narrow::Function => (
            format!("{code} works with long, which has 32 bits here"),
            "Use its twin for long long, such as stoll, strtoll or atoll",
        ),
        Narrow::Limit if code.ends_with("_MAX") || code.ends_with("_MIN") => {
            (format!("{code} is the limit of a type with 32 bits here"), USE_WIDE_TYPE)
        }
        Narrow::Limit => (format!("{code} has the limits of 32 bits here"), USE_WIDE_TYPE),
        Narrow::SizeOf | Narrow::Member => {
            ("long, size_t and pointers take 4 bytes here".into(), "Do not count on their size being 8")
        }
        Narrow::Npos => {
            (format!("{code} is 4294967295 here, where size_t has 32 bits"), "Keep a position in a size_t")
        }
        Narrow::Cast => (format!("the conversion to {code} keeps only 32 bits here"), USE_WIDE_TYPE),
        Narrow::Literal => (format!("{code} has 32 bits here"), "Write LL or ULL after the number"),
        Narrow::Size => (format!("{code} is a size_t, which has 32 bits here"), USE_WIDE_TYPE),
        Narrow::Format => (
            format!("the format {code} takes only 32 bits here"),
            "Use %lld with a long long, or PRId64 with an int64_t",
        ),
        Narrow::Long | Narrow::SizeType => (format!("{code} has 32 bits here"), USE_WIDE_TYPE),
    };
    of_width(Some(Location { file: file.into(), line: place.line }), &fact, advice)
}

/// For a call such as `find`, when the failure shows `npos`.
pub(super) fn of_search(file: &str, place: &NarrowPlace) -> PlatformNote {
    let fact = format!("{} may give npos, which is 4294967295 here", shortened(&place.code));
    let location = Location { file: file.into(), line: place.line };
    of_width(Some(location), &fact, "Keep a position in a size_t, and compare it with npos")
}

/// For a fault, whose own message has the operation.
pub(super) fn of_line(location: Option<Location>) -> PlatformNote {
    of_width(location, "long and size_t have 32 bits here", USE_WIDE_TYPE)
}

pub(super) fn of_order(location: Location, code: &str) -> PlatformNote {
    let text = format!(
        "the result of {} depends on the order in which its arguments are evaluated, which is unspecified. \
         Here that is from left to right. The test passes from right to left, as with g++ on most PCs. \
         Put each argument in a variable first, in the order that you mean.",
        shortened(code)
    );
    PlatformNote { difference: Difference::ArgumentOrder, location: Some(location), text }
}
