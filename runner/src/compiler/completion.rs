//! What Clang offers after `.`, `->` or `::`, and inside a call.

use serde::{Deserialize, Serialize};

use super::flags::{as_argument, source_flags};
use super::invoke::invoke_quickest;
use super::place::Place;
use crate::error::HostError;
use crate::host::Host;
use crate::project::{Project, Unit};
use crate::scanning::located::{closing, code, items, spelt};

/// A name that may be typed at the cursor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Completion {
    /// The name.
    pub name: String,
    /// Its declaration.
    pub signature: String,
    /// Its required parameters, if it is a function.
    pub parameters: Option<Vec<String>>,
}

/// What may be typed at `place`.
pub async fn complete(
    host: &impl Host,
    project: &Project,
    place: &Place,
) -> Result<Vec<Completion>, HostError> {
    Ok(parse(&offers(host, project, place, &[]).await?))
}

/// A function that a call may mean.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Overload {
    /// Its declaration.
    pub signature: String,
    /// Each is a part of that.
    pub parameters: Vec<String>,
}

/// The functions for the call whose `(` is just before `place`.
pub async fn overloads(
    host: &impl Host,
    project: &Project,
    place: &Place,
) -> Result<Vec<Overload>, HostError> {
    // Listing every name in the library would take seconds.
    let output = offers(host, project, place, &["-no-code-completion-globals"]).await?;
    Ok(output.lines().filter_map(parse_overload).collect())
}

async fn offers(
    host: &impl Host,
    project: &Project,
    place: &Place,
    extra: &[&str],
) -> Result<String, HostError> {
    let unit = Unit::new(project, &place.file);
    let at = format!("-code-completion-at={}:{}:{}", as_argument(&place.file), place.line, place.column);
    let flags = source_flags(&unit, project, &[&["-fsyntax-only", "-w", &at], extra].concat());
    let run = invoke_quickest(host, project, &unit, flags).await?;
    Ok(String::from_utf8_lossy(&run.stdout).into_owned())
}

fn without_marks(pattern: &str) -> String {
    let marks = ["[#", "<#", "#>", "{#", "#}"];
    marks.iter().fold(pattern.replace("#]", " "), |text, mark| text.replace(mark, "")).trim().into()
}

/// Reads a line such as `OVERLOAD: [#int#]add(<#int a#>, int b)`.
fn parse_overload(line: &str) -> Option<Overload> {
    let pattern = line.strip_prefix("OVERLOAD: ")?;
    let call = without_marks(pattern.split_once("#]").map_or(pattern, |(_, call)| call));
    let tokens = code(&call);
    let open = tokens.iter().position(|token| token.text == "(")?;
    let parameters = items(&tokens[open + 1..closing(&tokens, open)?]).into_iter().map(spelt).collect();
    Some(Overload { signature: without_marks(pattern), parameters })
}

/// Reads lines such as `COMPLETION: push : [#void#]push(<#int x#>{#, <#bool y#>#})[# const#]`.
fn parse(output: &str) -> Vec<Completion> {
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
        Some(Completion {
            name: name.split(' ').next()?.into(),
            signature: without_marks(pattern),
            parameters,
        })
    };
    output.lines().filter_map(read).collect()
}
