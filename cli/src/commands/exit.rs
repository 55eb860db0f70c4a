//! The exit codes.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Passed = 0,
    Failed = 1,
    BadInput = 2,
    BuildFailed = 3,
}
