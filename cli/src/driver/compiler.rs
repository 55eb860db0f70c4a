//! `cc` and `c++`.

use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use pollster::block_on;
use redgreen_runner::compile::{self, Compiled};
use redgreen_runner::frameworks::is_framework_source;
use redgreen_runner::source::split_path;
use redgreen_runner::{Diagnostic, FileKind, Include, Level, Project, encoding, limits};

use super::artifact::{Artifact, Kind, Member};
use super::flags::{Input, Invocation, absolute};
use super::headers::Headers;
use super::recipe::Recipe;
use super::trees::Trees;
use super::{linker, tools};
use crate::native::NativeHost;
use crate::system::writing::WriteFailure;
use crate::system::{files, terminal};

/// The libraries whose functions the runtime has, or that only a native program needs.
const BUILT_IN_LIBRARIES: &str = "c m dl rt pthread atomic gcc gcov asan ubsan stdc++ stdc++fs c++ c++abi c++fs \
    gtest gtest_main gmock gmock_main Catch2 Catch2Main Catch2WithMain";

/// Compiles, links or both. `language` is that of a source whose name ends in `.c`. Returns whether it worked.
pub(crate) fn drive(language: FileKind, arguments: &[String]) -> Result<bool> {
    if arguments.iter().any(|argument| argument == "--version") {
        terminal::print(&format!("clang, in Redgreen {}\n", env!("CARGO_PKG_VERSION")));
        return Ok(true);
    }
    let call = Invocation::parse(arguments)?;
    ensure!(!call.inputs.is_empty(), "no input files");
    let host = NativeHost::new()?;
    let mut inputs = Vec::new();
    for input in &call.inputs {
        match input {
            Input::File(path, _)
                if call.only_compiles || FileKind::of(&path.to_string_lossy()).is_source() =>
            {
                let Some(object) = compile_source(&host, &call, path, language)? else { return Ok(false) };
                if call.only_compiles {
                    let beside = PathBuf::from(path.file_name().unwrap_or_default()).with_extension("o");
                    object.write(call.output.as_ref().unwrap_or(&beside))?;
                }
                inputs.push(object);
            }
            Input::File(path, true) => {
                inputs.push(Artifact { kind: Kind::SharedLibrary, ..Artifact::read(path)? })
            }
            Input::File(path, false) => inputs.push(Artifact::read(path)?),
            Input::Library(name) => inputs.extend(find_library(&call, name)?),
        }
    }
    if call.only_compiles {
        return Ok(true);
    }
    let members = linker::choose(inputs);
    let output = call.output.unwrap_or("a.out".into());
    if call.is_shared {
        return Artifact { kind: Kind::SharedLibrary, members }.write(&output).map(|()| true);
    }
    let built = linker::link(&host, &members)?;
    terminal::show_diagnostics(&built.diagnostics);
    let Trees { source, build } = Trees::around(&std::env::current_dir()?);
    if let Some(program) = &built.program {
        // `gtest_discover_tests` runs the program next, and allows it five seconds.
        host.prepare_to_run(program)?;
        Artifact { kind: Kind::Program(source, build), members }.write(&output)?;
    }
    Ok(built.program.is_some())
}

fn find_library(call: &Invocation, name: &str) -> Result<Option<Artifact>> {
    let mut candidates = call
        .library_folders
        .iter()
        .flat_map(|folder| ["so", "a"].map(|ending| folder.join(format!("lib{name}.{ending}"))));
    if BUILT_IN_LIBRARIES.split_whitespace().any(|known| known == name) {
        return Ok(None);
    }
    let path = candidates.find(|path| path.is_file());
    Artifact::read(&path.with_context(|| {
        format!("there is no library {name}: Redgreen links only what the project builds from source")
    })?)
    .map(Some)
}

