//! The in-memory file system, which is all that a sandboxed module can see.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::sync::Arc;

use bytes::Bytes;

use super::abi::Errno;
use super::outside::{Entry, Outside};
use crate::files::Files;
use crate::files::paths::{normalise, split_path};

/// What each new file or folder counts against the limit, besides its content.
const ENTRY_COST: usize = 4096;
/// The work that finding, listing or moving one entry counts as, besides some for each byte of its path.
const ENTRY_WORK: u64 = 1000;
const PATH_BYTE_WORK: u64 = 20;
/// A program can ask about any number of paths.
const REMEMBERED_PATHS: usize = 1 << 16;

fn work_for(path: &str) -> u64 {
    ENTRY_WORK + PATH_BYTE_WORK * path.len() as u64
}

/// A file's bytes. They are copied only when they are first changed.
pub(super) enum Content {
    Shared(Bytes),
    Owned(Vec<u8>),
}

impl Content {
    pub(super) fn bytes(&self) -> &[u8] {
        match self {
            Self::Shared(bytes) => bytes,
            Self::Owned(bytes) => bytes,
        }
    }

    pub(super) fn edit(&mut self, change: impl FnOnce(&mut Vec<u8>)) {
        let mut bytes = match std::mem::replace(self, Self::Owned(Vec::new())) {
            Self::Shared(bytes) => bytes.to_vec(),
            Self::Owned(bytes) => bytes,
        };
        change(&mut bytes);
        *self = Self::Owned(bytes);
    }
}

#[derive(Clone)]
pub(super) enum Node {
    Folder,
    File(Rc<RefCell<Content>>),
}

impl Node {
    fn file(bytes: Bytes) -> Self {
        Self::File(Rc::new(RefCell::new(Content::Shared(bytes))))
    }
}

/// Files by their [normalised](normalise) paths. A folder exists if it was made or has something in it.
#[derive(Clone, Default)]
pub struct FileSystem {
    /// Too many files to copy for each process, and never changed.
    sysroot: Arc<Files>,
    nodes: BTreeMap<String, Node>,
    /// The bytes that the module has added.
    pub(super) stored: usize,
    /// The paths that the current test has created.
    pub(super) created: BTreeSet<String>,
    /// The work that has been done for the module, and not counted yet.
    pub(super) work: u64,
    /// Every path that the module asked about, found or not.
    pub(crate) lookups: BTreeSet<String>,
    /// Those of them that it opened.
    pub(crate) opened: BTreeSet<String>,
    pub(super) outside: Option<Arc<dyn Outside>>,
    /// The paths that have been looked for outside, with whether they were there.
    fetched: BTreeMap<String, bool>,
    /// What is in each folder outside.
    listings: BTreeMap<String, Vec<String>>,
    /// When each file or folder was last changed, in nanoseconds since the Unix epoch, if it has been.
    pub(super) changed_at: BTreeMap<String, u64>,
}

impl FileSystem {
    /// A file system with `files` laid over `sysroot`, whose paths are already normal.
    pub fn new(sysroot: Arc<Files>, files: &Files) -> Self {
        let mut system = Self { sysroot, ..Self::default() };
        system.nodes.insert("tmp".into(), Node::Folder);
        for (path, bytes) in files {
            system.insert(path, bytes.clone());
        }
        system
    }

    /// Adds or replaces a file.
    pub fn insert(&mut self, path: &str, bytes: Bytes) {
        self.nodes.insert(normalise(path), Node::file(bytes));
    }

    /// Removes a file, and returns its content.
    pub fn take(&mut self, path: &str) -> Option<Bytes> {
        let Node::File(content) = self.nodes.remove(&normalise(path))? else { return None };
        Some(match content.replace(Content::Owned(Vec::new())) {
            Content::Shared(bytes) => bytes,
            Content::Owned(bytes) => bytes.into(),
        })
    }

    /// Lays what is `outside` under the files.
    pub(crate) fn over(self, outside: Option<Arc<dyn Outside>>) -> Self {
        Self { outside, ..self }
    }

    fn fetch(&mut self, path: &str) {
        let Some(outside) = self.outside.as_ref().filter(|_| !self.fetched.contains_key(path)) else {
            return;
        };
        let entry = outside.read(path);
        if entry.is_some() || self.fetched.len() < REMEMBERED_PATHS {
            self.fetched.insert(path.into(), entry.is_some());
        }
        let node = match entry {
            Some(Entry::File(bytes)) => Node::file(bytes),
            Some(Entry::Folder(names)) => {
                self.listings.insert(path.into(), names);
                Node::Folder
            }
            None => return,
        };
        if !path.is_empty() {
            self.nodes.entry(path.into()).or_insert(node);
        }
    }

