//! Global variables that are used before or after their lives, and objects whose checks are off.

use crate::harness::*;

const TEST: &str = "#include <gtest/gtest.h>\n#include <string>\n";
const EARLY: &str = "reads the global or static variable 'base'";

/// The sources are linked in the order of their names.
fn run_with(name: &str, definitions: &str, user: &str, options: &[&str]) -> Ran {
    Folder::new()
        .with(name, format!("#include <string>\n{definitions}"))
        .with("m_test.cc", format!("{TEST}{user}"))
        .redgreen(&[&["run", "."], options].concat())
}

#[test]
fn a_short_string_of_another_file_is_not_ready() {
    let user = "extern std::string base;\nstd::string doubled = base + base;\n\
        TEST(A, B) { EXPECT_EQ(doubled, \"abab\"); }\n";
    let base = "std::string base = \"ab\";\n";
    run_with("z.cc", base, user, &[])
        .exits(1)
        .prints("m_test.cc:4")
        .prints(EARLY)
        .prints("declared at z.cc:2");
}

#[test]
fn a_lucky_order_of_files_hides_nothing() {
    let base = "int base = std::stoi(\"2\");\nint Base() { return base; }\n";
    let user = "int Base();\nint twice = 2 * Base();\nTEST(A, B) { EXPECT_EQ(twice, 4); }\n";
    run_with("a.cc", base, user, &[])
        .exits(1)
        .prints("a.cc:3")
        .prints(EARLY)
        .prints("called from m_test.cc:4");
    run_with("a.cc", base, user, &["--allow", "init-order"]).passes(1);
}

#[test]
fn globals_that_are_right_in_any_order_pass() {
    let log = "bool is_ready;\nstd::string empty;\nint limit = 3;\n\
        struct Log { int lines = 0; Log() { is_ready = true; } } journal;\n\
        int Write() { return is_ready ? ++journal.lines > 0 : 1; }\n";
    let user = "extern std::string empty;\nextern int limit;\nint Write();\n\
        int sum = Write() + limit + empty.size();\nTEST(A, B) { EXPECT_EQ(sum, 4); }\n";
    run_with("a.cc", log, user, &[]).passes(1);
}

#[test]
fn a_static_variable_is_gone_after_its_destructor() {
    let source = "std::string& Log() { static std::string log; return log; }\n\
        struct Last { ~Last() { Log() += \"end\"; } } last;\nTEST(A, B) { EXPECT_EQ(Log(), \"\"); }\n";
    let ran = run_source(&format!("{TEST}{source}"), &[]).exits(1).prints("test.cc:4");
    ran.prints("already been destroyed").prints("'log'").warns("the reverse order");
}

#[test]
fn a_larger_object_is_deleted_through_its_base_if_that_is_allowed() {
    let source = "struct Base {};\nstruct Derived : Base { int more[4]; };\n\
        TEST(A, B) { Base* base = new Derived; delete base; }\n";
    run_source(&format!("{TEST}{source}"), &["--allow", "delete-through-base"]).passes(1);
}

#[test]
fn a_constructor_outside_its_class_initialises_a_global() {
    let class = "extern int next;\nstruct Ticket { int id; Ticket(int id); };\nextern const Ticket base;\n";
    let base =
        format!("{class}int next;\nTicket::Ticket(int id) : id(id) {{}}\nconst Ticket base(next++);\n");
    let user = |value: &str| format!("{class}int id = {value};\nTEST(A, B) {{ EXPECT_LE(id, 1); }}\n");
    run_with("z.cc", &base, &user("base.id"), &[]).exits(1).prints(EARLY);
    run_with("z.cc", &base, &user("next++"), &[]).passes(1);
}

#[test]
fn a_constant_short_string_is_ready_from_its_definition_on() {
    let size = "extern const std::string base;\nint Size() { static const std::string own = \"c\"; return (base + own).size(); }\n";
    let (text, used) = ("extern const std::string base = \"ab\";\n", "int size = Size();\n");
    let test = "int Size();\nextern int size;\nTEST(A, B) { EXPECT_EQ(size, Size()); }\n";
    run_with("a.cc", size, &format!("{test}{text}{used}"), &[]).passes(1);
    run_with("a.cc", size, &format!("int Size();\n{used}{text}{test}"), &[]).exits(1).prints(EARLY);
    run_with("a.cc", &format!("{size}{text}"), &format!("{test}{used}"), &[]).exits(1).prints(EARLY);
}
