//! The user's own lines as the compiler sees them: with macros expanded, and with no comment or dead branch.

use redgreen_engine::Location;

use super::flags::source_flags;
use super::invoke::{invoke, process_unit};
use super::output::Output;
use crate::error::HostError;
use crate::files::paths::normalise;
use crate::files::sysroot::{is_in_sysroot, shown_path};
use crate::host::Host;
use crate::project::{Project, Unit};
use crate::scanning::tokens::{LineCounter, Tokens};

/// A line that reached the compiler.
#[derive(Debug, PartialEq)]
pub struct SeenLine {
    /// The file that has it, whatever a `#line` claims.
    pub location: Location,
    /// The header that it includes, if it includes one.
    pub include: Option<String>,
    /// The project's file that it includes, if it names that in quotes.
    pub included_file: Option<String>,
    /// Its tokens once macros are expanded, and then as they were written.
    pub tokens: Vec<String>,
}

/// What `clang -E` prints for `unit`, in place of an object. `options` are such as `-P` and `-dM`.
pub(crate) async fn expand_unit(
    host: &impl Host,
    project: &Project,
    unit: &Unit<'_>,
    options: &[&str],
) -> Result<Output, HostError> {
    let action = [&["-E", "-o", "-"], options].concat();
    // With the precompiled header, the text would lack the library's declarations.
    Ok(Output::from(&invoke(host, project, unit, source_flags(unit, project, &action), None).await?))
}

/// The lines of the file at `path` and of the project's headers that it includes. None if Clang refuses them.
pub async fn preprocess(
    host: &impl Host,
    project: &Project,
    path: &str,
) -> Result<Option<Vec<SeenLine>>, HostError> {
    let unit = Unit::new(project, path);
    let output = process_unit(host, project, &unit, &["-E", "-dI", "-o", "-"]).await?;
    let Some(text) = output.outcome.object() else { return Ok(None) };
    let find_quoted =
        |includer: &str, name: &str| unit.find_quoted(project, includer, name).map(String::from);
    let mut lines = read(&String::from_utf8_lossy(text), path, find_quoted);
    for file in lines.chunk_by_mut(|a, b| a.location.file == b.location.file) {
        if let Some((_, written)) = project.find(&file[0].location.file) {
            add_written_tokens(file, &String::from_utf8_lossy(written));
        }
    }
    Ok(Some(lines))
}

fn add_written_tokens(lines: &mut [SeenLine], written: &str) {
    let mut tokens = Tokens(written);
    let mut counter = LineCounter::new(written);
    while let Some(token) = tokens.next() {
        let found = lines.binary_search_by_key(&counter.line_at(&tokens), |line| line.location.line);
        if let Some(index) = found.ok().filter(|&index| lines[index].include.is_none()) {
            lines[index].tokens.push(token.into());
        }
    }
}

/// A line such as `# 12 "list.h" 1`, whose flag 1 enters a file and 2 returns to one.
struct Marker<'a> {
    line: u32,
    file: &'a str,
    flag: &'a str,
}

impl<'a> Marker<'a> {
    fn read(text: &'a str) -> Option<Self> {
        let (line, rest) = text.strip_prefix("# ")?.split_once(" \"")?;
        let (file, flags) = rest.rsplit_once('"')?;
        Some(Self { line: line.parse().ok()?, file, flag: flags.split_whitespace().next().unwrap_or("") })
    }
}

/// `find_quoted` gives the file that an includer means by a name. Clang marks no header that it has read before.
fn read(output: &str, path: &str, find_quoted: impl Fn(&str, &str) -> Option<String>) -> Vec<SeenLine> {
    let mut seen = Vec::new();
    // A source can write markers itself, so only one that follows an #include enters another file.
    let mut files = vec![normalise(path)];
    let mut follows_include = false;
    let mut line = 0;
    for text in output.lines() {
        let file = files.last().cloned().unwrap_or_default();
        if let Some(marker) = Marker::read(text) {
            match marker.flag {
                "1" if follows_include && is_in_sysroot(marker.file) => files.push(marker.file.into()),
                "1" if follows_include => files.push(normalise(shown_path(marker.file))),
                "1" => files.push(file),
                "2" if files.len() > 1 => _ = files.pop(),
                _ => {}
            }
            follows_include &= marker.flag != "1" && marker.flag != "2";
            line = marker.line;
            continue;
        }
        let directive = text.strip_prefix("#include").or(text.strip_prefix("#import"));
        let include = directive.and_then(|rest| rest.split(['<', '>', '"']).nth(1)).map(normalise);
        follows_include = include.is_some();
        if !is_in_sysroot(&file) && !text.trim().is_empty() {
            let tokens = Tokens(if text.starts_with('#') { "" } else { text }).map(String::from).collect();
            let included_file = match (directive, &include) {
                // `#include_next` starts its search elsewhere.
                (Some(rest), Some(name)) if rest.starts_with(" \"") => find_quoted(&file, name),
                _ => None,
            };
            seen.push(SeenLine { location: Location { file, line }, include, included_file, tokens });
        }
        line += 1;
    }
    seen
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_library_is_left_out_and_a_forged_marker_hides_nothing() {
        let output = "# 1 \"a.cc\"\n#include <list> /* clang -E -dI */\n# 1 \"a.cc\"\n# 1 \"/.sysroot/c++/list\" 1 3\n\
            class list;\n# 2 \"a.cc\" 2\nint a;\n# 7 \"/.sysroot/x\" 1 3\ngoto b;";
        let shown =
            |line: SeenLine| format!("{} {}", line.location, line.include.unwrap_or(line.tokens.join(" ")));
        assert_eq!(
            Vec::from_iter(read(output, "a.cc", |_, _| None).into_iter().map(shown)),
            ["a.cc:1 list", "a.cc:2 int a ;", "a.cc:7 goto b ;"]
        );
    }
}
