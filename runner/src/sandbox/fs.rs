//! The in-memory file system, which is all that a sandboxed module can see.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::sync::Arc;

use bytes::Bytes;

use super::wasi::Errno;
use crate::Files;
use crate::source::{normalise, split_path};

/// What each new file or folder counts against the limit, besides its content.
const ENTRY_COST: usize = 4096;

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
    /// Every path that the module asked about, found or not.
    pub(crate) lookups: BTreeSet<String>,
}

impl FileSystem {
    /// A file system with `files` laid over `sysroot`, whose paths are already normal.
    pub fn new(sysroot: Arc<Files>, files: &Files) -> Self {
        let mut system = Self { sysroot, ..Self::default() };
        system.nodes.insert("tmp".into(), Node::Folder);
        files.iter().for_each(|(path, bytes)| system.insert(path, bytes.clone()));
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

    pub(super) fn find(&mut self, path: &str) -> Result<Node, Errno> {
        // Bounded, since a program can ask about any number of paths.
        if self.lookups.len() < 1 << 16 {
            self.lookups.insert(path.into());
        }
        let known = self.nodes.get(path).cloned().or_else(|| self.sysroot.get(path).cloned().map(Node::file));
        let implied = || (path.is_empty() || self.below(path).next().is_some()).then_some(Node::Folder);
        known.or_else(implied).ok_or(Errno::NoEntry)
    }

    /// The paths at any depth in `folder`, relative to it.
    fn below(&self, folder: &str) -> impl Iterator<Item = &str> {
        fn range<T>(map: &BTreeMap<String, T>, prefix: String) -> impl Iterator<Item = &str> {
            map.range(prefix.clone()..).map_while(move |(path, _)| path.strip_prefix(&prefix))
        }
        let prefix = if folder.is_empty() { String::new() } else { format!("{folder}/") };
        range(&self.nodes, prefix.clone()).chain(range(&self.sysroot, prefix))
    }

    pub(super) fn list(&self, folder: &str) -> Vec<String> {
        let names = self.below(folder).filter_map(|path| path.split('/').next()).filter(|&name| name != "..");
        names.collect::<BTreeSet<_>>().into_iter().map(String::from).collect()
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
        self.nodes.insert(path.into(), node.clone());
        Ok(node)
    }

    pub(super) fn remove(&mut self, path: &str, folder: bool) -> Result<(), Errno> {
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
        let inside: Vec<String> = self.below(from).map(|path| format!("/{path}")).collect();
        for rest in inside.iter().map(String::as_str).chain([""]) {
            if let Some(node) = self.nodes.remove(&format!("{from}{rest}")) {
                self.nodes.insert(format!("{to}{rest}"), node);
            }
        }
        self.detach(from);
        Ok(())
    }
}
