//! The types that the instructors' pages send and get.

use redgreen_typescript::Declarations;

use crate::answer::InstructorUpdate;
use crate::draft::Outline;
use crate::edit::Edit;
use crate::jobs::Job;

#[test]
fn typescript_is_current() {
    Declarations::default()
        .with::<Job>()
        .with::<Edit>()
        .with::<InstructorUpdate>()
        .with::<Outline>()
        .assert_current("instructor");
}
