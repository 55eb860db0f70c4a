//! From the paths on a command line to the files of a project. Nothing is read outside those paths, and the
//! library that they belong to.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use globset::{Glob, GlobSet};
use redgreen_runner::frameworks::is_framework_source;
use redgreen_runner::source::{decode, normalise, split_path};
use redgreen_runner::{FileKind, Files, Framework, Project, Scan, Settings, StandardChoice, encoding};
use walkdir::{DirEntry, WalkDir};

use super::library::LibraryFolder;
use super::skipped::{is_build_folder, is_framework, is_hidden};
use crate::system::files::{self, with_slashes};

/// The options that say what a project is.
#[derive(Args, Clone, Debug)]
pub(crate) struct ProjectArguments {
    /// C and C++ files, data files, and folders of them
    #[arg(required = true, value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    /// The version of C++ (c++14 to c++23) or of C (c89 to c23, or gnu89 to gnu23); give it once for each language
    /// [default: redgreen.toml's, or c++20 and gnu17]
    #[arg(long = "std", value_name = "STANDARD")]
    pub(crate) standards: Vec<StandardChoice>,
    /// Look for headers in this folder too
    #[arg(short = 'I', value_name = "DIR")]
    pub(crate) include_folders: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub(crate) defines: Vec<String>,
    /// Send the calls of this function to __wrap_NAME, as the linker's --wrap does [default: each function that has
    /// a __wrap_NAME]
    #[arg(long, value_name = "NAME")]
    pub(crate) wrap: Vec<String>,
    /// Leave out the files and folders that match, by name or by path
    #[arg(long, value_name = "GLOB")]
    pub(crate) exclude: Vec<Glob>,
    /// Do not look for a redgreen.toml
    #[arg(long)]
    pub(crate) no_library: bool,
}

/// What was found.
pub(crate) struct Collected {
    /// The code.
    pub(crate) project: Project,
    /// The data files and the sources, by each path under which the program may open them.
    pub(crate) data: Files,
    /// What was left out and why, and which encodings were assumed.
    pub(crate) notes: Vec<String>,
    /// The folder of the `redgreen.toml` that was used.
    pub(crate) library_root: Option<PathBuf>,
}

struct Collector {
    /// The folders that may be read, with no symbolic link in their paths.
    roots: Vec<PathBuf>,
    exclude: GlobSet,
    files: Files,
    data: Files,
    /// The real path of each file taken.
    seen: std::collections::BTreeSet<PathBuf>,
    bytes: usize,
    notes: Vec<String>,
}

/// `path` with no `.` or `..` inside it. It keeps the slashes of a root, or of a network share.
fn tidy_name(path: &Path) -> String {
    let name = with_slashes(path);
    let root = name.len() - name.trim_start_matches('/').len();
    format!("{}{}", &name[..root], normalise(&name))
}

fn real(path: &Path) -> Result<PathBuf> {
    path.canonicalize().with_context(|| format!("cannot read {}", path.display()))
}

impl Collector {
    fn is_excluded(&self, path: &Path, root: &Path) -> bool {
        let names = [Some(path), path.strip_prefix(root).ok(), path.file_name().map(Path::new)];
        names.into_iter().flatten().any(|name| self.exclude.is_match(name))
    }

    fn is_inside(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|real| self.roots.iter().any(|root| real.starts_with(root)))
    }

    /// `short` is the other path under which the program may open it.
    fn take(&mut self, path: &Path, name: String, short: &Path) -> Result<()> {
        let is_new = self.seen.insert(real(path)?);
        if self.files.contains_key(&name) || (!is_new && FileKind::of(&name).is_source()) {
            return Ok(());
        }
        self.bytes = self.bytes.saturating_add(path.metadata()?.len() as usize);
        if let Some(excess) = Project::excess(self.files.len() + 1, self.bytes) {
            bail!("{excess}, at {name}: name fewer paths, or leave some out with --exclude GLOB");
        }
        let content = files::read(path)?;
        self.data.extend([(name.clone(), content.clone()), (with_slashes(short), content.clone())]);
        self.files.insert(name, content);
        Ok(())
    }

    fn take_folder(&mut self, root: &Path) -> Result<()> {
        let mut entries = WalkDir::new(root).min_depth(1).sort_by_file_name().into_iter();
        while let Some(entry) = entries.next() {
            let entry = entry?;
            let (path, name) = (entry.path(), entry.file_name().to_string_lossy());
            let short = path.strip_prefix(root)?;
            let display = with_slashes(if root == Path::new(".") { short } else { path });
            let is_unwanted = is_hidden(&name) || self.is_excluded(path, root);
            if !is_unwanted {
                let Some(reason) = self.why_skipped(&entry) else {
                    if path.is_file() {
                        self.take(path, display, short)?;
                    }
                    continue;
                };
                self.notes.push(format!("skipped {display}: {reason}"));
            }
            if entry.file_type().is_dir() {
                entries.skip_current_dir();
            }
        }
        Ok(())
    }

    fn why_skipped(&self, entry: &DirEntry) -> Option<&'static str> {
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy());
        let is_folder = entry.file_type().is_dir();
        if is_folder && is_build_folder(path, &name) {
            Some("it is a build folder")
        } else if (is_folder && is_framework(path, &name)) || is_framework_source(&name) {
            Some("Redgreen has its own copy of the test frameworks")
        } else if entry.path_is_symlink() && !self.is_inside(path) {
            Some("it links to something outside the paths given")
        } else {
            None
        }
    }

    fn take_library(&mut self, library: &LibraryFolder) -> Result<()> {
        self.roots.push(library.real_root.clone());
        self.notes.push(format!("using {}", with_slashes(&library.manifest_path())));
        for source in &library.sources {
            let path = library.path_of(source);
            if !path.ancestors().any(|path| self.is_excluded(path, &library.root)) {
                self.take(&path, with_slashes(&path), &path)?;
            }
        }
        Ok(())
    }

    /// Takes the headers that the files so far include, from `folders` or from beside them.
    fn take_headers(&mut self, folders: &[String]) -> Result<()> {
        let mut queue: Vec<String> =
            self.files.keys().filter(|path| FileKind::of(path) != FileKind::Data).cloned().collect();
        while let Some(includer) = queue.pop() {
            for include in Scan::of(&decode(&self.files[&includer])).includes {
                // A single header is found under whatever path the project has it, and then replaced.
                let is_ours =
                    Framework::of_header(&include.name).is_some_and(|framework| !framework.is_copied());
                let candidates = include.search_folders(split_path(&includer).0, folders);
                let mut found = candidates
                    .iter()
                    .map(|folder| Path::new(folder).join(&include.name))
                    .find(|path| path.is_file());
                if found.is_none() && !include.is_a_librarys() {
                    found =
                        candidates.iter().find_map(|folder| files::find_as_windows(folder, &include.name));
                }
                let Some(path) = found.filter(|path| !is_ours && self.is_inside(path)) else { continue };
                let name = tidy_name(&path);
                let is_known = self.files.keys().any(|known| normalise(known) == normalise(&name));
                let is_header = |path: &Path| {
                    path.extension().is_none() || FileKind::of(&with_slashes(path)) != FileKind::Data
                };
                if !is_known && is_header(&path) && is_header(&real(&path)?) {
                    self.take(&path, name.clone(), &path)?;
                    if self.files.contains_key(&name) {
                        queue.push(name);
                    }
                }
            }
        }
        Ok(())
    }
}

