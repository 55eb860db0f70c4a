//! With its check switched off, a mistake with a value goes on as it would on a desktop.

use crate::harness::*;

const KINDS: &str = "signed-overflow,bad-shift,float-conversion,invalid-bool,invalid-enum,misaligned,array-length,bad-argument,never-set";
const SOURCE: &str = "#include <gtest/gtest.h>\nvolatile int sink, zero, largest = INT_MAX;\nenum Bit { kOff, kOn };\n\
    TEST(A, Overflows) { EXPECT_EQ(largest + 1, INT_MIN); }\n\
    TEST(A, Shifts) { EXPECT_EQ(1 << (zero + 33), 2); }\n\
    TEST(A, Converts) { sink = largest * 2.0; }\n\
    TEST(A, ReadsBool) { bool flag; memset(&flag, 3, 1); if (!flag) FAIL(); }\n\
    TEST(A, ReadsEnum) { Bit bit = Bit(zero + 5); EXPECT_EQ(bit + 0, 5); }\n\
    TEST(A, Misaligns) { char bytes[8] = {0, 7}; EXPECT_EQ(*(int*)(bytes + 1) + 0, 7); }\n\
    TEST(A, Declares) { int items[zero]; memset(items, 0, sizeof items); }\n\
    TEST(A, CountsBits) { sink = __builtin_ctz(zero); }\n\
    TEST(A, UsesUnset) { int items[2]; items[0] = 1; sink = *std::max_element(items, items + 2) > items[1]; }\n\
    TEST(B, Divides) { sink = 1 / zero; }\n";

#[test]
fn each_check_of_a_value_can_be_switched_off() {
    let folder = Folder::new().with("test.cc", SOURCE);
    folder.redgreen(&["run", "test.cc"]).exits(1).prints("[  FAILED  ] 10 tests");
    folder
        .redgreen(&["run", "test.cc", "--allow", KINDS])
        .exits(1)
        .prints("[  PASSED  ] 9 tests")
        .prints("division by zero");
}
