/* Unity's assertions on conditions, and the macros that end a test or print a line. */
#pragma once

#include <redgreen/unity/forms.h>

#define UNITY_TEST_FAIL(l, m) redgreen_unity_fail(REDGREEN_UNITY_AT_(l, m))
#define UNITY_TEST_IGNORE(l, m) redgreen_unity_ignore(REDGREEN_UNITY_AT_(l, m))
#define TEST_FAIL() UNITY_TEST_FAIL(0, 0)
#define TEST_FAIL_MESSAGE(m) UNITY_TEST_FAIL(0, m)
#define TEST_IGNORE() UNITY_TEST_IGNORE(0, 0)
#define TEST_IGNORE_MESSAGE(m) UNITY_TEST_IGNORE(0, m)
#define TEST_PASS() redgreen_unity_abort()
#define TEST_PASS_MESSAGE(m) (TEST_MESSAGE(m), TEST_PASS())
#define TEST_MESSAGE(m) UnityMessage(m, 0)
#define TEST_PRINTF(...) redgreen_unity_say_formatted(__FILE__, __builtin_LINE(), 0, __VA_ARGS__)

/* The functions of upstream's that people call in assertions of their own. */
#define UnityFail(m, l) UNITY_TEST_FAIL(l, m)
#define UnityIgnore(m, l) UNITY_TEST_IGNORE(l, m)
#define UnityMessage(m, l) redgreen_unity_say(REDGREEN_UNITY_AT_(l, m))
#define UnityAssertEqualNumber(e, a, m, l, style) \
  REDGREEN_UNITY_INTEGERS_(style, REDGREEN_UNITY_EQ, 0, e, a, l, m)
#define UnityAssertEqualString(e, a, m, l) REDGREEN_UNITY_STRINGS_(EQ, e, a, -1, l, m)

#define UNITY_TEST_ASSERT(condition, l, m) \
  do { \
    if (condition) { \
      redgreen_unity_pass(); \
    } else { \
      UNITY_TEST_FAIL(l, m); \
    } \
  } while (0)
#define UNITY_TEST_ASSERT_NULL(a, l, m) UNITY_TEST_ASSERT((a) == NULL, l, m)
#define UNITY_TEST_ASSERT_NOT_NULL(a, l, m) UNITY_TEST_ASSERT((a) != NULL, l, m)
#define UNITY_TEST_ASSERT_EMPTY(a, l, m) UNITY_TEST_ASSERT((a)[0] == 0, l, m)
#define UNITY_TEST_ASSERT_NOT_EMPTY(a, l, m) UNITY_TEST_ASSERT((a)[0] != 0, l, m)

#define TEST_ASSERT(a) UNITY_TEST_ASSERT((a), 0, "Expression Evaluated To FALSE")
#define TEST_ASSERT_MESSAGE(a, m) UNITY_TEST_ASSERT((a), 0, m)
#define TEST_ASSERT_TRUE(a) UNITY_TEST_ASSERT((a), 0, "Expected TRUE Was FALSE")
#define TEST_ASSERT_TRUE_MESSAGE(a, m) UNITY_TEST_ASSERT((a), 0, m)
#define TEST_ASSERT_UNLESS(a) UNITY_TEST_ASSERT(!(a), 0, "Expression Evaluated To TRUE")
#define TEST_ASSERT_UNLESS_MESSAGE(a, m) UNITY_TEST_ASSERT(!(a), 0, m)
#define TEST_ASSERT_FALSE(a) UNITY_TEST_ASSERT(!(a), 0, "Expected FALSE Was TRUE")
#define TEST_ASSERT_FALSE_MESSAGE(a, m) UNITY_TEST_ASSERT(!(a), 0, m)
#define TEST_ASSERT_NULL(a) UNITY_TEST_ASSERT_NULL((a), 0, "Expected NULL")
#define TEST_ASSERT_NULL_MESSAGE(a, m) UNITY_TEST_ASSERT_NULL((a), 0, m)
#define TEST_ASSERT_NOT_NULL(a) UNITY_TEST_ASSERT_NOT_NULL((a), 0, "Expected Non-NULL")
#define TEST_ASSERT_NOT_NULL_MESSAGE(a, m) UNITY_TEST_ASSERT_NOT_NULL((a), 0, m)
#define TEST_ASSERT_EMPTY(a) UNITY_TEST_ASSERT_EMPTY((a), 0, "Expected Empty")
#define TEST_ASSERT_EMPTY_MESSAGE(a, m) UNITY_TEST_ASSERT_EMPTY((a), 0, m)
#define TEST_ASSERT_NOT_EMPTY(a) UNITY_TEST_ASSERT_NOT_EMPTY((a), 0, "Expected Non-Empty")
#define TEST_ASSERT_NOT_EMPTY_MESSAGE(a, m) UNITY_TEST_ASSERT_NOT_EMPTY((a), 0, m)

/* A project chooses what the two assertions with no type in their names mean. */
#define REDGREEN_UNITY_NO_SHORTHAND_ TEST_FAIL_MESSAGE("Unity Shorthand Support Disabled")

#if defined(UNITY_SHORTHAND_AS_RAW)
#define TEST_ASSERT_EQUAL(e, a) TEST_ASSERT_EQUAL_MESSAGE((e), (a), "Expected Equal")
#else
#define TEST_ASSERT_EQUAL(e, a) TEST_ASSERT_EQUAL_MESSAGE((e), (a), 0)
#endif
#define TEST_ASSERT_NOT_EQUAL(e, a) TEST_ASSERT_NOT_EQUAL_MESSAGE((e), (a), "Expected Not-Equal")

#if defined(UNITY_SHORTHAND_AS_RAW)
#define TEST_ASSERT_EQUAL_MESSAGE(e, a, m) UNITY_TEST_ASSERT((e) == (a), 0, m)
#elif defined(UNITY_SHORTHAND_AS_MEM)
#define TEST_ASSERT_EQUAL_MESSAGE(e, a, m) UNITY_TEST_ASSERT_EQUAL_MEMORY(&e, &a, sizeof(e), 0, m)
#elif defined(UNITY_SHORTHAND_AS_NONE)
#define TEST_ASSERT_EQUAL_MESSAGE(e, a, m) REDGREEN_UNITY_NO_SHORTHAND_
#else
#define TEST_ASSERT_EQUAL_MESSAGE(e, a, m) UNITY_TEST_ASSERT_EQUAL_INT(e, a, 0, m)
#endif

#if defined(UNITY_SHORTHAND_AS_INT) || defined(UNITY_SHORTHAND_AS_MEM) || defined(UNITY_SHORTHAND_AS_NONE)
#define TEST_ASSERT_NOT_EQUAL_MESSAGE(e, a, m) REDGREEN_UNITY_NO_SHORTHAND_
#else
#define TEST_ASSERT_NOT_EQUAL_MESSAGE(e, a, m) UNITY_TEST_ASSERT((e) != (a), 0, m)
#endif
