// gMock's interface, on Redgreen's engine.
#pragma once

#include <gtest/gtest.h>
#include <redgreen/macros/mock_definitions.h>
#include <redgreen/macros/mock_method.h>
#include <redgreen/mock/all.h>

// With an argument list, `call` gives a Pattern, which returns itself when called. Without one, the
// call is to the overload that matches any arguments.
#define REDGREEN_PATTERN_(object, call) ((object).gmock_##call)(::redgreen::WithoutMatchers(), nullptr)
#define REDGREEN_EXPECT_CALL_(object, call) \
  REDGREEN_PATTERN_(object, call).Expect(__FILE__, __LINE__, "EXPECT_CALL(" #object ", " #call ")")
#define EXPECT_CALL(object, call) REDGREEN_EXPECT_CALL_(object, call)
#define ON_CALL(object, call) REDGREEN_PATTERN_(object, call).Default(__FILE__, __LINE__)

#define REDGREEN_THAT_(kind, value, matcher) kind(::redgreen::That(value, matcher), #value)
#define EXPECT_THAT(value, matcher) REDGREEN_THAT_(REDGREEN_EXPECT_, value, matcher)
#define ASSERT_THAT(value, matcher) REDGREEN_THAT_(REDGREEN_ASSERT_, value, matcher)

#define GMOCK_FLAG(name) FLAGS_gmock_##name
#define GMOCK_FLAG_GET(name) ::testing::GMOCK_FLAG(name)
#define GMOCK_FLAG_SET(name, value) (void)(::testing::GMOCK_FLAG(name) = value)
