//! What the system's C compiler links into the command.

use std::path::Path;

use anyhow::Result;

use super::component::{Component, Text};
use crate::other_systems::WINDOWS;

const GNU: &str = "Free Software Foundation, Inc.";
/// It comes with the package whose libraries are linked.
const MINGW_DOCUMENTS: &str = "/usr/share/doc/mingw-w64-x86-64-dev";

pub(super) fn components(target: &str) -> Result<Vec<Component>> {
    let mut components = Vec::new();
    if target.ends_with("-gnu") {
        let licence = "GPL-3.0-or-later WITH GCC-exception-3.1";
        components.push(
            Component::with_standard_texts("GCC's start-up code and libgcc", licence, GNU)?
                .remark("The exception lets a program that contains them have any licence."),
        );
    }
    if target == WINDOWS {
        let texts = vec![Text::read(Path::new(MINGW_DOCUMENTS), "copyright")?];
        components.push(Component::new("The MinGW-w64 runtime", "ZPL-2.1, and others for its parts", texts));
    } else if target.ends_with("-linux-gnu") {
        components.push(
            Component::with_standard_texts("glibc's start-up code", "LGPL-2.1-or-later", GNU)?.remark(
                "Those files permit linking into any program. The rest of glibc is the system's, and is not shipped.",
            ),
        );
    }
    Ok(components)
}
