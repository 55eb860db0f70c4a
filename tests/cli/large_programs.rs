//! A program within the limits of compiling and linking builds, and one past them is told which it has met.

use crate::harness::*;

#[test]
fn zeroes_take_no_room_in_an_object_or_a_program() {
    const C: &str = "int tentative[20000000];\nint last(void) { return tentative[19999999]; }";
    const TEST: &str = "#include <gtest/gtest.h>\nextern \"C\" int last();\nint table[6000][6000] = {{1}};\n\
        TEST(A, B) { EXPECT_EQ(table[0][0] + table[5999][5999] + last(), 1); }";
    const LISTS: &str = "cmake_minimum_required(VERSION 3.20)\nproject(Large C CXX)\nfind_package(GTest)\n\
        enable_testing()\nadd_executable(large t.cc a.c)\ntarget_link_libraries(large GTest::gtest_main)\n\
        add_test(large large)";
    let folder = Folder::new().with("p/a.c", C).with("p/t.cc", TEST).with("p/CMakeLists.txt", LISTS);
    folder.redgreen(&["cmake", "p", "-B", "build"]).exits(0);
    let size = folder.path().join("build/large").metadata().unwrap().len();
    assert!(size < 100_000, "{size}");
}

#[test]
fn too_much_static_data_names_the_limit_and_the_largest_variable() {
    let folder = Folder::new()
        .with("a.cc", "char small[260 << 20];")
        .with("t.cc", "extern char small[];\nchar large[270 << 20];\nTEST(A, B) { small[0] = large[0]; }");
    folder
        .redgreen(&["run", "a.cc", "t.cc"])
        .exits(3)
        .warns("more than the limit of 512 MiB")
        .warns("'large', in t.cc");
}

#[test]
fn a_function_that_no_engine_accepts_names_the_limit() {
    let parameters = vec!["int"; 1001].join(", ");
    let source = format!("void f({parameters}) {{}}\nTEST(A, B) {{}}");
    run_source(&source, &[]).exits(3).warns("limit of 1000 parameters");
}
