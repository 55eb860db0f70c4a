//! A result is the same whether or not the cache has seen the source.

use crate::harness::*;

#[test]
fn a_header_that_appears_in_a_new_folder_is_noticed() {
    let source = "#if __has_include(\"later/on.h\")\nTEST(A, Found) {}\n#endif\nTEST(A, B) {}";
    let folder = Folder::new().with("p/t.cc", source);
    folder.redgreen(&["run", "p"]).passes(1);
    folder.write("p/later/on.h", "");
    folder.redgreen(&["run", "p"]).passes(2);
    std::fs::remove_file(folder.path().join("p/later/on.h")).unwrap();
    folder.redgreen(&["run", "p"]).passes(1);
}

#[test]
fn the_date_of_a_compilation_is_always_the_same() {
    run_source("TEST(A, B) { EXPECT_STREQ(__DATE__ \" \" __TIME__, \"Jan  1 2026 00:00:00\"); }", &[])
        .passes(1);
}
