//! Compiles a library, once for all its examples.

use anyhow::Result;
use pollster::block_on;
use redgreen_course::example::{Example, LIBRARY_FOLDER, Library, Marks, Readiness, Source, Surroundings};
use redgreen_runner::compile::{self, prepare};
use redgreen_runner::{Diagnostic, Files, Level, Place, Project, Settings, limits};
use thiserror::Error;

use super::contents::{self, Contents};
use super::folder::LibraryFolder;
use crate::native::NativeHost;
use crate::system::files::with_slashes;
use crate::system::{parallel, terminal};

/// A source of a library has errors.
#[derive(Debug, Error)]
#[error("the library of {manifest} does not compile")]
pub(crate) struct Unbuilt {
    manifest: String,
    /// With the paths that they have on disk.
    pub(crate) errors: Vec<Diagnostic>,
}

fn in_project(path: &str) -> String {
    format!("{LIBRARY_FOLDER}{path}").trim_end_matches('/').into()
}

fn in_library_folder(files: Files) -> Files {
    files.into_iter().map(|(path, content)| (in_project(&path), content)).collect()
}

fn on_disk(folder: &LibraryFolder, mut error: Diagnostic) -> Diagnostic {
    let root = with_slashes(&folder.root.join(""));
    for text in error.place.iter_mut().map(|place| &mut place.file).chain([&mut error.detail]) {
        *text = text.replace(LIBRARY_FOLDER, &root);
    }
    error
}

/// A prelude has to compile in one of the two languages. The errors are those in the library's own.
fn prelude_errors(host: &NativeHost, folder: &LibraryFolder, library: &Library) -> Result<Vec<Diagnostic>> {
    let mut names = ["prelude.cc", "prelude.c"];
    if folder.manifest.is_c {
        names.reverse();
    }
    let mut errors = Vec::new();
    for name in names.into_iter().filter(|_| !library.prelude.is_empty()) {
        let settings =
            Settings { compile_seconds: limits::PROCESSOR_COMPILE_SECONDS, ..Settings::of(library.std) };
        let marks = Marks { compile_only: true, ..Marks::default() };
        let project = Project::new([(name.into(), ";".into())].into(), settings);
        let example =
            Example::new(project, &Surroundings { marks, ..Surroundings::default() }, Some(library));
        let built = block_on(example.build(host))?;
        if built.readiness == Readiness::Compiled {
            return Ok(Vec::new());
        } else if errors.is_empty() {
            errors = built.programs.diagnostics;
        }
    }
    errors.retain(|error| error.level == Level::Error);
    for error in &mut errors {
        if let Some(place) = error.place.as_mut().filter(|place| place.file == Source::Prelude.path()) {
            let line = place.line + folder.manifest.prelude.line as u32 - 1;
            *place = Place { file: with_slashes(&folder.manifest_path()), line, column: 0 };
            error.detail.clear();
        }
    }
    Ok(errors.into_iter().map(|error| on_disk(folder, error)).collect())
}

/// The error is [`Unbuilt`] if a source, or the prelude, does not compile.
pub(crate) fn compile(host: &NativeHost, folder: &LibraryFolder) -> Result<Library> {
    let Contents { public, all } = contents::read(folder)?;
    let manifest = &folder.manifest;
    let mut library = Library {
        std: manifest.std.unwrap_or_default(),
        include_folders: manifest.include.iter().map(|folder| in_project(&folder.text)).collect(),
        defines: manifest.defines.clone(),
        prelude: manifest.prelude.text.clone(),
        headers: in_library_folder(public),
        objects: Files::new(),
    };
    let settings = Settings {
        include_folders: library.include_folders.clone(),
        defines: library.defines.clone(),
        compile_seconds: limits::PROCESSOR_COMPILE_SECONDS,
        ..Settings::of(library.std)
    };
    let sources = Vec::from_iter(folder.sources.iter().map(|path| in_project(path)));
    let project = Project { files: in_library_folder(all), sources, settings, ..Project::default() };
    block_on(prepare(host, &project))?;
    let bar = terminal::progress("Compiling the library", project.sources.len());
    let results = parallel::map(&project.sources, |path| {
        block_on(compile::compile(host, &project, path)).inspect(|_| bar.inc(1))
    });
    drop(bar);

    let mut errors = Vec::new();
    for (path, compiled) in project.sources.iter().zip(results) {
        let compiled = compiled?;
        // A header may include a source where the library is header-only. An example must not compile that again.
        library.headers.remove(path);
        library.objects.extend(compiled.object.map(|object| (path.clone(), object)));
        let own = compiled.diagnostics.into_iter().filter(|diagnostic| diagnostic.level == Level::Error);
        for error in own.map(|error| on_disk(folder, error)) {
            if !errors.contains(&error) {
                errors.push(error);
            }
        }
    }
    if errors.is_empty() {
        errors = prelude_errors(host, folder, &library)?;
    }
    if !errors.is_empty() || library.objects.len() < project.sources.len() {
        return Err(Unbuilt { manifest: folder.manifest_path().display().to_string(), errors }.into());
    }
    Ok(library)
}
