/* Stands in for a copy of <unity.h> from before 2022. There a condition's assertion needs no semicolon. */
#pragma once

#include <redgreen/unity/unity.h>

#ifndef REDGREEN_UNITY_GOES_ON
#undef UNITY_TEST_ASSERT
#define UNITY_TEST_ASSERT(condition, l, m) \
  if (condition) { \
    redgreen_unity_pass(); \
  } else { \
    UNITY_TEST_FAIL(l, m); \
  }
#endif
