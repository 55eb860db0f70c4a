//! The calls with which a comparator is tried leave no trace.

use crate::harness::*;

const SOURCE: &str = "#include <gtest/gtest.h>\n#include \"less.h\"\n\
    TEST(Row, Sorts) {\n  int row[] = {2, 1};\n  std::sort(row, row + 2, Less);\n  EXPECT_EQ(row[0], 1);\n}\n";
const LESS: &str = "inline bool Less(int a, int b) {\n  if (a == b)\n    return false;\n  return a < b;\n}\n";

#[test]
fn in_steps_or_in_coverage() {
    let folder = Folder::new().with("row_test.cc", SOURCE).with("less.h", LESS);
    let trace = folder.redgreen(&["trace", "."]).exits(0).prints("EXPECT_EQ").never_says("return false");
    assert_eq!(trace.stdout.matches("if (a == b)").count(), 1, "{}", trace.stdout);
    folder.redgreen(&["run", ".", "--coverage"]).exits(0);
    assert!(folder.read("lcov.info").contains("DA:2,1\nDA:3,0\nDA:4,1\n"));

    folder.write("less.h", LESS.replace("false", "true"));
    folder
        .redgreen(&["trace", "."])
        .prints("std::sort(row")
        .prints("before itself")
        .never_says("return true");
}
