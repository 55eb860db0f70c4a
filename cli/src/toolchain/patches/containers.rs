//! Checks in libc++'s containers and their iterators.

use anyhow::Result;
use redgreen_runner::Files;

use crate::toolchain::editing::replace;

/// The iterators of lists, maps and sets check that they are not `end()`. Each entry is a header, some text in
/// it, and the check to put before that. `__assertion_handler` defines the macro.
const CHECKS: [(&str, &str, &str); 2] = [
    ("c++/list", "__ptr_->__as_node()->__get_value()", "_REDGREEN_REQUIRE_NODE(list, __ptr_)"),
    ("c++/__tree", "__get_np()->__value_", "_REDGREEN_REQUIRE_NODE(tree, __ptr_)"),
];

pub(super) fn apply(sysroot: &mut Files) -> Result<()> {
    for (name, access, check) in CHECKS {
        // Only `operator*` and `operator->` have it in these two places.
        for before in ["return ", "pointer_to("] {
            replace(sysroot, name, &format!("{before}{access}"), &format!("{before}({check}, {access})"))?;
        }
    }
    // `erase` goes through the iterator of a node that it has already taken out, which looks like the end.
    replace(sysroot, "c++/__tree", "const_cast<value_type&>(*__p)", "__np->__value_")?;
    Ok(())
}
