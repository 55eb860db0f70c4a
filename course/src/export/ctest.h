// The CTEST macros, on real GoogleTest.
#pragma once

#include <gtest/gtest.h>

#include <cctype>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <string>

#include "cmock.h"

namespace ctest {

class Fixture : public testing::Test {
 protected:
  virtual void SetUpTest() {}
  virtual void TearDownTest() {}
  void SetUp() override { SetUpTest(); }
  void TearDown() override { TearDownTest(); }
};

template <class T>
class TestWithParam : public Fixture, public testing::WithParamInterface<T> {};

using testing::Bool;
using testing::Combine;
using testing::Range;
using testing::Values;
using testing::ValuesIn;

namespace internal {

// GoogleTest takes this exception as the end of a test whose failure it already has.
[[noreturn]] inline void EndTest(const char* file, int line, const std::string& reason) {
  GTEST_FAIL_AT(file, line) << reason;
  throw testing::AssertionException({testing::TestPartResult::kFatalFailure, file, line, reason.c_str()});
}

inline void FailForNoResult(const char* method, const char* file, int line) {
  EndTest(file, line,
          std::string(method) + "() has nothing to return: call SetReturn_" + method + "() first.");
}

// Runs the body of a `for` once, and ends the test if that failed.
class Requirement {
 public:
  bool IsPending() const { return is_pending_; }
  void Finish(const char* file, int line) {
    is_pending_ = false;
    if (Failures() > before_) EndTest(file, line, "The test ends here.");
  }

 private:
  static int Failures() {
    const testing::TestInfo* test = testing::UnitTest::GetInstance()->current_test_info();
    int count = 0;
    for (int i = 0; test && i < test->result()->total_part_count(); ++i)
      count += test->result()->GetTestPartResult(i).failed();
    return count;
  }

  int before_ = Failures();
  bool is_pending_ = true;
};

// A C string, which may be null, or a std::string.
struct Text {
  Text(const char* text) : is_null(!text), text(text ? text : "") {}
  Text(const std::string& text) : is_null(false), text(text) {}
  std::string Shown(bool ignore_case) const {
    std::string copy = text;
    for (char& c : copy) c = ignore_case ? static_cast<char>(std::tolower(static_cast<unsigned char>(c))) : c;
    return is_null ? "NULL" : testing::PrintToString(copy);
  }
  bool is_null;
  std::string text;
};

template <bool kSame, bool kIgnoreCase>
testing::AssertionResult Texts(const char* a_source, const char* b_source, const Text& a, const Text& b) {
  return testing::AssertionResult((a.Shown(kIgnoreCase) == b.Shown(kIgnoreCase)) == kSame)
         << "Expected: (" << a_source << (kSame ? ") == (" : ") != (") << b_source
         << "), actual: " << a.Shown(false) << " vs " << b.Shown(false);
}

template <class Float>
testing::AssertionResult Within(const char* a_source, const char* b_source, const char*, Float a, Float b,
                                Float limit) {
  return testing::AssertionResult((a == b ? 0 : std::abs(a - b)) <= limit)
         << a_source << " is " << a << " and " << b_source << " is " << b << ", which differ by more than "
         << limit;
}

struct NeverThrown {};

// Whether `statement` throws an `Error` if `is_wanted`, and nothing otherwise. For `void`, any type counts.
template <class Error, class Statement>
testing::AssertionResult Throws(bool is_wanted, const char* source, Statement statement) {
  try {
    statement();
  } catch (const testing::AssertionException&) {
    throw;
  } catch (const std::conditional_t<std::is_void<Error>::value, NeverThrown, Error>&) {
    return testing::AssertionSuccess();
  } catch (...) {
    return testing::AssertionResult(is_wanted && std::is_void<Error>::value)
           << source << " throws an unwanted exception";
  }
  return testing::AssertionResult(!is_wanted) << source << " throws nothing";
}

}  // namespace internal
}  // namespace ctest

#define CTEST TEST
#define CTEST_F TEST_F
#define CTEST_P TEST_P
#define INSTANTIATE_CTEST_SUITE_P INSTANTIATE_TEST_SUITE_P
#define CTEST_LOG(message) (std::cout << "[   LOG    ] " << (::testing::Message() << message) << std::endl)
#define CTEST_LOG_FORMAT(...) (std::printf("[   LOG    ] "), std::printf(__VA_ARGS__), std::puts(""))

