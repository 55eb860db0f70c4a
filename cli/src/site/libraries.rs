//! The versions of a library that a site's embeds use.

use anyhow::{Result, ensure};
use redgreen_course::site::LibraryListing;
use redgreen_runner::Files;

use super::assets::{QUICK, compress};
use crate::input::library::{self, LibraryFolder};
use crate::native::NativeHost;

/// The folder of their files in a site.
pub(crate) const LIBRARIES: &str = "libraries";
const VERSIONS_LIMIT: usize = 50;

/// Compiled, as a site has them.
#[derive(Clone, Default)]
pub(crate) struct Libraries {
    pub(super) listings: Vec<LibraryListing>,
    pub(super) files: Files,
}

impl Libraries {
    /// The first of `folders` is for the embeds that name no version.
    pub(crate) fn compile(host: &NativeHost, folders: &[LibraryFolder]) -> Result<Self> {
        ensure!(
            folders.len() <= VERSIONS_LIMIT,
            "a site holds at most {VERSIONS_LIMIT} versions of a library"
        );
        for (index, folder) in folders.iter().enumerate() {
            let (version, manifest) = (&folder.manifest.version, folder.manifest_path());
            ensure!(
                index == 0 || !version.is_empty(),
                "{}: no embed could choose this library: give it a `version` in [library]",
                manifest.display()
            );
            // Some hosts and disks take two names that differ only in case for one.
            ensure!(
                folders[..index].iter().all(|other| !other.manifest.version.eq_ignore_ascii_case(version)),
                "{}: the site already has a version \"{version}\"",
                manifest.display()
            );
        }
        let mut libraries = Self::default();
        for folder in folders {
            let library = library::compile(host, folder)?;
            let version = folder.manifest.version.clone();
            let path =
                format!("{LIBRARIES}/library{}{version}.bin", if version.is_empty() { "" } else { "-" });
            libraries.files.insert(path.clone(), compress(&library.to_bytes(), QUICK)?.into());
            libraries.listings.push(LibraryListing { version, path, std: library.std });
        }
        Ok(libraries)
    }
}
