//! Has libc++ tell when it does what other libraries do differently, with the macros of
//! `engine/guest/include/__redgreen_platform`.

use anyhow::Result;
use redgreen_runner::Files;

use crate::toolchain::editing::replace;

/// The standard leaves their algorithms open. `std::shuffle`, `std::sample` and the other distributions that
/// differ between libraries draw from one of these.
const DISTRIBUTIONS: [&str; 5] = ["uniform_int", "normal", "poisson", "binomial", "gamma"];
/// Each distribution's `operator()` starts with it.
const START_OF_DRAW: &str = "static_assert(__libcpp_random_is_valid_urng<_URNG>::value, \"\");";

pub(super) fn apply(sysroot: &mut Files) -> Result<()> {
    for name in DISTRIBUTIONS {
        let header = format!("c++/__random/{name}_distribution.h");
        observe(sysroot, &header, &[START_OF_DRAW], "DRAW()")?;
    }
    observe(
        sysroot,
        "c++/__random/linear_congruential_engine.h",
        &["result_type operator()() {"],
        "ENGINE(__a)",
    )?;
    let begins = ["::begin() _NOEXCEPT {", "::begin() const _NOEXCEPT {"];
    observe(sysroot, "c++/__hash_table", &begins, "KEYS(__first_node_.__next_, __node, key_type)")
}

/// Puts the macro `_REDGREEN_OBSERVE_…` after each of `places` in `header`.
fn observe(sysroot: &mut Files, header: &str, places: &[&str], call: &str) -> Result<()> {
    for place in places {
        replace(sysroot, header, place, &format!("{place} _REDGREEN_OBSERVE_{call}"))?;
    }
    replace(sysroot, header, "#include <__config>", "#include <__config>\n#include <__redgreen_platform>")
}
