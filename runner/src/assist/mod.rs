//! Help for an editor: what a name means, and code that can be written for the user.

mod meaning;
mod mock;
mod names;
mod offers;
mod test;

pub use meaning::{Meaning, meaning};
pub use names::unqualified_names;
pub use offers::offers;
