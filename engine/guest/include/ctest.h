// The CTEST macros: a second spelling of tests and assertions, which mixes freely with GoogleTest's.
#pragma once

#include <gtest/gtest.h>
#include <redgreen/ctest.h>
#include <redgreen/macros/stub.h>

#define CTEST(suite, name) GTEST_TEST(suite, name)
#define CTEST_F(fixture, name) TEST_F(fixture, name)
#define CTEST_P(fixture, name) TEST_P(fixture, name)
#define INSTANTIATE_CTEST_SUITE_P(prefix, fixture, ...) INSTANTIATE_TEST_SUITE_P(prefix, fixture, __VA_ARGS__)

#define CTEST_LOG(message) ::redgreen::Log(::testing::Message() << message)
#define CTEST_LOG_FORMAT(...) ::redgreen::LogFormatted(__VA_ARGS__)

// A failed CTEST_ASSERT throws, so it ends the test from any depth.
#define REDGREEN_ABORT_(...) REDGREEN_CHECK_(, kAbort, __VA_ARGS__)
#define REDGREEN_STRINGS_(kind, relation, a, b) kind(::redgreen::TextsAre(::redgreen::relation, a, b), #a, #b)
#define REDGREEN_WITHIN_(kind, check, a, b, limit) kind(::redgreen::check(a, b, limit), #a, #b, #limit)

#define CTEST_EXPECT(condition) REDGREEN_BOOLEAN_(REDGREEN_EXPECT_, (condition), true, condition)
#define CTEST_EXPECT_EQ(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, Equal, a, b)
#define CTEST_EXPECT_NE(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, Unequal, a, b)
#define CTEST_EXPECT_LT(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, Less, a, b)
#define CTEST_EXPECT_LE(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, AtMost, a, b)
#define CTEST_EXPECT_GT(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, Greater, a, b)
#define CTEST_EXPECT_GE(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, AtLeast, a, b)
#define CTEST_EXPECT_STR_EQ(a, b) REDGREEN_STRINGS_(REDGREEN_EXPECT_, kSame, a, b)
#define CTEST_EXPECT_STR_NE(a, b) REDGREEN_STRINGS_(REDGREEN_EXPECT_, kDifferent, a, b)
#define CTEST_EXPECT_STR_IGNORE_CASE_EQ(a, b) REDGREEN_STRINGS_(REDGREEN_EXPECT_, kSameButForCase, a, b)
#define CTEST_EXPECT_STR_IGNORE_CASE_NE(a, b) REDGREEN_STRINGS_(REDGREEN_EXPECT_, kDifferentButForCase, a, b)
#define CTEST_EXPECT_FLOAT_EQ(a, b) REDGREEN_WITHIN_(REDGREEN_EXPECT_, FloatsWithin, a, b, 1e-5f)
#define CTEST_EXPECT_DOUBLE_EQ(a, b) REDGREEN_WITHIN_(REDGREEN_EXPECT_, Within, a, b, 1e-12)
#define CTEST_EXPECT_NEAR(a, b, limit) REDGREEN_WITHIN_(REDGREEN_EXPECT_, Within, a, b, limit)
#define CTEST_EXPECT_THROW(statement, type) REDGREEN_THROW_(REDGREEN_EXPECT_, statement, type)
#define CTEST_EXPECT_NO_THROW(statement) REDGREEN_NO_THROW_(REDGREEN_EXPECT_, statement)
#define CTEST_EXPECT_ANY_THROW(statement) REDGREEN_ANY_THROW_(REDGREEN_EXPECT_, statement)

#define CTEST_ASSERT(condition) REDGREEN_BOOLEAN_(REDGREEN_ABORT_, (condition), true, condition)
#define CTEST_ASSERT_EQ(a, b) REDGREEN_TWO_(REDGREEN_ABORT_, Equal, a, b)
#define CTEST_ASSERT_NE(a, b) REDGREEN_TWO_(REDGREEN_ABORT_, Unequal, a, b)
#define CTEST_ASSERT_LT(a, b) REDGREEN_TWO_(REDGREEN_ABORT_, Less, a, b)
#define CTEST_ASSERT_LE(a, b) REDGREEN_TWO_(REDGREEN_ABORT_, AtMost, a, b)
#define CTEST_ASSERT_GT(a, b) REDGREEN_TWO_(REDGREEN_ABORT_, Greater, a, b)
#define CTEST_ASSERT_GE(a, b) REDGREEN_TWO_(REDGREEN_ABORT_, AtLeast, a, b)
#define CTEST_ASSERT_STR_EQ(a, b) REDGREEN_STRINGS_(REDGREEN_ABORT_, kSame, a, b)
#define CTEST_ASSERT_STR_NE(a, b) REDGREEN_STRINGS_(REDGREEN_ABORT_, kDifferent, a, b)
#define CTEST_ASSERT_STR_IGNORE_CASE_EQ(a, b) REDGREEN_STRINGS_(REDGREEN_ABORT_, kSameButForCase, a, b)
#define CTEST_ASSERT_STR_IGNORE_CASE_NE(a, b) REDGREEN_STRINGS_(REDGREEN_ABORT_, kDifferentButForCase, a, b)
#define CTEST_ASSERT_FLOAT_EQ(a, b) REDGREEN_WITHIN_(REDGREEN_ABORT_, FloatsWithin, a, b, 1e-5f)
#define CTEST_ASSERT_DOUBLE_EQ(a, b) REDGREEN_WITHIN_(REDGREEN_ABORT_, Within, a, b, 1e-12)
#define CTEST_ASSERT_NEAR(a, b, limit) REDGREEN_WITHIN_(REDGREEN_ABORT_, Within, a, b, limit)
#define CTEST_ASSERT_THROW(statement, type) REDGREEN_THROW_(REDGREEN_ABORT_, statement, type)
#define CTEST_ASSERT_NO_THROW(statement) REDGREEN_NO_THROW_(REDGREEN_ABORT_, statement)
#define CTEST_ASSERT_ANY_THROW(statement) REDGREEN_ANY_THROW_(REDGREEN_ABORT_, statement)
