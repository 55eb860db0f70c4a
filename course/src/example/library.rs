//! A library as its examples use it: headers, and sources that are compiled already.

use bytes::Bytes;
use redgreen_runner::{Files, HostError, Project, Scan, Standards, pack, unpack};
use serde::{Deserialize, Serialize};

/// In an example's project, the library's files have this before their paths. No file of a reader's can.
pub const LIBRARY_FOLDER: &str = ".library/";

/// A library. A site has it as one file, which only the page that was built with it reads.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Library {
    /// The versions of C++ and C of the examples that state none.
    pub std: Standards,
    /// As `-I`. These and the paths below start with [`LIBRARY_FOLDER`].
    pub include_folders: Vec<String>,
    /// As `-D`.
    pub defines: Vec<String>,
    /// What is put before an example.
    pub prelude: String,
    /// The files that an example may include.
    pub headers: Files,
    /// The object of each source, by the source's path.
    pub objects: Files,
}

#[derive(Serialize, Deserialize)]
struct PackedSettings {
    std: Standards,
    include_folders: Vec<String>,
    defines: Vec<String>,
    prelude: String,
}

const SETTINGS: &str = "settings";
const HEADERS: &str = "headers";
const OBJECTS: &str = "objects";

impl Library {
    /// As a site has it.
    pub fn to_bytes(&self) -> Vec<u8> {
        let Self { std, include_folders, defines, prelude, headers, objects } = self.clone();
        let settings = PackedSettings { std, include_folders, defines, prelude };
        let settings = serde_json::to_vec(&settings).expect("it has no map");
        let parts = [(SETTINGS, settings), (HEADERS, pack(&headers)), (OBJECTS, pack(&objects))];
        pack(&parts.into_iter().map(|(name, content)| (name.into(), content.into())).collect())
    }

    /// Reads what [`Library::to_bytes`] wrote.
    pub fn from_bytes(bytes: &Bytes) -> Result<Self, HostError> {
        let damaged = || HostError("the library's file is damaged".into());
        let parts = unpack(bytes)?;
        let part = |name| parts.get(name).ok_or_else(damaged);
        let PackedSettings { std, include_folders, defines, prelude } =
            serde_json::from_slice(part(SETTINGS)?).map_err(|_| damaged())?;
        let (headers, objects) = (unpack(part(HEADERS)?)?, unpack(part(OBJECTS)?)?);
        Ok(Self { std, include_folders, defines, prelude, headers, objects })
    }

    pub(super) fn add_to(&self, project: &mut Project) {
        project.files.extend(self.headers.clone());
        project.library = self.objects.clone();
        project.settings.include_folders.extend(self.include_folders.clone());
        project.settings.defines.extend(self.defines.clone());
    }

    /// Whether it has a macro or a function of this name, which is then no test framework's.
    pub(super) fn declares(&self, name: &str) -> bool {
        let mut texts = self.headers.values().map(|content| String::from_utf8_lossy(content));
        let declares = |scan: Scan| scan.defines.contains(name) || scan.functions.contains(name);
        texts.any(|text| text.contains(name) && declares(Scan::of(&text)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_library_comes_back_whole_and_a_part_of_one_is_refused() {
        let library = Library {
            std: Standards::from(redgreen_runner::Standard::Cpp17),
            include_folders: vec![".library/include".into()],
            defines: vec!["A=1".into()],
            prelude: "#include <a.h>".into(),
            headers: [(".library/include/a.h".into(), "int a();".into())].into(),
            objects: [(".library/a.cc".into(), "\0asm".into())].into(),
        };
        let bytes = Bytes::from(library.to_bytes());
        assert_eq!(Library::from_bytes(&bytes).unwrap(), library);
        assert!(Library::from_bytes(&bytes.slice(..bytes.len() - 1)).is_err());
    }
}
