//! Whether the arguments of a call may affect each other. A wrong yes only costs time.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::reach::{Graph, Node};
use crate::as_desktop::{Argument, Call};
use crate::link::demangle;

/// The libraries' functions that change their object or an argument.
const CHANGING: &str = "move exchange get getline read ignore insert emplace emplace_back erase extract release \
    getc fgetc fgets fread fscanf strtol strtod strsep fetch_add";
/// Members that change nothing, though a class may not have made them `const`.
const LOOKING: &str = "begin end rbegin rend size length empty data c_str front back top at";
/// The libraries' names that change what no argument names.
const STATEFUL: &str = "rand random drand48 lrand48 getchar scanf strtok printf puts putchar _ZNSt3__23cinE \
    _ZNSt3__24coutE";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    None,
    OnOperands,
    /// On a global variable, or on the object of the function that has the call.
    Hidden,
}

pub(super) struct Effects<'a> {
    graph: &'a Graph<'a>,
    /// By a function's name, and whether an object is written before it.
    known: RefCell<BTreeMap<(String, bool), Effect>>,
}

fn is_in(list: &str, name: &str) -> bool {
    list.split(' ').any(|own| own == name)
}

/// Whether `symbol` may be that of a function with this name.
fn is_named(symbol: &str, name: &str) -> bool {
    symbol == name || symbol.contains(&format!("{}{name}", name.len()))
}

impl<'a> Effects<'a> {
    pub(super) fn new(graph: &'a Graph<'a>) -> Self {
        Self { graph, known: RefCell::default() }
    }

    pub(super) fn may_depend_on_order(&self, call: &Call) -> bool {
        let arguments = Vec::from_iter(call.arguments.iter().map(|own| (own, self.of_argument(own))));
        arguments.iter().enumerate().any(|(index, &(changer, effect))| {
            let mut others = arguments.iter().enumerate().filter(|&(other, _)| other != index);
            effect != Effect::None
                && others.any(|(_, &(other, others_effect))| {
                    let calls_plainly = other.callees.iter().any(|callee| !callee.has_object);
                    // Two mocks may share a sequence. The two sides of an assertion seldom share anything unnamed.
                    let both_change = others_effect != Effect::None && !call.is_assertion;
                    !changer.variables.is_disjoint(&other.variables)
                        || (effect == Effect::Hidden && calls_plainly)
                        || both_change
                })
        })
    }

    fn of_argument(&self, argument: &Argument) -> Effect {
        let mut effect = if argument.assigns { Effect::OnOperands } else { Effect::None };
        for callee in &argument.callees {
            let mut known = self.known.borrow_mut();
            let entry = known.entry((callee.name.clone(), callee.has_object));
            effect = effect.max(*entry.or_insert_with(|| self.of_name(&callee.name, callee.has_object)));
        }
        effect
    }

    fn of_name(&self, name: &str, has_object: bool) -> Effect {
        if has_object && is_in(LOOKING, name) {
            return Effect::None;
        }
        let functions = self.graph.extents.iter().map(|extent| extent.node);
        let own = functions.filter(|&node| is_named(&self.graph.chunk(node).name, name));
        if let Some(effect) = own.map(|node| self.of_function(node, name, has_object)).max() {
            return effect;
        }
        let mut symbols = self.graph.objects.iter().flat_map(|object| &object.symbols).map(|own| &own.name);
        let is_librarys = symbols.any(|own| own == name || (own.starts_with("_ZNSt") && is_named(own, name)));
        if is_in(CHANGING, name) {
            Effect::OnOperands
        } else if is_in(STATEFUL, name) {
            Effect::Hidden
        } else if has_object || is_librarys || name.contains("_cast") || is_type_of_library(name) {
            Effect::None
        } else {
            // It is a variable, such as a lambda or a distribution.
            Effect::Hidden
        }
    }

    fn of_function(&self, function: Node, name: &str, has_object: bool) -> Effect {
        let symbol = &self.graph.chunk(function).name;
        let signature = demangle(symbol);
        let (qualified, parameters) = signature.rsplit_once('(').unwrap_or((&signature, ""));
        let is_of_scope_only = qualified.contains(&format!("{name}::")) && !qualified.ends_with(name);
        let is_constructor = qualified.ends_with(&format!("{name}::{name}"));
        let is_const = symbol.starts_with("_ZNK");
        let may_be_member = symbol.starts_with("_ZN") && !is_const && !is_constructor;
        let is_writable = |parameter: &str| parameter.contains(['&', '*']) && !parameter.contains(" const");
        if is_of_scope_only || (symbol.starts_with("_Z") && !qualified.contains(name)) {
            Effect::None
        } else if !has_object && (may_be_member || self.has_state(function)) {
            Effect::Hidden
        } else if may_be_member || !symbol.starts_with("_Z") || parameters.split(',').any(is_writable) {
            Effect::OnOperands
        } else {
            Effect::None
        }
    }

    /// Whether it, or something that it calls, names a variable that outlives the call.
    fn has_state(&self, function: Node) -> bool {
        let nodes = self.graph.closure(vec![function]);
        nodes.into_iter().flat_map(|node| self.graph.references(node)).any(|(symbol, target)| match target {
            Some(segment @ Node::Segment(..)) => {
                let section = &self.graph.chunk(segment).name;
                (section.starts_with(".data") || section.starts_with(".bss")) && !symbol.starts_with(".L")
            }
            _ => is_in(STATEFUL, symbol),
        })
    }
}

/// Such a name has no symbol of its own, since it is an alias.
fn is_type_of_library(name: &str) -> bool {
    name == "string" || name == "string_view" || name.ends_with("_t")
}
