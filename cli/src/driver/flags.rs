//! A command line of GCC or Clang.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use redgreen_runner::{FileKind, Settings, Standard};

use super::flag_lists::{
    FOR_PREPROCESSOR, IGNORED, IGNORED_WITH_VALUE, LENIENT, LONG_FORMS, PASSED_ON, REFUSED, WITH_VALUE,
};
use crate::system::files;

/// The name of an input that is read from stdin, or of an output that goes to stdout.
pub(super) const STANDARD_STREAM: &str = "-";
const NULL_DEVICE: &str = "/dev/null";

#[derive(Debug, PartialEq)]
pub(super) enum Input {
    /// With its language, if `-x` gives that.
    Source(PathBuf, Option<FileKind>),
    /// As when a rule passes on all its prerequisites.
    Header(PathBuf),
    /// An object or a library.
    Built(PathBuf),
    /// The same between `--whole-archive` and `--no-whole-archive`.
    Whole(PathBuf),
    /// As `-l` names it.
    Library(String),
}

/// The last step to take. If flags name several, the earliest is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Step {
    ListHeaders,
    Preprocess,
    CheckSyntax,
    Compile,
    /// Joins objects into one, for `-r`.
    Join,
    LinkLibrary,
    #[default]
    Link,
}

/// The rule for make that says which headers a source needs.
#[derive(Debug, Default)]
pub(super) struct RuleOptions {
    /// Whether compiling writes one.
    pub(super) is_wanted: bool,
    pub(super) file: Option<PathBuf>,
    /// As they are to be written.
    pub(super) targets: Vec<String>,
    /// Whether each header gets an empty rule, so that it can be removed.
    pub(super) has_phony_headers: bool,
}

#[derive(Debug, Default)]
pub(super) struct Invocation {
    pub(super) inputs: Vec<Input>,
    pub(super) output: Option<PathBuf>,
    pub(super) last_step: Step,
    pub(super) shows_warnings: bool,
    pub(super) settings: Settings,
    /// As `-include` gives them.
    pub(super) forced_headers: Vec<String>,
    pub(super) preprocessor_options: Vec<&'static str>,
    pub(super) rule: RuleOptions,
    pub(super) library_folders: Vec<PathBuf>,
    pub(super) wrapped: BTreeSet<String>,
    pub(super) finds_leaks: bool,
    pub(super) has_common_symbols: bool,
    /// What the flags so far say of the next argument.
    language: Option<FileKind>,
    is_whole: bool,
    awaits_wrapped: bool,
}

/// `path` from the root, with no `.` or `..`.
pub(crate) fn absolute(path: impl AsRef<Path>) -> Result<String> {
    Ok(format!("/{}", redgreen_runner::source::normalise(&std::path::absolute(path)?.to_string_lossy())))
}

/// Puts the words of each `@FILE` in its place.
pub(super) fn expand_response_files(arguments: &[String]) -> Result<Vec<String>> {
    let mut expanded = Vec::new();
    for argument in arguments {
        match argument.strip_prefix('@') {
            Some(path) => {
                let words = shlex::split(&String::from_utf8_lossy(&files::read(path.as_ref())?));
                expanded.extend(words.with_context(|| format!("{path} has a quote that is not closed"))?);
            }
            None => expanded.push(argument.clone()),
        }
    }
    Ok(expanded)
}

fn cpp_standard(year: &str) -> Result<Standard> {
    Ok(match year {
        "98" | "03" | "0x" | "11" | "1y" | "14" => Standard::Cpp14,
        "1z" | "17" => Standard::Cpp17,
        "2a" | "20" => Standard::Cpp20,
        "2b" | "23" => Standard::Cpp23,
        _ => bail!("C++{year} is not supported: the newest is C++23"),
    })
}

/// `path` as a rule for make has it.
pub(super) fn escaped_for_make(path: &str) -> String {
    path.replace(' ', "\\ ").replace('#', "\\#").replace('$', "$$")
}

fn in_short_form(argument: String) -> String {
    let (name, value) = argument.split_once('=').unwrap_or((&argument, ""));
    match LONG_FORMS.iter().find(|(long, _)| *long == name) {
        Some((_, short)) => format!("{short}{value}"),
        None => argument,
    }
}

/// This machine's C and C++ libraries are not the sandbox's.
fn is_system_folder(folder: &str) -> bool {
    let Ok(inside) = Path::new(folder).strip_prefix("/usr/include") else { return false };
    let Some(name) = inside.iter().next() else { return true };
    name == "c++" || name.to_string_lossy().contains("-linux-")
}

