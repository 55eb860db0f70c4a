//! Expected values that were recorded from another library's hashes, capacities or texts.

use redgreen_engine::{Difference, PlatformNote};

use super::case::Case;

/// What libc++'s exceptions say where libstdc++'s or Microsoft's say something else, and a part of each of theirs.
const EXCEPTION_TEXTS: [(&str, &[&str]); 7] = [
    ("vector", &["vector::", "vector subscript", "vector<T> subscript"]),
    ("deque", &["deque::", "deque<T> subscript"]),
    ("basic_string", &["basic_string::", "invalid string position"]),
    ("array::at", &["array::at: ", "array<T, N> subscript"]),
    ("map::at:  key not found", &["map::at\"", "invalid map<K, T> key"]),
    (
        "unordered_map::at: key not found",
        &["_Map_base::at", "unordered_map::at\"", "unordered_map<K, T> key"],
    ),
    ("bad_optional_access", &["ad optional access"]),
];
const CONVERSIONS: [&str; 8] = ["stoi", "stol", "stoll", "stoul", "stoull", "stof", "stod", "stold"];
/// Those of a vector that grows by half, where they are no powers of two.
const MICROSOFT_CAPACITIES: [&str; 12] =
    ["3", "6", "9", "13", "19", "28", "42", "63", "94", "141", "211", "316"];
/// libc++'s namespace, as `typeid(…).name()` has it.
const MANGLED_NAMESPACE: &str = "St3__2";
/// No other integer in a test is likely to be as large as a hash.
const LEAST_HASH: i128 = 1 << 32;

fn note_here(case: &Case<'_>, difference: Difference, text: &str) -> PlatformNote {
    PlatformNote { difference, location: case.part.location.clone(), text: text.into() }
}

/// Whether the failing line compares a literal number with the result of a library's function that `is_wanted`.
fn compares_result_of(case: &Case<'_>, is_wanted: impl Fn(&str) -> bool) -> bool {
    let has_number = case.stated_side().is_some()
        && case.sides.as_ref().is_some_and(|sides| sides.whole_numbers().is_some());
    let Some(location) = &case.part.location else { return false };
    has_number && case.names_at(location).iter().any(|name| name.starts_with("std::") && is_wanted(name))
}

pub(super) fn hash(case: &Case<'_>) -> Option<PlatformNote> {
    // An integer is its own hash, in libstdc++ too.
    let is_hash = |name: &str| {
        ["std::__string_hash<", "std::__string_view_hash<", "std::hash<double>", "std::hash<float>"]
            .iter()
            .any(|class| name.starts_with(class))
    };
    let numbers = case.sides.as_ref()?.whole_numbers()?;
    case.map.project.code_with("hash<").next()?;
    let is_in_helper = numbers.iter().any(|&number| number >= LEAST_HASH)
        && case.uses().names_in_callees(case.part.location.as_ref()?).iter().any(|name| is_hash(name));
    if !is_in_helper && !compares_result_of(case, is_hash) {
        return None;
    }
    let text = "std::hash gives different values in each library. Check that equal keys have equal hashes, or use a hash \
                function of your own.";
    Some(note_here(case, Difference::HashValues, text))
}

pub(super) fn capacity(case: &Case<'_>) -> Option<PlatformNote> {
    let function = ["capacity", "bucket_count"].into_iter().find(|name| case.statement.contains(name))?;
    // A vector that grows one element at a time doubles in libstdc++ too, and has no more than it reserves.
    let is_open = |name: &str| name.contains(&format!("::{function}")) && !name.starts_with("std::vector<");
    let grows_by_half = |name: &str| name.starts_with("std::vector<") && name.contains("::capacity");
    let is_microsofts = case.stated_side().is_some_and(|stated| MICROSOFT_CAPACITIES.contains(&stated))
        && case.sides.as_ref()?.whole_numbers()?.iter().any(|number| number.count_ones() == 1);
    if !compares_result_of(case, |name| is_open(name) || (is_microsofts && grows_by_half(name))) {
        return None;
    }
    let text = format!(
        "Each library chooses for itself how much room a container takes. Check only that {function}() is at least \
         what you need."
    );
    Some(note_here(case, Difference::Capacity, &text))
}

pub(super) fn text(case: &Case<'_>) -> Option<PlatformNote> {
    let message = &case.part.message;
    let is_recorded = |(ours, others): &(&str, &[&str])| has_both_texts(message, ours, others);
    let is_of_conversion = |function: &&str| {
        let others = [
            format!("\"{function}\""),
            format!("invalid {function} argument"),
            format!("{function} argument out"),
        ];
        let others = others.each_ref().map(String::as_str);
        let ours = ["no conversion", "out of range"].map(|reason| format!("{function}: {reason}"));
        ours.iter().any(|ours| has_both_texts(message, ours, &others))
    };
    let text = if EXCEPTION_TEXTS.iter().any(is_recorded) || CONVERSIONS.iter().any(is_of_conversion) {
        "The what() of the standard library's exceptions differs between libraries. Check the exception's type, \
         and not its text."
    } else if compares_error_text(case) {
        "The texts of strerror differ between libraries. Check the error's number."
    } else if case.sides.as_ref()?.values.iter().filter(|value| value.contains(MANGLED_NAMESPACE)).count()
        == 1
    {
        "typeid(…).name() differs between compilers and libraries. Compare the types, as in typeid(x) == typeid(T)."
    } else {
        return None;
    };
    Some(note_here(case, Difference::LibraryText, text))
}

/// Whether `message` shows the whole of `ours` as a value, and also a part of one of the `others`.
fn has_both_texts(message: &str, ours: &str, others: &[&str]) -> bool {
    let rest = message.replace(&format!("\"{ours}\""), "").replace(&format!("= {ours})"), "");
    rest.len() < message.len() && others.iter().any(|other| rest.contains(other))
}

/// Whether the failing line compares the result of `strerror` with a literal.
fn compares_error_text(case: &Case<'_>) -> bool {
    let is_stated = |value: &&str| value.starts_with('"') && case.statement.contains(value);
    case.statement.contains("strerror")
        && case.sides.as_ref().is_some_and(|sides| sides.values.iter().any(is_stated))
        && case
            .part
            .location
            .as_ref()
            .is_some_and(|line| case.names_at(line).iter().any(|name| name.ends_with("strerror")))
}
