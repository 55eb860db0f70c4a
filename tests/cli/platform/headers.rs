//! Code that makes guesses about its platform. `tests/library` has the calls themselves.

use crate::harness::*;

const HEADERS: &str = "arpa/inet.h assert.h dlfcn.h err.h execinfo.h fcntl.h getopt.h malloc.h netdb.h pwd.h setjmp.h \
    signal.h spawn.h stdio.h stdlib.h sys/ioctl.h sys/mman.h sys/param.h sys/resource.h sys/socket.h sys/stat.h \
    sys/time.h sys/un.h sys/wait.h termios.h time.h unistd.h";

#[test]
fn the_headers_compile_in_the_oldest_and_the_newest_c() {
    let includes: String = HEADERS.split_whitespace().map(|name| format!("#include <{name}>\n")).collect();
    let folder = Folder::new().with("main.c", includes + "int main(void) { return 0; }\n");
    for standard in ["c89", "gnu89", "c23", "gnu23"] {
        folder.redgreen(&["run", ".", "--std", standard]).exits(0).never_says("warning");
    }
}

#[test]
fn a_source_gets_the_pointer_sized_type_that_it_expects() {
    let of_32_bits = "#include <stdint.h>\n#if __WORDSIZE == 32\ntypedef unsigned int uintptr_t;\n#endif\n\
        uintptr_t same(uintptr_t number) { return number; }";
    let of_64_bits = "#include <stdint.h>\n#include <stdlib.h>\nuintptr_t same(uintptr_t);\n\
        int main(void) { size_t (*hash)(size_t) = same; u_int32_t zero = 0; return hash(zero); }";
    Folder::new().with("same.c", of_32_bits).with("main.c", of_64_bits).redgreen(&["run", "."]).exits(0);
}

#[test]
fn only_code_that_has_no_other_way_is_told_that_this_is_linux() {
    let insisting = "#if defined(_WIN32)\n#elif defined(__linux__)\nint insists(void) { return 0; }\n#else\n\
        #error unknown system\n#endif";
    let adapting = "#ifdef __unix__\n#include <errno.h>\n#include <unistd.h>\n#endif\n\
        int insists(void);\nint main(void) {\n#ifdef __unix__\nfork();\n#endif\n\
        errno = 0; return insists(); }";
    let folder = Folder::new().with("insisting.c", insisting).with("main.c", adapting);
    folder.redgreen(&["run", "."]).exits(0);
    folder.write("insisting.c", insisting.replace("return 0", "return nothing"));
    folder.redgreen(&["run", "."]).exits(3).warns("'nothing'").never_says("unknown system");
}

#[test]
fn a_project_may_have_its_own_function_with_a_name_of_posix() {
    let test = "extern \"C\" int connect(int, int);\nTEST(Graph, Connects) { EXPECT_EQ(connect(1, 2), 3); }";
    let folder = Folder::new()
        .with("graph.c", "int connect(int a, int b) { return a + b; }")
        .with("graph_test.cc", test);
    folder.redgreen(&["run", "."]).passes(1);
}

#[test]
fn only_a_known_framework_may_pass_an_unset_value_on() {
    let header =
        "static void note(int time) { (void)time; }\nstatic int run(void) { int end; note(end); return 0; }";
    for (name, code) in [("acutest.h", 0), ("mine.h", 1)] {
        let main = format!("#include \"{name}\"\nint main(void) {{ return run(); }}");
        Folder::new().with(name, header).with("main.c", main).redgreen(&["run", "."]).exits(code);
    }
}

#[test]
fn acutest_has_its_timer_without_being_on_unix() {
    let source = "#if defined ACUTEST_HAS_POSIX_TIMER__ && !defined __unix__\n\
        int main(void) { struct timespec now; return clock_gettime(0, &now); }\n#endif";
    Folder::new().with("main.c", source).redgreen(&["run", "."]).exits(0).prints("1 program");
}

#[test]
fn a_function_of_threads_is_not_blamed_on_its_header() {
    let source = "#include <pthread.h>\nint main(void) { pthread_exit(0); }";
    let ran = Folder::new().with("main.c", source).redgreen(&["run", "."]).exits(3);
    ran.warns("explain not-in-sandbox").never_says("include its header");
}
