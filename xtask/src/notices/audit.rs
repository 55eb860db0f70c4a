//! Checks a list of crates against the binary itself, where the message of each panic has its source's path.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};

use super::component::Component;

/// The folder of each crate that `binary` names, such as `anyhow-1.0.105`.
fn crates_named_in(binary: &[u8]) -> BTreeSet<String> {
    let text = String::from_utf8_lossy(binary).replace('\\', "/");
    // The first folder is named for the registry.
    let folders = text.split("/registry/src/").skip(1).filter_map(|path| path.split('/').nth(1));
    folders.map(String::from).collect()
}

pub(super) fn require_crates_of(binary: &[u8], listed: &[Component]) -> Result<()> {
    let mut named = crates_named_in(binary);
    for component in listed {
        named.remove(&component.name.replace(' ', "-"));
    }
    ensure!(
        named.is_empty(),
        "the command has crates that its notices lack: {}",
        Vec::from_iter(named).join(", ")
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crate_that_the_binary_names_must_be_listed_with_that_version() {
        let binary =
            b"\xff/c/registry/src/index-1/a-b-1.0.0/src/lib.rs\0C:\\registry\\src\\index-1\\c-2.0.0\\lib.rs";
        let check = |names: [&str; 2]| {
            require_crates_of(binary, &names.map(|name| Component::new(name, "MIT", Vec::new())))
        };
        check(["a-b 1.0.0", "c 2.0.0"]).unwrap();
        let error = check(["a-b 1.0.0", "c 2.0.1"]).unwrap_err();
        assert_eq!(error.to_string(), "the command has crates that its notices lack: c-2.0.0");
    }
}
