//! `valgrind`'s command line. The memory checks are always on, so little of it matters.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::system::{files, terminal};

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Valgrind {
    /// The program and its arguments.
    pub(crate) command: Vec<String>,
    pub(crate) finds_leaks: bool,
    /// The exit code after a finding, if the recipe chooses one.
    pub(crate) error_code: Option<u8>,
    /// A tool such as Callgrind, if the recipe asks for one that is not Memcheck.
    pub(crate) other_tool: Option<String>,
    is_quiet: bool,
    log_file: Option<PathBuf>,
}

impl Valgrind {
    pub(crate) fn parse(arguments: &[String]) -> Result<Self> {
        let count = arguments.iter().take_while(|argument| argument.starts_with('-')).count();
        let mut valgrind = Self { command: arguments[count..].into(), finds_leaks: true, ..Self::default() };
        for option in &arguments[..count] {
            match option.split_once('=').unwrap_or((option, "")) {
                ("--leak-check", "no") | ("--errors-for-leak-kinds", "none") => valgrind.finds_leaks = false,
                ("--error-exitcode", code) => {
                    let code: i32 = code.parse().with_context(|| format!("{option} needs a number"))?;
                    valgrind.error_code = if code as u8 == 0 { None } else { Some(code as u8) };
                }
                ("--tool", tool) if tool != "memcheck" => {
                    valgrind.other_tool = Some(tool.into());
                    valgrind.finds_leaks = false;
                }
                ("-q" | "--quiet", _) => valgrind.is_quiet = true,
                ("--log-file", path) => {
                    valgrind.log_file = Some(path.replace("%p", &std::process::id().to_string()).into())
                }
                _ => {}
            }
        }
        Ok(valgrind)
    }

    /// Writes the last line of valgrind's report, for which recipes search. `findings` are on stderr already.
    pub(crate) fn summarise(&self, findings: &[String]) -> Result<()> {
        let count = findings.len();
        let summary = match self.is_quiet {
            true => String::new(),
            false => format!("==redgreen== ERROR SUMMARY: {count} errors from {count} contexts\n"),
        };
        let Some(path) = &self.log_file else {
            terminal::print_aside(&summary);
            return Ok(());
        };
        files::write(
            path,
            findings.iter().map(|finding| format!("{finding}\n")).collect::<String>() + &summary,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_end_at_the_program() {
        let parse = |line| Valgrind::parse(&shlex::split(line).unwrap()).unwrap();
        let valgrind = parse("-q --leak-check=full --error-exitcode=99 ./t --leak-check=no");
        assert_eq!(valgrind.command, ["./t", "--leak-check=no"]);
        assert!(valgrind.finds_leaks && valgrind.error_code == Some(99));
        assert!(!parse("--leak-check=no ./t").finds_leaks);
    }
}
