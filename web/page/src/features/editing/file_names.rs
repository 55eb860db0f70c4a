//! Naming a new file, and renaming one.

use redgreen_course::Texts;
use redgreen_runner::FileKind;
use redgreen_runner::source::name_problem;

/// The file that is being named.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Naming {
    New,
    Rename(String),
}

impl Naming {
    pub(crate) fn old_name(&self) -> Option<&str> {
        match self {
            Self::New => None,
            Self::Rename(old) => Some(old),
        }
    }

    /// Gives the file its name, or says why it cannot have that one.
    pub(super) fn apply(&self, name: &str, files: &mut Texts) -> Result<(), &'static str> {
        if let Some(problem) = name_problem(name) {
            return Err(problem);
        }
        let mut others = files.keys().filter(|other| Some(other.as_str()) != self.old_name());
        if others.any(|other| clash(name, other)) {
            return Err("another file has that name");
        }
        let text = match self.old_name().and_then(|old| files.remove(old)) {
            Some(text) => text,
            None if FileKind::of(name) == FileKind::Header => "#pragma once\n\n".into(),
            None => String::new(),
        };
        files.insert(name.into(), text);
        Ok(())
    }
}

/// Whether they are the same, or one would be a folder of the other.
fn clash(name: &str, other: &str) -> bool {
    name == other || other.starts_with(&format!("{name}/")) || name.starts_with(&format!("{other}/"))
}
