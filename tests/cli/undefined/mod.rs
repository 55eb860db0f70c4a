//! Undefined behaviour is caught at its line, and correct programs that look like it pass.

mod allowing;
mod c_library;
mod comparators;
mod coursework;
mod lives;
mod values;

use crate::faults::assert_stops_as_marked_in;
use crate::harness::*;

#[test(for_each = names_in("tests/undefined"))]
fn just_the_marked_tests_stop(name: &str) {
    let source = std::fs::read_to_string(root().join("tests/undefined").join(name)).unwrap();
    assert_stops_as_marked_in(name, &source, &[])
        .ends_as_stated_in(&source)
        .never_says(".sysroot")
        .never_says("__2");
}
