//! Which of the user's lines a test may run, by what its code refers to.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use redgreen_engine::Location;

use crate::files::paths::normalise;
use crate::link::{Chunk, Definition, Lines, Object};

/// A function, or a segment of data, in the object with the first index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Node {
    Function(usize, usize),
    Segment(usize, usize),
}

/// A function of the user's.
pub(super) struct Extent {
    pub(super) node: Node,
    file: String,
    lines: RangeInclusive<u32>,
}

impl Extent {
    /// Under make, `__FILE__` is only the end of the path that a line table has.
    fn has(&self, file: &str, line: u32) -> bool {
        self.lines.contains(&line)
            && self.file.strip_suffix(file).is_some_and(|folder| folder.is_empty() || folder.ends_with('/'))
    }
}

/// What refers to what in a program.
pub(super) struct Graph<'a> {
    pub(super) objects: &'a [Object],
    pub(super) extents: Vec<Extent>,
    globals: HashMap<&'a str, Node>,
}

/// The lines that have a bearing on one failure.
pub(super) struct Reach<'a> {
    reached: Vec<&'a Extent>,
    others: Vec<&'a Extent>,
}

impl Reach<'_> {
    /// `file` is a normal path.
    pub(super) fn may_run(&self, file: &str, line: u32) -> bool {
        self.reached.iter().any(|extent| extent.has(file, line))
    }

    /// The same, or it is in no function, as a constant or a member is.
    pub(super) fn may_use(&self, file: &str, line: u32) -> bool {
        self.may_run(file, line) || !self.others.iter().any(|extent| extent.has(file, line))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.reached.is_empty()
    }
}

impl<'a> Graph<'a> {
    pub(super) fn of(objects: &'a [Object]) -> Self {
        let mut graph = Self { objects, extents: Vec::new(), globals: HashMap::new() };
        for (index, object) in objects.iter().enumerate() {
            for symbol in object.symbols.iter().filter(|symbol| !symbol.is_local) {
                if let Some(node) = defined(index, symbol.definition) {
                    graph.globals.entry(&symbol.name).or_insert(node);
                }
            }
            let lines = Lines::of(object);
            graph
                .extents
                .extend((0..lines.rows.len()).filter_map(|function| extent(&lines, index, function)));
        }
        graph
    }

    pub(super) fn chunk(&self, node: Node) -> &'a Chunk {
        match node {
            Node::Function(object, index) => &self.objects[object].functions[index],
            Node::Segment(object, index) => &self.objects[object].segments[index],
        }
    }

    /// The symbols that `node` refers to, each with its definition unless that is the runtime's.
    pub(super) fn references(&self, node: Node) -> impl Iterator<Item = (&'a str, Option<Node>)> {
        let (Node::Function(index, _) | Node::Segment(index, _)) = node;
        let symbols = &self.objects[index].symbols;
        let entries = self.chunk(node).relocations.iter();
        let entries = entries.filter(|entry| entry.ty != wasmparser::RelocationType::TypeIndexLeb);
        entries.filter_map(|entry| symbols.get(entry.index as usize)).map(move |symbol| {
            (
                &symbol.name[..],
                defined(index, symbol.definition).or_else(|| self.globals.get(&symbol.name[..]).copied()),
            )
        })
    }

    /// It goes through data too, since a virtual table leads to its functions.
    pub(super) fn closure(&self, mut waiting: Vec<Node>) -> BTreeSet<Node> {
        let mut seen = BTreeSet::new();
        while let Some(node) = waiting.pop() {
            if seen.insert(node) {
                waiting.extend(self.references(node).filter_map(|(_, target)| target));
            }
        }
        seen
    }

    /// From the functions that have one of `places`. With none of those, from all functions.
    pub(super) fn reach(&self, places: &[&Location]) -> Reach<'_> {
        let places = Vec::from_iter(places.iter().map(|place| (normalise(&place.file), place.line)));
        let is_root =
            |extent: &&Extent| places.is_empty() || places.iter().any(|(file, line)| extent.has(file, *line));
        let nodes = self.closure(self.extents.iter().filter(is_root).map(|extent| extent.node).collect());
        let (reached, others) = self.extents.iter().partition(|extent| nodes.contains(&extent.node));
        Reach { reached, others }
    }
}

fn defined(object: usize, definition: Definition) -> Option<Node> {
    match definition {
        Definition::Function(index) => Some(Node::Function(object, index)),
        Definition::Data { segment, .. } => Some(Node::Segment(object, segment)),
        _ => None,
    }
}

fn extent(lines: &Lines, object: usize, function: usize) -> Option<Extent> {
    let rows = &lines.rows[function];
    let first = rows.first()?;
    let file = normalise(lines.files.get(first.file)?.as_ref()?);
    let last = rows.iter().filter(|row| row.file == first.file).map(|row| row.line).max()?;
    Some(Extent { node: Node::Function(object, function), file, lines: first.line..=last })
}
