//! Where the keyboard goes after the next render.

use redgreen_runner::Place;

#[derive(Debug, PartialEq)]
pub(crate) enum Focus {
    /// To where the editor's cursor was.
    Editor,
    Place(Place),
    FileName,
    ShareLink,
}
