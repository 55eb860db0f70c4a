//! The standard library's classes that own memory. Their functions require an object that is alive.

use super::names::{parameter_types, plain_name};
use super::watch::{Class, Watch, Watches};
use crate::instrument::Notices;
use crate::wasm::Signature;

/// The name of each template, what users call it, and the least size of its objects. The first is the string.
const CLASSES: [(&str, &str, u32); 11] = [
    ("basic_string", "std::string", 12),
    ("vector", "std::vector", 12),
    ("list", "std::list", 12),
    ("forward_list", "std::forward_list", 4),
    ("deque", "std::deque", 24),
    ("map", "std::map", 12),
    ("multimap", "std::multimap", 12),
    ("set", "std::set", 12),
    ("multiset", "std::multiset", 12),
    ("unordered_map", "std::unordered_map", 20),
    ("unordered_set", "std::unordered_set", 20),
];
const STRING: Class = Class { number: 1, size: CLASSES[0].2 };

/// Members that no constructor calls on an object with nothing set. One with no result in WebAssembly may take the
/// place for its result before `this`.
const MEMBERS: &str = "operator= operator+= operator[] append assign at back begin c_str compare contains count data \
    emplace emplace_back empty end erase find front insert length size";
const VOID_MEMBERS: &str = "clear emplace_back pop_back pop_front push_back push_front reserve resize";
/// The other precompiled functions that read the strings which they are given.
const STRING_READERS: &str = "std::operator+ std::operator== std::operator<=> std::operator<< std::operator>> \
    std::getline std::stoi std::stol std::stod redgreen::Equal redgreen::Unequal redgreen::Less redgreen::AtMost \
    redgreen::Greater redgreen::AtLeast";

fn is_among(name: &str, names: &str) -> bool {
    names.split_whitespace().any(|listed| listed == name)
}

/// In the order of their numbers, from zero on.
pub(super) fn class_names() -> Vec<String> {
    [""].into_iter().chain(CLASSES.map(|(_, name, _)| name)).map(String::from).collect()
}

enum Member {
    Constructor,
    Destructor,
    Named(String),
}

/// None unless `symbol` is a member of one of the classes.
fn member(symbol: &str) -> Option<(Class, Member)> {
    let rest = symbol.strip_prefix("_ZNSt3__2").or_else(|| symbol.strip_prefix("_ZNKSt3__2"))?;
    let (length, rest) = rest.split_at(rest.find(|letter: char| !letter.is_ascii_digit())?);
    let template = rest.get(..length.parse().ok()?)?;
    let index = CLASSES.iter().position(|&(name, ..)| name == template)?;
    let name = plain_name(symbol);
    let name = name.strip_prefix("std::")?.split_once("::")?.1;
    let member = match name.strip_prefix('~') {
        Some(own) if own == template => Member::Destructor,
        _ if name == template => Member::Constructor,
        _ => Member::Named(name.into()),
    };
    Some((Class { number: index as u32 + 1, size: CLASSES[index].2 }, member))
}

/// The least size of what `symbol` constructs, if it is a constructor of one of the classes.
pub(super) fn size_constructed_by(symbol: &str) -> Option<u32> {
    let (class, Member::Constructor) = member(symbol)? else { return None };
    Some(class.size)
}

pub(super) fn is_string_destructor(symbol: &str) -> bool {
    matches!(member(symbol), Some((class, Member::Destructor)) if class.number == STRING.number)
}

/// For one of the library's templates that was compiled with the user's code.
pub(super) fn notices(symbol: &str, signature: &Signature, watches: Watches<'_>) -> Notices {
    let mut notices = Notices::default();
    let Some((class, member)) = member(symbol) else { return notices };
    let this = match &member {
        Member::Destructor => {
            notices.on_entry.push(class.notice(watches(Watch::Destroying), 0));
            notices.on_return = Some(class.notice(watches(Watch::Destroyed), 0));
            None
        }
        Member::Named(name) if name == "substr" => Some(1),
        Member::Named(name) if is_among(name, VOID_MEMBERS) => Some(0),
        Member::Named(name) if is_among(name, MEMBERS) && !signature.results.is_empty() => Some(0),
        _ => None,
    };
    notices.on_entry.extend(this.map(|this| class.notice(watches(Watch::Used), this)));
    notices
}

/// For a function of the runtime's. It is optimised, so it does not call the members of a string that it reads.
pub(super) fn notices_in_runtime(symbol: &str, signature: &Signature, watches: Watches<'_>) -> Notices {
    let mut notices = notices(symbol, signature, watches);
    let reads_strings = symbol.contains("basic_string")
        && match member(symbol) {
            Some((_, Member::Named(name))) => is_among(&name, MEMBERS) || is_among(&name, VOID_MEMBERS),
            Some(_) => true,
            None => is_among(&plain_name(symbol), STRING_READERS),
        };
    if reads_strings
        && let Some(types) = parameter_types(symbol)
        && let Some(first) = signature.parameters.len().checked_sub(types.len())
    {
        for (parameter, written) in (first as u32..).zip(types) {
            if ["std::string const&", "std::string&", "std::string&&"].contains(&written.as_str()) {
                notices.on_entry.push(STRING.notice(watches(Watch::Used), parameter));
            }
        }
    }
    notices
}
