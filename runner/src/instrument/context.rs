//! What a rewrite needs to know of the function and of its module.

use bytes::Bytes;
use redgreen_engine::Location;

use crate::wasm::Signature;

/// The sizes of a load or a store.
const WIDTHS: [u32; 4] = [1, 2, 4, 8];

/// A function of `engine/guest/src/memory` that added code calls. `shadow.cc` says what each does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Helper {
    Load(u32),
    Use(u32),
    Carry(u32),
    Skim(u32),
    Store(u32),
    Keep(u32),
    AlignedLoad(u32),
    AlignedUse(u32),
    AlignedStore(u32),
    AlignedKeep(u32),
    Copy,
    Fill,
    Touch,
    Used,
    Passed,
    Frame,
    Grow,
    Leave,
    Invalid,
    Declared,
}

impl Helper {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let sized = [Self::Load, Self::Use, Self::Carry, Self::Skim, Self::Store, Self::Keep];
        let others = [
            Self::Copy,
            Self::Fill,
            Self::Touch,
            Self::Used,
            Self::Passed,
            Self::Frame,
            Self::Grow,
            Self::Leave,
            Self::Invalid,
            Self::Declared,
        ];
        let sized = sized.into_iter().flat_map(|helper| WIDTHS.map(helper));
        sized.clone().chain(sized.filter_map(Self::aligned)).chain(others)
    }

    /// The one that checks the alignment of the address as well.
    pub(super) fn aligned(self) -> Option<Self> {
        match self {
            Self::Load(width @ 2..) => Some(Self::AlignedLoad(width)),
            Self::Use(width @ 2..) => Some(Self::AlignedUse(width)),
            Self::Store(width @ 2..) => Some(Self::AlignedStore(width)),
            Self::Keep(width @ 2..) => Some(Self::AlignedKeep(width)),
            _ => None,
        }
    }

    pub(super) fn checks_alignment(self) -> bool {
        matches!(
            self,
            Self::AlignedLoad(_) | Self::AlignedUse(_) | Self::AlignedStore(_) | Self::AlignedKeep(_)
        )
    }

    pub(super) fn gives_shadow(self) -> bool {
        matches!(self, Self::Load(_) | Self::AlignedLoad(_) | Self::Carry(_))
    }

    /// Its symbol in the runtime.
    pub(crate) fn name(self) -> String {
        format!("redgreen_shadow_{self:?}").to_lowercase().replace(['(', ')'], "")
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CalleeRole {
    Ordinary,
    /// It is called for the sake of the checks, so it is none of the program's own calls. It throws nothing.
    Check,
    /// As `Check`, and it returns the place for the caller's variables, which is given back on return.
    FrameSource,
    /// As `Check`, for a `bool` or an enum that was read and is out of its range.
    RangeHandler,
    /// As `Check`, for an array's length that is not positive.
    LengthHandler,
}

impl CalleeRole {
    pub(crate) fn of(symbol: &str) -> Self {
        match symbol.strip_prefix("__asan_") {
            Some(name) if name.starts_with("stack_malloc") => Self::FrameSource,
            Some(name) if !name.starts_with("mem") => Self::Check,
            None if symbol == "__ubsan_handle_load_invalid_value" => Self::RangeHandler,
            None if symbol == "__ubsan_handle_vla_bound_not_positive" => Self::LengthHandler,
            _ => Self::Ordinary,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Callee {
    /// An index into [`Context::types`].
    pub(crate) signature: u32,
    pub(crate) role: CalleeRole,
}

/// How a function's use of memory is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scrutiny {
    /// The user's own code. Its locals start unset, and an unset value may only be copied.
    User,
    /// A library's template, compiled with the user's code. It may also pass on an unset value of its own.
    Template,
    /// Optimised code, which may compute with an unset value that it then discards. Only addresses are
    /// checked, and a plain copy stays unset.
    Optimised,
    /// Optimised code that uses all that it reads, such as `strlen`.
    Reader,
    /// A function of the user's with `no_sanitize`. Nothing is checked, and what it writes counts as set.
    Exempt,
    /// The allocator, which works between the blocks. Only its stack frame is prepared, for its callees.
    Allocator,
}

#[derive(Clone, Copy)]
pub(crate) struct Checks<'a> {
    /// The address of the variable that holds the distance from a byte to its shadow.
    pub(crate) shadow_variable: u32,
    pub(crate) helper: &'a dyn Fn(Helper) -> u32,
}

/// The module, by its indices.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) types: &'a [Signature],
    /// For each function.
    pub(crate) callees: &'a [Callee],
    /// The global that counts work down, and the function that refills it or stops the program.
    pub(crate) fuel: u32,
    pub(crate) tick: u32,
    /// The address of the runtime's log of pages.
    pub(crate) page_log: u32,
    /// A function to pass the callee of each indirect call through.
    pub(crate) callee_check: Option<u32>,
    pub(crate) checks: Option<Checks<'a>>,
}

/// A *site* is a number for an instruction of the user's. Before each call it is stored in a variable, so
/// that the runtime knows on whose behalf it allocates, frees or throws. It also gives a fault its line in WebKit.
#[derive(Clone, Copy)]
pub(crate) struct Sites {
    pub(crate) variable: u32,
    /// The site of the function's first byte.
    pub(crate) first: u32,
}

/// The way from a function's code to its source.
#[derive(Clone, Copy)]
pub(crate) struct Listing<'a> {
    /// The user's line for an offset in the function.
    pub(crate) locate: &'a dyn Fn(u32) -> Option<Location>,
    /// None for a file that the project has only as an object.
    pub(crate) content: &'a dyn Fn(&str) -> Option<Bytes>,
}

/// The function to rewrite.
pub(crate) struct Subject<'a> {
    pub(crate) body: &'a [u8],
    pub(crate) signature: &'a Signature,
    pub(crate) scrutiny: Scrutiny,
    /// Only the user's own functions have them.
    pub(crate) sites: Option<Sites>,
    pub(crate) listing: Option<Listing<'a>>,
    /// C lets a function end with no result, as long as no caller uses that.
    pub(crate) is_result_used: bool,
}
