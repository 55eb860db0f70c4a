//! Help for an editor: what a name means, and code that can be written for the user.

mod meaning;
mod mock;
mod offers;
mod test;

pub use meaning::{Meaning, meaning};
pub use offers::offers;
