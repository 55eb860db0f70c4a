//! Programs that are tests, each judged by its exit code.

mod grading;
mod running;
mod scores;
