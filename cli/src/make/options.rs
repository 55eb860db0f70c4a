//! What Redgreen needs to know of make's command line.

use std::path::PathBuf;

use anyhow::{Context, Result};

/// The short options whose value may be the next argument.
const WITH_VALUE: &str = "CfIoWE";
/// Those whose value is optional. A number after `-j` or `-l` is theirs.
const WITH_OPTIONAL_VALUE: &str = "jlO";
/// With these make runs no recipe: it prints them, asks, or tells of itself.
const ONLY_LOOKING: &str = "nqvh";
const LONG_NAMES: [(&str, char); 18] = [
    ("directory", 'C'),
    ("file", 'f'),
    ("makefile", 'f'),
    ("include-dir", 'I'),
    ("old-file", 'o'),
    ("assume-old", 'o'),
    ("what-if", 'W'),
    ("new-file", 'W'),
    ("assume-new", 'W'),
    ("eval", 'E'),
    ("jobs", 'j'),
    ("load-average", 'l'),
    ("just-print", 'n'),
    ("dry-run", 'n'),
    ("recon", 'n'),
    ("question", 'q'),
    ("version", 'v'),
    ("touch", 't'),
];

#[derive(Debug, Default, PartialEq)]
pub(crate) struct MakeOptions {
    /// All that goes to make.
    pub(crate) arguments: Vec<String>,
    /// Where make works, after each `-C`.
    pub(crate) folder: PathBuf,
    pub(crate) names_makefile: bool,
    pub(crate) targets: Vec<String>,
    pub(crate) only_looks: bool,
    pub(crate) only_touches: bool,
    /// The shell command of Redgreen's own `--run`.
    pub(crate) command: Option<String>,
}

impl MakeOptions {
    pub(crate) fn parse(arguments: &[String]) -> Result<Self> {
        let mut options = Self { folder: ".".into(), ..Self::default() };
        let mut rest = arguments.iter().cloned().peekable();
        while let Some(argument) = rest.next() {
            if argument == "--run" {
                options.command = Some(rest.next().context("--run needs a command, as in --run ./tests")?);
                continue;
            } else if let Some(command) = argument.strip_prefix("--run=") {
                options.command = Some(command.into());
                continue;
            }
            options.arguments.push(argument.clone());
            let letters = short_form(&argument);
            if !argument.starts_with('-') && !argument.contains('=') {
                options.targets.push(argument);
            }
            for (index, letter) in letters.char_indices() {
                let mut value = letters[index + letter.len_utf8()..].to_owned();
                let takes_next = |next: &String| {
                    WITH_VALUE.contains(letter) || ("jl".contains(letter) && next.parse::<f64>().is_ok())
                };
                if value.is_empty()
                    && let Some(next) = rest.next_if(takes_next)
                {
                    options.arguments.push(next.clone());
                    value = next;
                }
                options.take(letter, &value);
                if WITH_VALUE.contains(letter) || WITH_OPTIONAL_VALUE.contains(letter) {
                    break;
                }
            }
        }
        Ok(options)
    }

    fn take(&mut self, letter: char, value: &str) {
        match letter {
            'C' => self.folder.push(value),
            'f' => self.names_makefile = true,
            't' => self.only_touches = true,
            _ => self.only_looks |= ONLY_LOOKING.contains(letter),
        }
    }

    /// Whether each target has a name such as `clean` or `distclean`.
    pub(crate) fn only_cleans(&self) -> bool {
        let cleans = |target: &String| target.ends_with("clean") || target == "clobber";
        self.command.is_none() && !self.targets.is_empty() && self.targets.iter().all(cleans)
    }
}

/// The letters of an option, with any value after them. Empty for what is no option, or none that matters.
fn short_form(argument: &str) -> String {
    let Some(long) = argument.strip_prefix("--") else {
        return argument.strip_prefix('-').unwrap_or_default().into();
    };
    let (name, value) = long.split_once('=').unwrap_or((long, ""));
    let known = LONG_NAMES.iter().find(|(known, _)| *known == name);
    known.map(|(_, letter)| format!("{letter}{value}")).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> MakeOptions {
        MakeOptions::parse(&shlex::split(line).unwrap()).unwrap()
    }

    #[test]
    fn a_value_is_no_target_and_no_option() {
        let options = parse("-kC a --directory=b -j 4 -fnew.mk test CC=gcc --run './t 1' -j check");
        assert_eq!(options.folder, PathBuf::from("./a/b"));
        assert_eq!(options.targets, ["test", "check"]);
        assert_eq!(options.command.as_deref(), Some("./t 1"));
        assert_eq!(options.arguments.join(" "), "-kC a --directory=b -j 4 -fnew.mk test CC=gcc -j check");
        assert!(options.names_makefile && !options.only_looks);
    }

    #[test]
    fn cleaning_and_looking_are_told_from_testing() {
        assert!(parse("clean distclean").only_cleans());
        assert!(!parse("clean test").only_cleans() && !parse("").only_cleans());
        assert!(parse("-sn test").only_looks && parse("--dry-run").only_looks);
    }
}