impl Invocation {
    pub(super) fn parse(arguments: &[String]) -> Result<Self> {
        let mut invocation = Self::default();
        // The default of GCC 11 to 15, and of Clang since 16.
        invocation.settings.standard = Standard::Cpp17;
        invocation.settings.extra_flags = LENIENT.iter().map(|&flag| flag.into()).collect();
        invocation.take_all(expand_response_files(arguments)?)?;
        Ok(invocation)
    }

    /// Whether a source is stdin or the null device, or the output is thrown away.
    pub(super) fn has_unnamed_file(&self) -> bool {
        let is_unnamed =
            |path: &PathBuf| path == Path::new(STANDARD_STREAM) || path == Path::new(NULL_DEVICE);
        self.output.as_deref() == Some(Path::new(NULL_DEVICE))
            || self.inputs.iter().any(|input| matches!(input, Input::Source(path, _) if is_unnamed(path)))
    }

    fn take_all(&mut self, arguments: Vec<String>) -> Result<()> {
        let mut rest = arguments.into_iter();
        while let Some(argument) = rest.next().map(in_short_form) {
            if argument == "--std" {
                self.take_switch(&format!("-std={}", rest.next().context("--std needs a value")?))?;
            } else if let Some(option) = WITH_VALUE.iter().find(|&option| argument.starts_with(option)) {
                let value = match &argument[option.len()..] {
                    "" => rest.next().with_context(|| format!("{option} needs a value"))?,
                    joined => joined.into(),
                };
                self.take_value(option, value)?;
            } else if IGNORED_WITH_VALUE.contains(&&argument[..]) {
                rest.next();
            } else if let Some(options) = argument.strip_prefix("-Wl,") {
                options.split(',').try_for_each(|option| self.take_linker_option(option))?;
            } else if let Some(options) = argument.strip_prefix("-Wp,") {
                // To the preprocessor itself, these two name their file.
                let options = options.replace("-MD,", "-MD,-MF,").replace("-MMD,", "-MMD,-MF,");
                self.take_all(options.split(',').map(String::from).collect())?;
            } else if argument.starts_with('-') && argument != STANDARD_STREAM {
                self.take_switch(&argument)?;
            } else {
                self.take_file(argument)?;
            }
        }
        Ok(())
    }

    fn take_file(&mut self, name: String) -> Result<()> {
        ensure!(
            ![".s", ".S", ".asm"].iter().any(|ending| name.ends_with(ending)),
            "{name} is assembly, which cannot run in the sandbox: give the tests a version in C"
        );
        let kind = FileKind::of(&name);
        let is_source = self.language.is_some() || kind.is_source() || name == STANDARD_STREAM;
        self.inputs.push(match kind {
            _ if is_source => Input::Source(name.into(), self.language),
            FileKind::Header => Input::Header(name.into()),
            _ if self.is_whole => Input::Whole(name.into()),
            _ => Input::Built(name.into()),
        });
        Ok(())
    }

    fn take_linker_option(&mut self, option: &str) -> Result<()> {
        if std::mem::take(&mut self.awaits_wrapped) {
            self.wrapped.insert(option.into());
            return Ok(());
        }
        let Some(name) = option.strip_prefix("--").or(option.strip_prefix('-')) else { return Ok(()) };
        match name.split_once('=').unwrap_or((name, "")) {
            ("whole-archive", _) => self.is_whole = true,
            ("no-whole-archive" | "pop-state", _) => self.is_whole = false,
            ("wrap", "") => self.awaits_wrapped = true,
            ("wrap", symbol) => _ = self.wrapped.insert(symbol.into()),
            ("defsym", _) => bail!("the linker's --defsym is not supported: use --wrap, or a macro"),
            _ => {}
        }
        Ok(())
    }

    fn take_value(&mut self, option: &str, value: String) -> Result<()> {
        match option {
            "-o" => self.output = Some(value.into()),
            "-D" => self.settings.defines.push(value),
            "-U" => self.settings.defines.retain(|define| define.split(['=', '(']).next() != Some(&value)),
            "-L" => self.library_folders.push(value.into()),
            "-l" => self.inputs.push(Input::Library(value)),
            "-Xlinker" => self.take_linker_option(&value)?,
            "-include" => self.forced_headers.push(value),
            "-MF" => self.rule.file = Some(value.into()),
            "-MT" => self.rule.targets.push(value),
            "-MQ" => self.rule.targets.push(escaped_for_make(&value)),
            "-x" if value == "c" || value == "c-header" => self.language = Some(FileKind::C),
            "-x" if value == "c++" || value == "c++-header" => self.language = Some(FileKind::Cpp),
            "-x" if value == "none" => self.language = None,
            "-x" => bail!("only C and C++ are supported, not {value}"),
            _ => {
                let folder = absolute(value)?;
                if !is_system_folder(&folder) {
                    self.settings.include_folders.push(folder);
                }
            }
        }
        Ok(())
    }