#define CTEST_EXPECT EXPECT_TRUE
#define CTEST_EXPECT_EQ EXPECT_EQ
#define CTEST_EXPECT_NE EXPECT_NE
#define CTEST_EXPECT_LT EXPECT_LT
#define CTEST_EXPECT_LE EXPECT_LE
#define CTEST_EXPECT_GT EXPECT_GT
#define CTEST_EXPECT_GE EXPECT_GE
#define CTEST_THROWS_(type, is_wanted, statement) \
  EXPECT_TRUE(::ctest::internal::Throws<type>(is_wanted, #statement, [&] { statement; }))
#define CTEST_EXPECT_THROW(statement, type) CTEST_THROWS_(type, true, statement)
#define CTEST_EXPECT_NO_THROW(statement) CTEST_THROWS_(void, false, statement)
#define CTEST_EXPECT_ANY_THROW(statement) CTEST_THROWS_(void, true, statement)
#define CTEST_EXPECT_STR_EQ(a, b) EXPECT_PRED_FORMAT2((::ctest::internal::Texts<true, false>), a, b)
#define CTEST_EXPECT_STR_NE(a, b) EXPECT_PRED_FORMAT2((::ctest::internal::Texts<false, false>), a, b)
#define CTEST_EXPECT_STR_IGNORE_CASE_EQ(a, b) \
  EXPECT_PRED_FORMAT2((::ctest::internal::Texts<true, true>), a, b)
#define CTEST_EXPECT_STR_IGNORE_CASE_NE(a, b) \
  EXPECT_PRED_FORMAT2((::ctest::internal::Texts<false, true>), a, b)
#define CTEST_EXPECT_NEAR(a, b, limit) EXPECT_PRED_FORMAT3(::ctest::internal::Within<double>, a, b, limit)
#define CTEST_EXPECT_DOUBLE_EQ(a, b) CTEST_EXPECT_NEAR(a, b, 1e-12)
#define CTEST_EXPECT_FLOAT_EQ(a, b) EXPECT_PRED_FORMAT3(::ctest::internal::Within<float>, a, b, 1e-5f)

#define CTEST_REQUIRE_ \
  for (::ctest::internal::Requirement ctest_requirement; ctest_requirement.IsPending(); \
       ctest_requirement.Finish(__FILE__, __LINE__))
#define CTEST_ASSERT CTEST_REQUIRE_ CTEST_EXPECT
#define CTEST_ASSERT_EQ CTEST_REQUIRE_ CTEST_EXPECT_EQ
#define CTEST_ASSERT_NE CTEST_REQUIRE_ CTEST_EXPECT_NE
#define CTEST_ASSERT_LT CTEST_REQUIRE_ CTEST_EXPECT_LT
#define CTEST_ASSERT_LE CTEST_REQUIRE_ CTEST_EXPECT_LE
#define CTEST_ASSERT_GT CTEST_REQUIRE_ CTEST_EXPECT_GT
#define CTEST_ASSERT_GE CTEST_REQUIRE_ CTEST_EXPECT_GE
#define CTEST_ASSERT_THROW CTEST_REQUIRE_ CTEST_EXPECT_THROW
#define CTEST_ASSERT_NO_THROW CTEST_REQUIRE_ CTEST_EXPECT_NO_THROW
#define CTEST_ASSERT_ANY_THROW CTEST_REQUIRE_ CTEST_EXPECT_ANY_THROW
#define CTEST_ASSERT_STR_EQ CTEST_REQUIRE_ CTEST_EXPECT_STR_EQ
#define CTEST_ASSERT_STR_NE CTEST_REQUIRE_ CTEST_EXPECT_STR_NE
#define CTEST_ASSERT_STR_IGNORE_CASE_EQ CTEST_REQUIRE_ CTEST_EXPECT_STR_IGNORE_CASE_EQ
#define CTEST_ASSERT_STR_IGNORE_CASE_NE CTEST_REQUIRE_ CTEST_EXPECT_STR_IGNORE_CASE_NE
#define CTEST_ASSERT_NEAR CTEST_REQUIRE_ CTEST_EXPECT_NEAR
#define CTEST_ASSERT_DOUBLE_EQ CTEST_REQUIRE_ CTEST_EXPECT_DOUBLE_EQ
#define CTEST_ASSERT_FLOAT_EQ CTEST_REQUIRE_ CTEST_EXPECT_FLOAT_EQ
