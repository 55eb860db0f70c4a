//! Wrapped functions, tables in sections, constructors and weak symbols.

use crate::harness::*;

const SENSOR: &str = "int adc_read(int pin) { return pin; }\nint adc_twice(void) { return 2 * adc_read(1); }";
const BATTERY: &str = "#include <stdlib.h>\nint adc_read(int);\nint battery(void) { return adc_read(3); }\n\
    int has_room(void) { void* room = malloc(1); int has = room != 0; free(room); return has; }";
const WRAPPING_TEST: &str = r#"#include <gtest/gtest.h>
int Volts();
extern "C" {
int battery(), adc_twice(), has_room(), __real_adc_read(int), __real__Z5Voltsv();
void* __real_malloc(size_t);
bool is_full;
int __wrap_adc_read(int pin) { return 100 + __real_adc_read(pin); }
int __wrap__Z5Voltsv() { return -__real__Z5Voltsv(); }
void* __wrap_malloc(size_t size) { return is_full ? nullptr : __real_malloc(size); }
}
TEST(Wrap, TakesTheCallsOfOtherFiles) { EXPECT_EQ(battery(), 103); }
TEST(Wrap, LeavesTheDefinersOwn) { EXPECT_EQ(adc_twice(), 2); }
TEST(Wrap, TakesAMangledName) { EXPECT_EQ(Volts(), -5); }
TEST(Wrap, TakesTheLibrarys) {
  EXPECT_TRUE(has_room());
  is_full = true;
  const bool had_room = has_room();
  is_full = false;
  EXPECT_FALSE(had_room);
}
"#;

/// GCC and GNU ld must pass the same tests.
fn assert_passes_natively(folder: &Folder, arguments: &str, count: usize) {
    let line = format!("{arguments} -lgtest_main -lgtest -lstdc++ -lm -o .native");
    folder.run("gcc", &Vec::from_iter(line.split(' '))).exits(0);
    folder.run(&folder.path().join(".native").to_string_lossy(), &[]).passes(count);
}

#[test]
fn a_wrapper_takes_the_calls_that_gnu_ld_gives_it() {
    let folder = Folder::new()
        .with("sensor.c", SENSOR)
        .with("battery.c", BATTERY)
        .with("volts.cc", "int Volts() { return 5; }")
        .with("wrap_test.cc", WRAPPING_TEST);
    let wraps = "-Wl,--wrap=adc_read,--wrap=malloc,--wrap=_Z5Voltsv";
    assert_passes_natively(&folder, &format!("sensor.c battery.c volts.cc wrap_test.cc {wraps}"), 4);
    folder.redgreen(&["run", "."]).passes(4);
    folder.redgreen(&["run", ".", "--wrap", "adc_read", "--wrap", "malloc", "--wrap", "_Z5Voltsv"]).passes(4);
    folder.redgreen(&["run", ".", "--wrap", "adc_read"]).exits(1).prints("2 FAILED TESTS");
}

#[test]
fn each_program_has_the_wrappers_that_are_meant_for_it() {
    let expecting =
        |call: &str| format!("int battery(void), adc_read(int);\nint main(void) {{ return !({call}); }}");
    let folder = Folder::new()
        .with("src/sensor.c", SENSOR)
        .with("src/battery.c", BATTERY)
        .with("test/fake_adc.c", "int __wrap_adc_read(int pin) { return -pin; }")
        .with("test/test_battery.c", expecting("battery() == -3"))
        .with("test/test_sensor.c", expecting("adc_read(3) == 3"))
        .with(
            "test/test_own.c",
            expecting("battery() == 7") + "\nint __wrap_adc_read(int pin) { return pin + 4; }",
        );
    folder.redgreen(&["run", "."]).exits(0).prints("3 programs");
}

const ENTRY: &str = "struct Entry { int value; };\n\
    #define ENTRY(name, value) __attribute__((used, section(\"registry\"))) static struct Entry name = {value}\n";
const TABLE_TEST: &str = r#"#include <gtest/gtest.h>
#include "entry.h"
ENTRY(a, 1);
ENTRY(b, 2);
extern "C" {
extern Entry __start_registry[], __stop_registry[];
extern Entry __start_nothing[] __attribute__((weak));
int absent() __attribute__((weak));
__attribute__((weak)) int level() { return 0; }
extern int order;
}
__attribute__((constructor(300))) static void Third() { order = order * 10 + 3; }
__attribute__((constructor(101))) static void First() { order = order * 10 + 1; }
TEST(Table, HasTheEntriesOfEveryFile) {
  int sum = 0;
  for (Entry* entry = __start_registry; entry < __stop_registry; ++entry) sum += entry->value;
  EXPECT_EQ(sum, 15);
  EXPECT_EQ(__stop_registry - __start_registry, 5);
}
TEST(Constructors, RunByPriority) { EXPECT_EQ(order, 123); }
TEST(Weak, GivesWayOrIsNull) {
  EXPECT_EQ(level(), 9);
  EXPECT_TRUE(!absent && !__start_nothing);
}
#ifdef PAST_THE_END
TEST(Table, Ends) { EXPECT_EQ(__stop_registry->value, 0); }
#endif
"#;

#[test]
fn tables_constructors_and_weak_symbols_are_as_with_gnu_ld() {
    let more = "#include \"entry.h\"\nENTRY(c, 4);\nENTRY(zero, 0);\nint order;\nint level(void) { return 9; }\n\
        __attribute__((constructor(200))) static void second(void) { order = order * 10 + 2; }";
    let folder = Folder::new()
        .with("entry.h", ENTRY)
        .with("more.c", more)
        .with("plugin.c", "#include \"entry.h\"\nENTRY(d, 8);")
        .with("table_test.cc", TABLE_TEST);
    assert_passes_natively(&folder, "more.c plugin.c table_test.cc", 3);
    let ran = folder.redgreen(&["run", ".", "-DPAST_THE_END"]).exits(1);
    ran.prints("[  PASSED  ] 3 tests").prints("[  FAILED  ] Table.Ends").prints("out of bounds");
}
