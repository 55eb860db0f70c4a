//! The order of the passes.

use super::super::context::Context;
use super::super::rewriter::Rewritten;
use super::super::routines::Routines;
use super::{constants, exits, handlers, locals, read, write};
use crate::wasm::Signature;

/// The `watched` locals may be read before they are set, and must then be zero.
///
/// None if the function has a shape that Clang does not give it. It then works as it is.
pub(in crate::instrument) fn reshape(
    function: &Rewritten,
    signature: &Signature,
    watched: &[u32],
    context: &Context<'_>,
    routines: &mut Routines,
) -> Option<Rewritten> {
    let mut code = read::read(&function.body, signature)?;
    handlers::turn_into_branches(&mut code, context, routines)?;
    code.drop_unused_blocks();
    constants::fold(&mut code, watched);
    exits::remove(&mut code, context);
    locals::share(&mut code);
    Some(write::write(&code, &function.origins))
}
