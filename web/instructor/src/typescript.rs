//! The types that the instructors' pages send and get.

use redgreen_course::authoring::Findings;
use redgreen_course::class::Identity;
use redgreen_typescript::Declarations;

use crate::edit::Edit;
use crate::jobs::Job;

#[test]
fn typescript_is_current() {
    Declarations::default()
        .with::<Job>()
        .with::<Edit>()
        .with::<Findings>()
        .with::<Identity>()
        .assert_current("instructor");
}
