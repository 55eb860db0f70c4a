//! Checks of the values that a failure prints, and of the files that it lacked.

use super::support::{require, tell, value};
use crate::explain::evidence::Evidence;
use crate::explain::pattern::{Values, matches};
use crate::files::paths::split_path;
use crate::scanning::located::code;

/// A printed number, without Catch2's hexadecimal form or what was streamed after it.
fn number<T: std::str::FromStr>(text: &str) -> Option<T> {
    text.split_whitespace().next()?.trim_end_matches('f').parse().ok()
}

pub(super) fn holds_as_written(_: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let left: i128 = number(values.get("left")?)?;
    let right: i128 = number(values.get("right")?)?;
    let holds = match values.get("operator")?.as_str() {
        "<" | "<=" => left < right,
        ">" | ">=" => left > right,
        "!=" => left != right,
        _ => false,
    };
    require(holds && left.min(right) < 0)?;
    tell(values, &[("right", &right.to_string())])
}

pub(super) fn is_near_zero(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let is_tiny = number::<f64>(values.get("value")?)?.abs() < 1e-5;
    require(is_tiny && number::<f64>(values.get("target")?)? == 0.0 && !evidence.message.contains("margin"))
}

pub(super) fn look_alike(_: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let right = values.get("right")?.lines().next()?.to_owned();
    let left: f64 = number(values.get("left").filter(|left| left.contains('.'))?)?;
    require((left - number::<f64>(&right)?).abs() <= 1e-6 * left.abs().max(1.0))?;
    tell(values, &[("right", &right)])
}

/// Whether two numbers that should be equal agree in their low 32 bits alone, in a project that uses `long`.
pub(super) fn differ_above_32_bits(evidence: &Evidence<'_>, _: &mut Values) -> Option<()> {
    let expansion = matches("…with expansion:\n  $left == $right", evidence.message, &Values::new());
    let numbers: Vec<i128> = match expansion {
        Some(sides) => sides.values().filter_map(|side| number(side)).collect(),
        None => {
            let lines = evidence.message.strip_prefix("Expected equality")?.lines();
            let mut numbers = Vec::from_iter(
                lines.filter_map(|line| line.trim().trim_start_matches("Which is: ").parse().ok()),
            );
            numbers.dedup();
            numbers
        }
    };
    let [left, right] = numbers[..] else { return None };
    let fits = |number: i128| (i128::from(i32::MIN)..=i128::from(u32::MAX)).contains(&number);
    require(fits(left) != fits(right) && left as u32 == right as u32)?;
    let has_lone_long = |text: &str| {
        code(text).windows(3).any(|three| {
            three[0].text != "long" && three[1].text == "long" && !["long", "double"].contains(&three[2].text)
        })
    };
    require(evidence.project.code_with("long").any(|(_, text)| has_lone_long(&format!("; {text}"))))
}

/// Whether two signatures would be one if `int64_t` were `long`, in a project that has that type.
pub(super) fn differs_in_width(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let as_on_linux = |name| Some(value(values, name)?.replace("long long", "long"));
    require(as_on_linux("symbol")? == as_on_linux("other")?)?;
    require(evidence.project.code_with("int64_t").next().is_some())
}

pub(super) fn is_on_disk(evidence: &Evidence<'_>, _: &mut Values) -> Option<()> {
    require(evidence.clues.iter().any(|clue| clue == "real folders"))
}

pub(super) fn has_similar_file(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let path = value(values, "path")?;
    let files = evidence.clues.iter().filter_map(|clue| clue.strip_prefix("data file "));
    let namesakes =
        files.filter(|other| *other != path && split_path(other).1.eq_ignore_ascii_case(split_path(&path).1));
    let other = namesakes.min_by_key(|other| other.len())?;
    tell(values, &[("other", other)])
}
