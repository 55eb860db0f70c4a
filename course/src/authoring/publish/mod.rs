//! What a site or a handout has of a lesson.

mod code;
mod exposure;
mod lesson;
mod withholding;

pub use code::Reach;
pub use exposure::exposure_warnings;
pub(super) use lesson::public_pictures;
pub use lesson::{publish, publish_for};
