//! Our changes to the libraries' headers.

use anyhow::{Context, Result, ensure};
use redgreen_runner::Files;
use redgreen_runner::compile::flags::SYSROOT;

/// The iterators of lists, maps and sets check that they are not `end()`. Each entry is a header, some text in
/// it, and the check to put before that. `__assertion_handler` defines the macro.
const CHECKS: [(&str, &str, &str); 2] = [
    ("c++/list", "__ptr_->__as_node()->__get_value()", "_REDGREEN_REQUIRE_NODE(list, __ptr_)"),
    ("c++/__tree", "__get_np()->__value_", "_REDGREEN_REQUIRE_NODE(tree, __ptr_)"),
];

fn replace(sysroot: &mut Files, name: &str, old: &str, new: &str) -> Result<()> {
    let header = sysroot
        .get_mut(&format!("{SYSROOT}/{name}"))
        .with_context(|| format!("the sysroot has no {name}"))?;
    let text = String::from_utf8_lossy(header);
    ensure!(text.contains(old), "{name} is not as expected");
    *header = text.replace(old, new).into();
    Ok(())
}

pub(super) fn apply(sysroot: &mut Files) -> Result<()> {
    for (name, access, check) in CHECKS {
        // Only `operator*` and `operator->` have it in these two places.
        for before in ["return ", "pointer_to("] {
            replace(sysroot, name, &format!("{before}{access}"), &format!("{before}({check}, {access})"))?;
        }
    }
    // `erase` goes through the iterator of a node that it has already taken out, which looks like the end.
    replace(sysroot, "c++/__tree", "const_cast<value_type&>(*__p)", "__np->__value_")?;
    // Execution policies, which all run on the one thread.
    replace(
        sysroot,
        "c++/__config",
        "EXPERIMENTAL_PSTL _LIBCPP_HAS_EXPERIMENTAL_LIBRARY",
        "EXPERIMENTAL_PSTL 1",
    )?;
    // The glue has these.
    replace(sysroot, "c/unistd.h", "#ifdef __wasilibc_unmodified_upstream /* WASI has no dup */", "#if 1")
}
