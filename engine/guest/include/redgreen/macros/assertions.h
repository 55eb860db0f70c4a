// GoogleTest's assertion macros.
#pragma once

#include <redgreen/macros/check.h>

#define GTEST_SUCCEED() REDGREEN_ANNOUNCE_(kSuccess, __FILE__, __LINE__, "Succeeded")
#define GTEST_FAIL() return REDGREEN_ANNOUNCE_(kFatal, __FILE__, __LINE__, "Failed")
#define GTEST_FAIL_AT(file, line) REDGREEN_ANNOUNCE_(kFatal, file, line, "Failed")
#define GTEST_SKIP() return REDGREEN_ANNOUNCE_(kSkip, __FILE__, __LINE__, "")
#define ADD_FAILURE() REDGREEN_ANNOUNCE_(kNonFatal, __FILE__, __LINE__, "Failed")
#define ADD_FAILURE_AT(file, line) REDGREEN_ANNOUNCE_(kNonFatal, file, line, "Failed")
#if !GTEST_DONT_DEFINE_SUCCEED && !defined(SUCCEED)
#define SUCCEED() GTEST_SUCCEED()
#endif
#if !GTEST_DONT_DEFINE_FAIL && !defined(FAIL)
#define FAIL() GTEST_FAIL()
#endif

#define SCOPED_TRACE(message) REDGREEN_TRACE_(message)