    /// Fetches what is in `folder`, and with `deeply` all that is below that too.
    pub(super) fn fetch_inside(&mut self, folder: &str, deeply: bool) {
        self.fetch(folder);
        for name in self.listings.get(folder).cloned().unwrap_or_default() {
            let path = normalise(&format!("{folder}/{name}"));
            if deeply { self.fetch_inside(&path, true) } else { self.fetch(&path) }
        }
    }

    /// Tells the outside of each change.
    pub(crate) fn hand_back(&self) {
        let Some(outside) = &self.outside else { return };
        let removed =
            self.fetched.iter().rev().filter(|&(path, &was_there)| {
                was_there && !path.is_empty() && !self.nodes.contains_key(path)
            });
        removed.for_each(|(path, _)| outside.keep(path, None));
        for (path, node) in self.nodes.iter().filter(|(path, _)| self.changed_at.contains_key(*path)) {
            let entry = match node {
                Node::Folder => Entry::Folder(Vec::new()),
                Node::File(content) => Entry::File(Bytes::copy_from_slice(content.borrow().bytes())),
            };
            outside.keep(path, Some(entry));
        }
    }

    /// Gives the file at `from` a second name.
    pub(super) fn link(&mut self, from: &str, to: &str) -> Result<(), Errno> {
        let file @ Node::File(_) = self.find(from)? else { return Err(Errno::Access) };
        self.create(to, false)?;
        self.nodes.insert(to.into(), file);
        Ok(())
    }

    pub(super) fn find(&mut self, path: &str) -> Result<Node, Errno> {
        self.fetch(path);
        self.work += work_for(path);
        if self.lookups.len() < REMEMBERED_PATHS {
            self.lookups.insert(path.into());
        }
        let known = self.nodes.get(path).cloned().or_else(|| self.sysroot.get(path).cloned().map(Node::file));
        let implied = || (path.is_empty() || self.below(path).next().is_some()).then_some(Node::Folder);
        known.or_else(implied).ok_or(Errno::NoEntry)
    }

    pub(super) fn note_opened(&mut self, path: &str) {
        if self.opened.len() < REMEMBERED_PATHS {
            self.opened.insert(path.into());
        }
    }

    /// The paths at any depth in `folder`, relative to it.
    fn below(&self, folder: &str) -> impl Iterator<Item = &str> {
        fn range<T>(map: &BTreeMap<String, T>, prefix: String) -> impl Iterator<Item = &str> {
            map.range(prefix.clone()..).map_while(move |(path, _)| path.strip_prefix(&prefix))
        }
        let prefix = if folder.is_empty() { String::new() } else { format!("{folder}/") };
        range(&self.nodes, prefix.clone()).chain(range(&self.sysroot, prefix))
    }

    pub(super) fn count_work_below(&mut self, folder: &str) {
        self.work += self.below(folder).map(work_for).sum::<u64>();
    }

    /// The work that a copy of it counts as.
    pub(super) fn work_of_copy(&self) -> u64 {
        self.nodes.keys().chain(&self.lookups).map(|path| work_for(path)).sum()
    }

    /// Removes what the current test has created, so that it can start again.
    pub(crate) fn undo_creations(&mut self) {
        for path in std::mem::take(&mut self.created).iter().rev() {
            let is_folder = matches!(self.nodes.get(path), Some(Node::Folder));
            if self.remove(path, is_folder).is_ok() {
                self.changed_at.remove(path);
            }
        }
    }

    /// Hears that a descriptor of `content` is closed. If no name or descriptor is left, its bytes are free.
    pub(super) fn release(&mut self, content: Rc<RefCell<Content>>) {
        if let Some(Content::Owned(bytes)) = Rc::into_inner(content).map(RefCell::into_inner) {
            self.stored = self.stored.saturating_sub(bytes.len());
        }
    }

    pub(super) fn list(&self, folder: &str) -> Vec<String> {
        let names = self.below(folder).filter_map(|path| path.split('/').next()).filter(|&name| name != "..");
        names.collect::<BTreeSet<_>>().into_iter().map(String::from).collect()
    }

