//! A lesson as a handout stores it, and the conversions from and to [`Lesson`](crate::Lesson).
//!
//! Each conversion names every field and every variant. So a change to a lesson's types does not compile until
//! it is decided how a handout stores it, and what an older handout gets in its place.

mod restore;
mod store;
mod version_1;

pub(super) use version_1::Lesson as StoredLesson;