// As upstream, the source text is taken one level down, where macros in it have expanded.
#define REDGREEN_BOOLEAN_(kind, test, expected, condition) kind(::redgreen::Holds(test, expected), #condition)
#define REDGREEN_TWO_(kind, check, a, b) kind(::redgreen::check(a, b), #a, #b)
#define REDGREEN_TEXTS_(kind, relation, a, b) \
  kind(::redgreen::CStringsAre(::redgreen::relation, a, b), #a, #b)
#define REDGREEN_NEAR_(kind, a, b, limit) kind(::redgreen::Near(a, b, limit), #a, #b, #limit)

#define REDGREEN_QUOTE_(index, value) , #value
#define REDGREEN_QUOTE_FIRST_(index, value) #value,
#define REDGREEN_PREDICATE_(kind, predicate, ...) \
  kind((::redgreen::Satisfies({#predicate REDGREEN_EACH_(REDGREEN_QUOTE_, __VA_ARGS__)}, predicate, \
                              __VA_ARGS__)))
#define REDGREEN_FORMAT_(kind, format, ...) \
  kind((::redgreen::Succeeded(format(REDGREEN_EACH_(REDGREEN_QUOTE_FIRST_, __VA_ARGS__) __VA_ARGS__))))

#define REDGREEN_UNTHROWN_(check) redgreen_holds = ::redgreen::RefuteUnthrown(::redgreen::Check::check)
#define REDGREEN_OTHERWISE_(check) \
  catch (...) { \
    redgreen_holds = ::redgreen::RefuteCaught(::redgreen::Check::check); \
  }
#define REDGREEN_THROW_(kind, statement, type) \
  kind(REDGREEN_TRY_( \
           statement, REDGREEN_UNTHROWN_(kThrow), catch (type const&) {} REDGREEN_OTHERWISE_(kThrow)), \
       #statement, #type)
#define REDGREEN_NO_THROW_(kind, statement) \
  kind(REDGREEN_TRY_(statement, , REDGREEN_OTHERWISE_(kNoThrow)), #statement)
#define REDGREEN_ANY_THROW_(kind, statement) \
  kind(REDGREEN_TRY_( \
           statement, REDGREEN_UNTHROWN_(kAnyThrow), catch (...) { ::redgreen::Caught(); }), \
       #statement)
#define REDGREEN_NO_FATAL_FAILURE_(kind, statement) \
  kind(({ \
         const unsigned redgreen_count = ::redgreen::FatalFailureCount(); \
         statement; \
         ::redgreen::NoFatalFailureSince(redgreen_count); \
       }), \
       #statement)
#define REDGREEN_DEATH_(kind, statement, predicate, matcher) \
  kind(::redgreen::Dies( \
           [&](bool& redgreen_finished) { \
             statement; \
             redgreen_finished = true; \
           }, \
           predicate, matcher), \
       #statement)

#define EXPECT_TRUE(condition) REDGREEN_BOOLEAN_(REDGREEN_EXPECT_, (condition), true, condition)
#define EXPECT_FALSE(condition) REDGREEN_BOOLEAN_(REDGREEN_EXPECT_, !(condition), false, condition)
#define EXPECT_EQ(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, Equal, a, b)
#define EXPECT_NE(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, Unequal, a, b)
#define EXPECT_LT(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, Less, a, b)
#define EXPECT_LE(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, AtMost, a, b)
#define EXPECT_GT(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, Greater, a, b)
#define EXPECT_GE(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, AtLeast, a, b)
#define EXPECT_FLOAT_EQ(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, FloatsEqual, a, b)
#define EXPECT_DOUBLE_EQ(a, b) REDGREEN_TWO_(REDGREEN_EXPECT_, DoublesEqual, a, b)
#define EXPECT_NEAR(a, b, limit) REDGREEN_NEAR_(REDGREEN_EXPECT_, a, b, limit)
#define EXPECT_STREQ(a, b) REDGREEN_TEXTS_(REDGREEN_EXPECT_, kSame, a, b)
#define EXPECT_STRNE(a, b) REDGREEN_TEXTS_(REDGREEN_EXPECT_, kDifferent, a, b)
#define EXPECT_STRCASEEQ(a, b) REDGREEN_TEXTS_(REDGREEN_EXPECT_, kSameButForCase, a, b)
#define EXPECT_STRCASENE(a, b) REDGREEN_TEXTS_(REDGREEN_EXPECT_, kDifferentButForCase, a, b)
#define EXPECT_THROW(statement, type) REDGREEN_THROW_(REDGREEN_EXPECT_, statement, type)
#define EXPECT_NO_THROW(statement) REDGREEN_NO_THROW_(REDGREEN_EXPECT_, statement)
#define EXPECT_ANY_THROW(statement) REDGREEN_ANY_THROW_(REDGREEN_EXPECT_, statement)
#define EXPECT_NO_FATAL_FAILURE(statement) REDGREEN_NO_FATAL_FAILURE_(REDGREEN_EXPECT_, statement)
#define EXPECT_PRED1(predicate, a) REDGREEN_PREDICATE_(REDGREEN_EXPECT_, predicate, a)
#define EXPECT_PRED2(predicate, a, b) REDGREEN_PREDICATE_(REDGREEN_EXPECT_, predicate, a, b)
#define EXPECT_PRED3(predicate, a, b, c) REDGREEN_PREDICATE_(REDGREEN_EXPECT_, predicate, a, b, c)
#define EXPECT_PRED4(predicate, a, b, c, d) REDGREEN_PREDICATE_(REDGREEN_EXPECT_, predicate, a, b, c, d)
#define EXPECT_PRED5(predicate, a, b, c, d, e) REDGREEN_PREDICATE_(REDGREEN_EXPECT_, predicate, a, b, c, d, e)
#define EXPECT_PRED_FORMAT1(format, a) REDGREEN_FORMAT_(REDGREEN_EXPECT_, format, a)
#define EXPECT_PRED_FORMAT2(format, a, b) REDGREEN_FORMAT_(REDGREEN_EXPECT_, format, a, b)
#define EXPECT_PRED_FORMAT3(format, a, b, c) REDGREEN_FORMAT_(REDGREEN_EXPECT_, format, a, b, c)
#define EXPECT_PRED_FORMAT4(format, a, b, c, d) REDGREEN_FORMAT_(REDGREEN_EXPECT_, format, a, b, c, d)
#define EXPECT_PRED_FORMAT5(format, a, b, c, d, e) REDGREEN_FORMAT_(REDGREEN_EXPECT_, format, a, b, c, d, e)
#define EXPECT_EXIT(statement, predicate, matcher) \
  REDGREEN_DEATH_(REDGREEN_EXPECT_, statement, predicate, matcher)
#define EXPECT_DEATH(statement, matcher) EXPECT_EXIT(statement, ::redgreen::IsUnsuccessful, matcher)
#define EXPECT_DEATH_IF_SUPPORTED(statement, matcher) EXPECT_DEATH(statement, matcher)
#ifdef NDEBUG
#define EXPECT_DEBUG_DEATH(statement, matcher) \
  REDGREEN_EXPECT_(({ \
    statement; \
    true; \
  }))
#else
#define EXPECT_DEBUG_DEATH(statement, matcher) EXPECT_DEATH(statement, matcher)
#endif

#define ASSERT_TRUE(condition) REDGREEN_BOOLEAN_(REDGREEN_ASSERT_, (condition), true, condition)
#define ASSERT_FALSE(condition) REDGREEN_BOOLEAN_(REDGREEN_ASSERT_, !(condition), false, condition)
#define ASSERT_EQ(a, b) REDGREEN_TWO_(REDGREEN_ASSERT_, Equal, a, b)
#define ASSERT_NE(a, b) REDGREEN_TWO_(REDGREEN_ASSERT_, Unequal, a, b)
#define ASSERT_LT(a, b) REDGREEN_TWO_(REDGREEN_ASSERT_, Less, a, b)
#define ASSERT_LE(a, b) REDGREEN_TWO_(REDGREEN_ASSERT_, AtMost, a, b)
#define ASSERT_GT(a, b) REDGREEN_TWO_(REDGREEN_ASSERT_, Greater, a, b)
#define ASSERT_GE(a, b) REDGREEN_TWO_(REDGREEN_ASSERT_, AtLeast, a, b)
#define ASSERT_FLOAT_EQ(a, b) REDGREEN_TWO_(REDGREEN_ASSERT_, FloatsEqual, a, b)
#define ASSERT_DOUBLE_EQ(a, b) REDGREEN_TWO_(REDGREEN_ASSERT_, DoublesEqual, a, b)
#define ASSERT_NEAR(a, b, limit) REDGREEN_NEAR_(REDGREEN_ASSERT_, a, b, limit)
#define ASSERT_STREQ(a, b) REDGREEN_TEXTS_(REDGREEN_ASSERT_, kSame, a, b)
#define ASSERT_STRNE(a, b) REDGREEN_TEXTS_(REDGREEN_ASSERT_, kDifferent, a, b)
#define ASSERT_STRCASEEQ(a, b) REDGREEN_TEXTS_(REDGREEN_ASSERT_, kSameButForCase, a, b)
#define ASSERT_STRCASENE(a, b) REDGREEN_TEXTS_(REDGREEN_ASSERT_, kDifferentButForCase, a, b)
#define ASSERT_THROW(statement, type) REDGREEN_THROW_(REDGREEN_ASSERT_, statement, type)
#define ASSERT_NO_THROW(statement) REDGREEN_NO_THROW_(REDGREEN_ASSERT_, statement)
#define ASSERT_ANY_THROW(statement) REDGREEN_ANY_THROW_(REDGREEN_ASSERT_, statement)
#define ASSERT_NO_FATAL_FAILURE(statement) REDGREEN_NO_FATAL_FAILURE_(REDGREEN_ASSERT_, statement)
#define ASSERT_PRED1(predicate, a) REDGREEN_PREDICATE_(REDGREEN_ASSERT_, predicate, a)
#define ASSERT_PRED2(predicate, a, b) REDGREEN_PREDICATE_(REDGREEN_ASSERT_, predicate, a, b)
#define ASSERT_PRED3(predicate, a, b, c) REDGREEN_PREDICATE_(REDGREEN_ASSERT_, predicate, a, b, c)
#define ASSERT_PRED4(predicate, a, b, c, d) REDGREEN_PREDICATE_(REDGREEN_ASSERT_, predicate, a, b, c, d)
#define ASSERT_PRED5(predicate, a, b, c, d, e) REDGREEN_PREDICATE_(REDGREEN_ASSERT_, predicate, a, b, c, d, e)
#define ASSERT_PRED_FORMAT1(format, a) REDGREEN_FORMAT_(REDGREEN_ASSERT_, format, a)
#define ASSERT_PRED_FORMAT2(format, a, b) REDGREEN_FORMAT_(REDGREEN_ASSERT_, format, a, b)
#define ASSERT_PRED_FORMAT3(format, a, b, c) REDGREEN_FORMAT_(REDGREEN_ASSERT_, format, a, b, c)
#define ASSERT_PRED_FORMAT4(format, a, b, c, d) REDGREEN_FORMAT_(REDGREEN_ASSERT_, format, a, b, c, d)
#define ASSERT_PRED_FORMAT5(format, a, b, c, d, e) REDGREEN_FORMAT_(REDGREEN_ASSERT_, format, a, b, c, d, e)
#define ASSERT_EXIT(statement, predicate, matcher) \
  REDGREEN_DEATH_(REDGREEN_ASSERT_, statement, predicate, matcher)
#define ASSERT_DEATH(statement, matcher) ASSERT_EXIT(statement, ::redgreen::IsUnsuccessful, matcher)
#define ASSERT_DEATH_IF_SUPPORTED(statement, matcher) ASSERT_DEATH(statement, matcher)
#ifdef NDEBUG
#define ASSERT_DEBUG_DEATH(statement, matcher) \
  REDGREEN_ASSERT_(({ \
    statement; \
    true; \
  }))
#else
#define ASSERT_DEBUG_DEATH(statement, matcher) ASSERT_DEATH(statement, matcher)
#endif

// For code that has its own macros of the shorter names.
#define GTEST_EXPECT_TRUE EXPECT_TRUE
#define GTEST_EXPECT_FALSE EXPECT_FALSE
#define GTEST_ASSERT_TRUE ASSERT_TRUE
#define GTEST_ASSERT_FALSE ASSERT_FALSE
#define GTEST_ASSERT_EQ ASSERT_EQ
#define GTEST_ASSERT_NE ASSERT_NE
#define GTEST_ASSERT_LT ASSERT_LT
#define GTEST_ASSERT_LE ASSERT_LE
#define GTEST_ASSERT_GT ASSERT_GT
#define GTEST_ASSERT_GE ASSERT_GE
