//! The runtime's side of following lives.

use crate::instrument::{Address, Notice};

/// A function of `engine/guest/src/memory/lifetimes.cc` or `functions.cc`, which say what each does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Watch {
    Used,
    Constructing,
    Destroying,
    Destroyed,
    Awaited,
    Initialising,
    ChecksOrder,
    Function,
    Calling,
}

impl Watch {
    pub(super) const ALL: [Self; 9] = [
        Self::Used,
        Self::Constructing,
        Self::Destroying,
        Self::Destroyed,
        Self::Awaited,
        Self::Initialising,
        Self::ChecksOrder,
        Self::Function,
        Self::Calling,
    ];

    /// Its symbol in the runtime.
    pub(super) fn name(self) -> String {
        format!("redgreen_shadow_object_{self:?}").to_lowercase()
    }
}

/// Gives the index that one of those has in a module.
pub(super) type Watches<'a> = &'a dyn Fn(Watch) -> u32;

/// A class, as the runtime is told of it.
#[derive(Clone, Copy)]
pub(super) struct Class {
    /// An index into the program's names of classes. Zero stands for none.
    pub(super) number: u32,
    /// Its objects have at least so many bytes.
    pub(super) size: u32,
}

impl Class {
    pub(super) fn notice(self, function: u32, parameter: u32) -> Notice {
        Notice { function, address: Address::Parameter(parameter), size: self.size, class: self.number }
    }
}
