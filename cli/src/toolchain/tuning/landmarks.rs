//! Places in Clang's module that tuning knows by name. They hold for the one build that `fetch.rs` accepts.
//!
//! The module has no names. For another build, find a function by the file and the name that its assertions print.

use std::ops::Range;

/// The addresses of the string literals, which its linker has gathered at the start of the data.
pub(super) const LITERALS: Range<usize> = 8_388_608..12_174_372;

/// WASI's `proc_exit`.
pub(super) const EXIT: u32 = 27;
/// `__assert_fail`
pub(super) const ASSERT_FAIL: u32 = 48;
/// `llvm_unreachable_internal`
pub(super) const UNREACHABLE: u32 = 234;
/// `isCurrentDebugType`, which is called only with LLVM's option `-debug`.
pub(super) const IS_CURRENT_DEBUG_TYPE: u32 = 1618;
/// `DISubprogram::getUnit`
pub(super) const GET_UNIT: u32 = 15270;
/// `Function::getSubprogram`
pub(super) const GET_SUBPROGRAM: u32 = 15368;
/// `SimpleBitstreamCursor::ReadVBR`
pub(super) const READ_NUMBER: u32 = 31610;
/// `FunctionDecl::getODRHash`, the one of the two that calls itself.
pub(super) const FUNCTION_ODR_HASH: u32 = 33382;
/// `CXXRecordDecl::getODRHash`
pub(super) const CLASS_ODR_HASH: u32 = 33918;
/// `verifyFunction`
pub(super) const VERIFY_FUNCTION: u32 = 36135;
/// The constructor of `WebAssemblyDebugValueManager`.
pub(super) const DEBUG_VALUE_MANAGER: u32 = 80068;
/// `sortBlocks`, in `WebAssemblyCFGSort.cpp`.
pub(super) const SORT_BLOCKS: u32 = 80297;
/// `WebAssemblyDebugFixup::runOnMachineFunction`
pub(super) const DEBUG_FIXUP: u32 = 80456;
/// `LiveDebugValuesLegacy::runOnMachineFunction`
pub(super) const LIVE_DEBUG_VALUES: u32 = 103416;
/// `FunctionStackPoisoner::runOnFunction`, in `AddressSanitizer.cpp`.
pub(super) const STACK_POISONER: u32 = 91024;
/// `SimpleBitstreamCursor::ReadVBR64`
pub(super) const READ_LONG_NUMBER: u32 = 123984;
