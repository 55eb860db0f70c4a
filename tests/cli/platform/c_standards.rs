//! The versions of C.

use crate::harness::*;

const OLD_MAIN: &str = "#include <stdio.h>\n\
    getline(text, limit) char *text; { int inline = limit; text[0] = 0; return inline; }\n\
    main() { char text[4]; greet(\"K&R\"); return getline(text, 4) - 4; }";
const OLD_GREET: &str =
    "#include <stdio.h>\nvoid greet(name) char *name; { printf(\"hello, %s\\n\", name); }";

#[test]
fn each_language_has_its_own_version() {
    let folder = Folder::new()
        .with("year.c", "#ifndef __STDC_VERSION__\n#define __STDC_VERSION__ 0\n#endif\nlong year = __STDC_VERSION__ / 100;")
        .with("main.cc", "extern \"C\" long year;\nint main() { return year != C || __cplusplus / 100 != CPP; }");
    for (options, c, cpp) in [
        ("", 2017, 2020),
        ("--std c90", 0, 2020),
        ("--std gnu99 --std c++17", 1999, 2017),
        ("--std c++14,iso9899:2011", 2011, 2014),
        ("--std c2x", 2023, 2020),
    ] {
        let line = format!("run . -DC={c} -DCPP={cpp} {options}");
        folder.redgreen(&Vec::from_iter(line.split_whitespace())).exits(0);
    }
    folder.redgreen(&["run", ".", "--std", "c98"]).exits(2).warns("c89, c99");
    folder.write("redgreen.toml", "format = 1\n[library]\nstd = \"c11\"");
    folder.redgreen(&["run", ".", "-DC=2011", "-DCPP=2017", "--std", "c++17"]).exits(0);
}

#[test]
fn old_code_builds_as_c89_and_is_told_so_otherwise() {
    let folder = Folder::new().with("main.c", OLD_MAIN).with("greet.c", OLD_GREET);
    folder.redgreen(&["run", ".", "--std", "c89"]).exits(0).prints("hello, K&R");
    folder.write("main.c", "main() { return 0; }");
    folder.redgreen(&["run", "."]).exits(3).warns("--std gnu89");
}

#[test]
fn a_result_that_a_function_does_not_give_cannot_be_used() {
    let folder = Folder::new().with("main.c", "main() { return greet(\"\"); }").with("greet.c", OLD_GREET);
    folder.redgreen(&["run", ".", "--std", "c89"]).exits(3).warns("'greet' is used with another type");
}

#[test]
fn gnu_keywords_are_there_by_default_unless_they_are_used_as_names() {
    let gnu = "#define _GNU_SOURCE\n#include <string.h>\nint standard(void);\n\
        int main(void) { typeof(strchrnul(\"\", 1)) text = \"\"; asm(\"\"); return *text + standard(); }";
    let standard = "static int typeof(int asm) { return asm; }\nint standard(void) { return typeof(0); }";
    let folder = Folder::new().with("gnu.c", gnu).with("standard.c", standard);
    folder.redgreen(&["run", "."]).exits(0).never_says("warning");
    folder.redgreen(&["run", ".", "--std", "gnu11"]).exits(3);
}

#[test]
fn an_example_can_name_its_version() {
    let page = "```c std=c89\nint restrict = 0;\n```\n\n```c std=c23\nbool set = true;\nconstexpr int one = 1;\n```\n\n\
        ```c build-failed\nint restrict = 0;\n```\n";
    Folder::new().with("page.md", page).redgreen(&["check", "page.md"]).exits(0);
}

#[test]
fn a_main_with_an_odd_type_runs() {
    for (head, end, code) in [
        ("void main(void)", "", 0),
        ("void main(int count, char** words)", "assert(count == 1 && !words[1]);", 0),
        ("void main()", "assert(0);", 1),
        ("int main(int count)", "return count;", 1),
    ] {
        let source =
            format!("#include <assert.h>\n#include <stdio.h>\n{head} {{ puts(\"started\"); {end} }}");
        Folder::new().with("main.c", source).redgreen(&["run", "."]).exits(code).prints("started");
    }
}

#[test]
fn a_shift_into_the_sign_bit_is_told_from_one_that_is_too_far() {
    let folder = Folder::new()
        .with("main.c", "int main(void) { unsigned char byte = 128; int by = BY; return byte << by; }");
    folder
        .redgreen(&["run", ".", "-DBY=24"])
        .exits(1)
        .prints("128 << 24 does not fit")
        .warns("unsigned type");
    folder.redgreen(&["run", ".", "-DBY=32"]).exits(1).prints("cannot be shifted by 32");
}
