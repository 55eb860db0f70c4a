//! The types that the bridge and the embed element send and get.

use redgreen_runner::{Fix, Place};
use redgreen_typescript::Declarations;

use crate::app::FromBridge;
use crate::features::stepping::SteppedRun;

#[test]
fn typescript_is_current() {
    Declarations::default()
        .importing::<Fix>("protocol")
        .importing::<Place>("protocol")
        .with::<FromBridge>()
        .with::<SteppedRun>()
        .assert_current("page");
}
