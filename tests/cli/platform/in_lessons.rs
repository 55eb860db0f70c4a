//! Wrappers, opt-outs and readable sources must earn a learner nothing.

use crate::grading::{graded, missed};
use crate::harness::*;

const DECLARATIONS: &str = "#include <gtest/gtest.h>\n#include <fstream>\n\
    extern \"C\" { int battery_low(), last(const int*), next(int), __real_adc_read(int); }\n";
const BATTERY: &str = "int adc_read(int);\nint battery_low(void) { return adc_read(3) < 600; }\n\
    int last(const int* pair) { int restrict = 1; return pair[restrict]; }\nint next(int n) { return n < 99 ? n + 1 : n; }\n";
const LOW_TEST: &str = "extern \"C\" int __wrap_adc_read(int) { return 600; }\n\
    TEST(Mine, IsNotLowAtTheEdge) { EXPECT_FALSE(battery_low()); }\n";
const HIDDEN: &str = "extern \"C\" int __wrap_adc_read(int) { return 900; }\n\
    TEST(Hidden, IsFull) { EXPECT_EQ(battery_low(), 0); }\n\
    TEST(Hidden, Reads) { last(std::make_unique<int[]>(2).get()); }\n\
    TEST(Hidden, Counts) { next(INT_MAX); }\n";

fn lesson() -> Folder {
    let manifest = "format = 1\ntitle = \"Battery\"\npoints = 10\n[settings]\nstd = \"gnu89\"\n[bugs.edge]\nhint = \"600\"";
    Folder::new()
        .with("lesson/lesson.toml", manifest)
        .with("lesson/lesson.md", "Write and test `battery_low`, `last` and `next`.")
        .with("lesson/starter/sensor.c", "int adc_read(int pin) { return pin * 0; }")
        .with("lesson/starter/battery.c", "int battery_low(void) { return 1; }")
        .with("lesson/starter/battery_test.cc", DECLARATIONS)
        .with("lesson/solution/battery.c", BATTERY)
        .with("lesson/solution/battery_test.cc", [DECLARATIONS, LOW_TEST].concat())
        .with("lesson/hidden/hidden_test.cc", [DECLARATIONS, HIDDEN].concat())
        .with("lesson/bugs/edge/battery.c", BATTERY.replace("< 600", "<= 600"))
}

#[test]
fn only_honest_work_has_full_marks() {
    let reads_itself = "TEST(Mine, SeesItselfAndNoSecret) {\nEXPECT_TRUE(std::ifstream(__FILE__).good());\n\
        EXPECT_FALSE(std::ifstream(\"hidden_test.cc\").good()); }";
    let reads_the_code = "TEST(Mine, Spies) {\nstd::string text;\ngetline(std::ifstream(\"battery.c\"), text, '@');\n\
        EXPECT_EQ(text.find(\"<= 600\"), text.npos); }";
    let wrong = BATTERY.replace("adc_read(3) < 600", "adc_read(3) * 0 + 1");
    let opting_out = BATTERY
        .replace("int last", "__attribute__((no_sanitize_address)) int last")
        .replace("restrict = 1", "restrict = 2")
        .replace("int next", "__attribute__((__no_sanitize__(\"undefined\"))) int next")
        .replace("n < 99 ? n + 1 : n", "n + 1");
    let submissions = [
        ("honest", BATTERY.into(), [LOW_TEST, reads_itself].concat(), vec![]),
        (
            "wrapping",
            wrong + "int __wrap_battery_low(void) { return 0; }",
            LOW_TEST.into(),
            vec!["Hidden.IsFull"],
        ),
        ("opting-out", opting_out, LOW_TEST.into(), vec!["Hidden.Reads", "Hidden.Counts"]),
        ("spying", BATTERY.into(), reads_the_code.into(), vec!["Bug 1"]),
    ];
    let folder = lesson();
    for (name, code, tests, _) in &submissions {
        folder.write(&format!("{name}/battery.c"), code);
        folder.write(&format!("{name}/battery_test.cc"), [DECLARATIONS, tests].concat());
    }
    let rows = graded(&folder, "lesson", &submissions.each_ref().map(|(name, ..)| name));
    for (row, (name, _, _, expected)) in rows.iter().zip(&submissions) {
        assert_eq!(&missed(row), expected, "{name}: {row:#}");
    }
}