    fn stop_after(&mut self, step: Step) {
        self.last_step = self.last_step.min(step);
    }

    fn take_switch(&mut self, switch: &str) -> Result<()> {
        match switch {
            "-M" | "-MM" => self.stop_after(Step::ListHeaders),
            "-E" => self.stop_after(Step::Preprocess),
            "-fsyntax-only" => self.stop_after(Step::CheckSyntax),
            "-c" => self.stop_after(Step::Compile),
            "-r" => self.stop_after(Step::Join),
            "-shared" | "--shared" | "-dynamiclib" => self.stop_after(Step::LinkLibrary),
            "-S" => bail!("-S is not supported, since Redgreen makes no assembly: use -c"),
            "-MD" | "-MMD" => self.rule.is_wanted = true,
            "-MP" => self.rule.has_phony_headers = true,
            "-MG" => {}
            "-Wall" | "-Wextra" => self.shows_warnings = true,
            "-w" => self.shows_warnings = false,
            "-ansi" => self.take_other_switch("-std=c89")?,
            "-fcommon" => self.has_common_symbols = true,
            "-fno-common" => self.has_common_symbols = false,
            _ => return self.take_other_switch(switch),
        }
        Ok(())
    }

    fn take_other_switch(&mut self, switch: &str) -> Result<()> {
        let is_in = |list: &[&str]| list.iter().any(|start| switch.starts_with(start));
        let finds_leaks = |list: &str| list.split(',').any(|name| ["address", "leak", "all"].contains(&name));
        if let Some(name) = switch.strip_prefix("-std=").or(switch.strip_prefix("--std=")) {
            match name.split_once("++") {
                Some((_, year)) => self.settings.standard = cpp_standard(year)?,
                None => self.settings.c_standard = name.parse().map_err(anyhow::Error::msg)?,
            }
        } else if let Some(list) = switch.strip_prefix("-fsanitize=") {
            self.finds_leaks |= finds_leaks(list);
        } else if let Some(list) = switch.strip_prefix("-fno-sanitize=") {
            self.finds_leaks &= !finds_leaks(list);
        } else if let Some(option) = FOR_PREPROCESSOR.iter().find(|&&option| option == switch) {
            self.preprocessor_options.push(option);
        } else if is_in(PASSED_ON) {
            self.settings.extra_flags.push(switch.into());
        } else {
            ensure!(
                is_in(IGNORED) && !is_in(REFUSED),
                "the option {switch} is not supported: build without it"
            );
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> Result<Invocation> {
        Invocation::parse(&shlex::split(line).unwrap())
    }

    #[test]
    fn values_may_be_joined_or_apart() {
        let call = parse(
            "-I/a/../b -isystem /c -I/usr/include/ -D A=1 -DB -UB -std=gnu++2a -O2 -MD -MT t -c x.cc -ox.o",
        )
        .unwrap();
        assert_eq!(call.settings.include_folders, ["/b", "/c"]);
        assert_eq!(call.settings.defines, ["A=1"]);
        assert_eq!(call.settings.standard, Standard::Cpp20);
        assert_eq!(call.inputs, [Input::Source("x.cc".into(), None)]);
        assert_eq!(call.output, Some("x.o".into()));
    }

    #[test]
    fn a_language_holds_for_the_files_after_it() {
        let inputs = parse("a.h -x c b.txt -x none c.o").unwrap().inputs;
        let source = Input::Source("b.txt".into(), Some(FileKind::C));
        assert_eq!(inputs, [Input::Header("a.h".into()), source, Input::Built("c.o".into())]);
    }

    #[test]
    fn wrap_has_many_spellings() {
        let call = parse("-Wl,--wrap=a,--wrap,b -Wl,-wrap -Wl,c -Xlinker --wrap=d -Wl,-rpath,e").unwrap();
        assert_eq!(Vec::from_iter(call.wrapped), ["a", "b", "c", "d"]);
    }

    #[test]
    fn what_would_change_the_meaning_is_refused() {
        for flag in ["-fshort-enums", "-fopenmp", "-Wl,--defsym=a=b", "-S", "a.s", "-std=c++26", "-o"] {
            assert!(parse(flag).is_err(), "{flag}");
        }
    }

    #[test]
    fn a_long_option_means_its_short_form() {
        let meaning = |line| format!("{:?}", parse(line).unwrap());
        assert_eq!(
            meaning("--compile --debug --define-macro=A=1 --include-directory /i --std c99 a.c --output=a.o"),
            meaning("-c -g -DA=1 -I/i -std=c99 a.c -o a.o")
        );
    }
}
