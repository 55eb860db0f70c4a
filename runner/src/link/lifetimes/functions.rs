//! The parameters of the functions that pointers lead to, and those that each call through a pointer expects.
//!
//! A function's symbol has its parameters. A call has its type in the data of Clang's check of control flow, which
//! never fails here. The two are spelt differently, so only what every spelling has in common is compared.

use std::collections::{BTreeMap, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};

use wasmparser::RelocationType;

use super::code::Code;
use crate::instrument::Action;
use crate::link::names::{demangle, is_mangled, is_test_itself, without_template_arguments};
use crate::link::target::{ChunkId, Target};

const CHECK: &str = "__ubsan_handle_cfi_check_fail";
/// In the data of the check: the address of its type's description.
const TYPE_OFFSET: u32 = 16;
const OPTIONAL_WORDS: [&str; 7] = ["const", "volatile", "struct", "class", "union", "enum", "typename"];
/// The library's aliases that Clang does not see through, and the extensions that it spells in its own way.
const UNRELIABLE: [&str; 8] = ["std::", "basic_", "va_list", "nullptr_t", "__", " _N", "_Complex", "_Atomic"];

pub(super) struct PointerCall<'a> {
    pub(super) offset: usize,
    pub(super) hash: u32,
    pub(super) function_type: &'a str,
}

/// Those of a function of the user's, in order.
pub(super) fn pointer_calls<'a>(code: &Code<'a>, id: ChunkId) -> Vec<PointerCall<'a>> {
    if !code.lines[id.object].is_users(id.index) || !code.uses(id, |symbol| symbol == CHECK) {
        return Vec::new();
    }
    let mut calls = Vec::new();
    let mut expected = HashMap::new();
    for action in code.actions(id) {
        match action {
            Action::Call { function, arguments, .. } if code.callee_name(function) == CHECK => {
                if let [data, pointer, ..] = arguments[..] {
                    expected.insert(pointer, code.described_type(data, TYPE_OFFSET));
                }
            }
            Action::PointerCall { offset, pointer, .. } => {
                if let Some(function_type) = expected.remove(&pointer).flatten()
                    && let Some(hash) = hash_of_parameters(function_type)
                {
                    calls.push(PointerCall { offset, hash, function_type });
                }
            }
            _ => {}
        }
    }
    calls
}

/// The user's functions whose addresses are taken, with the hashes of their parameters.
pub(super) fn pointed_to(code: &Code<'_>) -> BTreeMap<ChunkId, u32> {
    let functions = code.bodies.keys().map(|&id| (id.object, code.function(id)));
    let segments = code.addresses.keys().map(|&id| (id.object, code.segment(id)));
    let mut hashes = BTreeMap::new();
    for (object, chunk) in functions.chain(segments) {
        for (entry, _) in code.objects[object].references(chunk) {
            if matches!(entry.ty, RelocationType::TableIndexSleb | RelocationType::TableIndexI32)
                && let Target::Function(id) = code.resolution.targets[object][entry.index as usize]
                && code.lines[id.object].is_users(id.index)
                && !chunk.name.contains("._ZT")
                && let Some(hash) = hash_of_function(&code.function(id).name)
            {
                hashes.insert(id, hash);
            }
        }
    }
    hashes
}

fn hash_of_function(symbol: &str) -> Option<u32> {
    if !is_mangled(symbol) || is_test_itself(symbol) {
        return None;
    }
    let whole = demangle(symbol).replace("(anonymous namespace)::", "");
    let (name, list) = whole.split_at(whole.rfind('(')?);
    // A template's symbol has its parameters as they were written, such as `typename T::value_type`.
    let is_of_template = name.ends_with('>') || (symbol.starts_with("_ZZ") && name.contains('<'));
    let is_cut_inside_parameter = name.ends_with([' ', ']', ')']);
    if is_of_template || is_cut_inside_parameter { None } else { hash_of_parameters(list) }
}

/// Of `RESULT (PARAMETERS)`. None if a parameter's type has no spelling to rely on.
fn hash_of_parameters(function_type: &str) -> Option<u32> {
    let text = without_template_arguments(function_type).replace("(anonymous namespace)::", "");
    let list = text.trim_end_matches(" noexcept").split_once('(')?.1.strip_suffix(')')?;
    let is_plain = list.chars().all(|letter| letter.is_alphanumeric() || " _:,*&".contains(letter));
    if !is_plain || UNRELIABLE.iter().any(|part| list.contains(part)) {
        return None;
    }
    let mut hasher = DefaultHasher::new();
    for parameter in list.split_terminator(',').filter(|&parameter| parameter != "void") {
        let words = parameter
            .split([' ', '*', '&'])
            .filter(|word| !word.is_empty() && !OPTIONAL_WORDS.contains(word));
        let names = Vec::from_iter(words.filter_map(|word| word.rsplit(':').next()));
        (names, parameter.matches('*').count(), parameter.contains('&')).hash(&mut hasher);
    }
    Some(hasher.finish() as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_symbol_and_a_type_agree_on_their_parameters() {
        let function = hash_of_function("_Z5VisitPKN4shop3BoxIiEEm").unwrap();
        assert_eq!(hash_of_parameters("void (const Box<int> *, unsigned long) noexcept"), Some(function));
        assert_ne!(hash_of_parameters("void (const void *, unsigned long)"), Some(function));
        assert_eq!(hash_of_parameters("void (int (*)(int))"), None);
        assert_eq!(hash_of_function("_Z5VisitIiEvT_"), None);
    }
}
