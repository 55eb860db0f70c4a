//! The class that each `new` makes, and the one that each `delete` takes its object for.
//!
//! Clang checks both pointers for null, and the data of such a check names the type. A `delete` through a virtual
//! destructor has its call of the operator in that destructor, with no check.

use std::collections::HashMap;

use super::code::Code;
use crate::instrument::{Action, Origin, Value};
use crate::link::names::without_template_arguments;
use crate::link::target::ChunkId;

const NEW: &str = "_Znwm";
const DELETES: [&str; 2] = ["_ZdlPv", "_ZdlPvm"];
const CHECK: &str = "__ubsan_handle_type_mismatch_v1";
/// In the data of the check: the address of its type's description, and what is done with the pointer.
const TYPE_OFFSET: u32 = 12;
const PURPOSE_OFFSET: usize = 17;
const MEMBER_CALL: u8 = 4;
const CONSTRUCTOR_CALL: u8 = 5;

/// The offset of each call of an operator in a function, in order, with the name of its class.
pub(super) fn classes_at_operators(code: &Code<'_>, id: ChunkId) -> Vec<(usize, String)> {
    let is_operator = |name: &str| name == NEW || DELETES.contains(&name);
    if code.function(id).name.ends_with("D0Ev") || !code.uses(id, is_operator) {
        return Vec::new();
    }
    let mut classes = Vec::new();
    let mut allocations: HashMap<Value, usize> = HashMap::new();
    let mut latest_uses: HashMap<Value, &str> = HashMap::new();
    for action in code.actions(id) {
        let Action::Call { function, offset, arguments, result } = action else { continue };
        match (code.callee_name(function), &arguments[..]) {
            (NEW, _) => _ = allocations.insert(result, offset),
            (name, &[data, pointer]) if name.starts_with(CHECK) => {
                match (checked_type(code, data), allocations.get(&pointer)) {
                    (Some((CONSTRUCTOR_CALL, written)), Some(&call)) if !is_librarys(written) => {
                        classes.extend(class_name(written).map(|name| (call, name)));
                    }
                    // What `new` has just given is deleted only if its constructor throws.
                    (Some((MEMBER_CALL, written)), None) => _ = latest_uses.insert(pointer, written),
                    _ => {}
                }
            }
            (name, [pointer, ..]) if DELETES.contains(&name) => {
                let class = latest_uses.get(pointer).and_then(|written| class_name(written));
                classes.extend(class.map(|name| (offset, name)));
            }
            _ => {}
        }
    }
    classes.sort();
    classes.dedup_by_key(|&mut (offset, _)| offset);
    classes
}

/// What a check is for, and its type with no alias.
fn checked_type<'a>(code: &Code<'a>, data: Value) -> Option<(u8, &'a str)> {
    let (id, _) = code.segment_at(data.past(Origin::Zero)?)?;
    let purpose = *code.objects[id.object].content(code.segment(id)).get(PURPOSE_OFFSET)?;
    Some((purpose, code.described_type(data, TYPE_OFFSET)?))
}

/// Clang spells some of the library's classes in two ways, as `std::string` and `basic_string<char>`.
fn is_librarys(written: &str) -> bool {
    let name = without_template_arguments(written);
    name.contains("std::") || name.contains("basic_")
}

/// The part of a class's name that is the same wherever Clang writes it.
fn class_name(written: &str) -> Option<String> {
    let name = without_template_arguments(written);
    let name = name.rsplit([':', ' ']).next()?;
    let is_name = !name.is_empty() && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    // Those two come last in the type of a pointer.
    (is_name && !["const", "volatile"].contains(&name)).then(|| name.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_class_has_one_name_however_it_is_written() {
        for written in
            ["Node", "const struct Node", "List<a::B>::Node", "(anonymous namespace)::Node<int, 3>"]
        {
            assert_eq!(class_name(written).as_deref(), Some("Node"));
        }
        for written in ["Node *", "Node *const", "Node[3]", "(lambda at a.cc:1:2)"] {
            assert_eq!(class_name(written), None);
        }
    }
}
