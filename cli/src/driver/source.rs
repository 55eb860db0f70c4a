//! One source on a command line, with its headers and flags.

use std::fs::File;
use std::path::Path;

use anyhow::{Context, Result};
use bytes::Bytes;
use pollster::block_on;
use redgreen_runner::compile::{self, Compiled};
use redgreen_runner::frameworks::is_framework_source;
use redgreen_runner::source::{decode, split_path};
use redgreen_runner::{Diagnostic, FileKind, Include, Level, Project, Scan, Settings, encoding, limits};

use super::artifact::{Artifact, Kind, Member};
use super::caller::Caller;
use super::flags::{Invocation, STANDARD_STREAM, absolute};
use super::headers::Headers;
use super::recipe::Recipe;
use super::tools;
use crate::native::NativeHost;
use crate::system::writing::WriteFailure;
use crate::system::{files, stdin, terminal};

/// Whether the runtime stands in for the source at `path`. A `unity.c` may also join a project's own sources.
fn is_frameworks_own(path: &str) -> bool {
    if !is_framework_source(split_path(path).1) {
        return false;
    }
    let Ok(text) = files::read(path.as_ref()) else { return true };
    !Scan::of(&decode(&text)).includes.iter().any(|include| FileKind::of(&include.name) == FileKind::C)
}

/// The flags that make `__FILE__` what it is natively, where it follows the command line's spelling.
fn spelling_flags(written: &Path) -> Result<Vec<String>> {
    let written = written.to_string_lossy();
    let mut flags = Vec::new();
    // Of two that fit, Clang takes the longer.
    for folder in ["", split_path(&written).0] {
        let whole = absolute(Path::new(".").join(folder))?;
        if !whole.contains('=') {
            flags.insert(0, format!("-fmacro-prefix-map={whole}/={folder}"));
        }
    }
    Ok(flags)
}

pub(super) struct Source<'a> {
    call: &'a Invocation,
    /// From the root.
    path: String,
    /// The file that Clang starts with.
    unit: String,
    headers: Headers<'a>,
    settings: Settings,
    is_frameworks_own: bool,
}

impl<'a> Source<'a> {
    /// Reads the source at `written`, and the headers that it names.
    pub(super) fn read(
        call: &'a Invocation,
        caller: &Caller,
        written: &Path,
        language: FileKind,
    ) -> Result<Self> {
        let path = absolute(written)?;
        let is_frameworks_own = is_frameworks_own(&path);
        let mut headers = Headers { folders: &call.settings.include_folders, files: Default::default() };
        let mut settings = call.settings.clone();
        settings.compile_seconds = limits::PROCESSOR_COMPILE_SECONDS;
        for name in &call.forced_headers {
            let found = headers.candidates(".", &Include { name: name.clone(), quoted: true });
            settings.extra_flags.extend(["-include".into(), found.first().unwrap_or(name).clone()]);
            headers.take(found)?;
        }
        if is_frameworks_own {
            headers.take_text(&path, Bytes::new())?;
        } else if written == Path::new(STANDARD_STREAM) {
            headers.take_text(&path, stdin::piped().unwrap_or_default())?;
        } else {
            headers.take(vec![path.clone()])?;
        }
        if matches!(caller, Caller::Make(_)) {
            settings.extra_flags.extend(spelling_flags(written)?);
        }
        // A source's name decides its language, so one that is misnamed is included from one that is not.
        let unit = match language {
            _ if language == FileKind::of(&path) => path.clone(),
            FileKind::C => format!("{path}.c"),
            _ => format!("{path}.cc"),
        };
        Ok(Self { call, path, unit, headers, settings, is_frameworks_own })
    }

    /// The source and its headers.
    pub(super) fn files(&self) -> Vec<String> {
        self.headers.files.keys().cloned().collect()
    }

    /// `None` if there were errors, which it shows.
    pub(super) fn compile(&mut self, host: &NativeHost) -> Result<Option<Artifact>> {
        if self.is_frameworks_own {
            return Ok(Some(Artifact::default()));
        }
        let (object, project) = self.process(|project, unit| compile_unit(host, project, unit))?;
        let Some(object) = object else { return Ok(None) };
        let mut recipe = Recipe::of(&project);
        if self.call.has_common_symbols {
            recipe.allow_common_symbols();
        }
        let member = Member { source: self.path.clone(), object, files: self.files(), recipe };
        Ok(Some(Artifact { kind: Kind::Object, members: vec![member] }))
    }

    /// The same for the text of `-E`.
    pub(super) fn preprocess(&mut self, host: &NativeHost) -> Result<Option<Bytes>> {
        let options = &self.call.preprocessor_options;
        Ok(self.process(|project, unit| Ok(block_on(compile::expand(host, project, unit, options))?))?.0)
    }

    /// Has `clang` work on the source until it has all the headers that it wants, and shows what it says.
    fn process(
        &mut self,
        clang: impl Fn(&Project, &str) -> Result<Compiled>,
    ) -> Result<(Option<Bytes>, Project)> {
        loop {
            let project = self.project()?;
            let Compiled { object, mut diagnostics, .. } = clang(&project, &self.unit)?;
            // An #include of a macro shows what it wants only by failing.
            let count = self.headers.files.len();
            let missing = diagnostics.iter().filter_map(|error| missing_header(&self.headers, error));
            self.headers.take(missing.flatten().collect())?;
            if self.headers.files.len() == count {
                diagnostics.retain(|diagnostic| self.call.shows_warnings || diagnostic.level == Level::Error);
                terminal::show_diagnostics(&diagnostics);
                return Ok((object, project));
            }
        }
    }

    fn project(&self) -> Result<Project> {
        let mut files = self.headers.files.clone();
        encoding::to_unicode(&mut files, |_| true)?;
        files
            .entry(self.unit.clone())
            .or_insert_with(|| format!("#include \"{}\"\n", split_path(&self.path).1).into());
        let mut project = Project::new(files, self.settings.clone());
        // The cache does not notice a header in a folder that had none before, unless the flags differ.
        project.settings.defines.push(format!("REDGREEN_FILE_COUNT={}", project.files.len()));
        Ok(project)
    }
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
