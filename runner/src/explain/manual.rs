//! The mistakes, for reading.

use super::entry::Mistake;
use crate::files::Files;

/// Every mistake that has a hint, by chapter.
pub fn mistakes() -> Vec<Mistake> {
    postcard::from_bytes(include_bytes!(concat!(env!("OUT_DIR"), "/manual"))).expect("build.rs wrote it")
}

impl Mistake {
    /// The files of one of its examples. A `␍` there shows a carriage return.
    pub fn files_of(example: &str) -> Files {
        let mut files: Vec<(&str, String)> = Vec::new();
        for line in example.lines() {
            let name = line.strip_prefix("// ").filter(|name| name.contains('.') && !name.contains(' '));
            match (name, files.last_mut()) {
                (Some(name), _) => files.push((name, String::new())),
                (None, Some((_, text))) => text.extend([line, "\n"]),
                (None, None) => files.push(("test.cc", format!("{line}\n"))),
            }
        }
        files.into_iter().map(|(name, text)| (name.into(), text.replace('␍', "\r").into())).collect()
    }
}
