//! The runtime's variables that the linker fills with the program's functions.

use super::names::MAIN_SYMBOLS;
use super::object::Object;
use super::runtime::{Export, Runtime};
use super::symbols::Symbols;
use super::target::Target;

/// A runtime variable with this prefix gets the table slot of the program's function of that name.
/// That is how the runtime finds `main`, or a replaced `operator new`.
pub(super) const HOOK: &str = "redgreen_hook_";

/// A variable of the runtime's, and the program's function that it gets.
pub(super) struct Hook {
    pub(super) address: u32,
    pub(super) function: Target,
}

pub(super) fn hooks(objects: &[Object], symbols: &Symbols<'_>, runtime: &Runtime) -> Vec<Hook> {
    let mut hooks = Vec::new();
    for (variable, export) in runtime.symbols.range(HOOK.to_owned()..) {
        let Some(name) = variable.strip_prefix(HOOK) else { break };
        if let (&Export::Data(address), Some(function @ Target::Function(_))) =
            (export, symbols.defined(name))
        {
            match for_odd_main(objects, symbols, runtime, name, function) {
                Some(pair) => hooks.extend(pair),
                None => hooks.push(Hook { address, function }),
            }
        }
    }
    hooks
}

/// For a `main` such as `void main(void)`: the runtime gets an adapter from `odd_main.cc`, which gets the function.
fn for_odd_main(
    objects: &[Object],
    symbols: &Symbols<'_>,
    runtime: &Runtime,
    name: &str,
    function: Target,
) -> Option<[Hook; 2]> {
    let Target::Function(id) = function else { return None };
    if !MAIN_SYMBOLS.contains(&name) {
        return None;
    }
    let signature = objects[id.object].signature_of(id.index);
    let result = if signature.results.is_empty() { "void" } else { "int" };
    let adapter = symbols.exported(&format!("redgreen_{result}_main_{}", signature.parameters.len()))?;
    Some([
        Hook { address: runtime.variable(&format!("{HOOK}main"))?, function: adapter },
        Hook { address: runtime.variable("redgreen_odd_main")?, function },
    ])
}
