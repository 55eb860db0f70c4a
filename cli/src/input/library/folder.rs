//! Finds a `redgreen.toml`, and checks what it says against the disk.

use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Error, Result, anyhow, ensure};
use globset::{GlobBuilder, GlobMatcher};
use redgreen_course::authoring::{LIBRARY_MANIFEST, LibraryManifest, Mistake, OnLine, read_library_manifest};
use redgreen_runner::{FileKind, limits};

use crate::input::skipped::own_files;
use crate::system::files::{self, with_slashes};

/// A folder with a `redgreen.toml`.
#[derive(Clone, Debug)]
pub(crate) struct LibraryFolder {
    /// As it is reached from the current folder. It is empty if it is that one.
    pub(crate) root: PathBuf,
    /// The same with no symbolic link in it.
    pub(crate) real_root: PathBuf,
    pub(crate) manifest: LibraryManifest,
    /// What the manifest's patterns match, from `root`.
    pub(crate) sources: Vec<String>,
    excluded: Vec<GlobMatcher>,
}

fn real(path: &Path) -> Result<PathBuf> {
    Path::new(".").join(path).canonicalize().with_context(|| format!("cannot read {}", path.display()))
}

fn above(folder: &Path) -> PathBuf {
    match folder.components().next_back() {
        Some(Component::Normal(_)) => folder.parent().unwrap_or(folder).into(),
        _ => folder.join(".."),
    }
}

impl LibraryFolder {
    /// The nearest folder that has a `redgreen.toml`, at `path` or above it.
    pub(crate) fn root_for(path: &Path) -> Result<Option<PathBuf>> {
        let mut folder: PathBuf = path.components().filter(|part| *part != Component::CurDir).collect();
        for _ in real(path)?.ancestors() {
            if folder.join(LIBRARY_MANIFEST).is_file() {
                return Ok(Some(folder));
            }
            folder = above(&folder);
        }
        Ok(None)
    }

    /// The library that `path` belongs to, if it belongs to one.
    pub(crate) fn find(path: &Path) -> Result<Option<Self>> {
        Self::root_for(path)?.map(Self::read).transpose()
    }

    pub(crate) fn read(root: PathBuf) -> Result<Self> {
        let path = root.join(LIBRARY_MANIFEST);
        let size = path.metadata().with_context(|| format!("cannot read {}", path.display()))?.len();
        ensure!(size <= limits::MIB as u64, "{} is larger than the limit of 1 MiB", path.display());
        let manifest = read_library_manifest(&files::read_text(&path)?)
            .map_err(|mistake| Mistake { file: path.display().to_string(), ..mistake })?;
        let mut library =
            Self { real_root: real(&root)?, root, manifest, sources: Vec::new(), excluded: Vec::new() };
        for folder in &library.manifest.include {
            let path = library.path_of(&folder.text);
            if !path.is_dir() {
                return Err(library.mistake(folder, "there is no such folder beside this file"));
            } else if !library.holds(&path) {
                return Err(library.mistake(folder, "it links to a folder outside the project"));
            }
        }
        for pattern in &library.manifest.sources {
            let matches = library.sources_matching(pattern)?;
            library.sources.extend(matches);
        }
        library.sources.sort();
        library.sources.dedup();
        library.excluded =
            library.manifest.exclude.iter().map(|pattern| library.matcher(pattern)).collect::<Result<_>>()?;
        Ok(library)
    }

    pub(crate) fn manifest_path(&self) -> PathBuf {
        self.root.join(LIBRARY_MANIFEST)
    }

    /// The path on disk of one from the root.
    pub(crate) fn path_of(&self, inside: &str) -> PathBuf {
        match (self.root.as_os_str().is_empty(), inside.is_empty()) {
            (true, true) => ".".into(),
            (false, true) => self.root.clone(),
            (_, false) => self.root.join(inside),
        }
    }

    /// Whether `path` is inside the project, wherever its links lead.
    pub(crate) fn holds(&self, path: &Path) -> bool {
        real(path).is_ok_and(|real| real.starts_with(&self.real_root))
    }

    /// Whether `exclude` names the page at `path`, or a folder that it is in.
    pub(crate) fn excludes(&self, path: &Path) -> bool {
        let Ok(real) = real(path) else { return false };
        let Ok(inside) = real.strip_prefix(&self.real_root) else { return false };
        inside.ancestors().any(|path| self.excluded.iter().any(|pattern| pattern.is_match(path)))
    }

    /// The project's own files in `folder` and down to `depth` below it, by their paths from the root.
    pub(super) fn files_in(&self, folder: &str, depth: usize) -> Result<Vec<String>> {
        let top = self.path_of(folder);
        let mut found = Vec::new();
        for path in own_files(&top, depth)?.into_iter().filter(|path| self.holds(path)) {
            found.push(with_slashes(&Path::new(folder).join(path.strip_prefix(&top)?)));
        }
        Ok(found)
    }

    fn mistake(&self, value: &OnLine, problem: &str) -> Error {
        anyhow!("{}:{}: \"{}\": {problem}", self.manifest_path().display(), value.line, value.text)
    }

    fn matcher(&self, pattern: &OnLine) -> Result<GlobMatcher> {
        let glob = GlobBuilder::new(&pattern.text).literal_separator(true).build();
        Ok(glob.map_err(|error| self.mistake(pattern, &error.kind().to_string()))?.compile_matcher())
    }

    fn sources_matching(&self, pattern: &OnLine) -> Result<Vec<String>> {
        let matcher = self.matcher(pattern)?;
        let plain_start =
            &pattern.text[..pattern.text.find(['*', '?', '[', '{']).unwrap_or(pattern.text.len())];
        let folder = &plain_start[..plain_start.rfind('/').unwrap_or(0)];
        let rest = pattern.text[folder.len()..].trim_start_matches('/');
        let depth = if rest.contains("**") { usize::MAX } else { rest.split('/').count() };
        let mut matches =
            if self.path_of(folder).is_dir() { self.files_in(folder, depth)? } else { Vec::new() };
        matches.retain(|path| matcher.is_match(path) && FileKind::of(path).is_source());
        if !matches.is_empty() {
            return Ok(matches);
        }
        Err(match self.path_of(&pattern.text).is_dir() {
            true => self.mistake(pattern, "that is a folder: name its sources, as in \"src/*.cc\""),
            false => self.mistake(pattern, "it matches no source (.c, .cc, .cpp or .cxx) in the project"),
        })
    }
}
