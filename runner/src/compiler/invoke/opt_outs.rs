//! The functions that turn the memory checks off, as with `no_sanitize("address")`. The linker adds those checks, and
//! an object has no trace of the attribute. So Clang is asked for the source's LLVM IR too, which has.

use std::collections::BTreeSet;

use crate::compiler::flags::{OPT_OUTS, mentions};
use crate::project::{Project, Unit};

pub(super) const EMIT_IR: [&str; 5] = ["-emit-llvm", "-disable-llvm-passes", "-w", "-o", "-"];

pub(in crate::compiler) fn may_have_opt_outs(unit: &Unit<'_>, project: &Project) -> bool {
    project.settings.checks && project.settings.allows_opt_outs && mentions(unit, project, &OPT_OUTS)
}

/// The symbols of the functions that `ir` defines, and that AddressSanitizer would leave alone.
pub(super) fn unchecked_functions(ir: &str) -> Vec<&str> {
    let mut checked_groups = BTreeSet::new();
    for line in ir.lines().filter_map(|line| line.strip_prefix("attributes ")) {
        let has = |attribute| line.split(' ').any(|word| word == attribute);
        if has("sanitize_address") && !has("disable_sanitizer_instrumentation") {
            checked_groups.extend(line.split(' ').next());
        }
    }
    let mut unchecked = Vec::new();
    for line in ir.lines().filter(|line| line.starts_with("define ")) {
        let Some((name, rest)) = line.split_once('@').and_then(|(_, rest)| rest.split_once('(')) else {
            continue;
        };
        if !rest.split(' ').any(|word| checked_groups.contains(word)) {
            unchecked.push(name.trim_matches('"'));
        }
    }
    unchecked
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_function_is_unchecked_by_the_attributes_of_its_group() {
        let ir = "define i32 @checked(ptr %0) #0 !dbg !4 {\ndefine internal void @\"_Z3$_0\"() #1 {\n\
            declare void @elsewhere() #1\ndefine void @bare() #10 {\n\
            attributes #0 = { noinline sanitize_address }\nattributes #1 = { noinline }\n\
            attributes #10 = { disable_sanitizer_instrumentation sanitize_address }";
        assert_eq!(unchecked_functions(ir), ["_Z3$_0", "bare"]);
    }
}