    /// What is in `folder`, here and outside. No file is read for that.
    pub(super) fn names_in(&mut self, folder: &str) -> Vec<String> {
        self.fetch(folder);
        [self.list(folder), self.listings.get(folder).cloned().unwrap_or_default()].concat()
    }

    fn require_parent(&mut self, path: &str) -> Result<(), Errno> {
        match self.find(split_path(path).0.trim_end_matches('/'))? {
            Node::Folder => Ok(()),
            Node::File(_) => Err(Errno::NotFolder),
        }
    }

    pub(super) fn create(&mut self, path: &str, folder: bool) -> Result<Node, Errno> {
        if self.find(path).is_ok() {
            return Err(Errno::Exists);
        }
        self.require_parent(path)?;
        let node = if folder { Node::Folder } else { Node::file(Bytes::new()) };
        self.stored += ENTRY_COST;
        self.created.insert(path.into());
        self.nodes.insert(path.into(), node.clone());
        Ok(node)
    }

    pub(super) fn remove(&mut self, path: &str, folder: bool) -> Result<(), Errno> {
        self.fetch_inside(path, false);
        match (self.find(path)?, folder) {
            (Node::Folder, false) => return Err(Errno::IsFolder),
            (Node::File(_), true) => return Err(Errno::NotFolder),
            (Node::Folder, true) if self.below(path).next().is_some() => return Err(Errno::NotEmpty),
            _ => {}
        }
        let freed = match self.detach(path).ok_or(Errno::Access)? {
            // A file that is still open keeps its bytes.
            Node::File(content) if Rc::strong_count(&content) == 1 => content.borrow().bytes().len(),
            _ => 0,
        };
        self.stored = self.stored.saturating_sub(freed + ENTRY_COST);
        self.created.remove(path);
        Ok(())
    }

    /// Takes a node out, and keeps its folder even if that is now empty.
    fn detach(&mut self, path: &str) -> Option<Node> {
        let parent = split_path(path).0.trim_end_matches('/');
        if !parent.is_empty() {
            self.nodes.entry(parent.into()).or_insert(Node::Folder);
        }
        self.nodes.remove(path)
    }

    pub(super) fn rename(&mut self, from: &str, to: &str) -> Result<(), Errno> {
        let is_folder = matches!(self.find(from)?, Node::Folder);
        self.require_parent(to)?;
        if from == to {
            return Ok(());
        } else if from.is_empty() || to.starts_with(&format!("{from}/")) {
            return Err(Errno::Invalid);
        } else if self.find(to).is_ok() {
            self.remove(to, is_folder)?;
        }
        self.fetch_inside(from, true);
        let inside: Vec<String> = self.below(from).map(|path| format!("/{path}")).collect();
        for rest in inside.iter().map(String::as_str).chain([""]) {
            self.work += work_for(from) + work_for(to) + work_for(rest);
            if self.created.remove(&format!("{from}{rest}")) {
                self.created.insert(format!("{to}{rest}"));
            }
            if let Some(node) = self.nodes.remove(&format!("{from}{rest}")) {
                self.nodes.insert(format!("{to}{rest}"), node);
                let changed_at = self.changed_at.remove(&format!("{from}{rest}"));
                self.changed_at.insert(format!("{to}{rest}"), changed_at.unwrap_or_default());
            }
        }
        self.detach(from);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn system() -> FileSystem {
        let sysroot = Files::from([("lib/x.h".into(), "fixed".into())]);
        FileSystem::new(sysroot.into(), &[("./a/b/c.txt".into(), "text".into())].into())
    }

    #[test]
    fn a_folder_exists_for_what_is_in_it_and_outlasts_that() {
        let mut files = system();
        assert_eq!(files.list(""), ["a", "lib", "tmp"]);
        assert_eq!(files.remove("a/b", true), Err(Errno::NotEmpty));
        assert_eq!(files.remove("a/b/c.txt", false), Ok(()));
        assert!(matches!(files.find("a/b"), Ok(Node::Folder)));
    }

    #[test]
    fn a_rename_moves_all_that_is_inside() {
        let mut files = system();
        assert_eq!(files.rename("a", "a/b/d"), Err(Errno::Invalid));
        assert_eq!(files.rename("a", "z"), Ok(()));
        assert_eq!(files.find("a").err(), Some(Errno::NoEntry));
        assert_eq!(files.take("z/b/c.txt"), Some("text".into()));
    }

    #[test]
    fn the_sysroot_cannot_be_removed() {
        assert_eq!(system().remove("lib/x.h", false), Err(Errno::Access));
    }
}
