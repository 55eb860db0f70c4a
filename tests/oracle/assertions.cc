// Each assertion, once passing and once failing.
#include <gtest/gtest-spi.h>
#include <gtest/gtest.h>

#include <cfloat>
#include <cmath>
#include <stdexcept>

// Runs the pair as EXPECT_ and as ASSERT_, where the line after a failure must not be reached.
#define BOTH(NAME, passing, failing) \
  TEST(Expect, NAME##_Passes) { EXPECT_##NAME passing << "unseen"; } \
  TEST(Assert, NAME##_Passes) { ASSERT_##NAME passing; } \
  TEST(Expect, NAME##_Fails) { EXPECT_##NAME failing << "seen " << 1 << true; puts("goes on"); } \
  TEST(Assert, NAME##_Fails) { ASSERT_##NAME failing; puts("never"); }

const float epsilon = FLT_EPSILON, not_a_number = NAN;
const int one = 1, two = 2;
const char* const nothing = nullptr;
void Throws() { throw std::runtime_error("boom"); }
void ThrowsInt() { throw 1; }
void Quiet() {}
void Fatal() { FAIL() << "deep"; }
bool Odd(int a) { return a % 2; }
bool Odd2(int a, int b) { return Odd(a + b); }
bool Odd3(int a, int b, int c) { return Odd(a + b + c); }
bool Odd4(int a, int b, int c, int d) { return Odd(a + b + c + d); }
bool Odd5(int a, int b, int c, int d, const char* e) { return Odd(a + b + c + d + *e); }
testing::AssertionResult IsEven(int n) {
  return n % 2 ? testing::AssertionFailure() << n << " is odd" : testing::AssertionSuccess() << n << " is even";
}
testing::AssertionResult Format1(const char* a, int x) { return testing::AssertionResult(x == 1) << a; }
testing::AssertionResult Format2(const char*, const char* b, int, int x) { return Format1(b, x); }
testing::AssertionResult Format3(const char*, const char*, const char* c, int, int, int x) { return Format1(c, x); }
testing::AssertionResult Format4(const char*, const char*, const char*, const char* d, int, int, int, int x) { return Format1(d, x); }
testing::AssertionResult Format5(const char*, const char*, const char*, const char*, const char* e, int, int, int, int, int x) { return Format1(e, x); }

BOTH(TRUE, (one < two), (one > two))
BOTH(FALSE, (one > two), (one < two))
BOTH(EQ, (one, 1), (one, 2))
BOTH(NE, (one, two), (one, 1))
BOTH(LT, (one, two), (one, one))
BOTH(LE, (one, one), (two, one))
BOTH(GT, (two, one), (one, one))
BOTH(GE, (one, one), (one, two))
BOTH(STREQ, (nothing, nullptr), ("a\n", nothing))
BOTH(STRNE, ("a", nothing), ("a", "a"))
BOTH(STRCASEEQ, ("Ab", "aB"), ("Ab", "ac"))
BOTH(STRCASENE, ("Ab", "ac"), ("Ab", "aB"))
BOTH(FLOAT_EQ, (1.0f, 1.0f + 4 * epsilon), (1.0f, 1.0f + 5 * epsilon))
BOTH(DOUBLE_EQ, (0.1 + 0.2, 0.3), (1.0 / 3, 0.3333))
BOTH(NEAR, (1.0, 1.5, 0.5), (1.0, 1.6, 0.5))
BOTH(THROW, (Throws(), std::exception), (Throws(), std::logic_error))
BOTH(NO_THROW, (Quiet()), (Throws()))
BOTH(ANY_THROW, (ThrowsInt()), (Quiet()))
BOTH(PRED1, (Odd, one), (Odd, two))
BOTH(PRED2, (Odd2, one, two), (Odd2, one, 1))
BOTH(PRED3, (Odd3, 1, 1, 1), (Odd3, one, two, 3))
BOTH(PRED4, (Odd4, 1, 1, 1, 2), (Odd4, one, two, 3, 4))
BOTH(PRED5, (Odd5, 1, 1, 1, 1, "a"), (Odd5, one, two, 3, 4, "b"))
BOTH(PRED_FORMAT1, (Format1, one), (Format1, two))
BOTH(PRED_FORMAT2, (Format2, 0, one), (Format2, 0, two))
BOTH(PRED_FORMAT3, (Format3, 0, 0, one), (Format3, 0, 0, two))
BOTH(PRED_FORMAT4, (Format4, 0, 0, 0, one), (Format4, 0, 0, 0, two))
BOTH(PRED_FORMAT5, (Format5, 0, 0, 0, 0, one), (Format5, 0, 0, 0, 0, two))
BOTH(NO_FATAL_FAILURE, (Quiet()), (Fatal()))

TEST(More, Exceptions) {
  EXPECT_THROW(Quiet(), int);
  EXPECT_THROW(ThrowsInt(), std::exception);
  EXPECT_THROW(throw "text", const char*);
  EXPECT_NO_THROW(ThrowsInt());
  EXPECT_THROW({ int n = std::stoi("x"); (void)n; }, std::invalid_argument);
  EXPECT_THROW((void)std::vector<int>().at(1), std::out_of_range);
}

TEST(More, Results) {
  EXPECT_TRUE(IsEven(2));
  EXPECT_TRUE(IsEven(3));
  EXPECT_FALSE(IsEven(4));
  EXPECT_TRUE(std::unique_ptr<int>());
  EXPECT_PRED_FORMAT2(testing::FloatLE, 1.0f, 2.0f);
  EXPECT_PRED_FORMAT2(testing::DoubleLE, 2.5, 1.0 / 3);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "x", "abc");
  EXPECT_PRED_FORMAT2(testing::IsNotSubstring, std::string("b"), std::string("abc"));
  testing::StaticAssertTypeEq<int, int>();
}

TEST(More, Numbers) {
  EXPECT_DOUBLE_EQ(not_a_number, not_a_number);
  EXPECT_DOUBLE_EQ(0.0, -0.0);
  EXPECT_NEAR(1e20, 2e20, 0.1);
  EXPECT_EQ(0.25 + 0.5, 0.3);
}

TEST(More, Pointers) {
  int* null = nullptr;
  EXPECT_EQ(nullptr, null);
  EXPECT_EQ(NULL, null);
  EXPECT_EQ(0, null);
  EXPECT_NE(null, nullptr);
  char text[] = "a";
  EXPECT_EQ(text, "a");
  const char* pointer = text;
  EXPECT_EQ(pointer, std::string("b"));
  EXPECT_LT(std::string("b"), text);
  EXPECT_STREQ(L"a", L"b");
}

#define LIMIT 3
TEST(More, MacrosInArguments) {
  EXPECT_EQ(one, LIMIT);
  EXPECT_TRUE(one == LIMIT);
  EXPECT_NEAR(one, LIMIT, 1);
  EXPECT_THROW((void)LIMIT, int);
}

TEST(More, ArgumentsOnceAndDanglingElse) {
  int n = 0;
  EXPECT_EQ(++n, 5);
  EXPECT_NEAR(++n, 9, 1);
  EXPECT_PRED1(Odd, ++n);
  if (n == 3) EXPECT_TRUE(true); else ADD_FAILURE();
  if (n != 3) ASSERT_THROW(Quiet(), int); else printf("n=%d\n", n);
}

TEST(More, Explicit) {
  SUCCEED() << "quiet";
  ADD_FAILURE() << "one" << std::endl << 1.0 / 3 << nothing;
  ADD_FAILURE_AT("other.cc", 7);
  printf("%d %d %d\n", HasFailure(), HasNonfatalFailure(), HasFatalFailure());
  FAIL();
}

TEST(More, Skips) { GTEST_SKIP() << "not today"; }

TEST(More, Traces) {
  SCOPED_TRACE("outer");
  for (int i = 0; i < 2; ++i) {
    SCOPED_TRACE(testing::Message() << "i=" << i);
    EXPECT_EQ(i, 0);
  }
  SCOPED_TRACE(42);
  ADD_FAILURE();
}

TEST(More, ExpectedFailures) {
  EXPECT_NONFATAL_FAILURE(EXPECT_EQ(1, 2), "equality");
  EXPECT_FATAL_FAILURE(Fatal(), "deep");
  EXPECT_NONFATAL_FAILURE(Quiet(), "");
  EXPECT_NONFATAL_FAILURE(ADD_FAILURE(), "other text");
  EXPECT_FATAL_FAILURE(ADD_FAILURE(), "");
}

TEST(More, Captures) {
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  printf("a");
  std::cout << "b";
  std::cerr << "c";
  fputs("d", stderr);
  const std::string out = testing::internal::GetCapturedStdout();
  EXPECT_EQ(out + testing::internal::GetCapturedStderr(), "");
}

class Secretive {
  FRIEND_TEST(More, Friend);
  int secret = 4;
};
TEST(More, Friend) { EXPECT_EQ(Secretive().secret, 5); }
