//! The licence notices of all that a site or a release archive ships, made from the packages themselves.

mod audit;
mod command_runtime;
mod comments;
mod component;
mod crates;
mod document;
mod licence_files;
mod npm;
mod rust_library;
mod toolchain;
mod wheel;

use anyhow::Result;

use crate::folders::checkout;
use crate::rust_wasm;
use component::{Component, Text};
use document::Section;

const FOR_SITE: &str = "This site is made with Redgreen, and contains the software that is listed here. Whoever hosts \
    or copies the site must keep this file with it. The site's lessons and libraries belong to their authors, and \
    are not listed.";
const FOR_ARCHIVE: &str = "This release of Redgreen contains the software that is listed here. Whoever passes it on \
    must keep this file with it. Each site that it builds has a list of its own, in LICENSES.txt.";
const CRATES: &str =
    "None is changed. The source of each is the crate with that name and version on crates.io.";

/// `packages` names the crates that become the page's WebAssembly, as options for cargo.
fn in_every_site(packages: &str) -> Result<Vec<Section>> {
    let own = Text::read(&checkout(), "LICENSE")?;
    Ok(vec![
        Section {
            title: "Redgreen",
            introduction: "",
            components: vec![Component::new("Redgreen", env!("CARGO_PKG_LICENSE"), vec![own])],
        },
        Section {
            title: "The C and C++ toolchain",
            introduction: toolchain::ORIGIN,
            components: toolchain::components(&wheel::sources()?)?,
        },
        Section {
            title: "The page's scripts, styles and font",
            introduction: "The scripts are bundled and minified, and unused parts are left out.",
            components: npm::components(&npm::bundled_files()?)?,
        },
        Section {
            title: "Rust's standard library",
            introduction: "It is part of each WebAssembly module of the page, and of the command.",
            components: rust_library::components()?,
        },
        Section {
            title: "Rust crates in the page",
            introduction: CRATES,
            components: crates::linked_into(packages, rust_wasm::TARGET)?,
        },
    ])
}

/// A site's `LICENSES.txt`.
pub(crate) fn for_site(page_packages: &str) -> Result<String> {
    document::write(FOR_SITE, &in_every_site(page_packages)?)
}

/// The `NOTICES.txt` of the archive with the command `binary`, which is built for `target`.
pub(crate) fn for_archive(page_packages: &str, target: &str, binary: &[u8]) -> Result<String> {
    let mut sections = in_every_site(page_packages)?;
    let components = crates::linked_into("--package redgreen", target)?;
    audit::require_crates_of(binary, &components)?;
    sections.push(Section { title: "Rust crates in the command", introduction: CRATES, components });
    let components = command_runtime::components(target)?;
    if !components.is_empty() {
        sections.push(Section { title: "The C runtime in the command", introduction: "", components });
    }
    document::write(FOR_ARCHIVE, &sections)
}
