//! The rule for make that names a source's headers, as `-M`, `-MD` and their kin ask for.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::caller::Caller;
use super::flags::{Invocation, Step, absolute, escaped_for_make};
use super::tools;

/// Where the object of `source` goes if no `-o` says.
pub(super) fn default_object(source: &Path) -> PathBuf {
    Path::new(source.file_name().unwrap_or_default()).with_extension("o")
}

/// The way to the absolute `path` from the current folder.
fn relative(path: &str) -> Result<String> {
    let current = PathBuf::from(absolute(".")?);
    let mut upwards = PathBuf::new();
    for folder in current.ancestors().filter(|folder| folder.parent().is_some()) {
        if let Ok(rest) = Path::new(path).strip_prefix(folder) {
            return Ok(upwards.join(rest).to_string_lossy().into_owned());
        }
        upwards.push("..");
    }
    Ok(path.into())
}

/// The rule for `source`. `files` are the absolute paths of that and its headers.
pub(super) fn text(call: &Invocation, caller: &Caller, source: &Path, files: &[String]) -> Result<String> {
    let own_path = absolute(source)?;
    let headers = files.iter().filter(|&path| *path != own_path && Path::new(path).is_file());
    let (first, headers): (String, Vec<String>) = match caller {
        Caller::Cmake => {
            let stamp = tools::folder()?.join(tools::STAMP).to_string_lossy().into_owned();
            (own_path.clone(), headers.cloned().chain([stamp]).collect())
        }
        // Make knows a file by its spelling, and the rule may outlast the run.
        Caller::Make(_) => {
            (source.to_string_lossy().into(), headers.map(|path| relative(path)).collect::<Result<_>>()?)
        }
    };
    let object = match &call.output {
        Some(output) if call.last_step >= Step::Compile => output.clone(),
        _ => default_object(source),
    };
    let mut rule = match &call.rule.targets[..] {
        [] => escaped_for_make(&object.to_string_lossy()),
        targets => targets.join(" "),
    };
    rule += &format!(": {}", escaped_for_make(&first));
    for header in &headers {
        rule += &format!(" \\\n {}", escaped_for_make(header));
    }
    rule += "\n";
    if call.rule.has_phony_headers {
        rule.extend(headers.iter().map(|header| format!("{}:\n", escaped_for_make(header))));
    }
    Ok(rule)
}

/// Writes the rule that `-MD` or `-MMD` asks for besides compiling, if one does.
pub(super) fn write(call: &Invocation, caller: &Caller, source: &Path, files: &[String]) -> Result<()> {
    if !call.rule.is_wanted {
        return Ok(());
    }
    let beside = call.output.clone().unwrap_or_else(|| default_object(source)).with_extension("d");
    caller.write(call.rule.file.as_ref().unwrap_or(&beside), text(call, caller, source, files)?.as_bytes())
}
