//! doctest, and Catch2's listeners.

mod oracle;
mod projects;
mod tools;
