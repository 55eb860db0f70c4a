//! Finds the objects, libraries and programs in a project, by their first bytes.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use redgreen_runner::FileKind;
use walkdir::{DirEntry, WalkDir};

use super::root::CACHE_TAG;
use crate::driver::artifact::START_FOR_MAKE;

/// The most files and folders in a project.
const ENTRY_LIMIT: usize = 200_000;
/// Where the native files are while make runs.
pub(super) const FOLDER_FOR_NATIVE_FILES: &str = ".redgreen-set-aside";
const ELF: &[u8] = b"\x7fELF";
/// An archive, a thin archive, Mach-O, and LLVM's bitcode for `-flto`.
const OTHER_NATIVE_STARTS: [&[u8]; 4] = [b"!<arch>\n", b"!<thin>\n", b"\xcf\xfa\xed\xfe", b"BC\xc0\xde"];
/// Where an ELF file has its type, and the processor that it is for.
const ELF_TYPE: usize = 16;
const ELF_MACHINE: usize = 18;
const ELF_OBJECT: u8 = 1;
/// x86, x86-64 and AArch64.
const DESKTOP_MACHINES: [u8; 3] = [3, 62, 183];
/// A folder with one of these holds installed tools, or a cache.
const SIGNS_OF_TOOLS: [&str; 3] = [CACHE_TAG, "pyvenv.cfg", "conda-meta"];
/// Builds keep objects in other hidden folders, such as `.obj` and `.libs`.
const FOLDERS_OF_TOOLS: [&str; 8] =
    [".git", ".hg", ".svn", ".cache", ".vscode", ".idea", FOLDER_FOR_NATIVE_FILES, "node_modules"];

/// A link counts as the file that it leads to, if that is in the project.
#[derive(Debug, Default)]
pub(crate) struct BuiltFiles {
    /// Those that an ordinary compiler has made.
    pub(crate) native: Vec<PathBuf>,
    /// Those that `redgreen make` has.
    pub(crate) ours: Vec<PathBuf>,
}

fn first_bytes(path: &Path) -> Vec<u8> {
    let mut start = Vec::new();
    // What cannot be read can be neither linked nor told from data.
    _ = File::open(path).and_then(|file| file.take(START_FOR_MAKE.len() as u64).read_to_end(&mut start));
    start
}

fn is_native_start(start: &[u8]) -> bool {
    if start.starts_with(ELF) && start.len() > ELF_MACHINE {
        // A program for a board or a simulator is a test's input.
        return start[ELF_TYPE] == ELF_OBJECT || DESKTOP_MACHINES.contains(&start[ELF_MACHINE]);
    }
    OTHER_NATIVE_STARTS.iter().any(|native| start.starts_with(native))
}

pub(super) fn is_native(path: &Path) -> bool {
    path.is_file() && is_native_start(&first_bytes(path))
}

/// Whether `redgreen make` has built the file at `path`.
pub(crate) fn is_ours(path: &Path) -> bool {
    path.is_file() && first_bytes(path) == START_FOR_MAKE.as_bytes()
}

fn holds_tools(entry: &DirEntry) -> bool {
    entry.depth() > 0
        && entry.file_type().is_dir()
        && (FOLDERS_OF_TOOLS.iter().any(|&name| entry.file_name() == name)
            || SIGNS_OF_TOOLS.iter().any(|sign| entry.path().join(sign).exists()))
}

impl BuiltFiles {
    pub(crate) fn find(root: &Path) -> Result<Self> {
        let mut found = Self::default();
        // The project may hold Redgreen itself, or its cache.
        let own = [std::env::current_exe()?, std::path::absolute(crate::system::cache_folder::root())?];
        let is_wanted =
            |entry: &DirEntry| !holds_tools(entry) && !own.iter().any(|path| path == entry.path());
        for (count, entry) in
            WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_wanted).flatten().enumerate()
        {
            ensure!(count < ENTRY_LIMIT, "{} has more files than the limit of {ENTRY_LIMIT}", root.display());
            let path = entry.path();
            let leads_outside =
                entry.path_is_symlink() && !path.canonicalize().is_ok_and(|end| end.starts_with(root));
            if leads_outside || FileKind::of(&path.to_string_lossy()) != FileKind::Data || !path.is_file() {
                continue;
            }
            let start = first_bytes(path);
            if start == START_FOR_MAKE.as_bytes() {
                found.ours.push(path.into());
            } else if is_native_start(&start) {
                found.native.push(path.into());
            }
        }
        Ok(found)
    }
}