/// `None` if there were errors, which it shows.
fn compile_source(
    host: &NativeHost,
    call: &Invocation,
    path: &Path,
    default_language: FileKind,
) -> Result<Option<Artifact>> {
    let source = absolute(path)?;
    let mut headers = Headers { folders: &call.settings.include_folders, files: Default::default() };
    if is_framework_source(split_path(&source).1) {
        write_dependencies(call, &[source])?;
        return Ok(Some(Artifact::default()));
    }
    let mut settings = call.settings.clone();
    settings.compile_seconds = limits::PROCESSOR_COMPILE_SECONDS;
    for name in &call.forced_headers {
        let found = headers.candidates(".", &Include { name: name.clone(), quoted: true });
        settings.extra_flags.extend(["-include".into(), found.first().unwrap_or(name).clone()]);
        headers.take(found)?;
    }
    headers.take(vec![source.clone()])?;
    let own_language = FileKind::of(&source);
    let language =
        call.language.unwrap_or(if own_language == FileKind::Cpp { own_language } else { default_language });
    if language == FileKind::C {
        settings.extra_flags.push(format!("-std={}", call.c_standard.as_deref().unwrap_or("gnu17")));
    }
    // A source's name decides its language, so one that is misnamed is included from one that is not.
    let unit = match language {
        _ if language == own_language => source.clone(),
        FileKind::C => format!("{source}.c"),
        _ => format!("{source}.cc"),
    };
    let (compiled, recipe) = loop {
        let mut files = headers.files.clone();
        encoding::to_unicode(&mut files, |_| true)?;
        files
            .entry(unit.clone())
            .or_insert_with(|| format!("#include \"{}\"\n", split_path(&source).1).into());
        let mut project = Project::new(files, settings.clone());
        // The cache does not notice a header in a folder that had none before, unless the flags differ.
        project.settings.defines.push(format!("REDGREEN_FILE_COUNT={}", project.files.len()));
        let compiled = compile_unit(host, &project, &unit)?;
        // An #include of a macro shows what it wants only by failing.
        let count = headers.files.len();
        headers.take(
            compiled
                .diagnostics
                .iter()
                .filter_map(|error| missing_header(&headers, error))
                .flatten()
                .collect(),
        )?;
        if headers.files.len() == count {
            break (compiled, Recipe::of(&project));
        }
    };
    let Compiled { object, mut diagnostics, .. } = compiled;
    diagnostics.retain(|diagnostic| call.shows_warnings || diagnostic.level == Level::Error);
    terminal::show_diagnostics(&diagnostics);
    let files: Vec<String> = headers.files.into_keys().collect();
    write_dependencies(call, &files)?;
    Ok(object.map(|object| Artifact {
        kind: Kind::Object,
        members: vec![Member { source, object, files, recipe }],
    }))
}

fn compile_unit(host: &NativeHost, project: &Project, unit: &str) -> Result<Compiled> {
    // Compilers that start together wait for one of them to precompile the headers.
    let path = tools::folder()?.join("lock");
    let lock = File::create(&path).with_context(|| WriteFailure::of_file(&path))?;
    lock.lock()?;
    block_on(compile::prepare(host, &Project { sources: vec![unit.into()], ..project.clone() }))?;
    drop(lock);
    Ok(block_on(compile::compile(host, project, unit))?)
}

fn missing_header(headers: &Headers<'_>, error: &Diagnostic) -> Option<Vec<String>> {
    let name = error.message.strip_prefix('\'')?.strip_suffix("' file not found")?;
    Some(
        headers.candidates(
            split_path(&error.place.as_ref()?.file).0,
            &Include { name: name.into(), quoted: true },
        ),
    )
}

/// The rule for `make` that `-MF` asks for.
fn write_dependencies(call: &Invocation, paths: &[String]) -> Result<()> {
    let Some(file) = &call.dependency_file else { return Ok(()) };
    let escape = |path: &str| path.replace(' ', "\\ ").replace('#', "\\#").replace('$', "$$");
    let stamp = tools::folder()?.join(tools::STAMP).to_string_lossy().into_owned();
    let output = call.output.clone().unwrap_or_default().to_string_lossy().into_owned();
    let sources: String =
        paths.iter().chain([&stamp]).map(|path| format!(" \\\n {}", escape(path))).collect();
    files::write(file, format!("{}:{sources}\n", call.dependency_target.clone().unwrap_or(escape(&output))))
}
