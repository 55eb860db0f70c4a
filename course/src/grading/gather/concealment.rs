//! Keeps a file's text from the learner's headers, which are compiled together with it.
//!
//! The file gets a name that the learner cannot know, so `#embed` and `__has_include` find nothing. A `#line`
//! gives it back its own name in `__FILE__`, in messages and in line tables.

use redgreen_runner::source::split_path;
use redgreen_runner::{FileKind, fingerprint};

use crate::includes;
use crate::texts::Texts;

/// The start of such names.
pub(super) struct Secret(String);

impl Secret {
    /// `parts` must hold something that the learner cannot know or cannot keep the same.
    pub(super) fn of<'a>(parts: impl IntoIterator<Item = &'a String>) -> Self {
        Self(format!("{:.24}-", fingerprint(parts)))
    }

    pub(super) fn path(&self, path: &str) -> String {
        let (folder, name) = split_path(path);
        format!("{folder}{}{name}", self.0)
    }

    fn text(path: &str, text: &str) -> String {
        if FileKind::of(path) == FileKind::Data { text.into() } else { format!("#line 1 \"{path}\"\n{text}") }
    }

    /// Adds `concealed` to `files`, where only they can reach each other.
    pub(super) fn add_apart(&self, files: &mut Texts, concealed: &Texts) {
        for (path, text) in concealed {
            let text = includes::rewrite(text, |directive| {
                let target = includes::resolve(path, directive.name, concealed.keys())?;
                Some(includes::relative(path, &self.path(target)))
            });
            files.insert(self.path(path), Self::text(path, &text));
        }
    }

    /// Puts the header at `path` behind one that only includes it.
    pub(super) fn add_behind(&self, files: &mut Texts, path: &str, text: &str) {
        let secret = self.path(path);
        files.insert(path.into(), format!("#include \"{}\"\n", split_path(&secret).1));
        files.insert(secret, Self::text(path, text));
    }
}
