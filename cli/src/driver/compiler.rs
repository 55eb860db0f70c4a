//! `cc` and `c++`.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use redgreen_runner::{Entry, FileKind, Level};

use super::artifact::{Artifact, Kind, Linkage};
use super::caller::Caller;
use super::flags::{Input, Invocation, STANDARD_STREAM, Step};
use super::source::Source;
use super::trees::Trees;
use super::{identity, journal, libraries, linker, rule};
use crate::native::NativeHost;
use crate::system::terminal;

/// Compiles, links or both. `language` is that of a source whose name ends in `.c`. Returns whether it worked.
pub(crate) fn drive(language: FileKind, arguments: &[String], caller: &Caller) -> Result<bool> {
    if let Some(answer) = identity::answer(arguments) {
        terminal::print(&format!("{answer}\n"));
        return Ok(true);
    }
    let call = Invocation::parse(arguments);
    let is_probe = call.as_ref().is_ok_and(|call| is_probe(call, caller));
    let was_for_program = call.as_ref().is_ok_and(|call| call.last_step == Step::Link);
    let result = call.and_then(|call| Job { host: NativeHost::new()?, call, caller, language }.run());
    if !matches!(result, Ok(true)) && !is_probe {
        caller.record(&journal::Entry::BuildFailed { was_for_program })?;
    }
    result
}

/// Whether the build only asks if a flag, a header or a library works, and may well expect that it does not.
fn is_probe(call: &Invocation, caller: &Caller) -> bool {
    call.has_unnamed_file() || caller.is_reading_makefile()
}

struct Job<'a> {
    host: NativeHost,
    call: Invocation,
    caller: &'a Caller,
    language: FileKind,
}