/// The library of the first path that belongs to one.
fn library_of(arguments: &ProjectArguments) -> Result<Option<LibraryFolder>> {
    if arguments.no_library {
        return Ok(None);
    }
    arguments.paths.iter().find_map(|path| LibraryFolder::find(path).transpose()).transpose()
}

/// `defines` with `given`, which take the place of those of the same names.
fn overridden(mut defines: Vec<String>, given: &[String]) -> Vec<String> {
    let name = |define: &'_ str| define.split(['=', '(']).next().map(String::from);
    defines.retain(|define| given.iter().all(|other| name(other) != name(define)));
    defines.extend_from_slice(given);
    defines
}

/// Reads the project that `arguments` describe.
pub(crate) fn collect(arguments: &ProjectArguments) -> Result<Collected> {
    let mut folders = arguments.include_folders.clone();
    for folder in &folders {
        ensure!(folder.is_dir(), "-I {}: there is no such folder", folder.display());
    }
    let library = library_of(arguments)?;
    let manifest = library.as_ref().map(|library| library.manifest.clone()).unwrap_or_default();
    if let Some(library) = &library {
        folders.extend(manifest.include.iter().map(|folder| library.path_of(&folder.text)));
    }
    let include_folders = folders.iter().map(|folder| with_slashes(folder)).collect();
    for path in &arguments.paths {
        let folder = if real(path)?.is_dir() { path } else { path.parent().unwrap_or(path) };
        folders.push(if folder.as_os_str().is_empty() { ".".into() } else { folder.into() });
    }
    let mut collector = Collector {
        roots: folders.iter().map(|folder| real(folder)).collect::<Result<_>>()?,
        exclude: GlobSet::new(&arguments.exclude)?,
        files: Files::new(),
        data: Files::new(),
        seen: Default::default(),
        bytes: 0,
        notes: Vec::new(),
    };
    for path in &arguments.paths {
        if path.is_dir() {
            collector.take_folder(path)?;
        } else if !collector.is_excluded(path, Path::new("")) {
            ensure!(path.is_file(), "{} is neither a file nor a folder", path.display());
            collector.take(path, with_slashes(path), Path::new(path.file_name().unwrap_or_default()))?;
        }
    }
    if let Some(library) = &library {
        collector.take_library(library)?;
    }
    let with_include =
        folders.iter().flat_map(|folder| [with_slashes(folder), with_slashes(&folder.join("include"))]);
    collector.take_headers(&with_include.collect::<Vec<_>>())?;

    for (path, content) in collector.files.iter().filter(|(path, _)| FileKind::of(path).is_source()) {
        if let Some(framework) = Framework::of_file(path, content) {
            collector
                .notes
                .push(format!("skipped {path}: Redgreen has its own copy of {}", framework.entry().name));
        }
    }

    let standards =
        arguments.standards.iter().fold(manifest.std.unwrap_or_default(), |usual, choice| choice.over(usual));
    let wrapped =
        if arguments.wrap.is_empty() { None } else { Some(arguments.wrap.iter().cloned().collect()) };
    let settings = Settings {
        wrapped,
        include_folders,
        defines: overridden(manifest.defines, &arguments.defines),
        ..Settings::of(standards)
    };
    let assumptions =
        encoding::to_unicode(&mut collector.files, |path| FileKind::of(path) != FileKind::Data)?;
    collector.notes.extend(assumptions.iter().map(ToString::to_string));
    let mut project = Project::new(collector.files, settings);
    ensure!(!project.sources.is_empty(), "found no source file (.c, .cc, .cpp or .cxx) in the paths given");
    // Tests run in the order of their files, which the user's order of paths decides.
    project
        .sources
        .sort_by_key(|source| arguments.paths.iter().position(|path| Path::new(source).starts_with(path)));
    let library_root = library.map(|library| library.path_of(""));
    Ok(Collected { project, data: collector.data, notes: collector.notes, library_root })
}
