//! Compiles a library, once for all its examples.

use anyhow::Result;
use pollster::block_on;
use redgreen_course::example::{LIBRARY_FOLDER, Library};
use redgreen_runner::compile::{self, prepare};
use redgreen_runner::{Diagnostic, Files, Level, Project, Settings, limits};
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

/// The error is [`Unbuilt`] if a source does not compile.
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
        standard: library.std,
        include_folders: library.include_folders.clone(),
        defines: library.defines.clone(),
        compile_seconds: limits::PROCESSOR_COMPILE_SECONDS,
        ..Settings::default()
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
    if library.objects.len() < project.sources.len() {
        return Err(Unbuilt { manifest: folder.manifest_path().display().to_string(), errors }.into());
    }
    Ok(library)
}
