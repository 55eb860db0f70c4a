//! What a symbol can mean.

use super::object::Definition;
use super::runtime::Export;

/// A function or a segment of one of the program's objects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ChunkId {
    pub(super) object: usize,
    pub(super) index: usize,
}

/// What a symbol means in the whole program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Target {
    Function(ChunkId),
    Data {
        segment: ChunkId,
        offset: u32,
    },
    /// A function in the runtime's table, with the index of its type there.
    Imported {
        slot: u32,
        signature: u32,
    },
    /// Data of the runtime's.
    Address(u32),
    /// A weak symbol that nothing defines.
    Null,
    Missing,
}

impl From<Export> for Target {
    fn from(export: Export) -> Self {
        match export {
            Export::Function { slot, signature } => Self::Imported { slot, signature },
            Export::Data(address) => Self::Address(address),
        }
    }
}

impl Target {
    /// None unless the object at index `object` has the definition itself.
    pub(super) fn defined_in(object: usize, definition: Definition) -> Option<Self> {
        match definition {
            Definition::Function(index) => Some(Self::Function(ChunkId { object, index })),
            Definition::Data { segment: index, offset } => {
                Some(Self::Data { segment: ChunkId { object, index }, offset })
            }
            _ => None,
        }
    }
}
