//! The user's classes that have a destructor. No object states a class's size, so what its constructors set
//! stands for it.

use std::collections::{BTreeMap, HashMap};

use super::code::Code;
use crate::instrument::{Action, Origin};
use crate::link::library_classes::size_constructed_by;
use crate::link::names::{is_constructor, short_name};
use crate::link::target::{ChunkId, Target};

/// A store that is further from `this` than this is before it.
const LARGEST_OFFSET: u32 = 1 << 20;

pub(super) struct UsersClass {
    pub(super) name: String,
    /// In bytes, up to the last that a constructor sets.
    pub(super) size: u32,
    pub(super) constructors: Vec<ChunkId>,
    pub(super) destructor: ChunkId,
}

/// The live functions of the user's by their symbols, each with the object to which that symbol is private.
type Functions<'a> = BTreeMap<(&'a str, Option<usize>), ChunkId>;

fn constructors_and_destructors<'a>(code: &Code<'a>) -> Functions<'a> {
    let mut functions = Functions::new();
    for (index, (object, targets)) in code.objects.iter().zip(&code.resolution.targets).enumerate() {
        for (symbol, &target) in object.symbols.iter().zip(targets) {
            if let Target::Function(id) = target
                && id.object == index
                && code.lines[index].is_users(id.index)
                && (symbol.name.ends_with("D2Ev") || symbol.name.contains("C2"))
                && code.bodies.contains_key(&id)
            {
                functions.insert((&symbol.name, symbol.is_local.then_some(index)), id);
            }
        }
    }
    functions
}

/// Only the forms for a base class count (`C2` and `D2`), since a virtual base lies elsewhere in each derived class.
pub(super) fn users_classes(code: &Code<'_>) -> Vec<UsersClass> {
    let functions = constructors_and_destructors(code);
    let mut sizes = HashMap::new();
    let mut classes = Vec::new();
    for (&(symbol, privacy), &destructor) in &functions {
        let Some(class) = symbol.strip_suffix("D2Ev") else { continue };
        let start = format!("{class}C2");
        let mut constructors = Vec::new();
        let candidates = functions.range((start.as_str(), None)..);
        for (&(name, own_privacy), &id) in candidates.take_while(|((name, _), _)| name.starts_with(&start)) {
            // A number after it tells a function's second local class of this name from its first.
            let is_namesake =
                name.starts_with("_ZZ") && name.ends_with(|letter: char| letter.is_ascii_digit());
            let has_same_owner = code.objects[id.object].owner == code.objects[destructor.object].owner;
            if own_privacy == privacy && has_same_owner && !is_namesake {
                constructors.push(id);
            }
        }
        let size = constructors.iter().map(|&id| size_set_by(code, id, &mut sizes)).max().unwrap_or(0);
        if size > 0
            && let Some((name, _)) = short_name(symbol).rsplit_once("::~")
        {
            classes.push(UsersClass { name: name.into(), size, constructors, destructor });
        }
    }
    classes
}

/// With the constructors of bases and members that it calls.
fn size_set_by(code: &Code<'_>, constructor: ChunkId, known: &mut HashMap<ChunkId, u32>) -> u32 {
    if let Some(&size) = known.get(&constructor) {
        return size;
    }
    known.insert(constructor, 0);
    let mut size = 0;
    for action in code.actions(constructor) {
        let target = match &action {
            Action::Store { target, .. } => Some(target),
            Action::Call { arguments, .. } => arguments.first(),
            Action::PointerCall { .. } => None,
        };
        let offset = target.and_then(|target| target.past(Origin::FirstParameter));
        let Some(offset) = offset.filter(|&offset| offset < LARGEST_OFFSET) else { continue };
        let width = match action {
            Action::Store { width, .. } => width,
            Action::Call { function, .. } => match code.callees.get(&function) {
                Some(&(_, name)) if let Some(size) = size_constructed_by(name) => size,
                Some(&(Target::Function(id), name)) if is_constructor(name) => size_set_by(code, id, known),
                _ => 0,
            },
            Action::PointerCall { .. } => 0,
        };
        if width > 0 {
            size = size.max(offset + width);
        }
    }
    known.insert(constructor, size);
    size
}
