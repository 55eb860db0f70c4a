/* All of <unity_fixture.h>: groups of tests, each with a set-up and a tear-down of its own. */
#pragma once

#include <redgreen/unity/unity.h>

#ifndef UNITY_FIXTURE_NO_EXTRAS
#include <redgreen/unity/memory.h>
#endif

#define UNITY_FIXTURE_H_

/* Older versions take an argv that is not const. */
#define UnityMain(argc, argv, run_all) redgreen_unity_main((argc), (const char* const*)(argv), (run_all))

#define REDGREEN_UNITY_FUNCTION_(name) \
  void name(void); \
  void name(void)

#define TEST_GROUP(group) static const char TEST_GROUP_##group[] __attribute__((__unused__)) = #group
#define TEST_SETUP(group) REDGREEN_UNITY_FUNCTION_(TEST_##group##_SETUP)
#define TEST_TEAR_DOWN(group) REDGREEN_UNITY_FUNCTION_(TEST_##group##_TEAR_DOWN)

#define REDGREEN_UNITY_CASE_(id, group, name, set_up, body, tear_down) \
  void id(void); \
  extern const struct redgreen_unity_test id##run; \
  const struct redgreen_unity_test id##run = {group, name, __FILE__, __LINE__, set_up, body, tear_down, 0}; \
  REDGREEN_UNITY_REGISTER_(id, id##run) \
  void id(void)
#define TEST(group, name) \
  REDGREEN_UNITY_CASE_(TEST_##group##_##name##_, TEST_GROUP_##group, #name, TEST_##group##_SETUP, \
                       TEST_##group##_##name##_, TEST_##group##_TEAR_DOWN)
#define IGNORE_TEST(group, name) \
  REDGREEN_UNITY_CASE_(TEST_##group##_##name##_, TEST_GROUP_##group, #name, 0, 0, 0)

#define TEST_GROUP_RUNNER(group) REDGREEN_UNITY_FUNCTION_(TEST_##group##_GROUP_RUNNER)
#define RUN_TEST_CASE(group, name) \
  { \
    extern const struct redgreen_unity_test TEST_##group##_##name##_run; \
    redgreen_register_and_run_case(&TEST_##group##_##name##_run); \
  }
#define RUN_TEST_GROUP(group) \
  { \
    void TEST_##group##_GROUP_RUNNER(void); \
    TEST_##group##_GROUP_RUNNER(); \
  }

/* The names that CppUTest has. */
#ifndef UNITY_EXCLUDE_CPPUTEST_ASSERTS
/* Sets a pointer until the test has been torn down. */
#define UT_PTR_SET(pointer, value) redgreen_unity_set_pointer((void**)&(pointer), (void*)(value))
#define FAIL(m) TEST_FAIL_MESSAGE(m)
#define CHECK(condition) TEST_ASSERT_TRUE(condition)
#define LONGS_EQUAL(e, a) TEST_ASSERT_EQUAL_INT(e, a)
#define STRCMP_EQUAL(e, a) TEST_ASSERT_EQUAL_STRING(e, a)
#define DOUBLES_EQUAL(e, a, d) TEST_ASSERT_DOUBLE_WITHIN(d, e, a)
#define TEST_ASSERT_POINTERS_EQUAL(e, a) TEST_ASSERT_EQUAL_PTR(e, a)
#define TEST_ASSERT_BYTES_EQUAL(e, a) TEST_ASSERT_EQUAL_HEX8(e, a)
#endif
