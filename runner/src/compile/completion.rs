//! What Clang offers after `.`, `->` or `::`.

use serde::{Deserialize, Serialize};

/// A name that may be typed at the cursor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Completion {
    /// The name.
    pub name: String,
    /// Its declaration.
    pub signature: String,
    /// Its required parameters, if it is a function.
    pub parameters: Option<Vec<String>>,
}

/// Reads lines such as `COMPLETION: push : [#void#]push(<#int x#>{#, <#bool y#>#})[# const#]`.
pub(super) fn parse(output: &str) -> Vec<Completion> {
    let read = |line: &str| {
        let (name, pattern) = line.strip_prefix("COMPLETION: ")?.split_once(" : ")?;
        let unwanted = ["Pattern", "operator", "~", "_"].iter().any(|start| name.starts_with(start));
        if unwanted || name.contains("Inaccessible") || name.contains("Hidden") {
            return None;
        }
        let required = pattern.split("{#").next()?;
        let arguments =
            required.rsplit_once(&format!("{}(", name.split(' ').next()?)).map(|(_, arguments)| arguments);
        let parameters = arguments.map(|text| {
            text.split("<#").skip(1).filter_map(|part| Some(part.split_once("#>")?.0.into())).collect()
        });
        let signature = ["[#", "<#", "#>", "{#", "#}"]
            .iter()
            .fold(pattern.replace("#]", " "), |text, mark| text.replace(mark, ""));
        Some(Completion {
            name: name.split(' ').next()?.into(),
            signature: signature.trim().into(),
            parameters,
        })
    };
    output.lines().filter_map(read).collect()
}
