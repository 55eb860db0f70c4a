/* The assertions that the oracle's release of Unity lacks. tests/snapshots/unity-newer.txt has their results.
 */
#include "oracle/cases.h"

static const float floats[] = {1, 2}, other_floats[] = {1.25f, 2.75f};

static void cases(void) {
  CASE(TEST_ASSERT_NOT_EQUAL_FLOAT(100, 100.0011f));
  CASE(TEST_ASSERT_NOT_EQUAL_FLOAT(1, 1.00000095f));
  CASE(TEST_ASSERT_FLOAT_NOT_WITHIN(0.5f, 1, 1.25f));
  CASE(TEST_ASSERT_GREATER_THAN_FLOAT(1, 1));
  CASE(TEST_ASSERT_GREATER_THAN_FLOAT(1, NAN));
  CASE(TEST_ASSERT_GREATER_OR_EQUAL_FLOAT(100, 99.9999f));
  CASE(TEST_ASSERT_GREATER_OR_EQUAL_DOUBLE(100, 99.9999));
  CASE(TEST_ASSERT_LESS_THAN_DOUBLE(1, 0.5));
  CASE(TEST_ASSERT_LESS_OR_EQUAL_DOUBLE_MESSAGE(1, 1.5, "limit"));
  CASE(TEST_ASSERT_FLOAT_ARRAY_WITHIN(0.5f, floats, other_floats, 2));
  CASE(TEST_ASSERT_FLOAT_ARRAY_WITHIN(INFINITY, floats, other_floats, 2));
  CASE(TEST_ASSERT_FLOAT_ARRAY_WITHIN(NAN, floats, other_floats, 2));
  CASE(TEST_ASSERT_NOT_EQUAL_PTR(floats, other_floats));
  CASE(TEST_ASSERT_NOT_EQUAL_STRING("a", NULL));
  CASE(TEST_ASSERT_NOT_EQUAL_STRING("a", "a"));
  CASE(TEST_ASSERT_NOT_EQUAL_STRING_LEN("ab", "ac", 1));
  CASE(TEST_ASSERT_NOT_EQUAL_MEMORY("ab", "ac", 2));
  CASE(TEST_ASSERT_NOT_EQUAL_MEMORY("ab", "ac", 1));
  CASE(UNITY_SET_DETAILS("read", "port"); TEST_ASSERT_EQUAL_MESSAGE(1, 2, "Not as expected."));
}
