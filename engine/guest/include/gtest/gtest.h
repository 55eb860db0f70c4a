// GoogleTest's interface, on Redgreen's engine.
#pragma once

#include <gtest/gtest_prod.h>
#include <redgreen/googletest.h>
#include <redgreen/macros/assertions.h>
#include <redgreen/macros/tests.h>

// Upstream brings these too, and tutorials call assert() and _exit() on the strength of that.
#include <assert.h>
#include <unistd.h>

#define GTEST_HAS_COMBINE 1
#define GTEST_HAS_DEATH_TEST 1
#define GTEST_HAS_EXCEPTIONS 1
#define GTEST_HAS_PARAM_TEST 1
#define GTEST_HAS_RTTI 1
#define GTEST_HAS_TYPED_TEST 1
#define GTEST_HAS_TYPED_TEST_P 1

#define GTEST_FLAG(name) FLAGS_gtest_##name
#define GTEST_FLAG_GET(name) ::testing::GTEST_FLAG(name)
#define GTEST_FLAG_SET(name, value) (void)(::testing::GTEST_FLAG(name) = value)
#define GTEST_LOG_(severity) ::testing::internal::LogLine(#severity, __FILE__, __LINE__).stream()
#define GTEST_CHECK_(condition) \
  switch (0) \
  case 0: \
  default: \
    if (condition) \
      ; \
    else \
      GTEST_LOG_(FATAL) << "Condition " #condition " failed. "
