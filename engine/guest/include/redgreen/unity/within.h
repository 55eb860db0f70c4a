/* Unity's assertions that integers are at most a delta apart. */
#pragma once

#include <redgreen/unity/forms.h>

#define UNITY_TEST_ASSERT_INT_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(INT, d, e, a, l, m)
#define TEST_ASSERT_INT_WITHIN(d, e, a) UNITY_TEST_ASSERT_INT_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_INT_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_INT_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_INT8_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(INT8, d, e, a, l, m)
#define TEST_ASSERT_INT8_WITHIN(d, e, a) UNITY_TEST_ASSERT_INT8_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_INT8_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_INT8_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_INT16_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(INT16, d, e, a, l, m)
#define TEST_ASSERT_INT16_WITHIN(d, e, a) UNITY_TEST_ASSERT_INT16_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_INT16_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_INT16_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_INT32_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(INT32, d, e, a, l, m)
#define TEST_ASSERT_INT32_WITHIN(d, e, a) UNITY_TEST_ASSERT_INT32_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_INT32_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_INT32_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_INT64_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(INT64, d, e, a, l, m)
#define TEST_ASSERT_INT64_WITHIN(d, e, a) UNITY_TEST_ASSERT_INT64_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_INT64_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_INT64_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_UINT_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(UINT, d, e, a, l, m)
#define TEST_ASSERT_UINT_WITHIN(d, e, a) UNITY_TEST_ASSERT_UINT_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_UINT_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_UINT_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_UINT8_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(UINT8, d, e, a, l, m)
#define TEST_ASSERT_UINT8_WITHIN(d, e, a) UNITY_TEST_ASSERT_UINT8_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_UINT8_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_UINT8_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_UINT16_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(UINT16, d, e, a, l, m)
#define TEST_ASSERT_UINT16_WITHIN(d, e, a) UNITY_TEST_ASSERT_UINT16_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_UINT16_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_UINT16_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_UINT32_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(UINT32, d, e, a, l, m)
#define TEST_ASSERT_UINT32_WITHIN(d, e, a) UNITY_TEST_ASSERT_UINT32_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_UINT32_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_UINT32_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_UINT64_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(UINT64, d, e, a, l, m)
#define TEST_ASSERT_UINT64_WITHIN(d, e, a) UNITY_TEST_ASSERT_UINT64_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_UINT64_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_UINT64_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_HEX8_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(HEX8, d, e, a, l, m)
#define TEST_ASSERT_HEX8_WITHIN(d, e, a) UNITY_TEST_ASSERT_HEX8_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_HEX8_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_HEX8_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_HEX16_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(HEX16, d, e, a, l, m)
#define TEST_ASSERT_HEX16_WITHIN(d, e, a) UNITY_TEST_ASSERT_HEX16_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_HEX16_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_HEX16_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_HEX32_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(HEX32, d, e, a, l, m)
#define TEST_ASSERT_HEX32_WITHIN(d, e, a) UNITY_TEST_ASSERT_HEX32_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_HEX32_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_HEX32_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_HEX64_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(HEX64, d, e, a, l, m)
#define TEST_ASSERT_HEX64_WITHIN(d, e, a) UNITY_TEST_ASSERT_HEX64_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_HEX64_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_HEX64_WITHIN((d), (e), (a), 0, m)
#define UNITY_TEST_ASSERT_CHAR_WITHIN(d, e, a, l, m) REDGREEN_UNITY_NEAR_(CHAR, d, e, a, l, m)
#define TEST_ASSERT_CHAR_WITHIN(d, e, a) UNITY_TEST_ASSERT_CHAR_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_CHAR_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_CHAR_WITHIN((d), (e), (a), 0, m)
#define TEST_ASSERT_size_t_WITHIN(d, e, a) UNITY_TEST_ASSERT_UINT_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_size_t_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_UINT_WITHIN((d), (e), (a), 0, m)
#define TEST_ASSERT_HEX_WITHIN(d, e, a) UNITY_TEST_ASSERT_HEX32_WITHIN((d), (e), (a), 0, 0)
#define TEST_ASSERT_HEX_WITHIN_MESSAGE(d, e, a, m) UNITY_TEST_ASSERT_HEX32_WITHIN((d), (e), (a), 0, m)

#define UNITY_TEST_ASSERT_INT_ARRAY_WITHIN(d, e, a, n, l, m) REDGREEN_UNITY_ARRAY_NEAR_(INT, d, e, a, n, l, m)
#define TEST_ASSERT_INT_ARRAY_WITHIN(d, e, a, n) UNITY_TEST_ASSERT_INT_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_INT_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_INT_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_INT8_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(INT8, d, e, a, n, l, m)
#define TEST_ASSERT_INT8_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_INT8_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_INT8_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_INT8_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_INT16_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(INT16, d, e, a, n, l, m)
#define TEST_ASSERT_INT16_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_INT16_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_INT16_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_INT16_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_INT32_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(INT32, d, e, a, n, l, m)
#define TEST_ASSERT_INT32_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_INT32_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_INT32_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_INT32_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_INT64_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(INT64, d, e, a, n, l, m)
#define TEST_ASSERT_INT64_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_INT64_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_INT64_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_INT64_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_UINT_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(UINT, d, e, a, n, l, m)
#define TEST_ASSERT_UINT_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_UINT_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_UINT_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_UINT_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_UINT8_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(UINT8, d, e, a, n, l, m)
#define TEST_ASSERT_UINT8_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_UINT8_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_UINT8_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_UINT8_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_UINT16_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(UINT16, d, e, a, n, l, m)
#define TEST_ASSERT_UINT16_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_UINT16_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_UINT16_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_UINT16_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_UINT32_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(UINT32, d, e, a, n, l, m)
#define TEST_ASSERT_UINT32_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_UINT32_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_UINT32_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_UINT32_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_UINT64_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(UINT64, d, e, a, n, l, m)
#define TEST_ASSERT_UINT64_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_UINT64_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_UINT64_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_UINT64_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_HEX8_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(HEX8, d, e, a, n, l, m)
#define TEST_ASSERT_HEX8_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_HEX8_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_HEX8_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_HEX8_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_HEX16_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(HEX16, d, e, a, n, l, m)
#define TEST_ASSERT_HEX16_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_HEX16_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_HEX16_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_HEX16_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_HEX32_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(HEX32, d, e, a, n, l, m)
#define TEST_ASSERT_HEX32_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_HEX32_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_HEX32_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_HEX32_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_HEX64_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(HEX64, d, e, a, n, l, m)
#define TEST_ASSERT_HEX64_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_HEX64_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_HEX64_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_HEX64_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define UNITY_TEST_ASSERT_CHAR_ARRAY_WITHIN(d, e, a, n, l, m) \
  REDGREEN_UNITY_ARRAY_NEAR_(CHAR, d, e, a, n, l, m)
#define TEST_ASSERT_CHAR_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_CHAR_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_CHAR_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_CHAR_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define TEST_ASSERT_size_t_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_UINT_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_size_t_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_UINT_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
#define TEST_ASSERT_HEX_ARRAY_WITHIN(d, e, a, n) \
  UNITY_TEST_ASSERT_HEX32_ARRAY_WITHIN((d), (e), (a), (n), 0, 0)
#define TEST_ASSERT_HEX_ARRAY_WITHIN_MESSAGE(d, e, a, n, m) \
  UNITY_TEST_ASSERT_HEX32_ARRAY_WITHIN((d), (e), (a), (n), 0, m)
