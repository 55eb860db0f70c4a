// Assertions that a statement fails, for testing custom assertions.
#pragma once

#include <gtest/gtest.h>

#define EXPECT_NONFATAL_FAILURE(statement, text) \
  do { \
    const ::redgreen::ExpectedFailure redgreen_expected(::redgreen::kNonFatal, text, __FILE__, __LINE__); \
    statement; \
  } while (false)
#define EXPECT_FATAL_FAILURE(statement, text) \
  do { \
    const ::redgreen::ExpectedFailure redgreen_expected(::redgreen::kFatal, text, __FILE__, __LINE__); \
    try { \
      [] { statement; }(); \
    } catch (const ::redgreen::TestAborted&) { \
    } \
  } while (false)
#define EXPECT_NONFATAL_FAILURE_ON_ALL_THREADS EXPECT_NONFATAL_FAILURE
#define EXPECT_FATAL_FAILURE_ON_ALL_THREADS EXPECT_FATAL_FAILURE
