//! `ar`. A member is known by its source, and is listed as that source's object.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use super::artifact::{Artifact, Kind, Member};
use super::caller::Caller;
use super::flags::expand_response_files;
use crate::system::terminal;

fn name_of(member: &Member) -> PathBuf {
    Path::new(Path::new(&member.source).file_name().unwrap_or_default()).with_extension("o")
}

/// Adds to an archive, lists it, or takes members out of it.
pub(crate) fn archive(arguments: &[String], caller: &Caller) -> Result<()> {
    let arguments = expand_response_files(arguments)?;
    // As in `ar rcs`, or `ar -r -c -s`.
    let count = 1 + arguments.iter().skip(1).take_while(|argument| argument.starts_with('-')).count();
    let Some((options, [path, names @ ..])) = arguments.split_at_checked(count) else {
        bail!("ar needs an action and an archive, as in: ar rcs ARCHIVE OBJECT…");
    };
    let letters = options.iter().filter(|option| !option.starts_with("--")).flat_map(|option| option.chars());
    let action = letters.into_iter().find(|letter| "qrtxdmp".contains(*letter));
    let path = Path::new(path);
    let is_new = matches!(action, Some('q' | 'r')) && !path.exists();
    let mut members = if is_new { Vec::new() } else { Artifact::read(path)?.members };
    let is_named = |member: &Member| names.iter().any(|name| name_of(member) == Path::new(name));
    match action {
        Some('q' | 'r') => {
            for name in names {
                for member in Artifact::read(name.as_ref())?.members {
                    members.retain(|old| old.source != member.source);
                    members.push(member);
                }
            }
        }
        Some('d') => members.retain(|member| !is_named(member)),
        Some('t') => {
            members.iter().for_each(|member| terminal::print(&format!("{}\n", name_of(member).display())));
            return Ok(());
        }
        Some('x') => {
            for member in members.into_iter().filter(|member| names.is_empty() || is_named(member)) {
                let name = name_of(&member);
                Artifact { kind: Kind::Object, members: vec![member] }.write(&name, caller)?;
            }
            return Ok(());
        }
        Some(other) => bail!("ar's action {other} is not supported: use q, r, d, t or x"),
        // `ar s` makes an index, and our archives need none.
        None => return Ok(()),
    }
    Artifact { kind: Kind::Archive, members }.write(path, caller)
}