impl Job<'_> {
    fn run(&self) -> Result<bool> {
        ensure!(!self.call.inputs.is_empty(), "no input files");
        match self.call.last_step {
            Step::ListHeaders | Step::Preprocess => self.preprocess(),
            Step::CheckSyntax | Step::Compile => self.compile_each(),
            Step::Join | Step::LinkLibrary | Step::Link => self.link(),
        }
    }

    fn source(&self, path: &Path, stated: Option<FileKind>) -> Result<Source<'_>> {
        let is_cpp = FileKind::of(&path.to_string_lossy()) == FileKind::Cpp;
        let language = stated.unwrap_or(if is_cpp { FileKind::Cpp } else { self.language });
        Source::read(&self.call, self.caller, path, language)
    }

    fn compile(&self, path: &Path, language: Option<FileKind>) -> Result<Option<Artifact>> {
        let mut source = self.source(path, language)?;
        let object = source.compile(&self.host)?;
        rule::write(&self.call, self.caller, path, &source.files())?;
        Ok(object)
    }

    fn preprocess(&self) -> Result<bool> {
        let mut text = Vec::new();
        let mut output = self.call.output.as_deref();
        for input in &self.call.inputs {
            let (path, language) = match input {
                Input::Source(path, language) => (path, *language),
                Input::Header(path) | Input::Built(path) => (path, None),
                Input::Whole(_) | Input::Library(_) => continue,
            };
            let mut source = self.source(path, language)?;
            if self.call.last_step == Step::ListHeaders {
                text.extend(rule::text(&self.call, self.caller, path, &source.files())?.bytes());
                output = self.call.rule.file.as_deref().or(output);
            } else {
                let Some(expanded) = source.preprocess(&self.host)? else { return Ok(false) };
                text.extend(expanded);
                rule::write(&self.call, self.caller, path, &source.files())?;
            }
        }
        match output {
            Some(path) if path != Path::new(STANDARD_STREAM) => self.caller.write(path, &text)?,
            _ => terminal::print_bytes(&text),
        }
        Ok(true)
    }

    fn compile_each(&self) -> Result<bool> {
        let Invocation { inputs, output, last_step, .. } = &self.call;
        let has_source = inputs.iter().any(|input| matches!(input, Input::Source(..)));
        let mut has_worked = true;
        for input in inputs {
            let (object, default_path) = match input {
                Input::Source(path, language) => {
                    (self.compile(path, *language)?, Some(rule::default_object(path)))
                }
                // To precompile a header is only to check it.
                Input::Header(path) if !has_source => (self.compile(path, None)?, None),
                _ => continue,
            };
            match (object, output.as_ref().or(default_path.as_ref())) {
                (None, _) => has_worked = false,
                (Some(object), Some(path)) if *last_step == Step::Compile => {
                    object.write(path, self.caller)?
                }
                (Some(_), _) => {}
            }
        }
        Ok(has_worked)
    }

    fn link(&self) -> Result<bool> {
        if self.call.inputs.iter().all(|input| matches!(input, Input::Header(_))) {
            return self.compile_each();
        }
        let mut inputs = Vec::new();
        let mut missing = Vec::new();
        for input in &self.call.inputs {
            match input {
                Input::Source(path, language) => {
                    let Some(object) = self.compile(path, *language)? else { return Ok(false) };
                    inputs.push(object);
                }
                Input::Header(_) => {}
                Input::Built(path) => inputs.push(libraries::read(path)?),
                Input::Whole(path) => {
                    inputs.push(Artifact { kind: Kind::SharedLibrary, ..libraries::read(path)? })
                }
                Input::Library(name) => match libraries::find(&self.call.library_folders, name)? {
                    Some(library) => inputs.push(library),
                    None => missing.push(name.as_str()),
                },
            }
        }
        // Makefiles often give every program the same libraries, of which a test needs few.
        let may_lack_libraries = matches!(self.caller, Caller::Make(_)) && !is_probe(&self.call, self.caller);
        let has_worked = (missing.is_empty() || may_lack_libraries) && self.write_linked(inputs)?;
        ensure!(
            has_worked || missing.is_empty(),
            "there is no library {}: Redgreen links only what the project builds from source",
            missing.join(" or ")
        );
        Ok(has_worked)
    }

    fn write_linked(&self, inputs: Vec<Artifact>) -> Result<bool> {
        let members = linker::choose(inputs, &self.call.wrapped);
        let output = self.call.output.clone().unwrap_or(PathBuf::from("a.out"));
        let kind = match self.call.last_step {
            Step::Join => Kind::Object,
            Step::LinkLibrary => Kind::SharedLibrary,
            _ => {
                let linkage = self.linkage()?;
                let mut built = linker::link(&self.host, &members, &linkage)?;
                built.diagnostics.retain(|said| self.call.shows_warnings || said.level != Level::Warning);
                terminal::show_diagnostics(&built.diagnostics);
                let Some(program) = &built.program else { return Ok(false) };
                // What runs the program next may allow it only a few seconds, as `gtest_discover_tests` does.
                self.host.prepare_to_run(program)?;
                if !is_probe(&self.call, self.caller) {
                    let has_tests = linker::entry(&members) == Entry::Tests;
                    self.caller.record(&journal::Entry::Linked {
                        program: std::path::absolute(&output)?,
                        has_tests,
                    })?;
                }
                Kind::Program(linkage)
            }
        };
        Artifact { kind, members }.write(&output, self.caller)?;
        Ok(true)
    }

    fn linkage(&self) -> Result<Linkage> {
        let wrapped = self.call.wrapped.clone();
        Ok(match self.caller {
            Caller::Cmake => {
                let Trees { source, build } = Trees::around(&std::env::current_dir()?);
                Linkage { source, build, wrapped, ..Linkage::default() }
            }
            Caller::Make(journal) => Linkage {
                source: journal.root.clone(),
                build: journal.root.clone(),
                wrapped,
                finds_leaks: self.call.finds_leaks,
                journal: Some(journal.path.clone()),
            },
        })
    }
}
