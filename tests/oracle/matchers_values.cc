// The matchers of single values, composites, and users' own.
#include <gmock/gmock.h>

#include <any>
#include <list>
#include <map>
#include <optional>
#include <variant>

using namespace testing;

// Each value fails once, against the matcher or its negation, so both descriptions are shown.
#define TRY(matching, other, ...) \
  EXPECT_THAT(matching, (__VA_ARGS__)); \
  EXPECT_THAT(matching, Not(__VA_ARGS__)); \
  EXPECT_THAT(other, (__VA_ARGS__)); \
  EXPECT_THAT(other, Not(__VA_ARGS__))

MATCHER(IsEven, "") { return arg % 2 == 0; }
MATCHER_P(DivisibleBy, n, "") {
  *result_listener << "the remainder is " << arg % n;
  return arg % n == 0;
}
MATCHER_P2(InRange2, low, high, std::string(negation ? "outside " : "inside ") + PrintToString(low)) { return low <= arg && arg <= high; }
MATCHER_P3(OneOf, a, b, c, "") { return ExplainMatchResult(AnyOf(a, b, c), arg, result_listener); }

struct Positive : MatcherInterface<int> {
  bool MatchAndExplain(int n, MatchResultListener* listener) const override { return *listener << "seen", n > 0; }
  void DescribeTo(std::ostream* out) const override { *out << "is positive"; }
};
struct Zero {
  using is_gtest_matcher = void;
  bool MatchAndExplain(int n, std::ostream* out) const { return (out && *out << "looked"), n == 0; }
  void DescribeTo(std::ostream* out) const { *out << "is zero"; }
  void DescribeNegationTo(std::ostream* out) const { *out << "is not zero"; }
};
struct Small {
  template <class T>
  bool MatchAndExplain(const T& n, MatchResultListener*) const { return n < 2; }
  void DescribeTo(std::ostream* out) const { *out << "is small"; }
  void DescribeNegationTo(std::ostream* out) const { *out << "is big"; }
};

struct Call {
  template <class F>
  Call(F f) : call(f) {}
  void operator()() const { call(); }
  void (*call)();
};
void PrintTo(const Call&, std::ostream* out) { *out << "call"; }

TEST(Matchers, AsFunctions) {
  printf("%d %d %s\n", Matches(Gt(1))(2), Value(1, IsEven()), DescribeMatcher<int>(Lt(2), true).c_str());
  ASSERT_THAT(1, 1);
  ASSERT_THAT(1, Eq(2)) << "note";
  puts("never");
}

TEST(Matchers, Comparison) {
  int n = 1, m = 1;
  int* null = nullptr;
  TRY(1, 2, _);
  TRY(1, 2, A<int>());
  TRY(1, 2, 1);
  TRY(1, 2, Eq(1));
  TRY(2, 1, Ne(1));
  TRY(0, 1, Lt(1));
  TRY(1, 2, Le(1));
  TRY(2, 1, Gt(1));
  TRY(1, 0, Ge(1));
  TRY(n, 2, Eq(std::ref(n)));
  TRY(true, false, IsTrue());
  TRY(0, 1, IsFalse());
  TRY(null, &n, IsNull());
  TRY(&n, null, NotNull());
  TRY(n, m, Ref(n));
}

TEST(Matchers, Floating) {
  const double nan = NAN;
  TRY(0.3, 0.31, DoubleEq(0.3));
  TRY(0.5f, 0.6f, FloatEq(0.5f));
  TRY(nan, 1.0, NanSensitiveDoubleEq(nan));
  TRY(1.f, 2.f, NanSensitiveFloatEq(1));
  TRY(nan, 1.0, DoubleEq(nan));
  TRY(1.25, 2.0, DoubleNear(1, 0.25));
  TRY(1.f, 2.f, FloatNear(1, 0.5));
  TRY(1.0, nan, NanSensitiveDoubleNear(1, 0.5));
  TRY(1.f, 3.f, NanSensitiveFloatNear(1, 0.5));
  TRY(nan, 1.0, IsNan());
}

TEST(Matchers, Strings) {
  const std::string hello = "Hello", other = "bye";
  const char *text = "Hello", *null = nullptr;
  TRY(hello, other, "Hello");
  TRY(text, null, StrEq("Hello"));
  TRY(null, text, StrNe("Hello"));
  TRY(hello, other, StrCaseEq("hELLO"));
  TRY(other, hello, StrCaseNe("hELLO"));
  TRY(hello, null, HasSubstr("ell"));
  TRY(hello, other, StartsWith("He"));
  TRY(std::string_view("lo"), other, EndsWith(std::string("lo")));
  TRY(hello, other, MatchesRegex("H[a-z]+"));
  TRY(hello, other, ContainsRegex("l{2}"));
  TRY(std::string("SGk="), std::string("!"), WhenBase64Unescaped(StrEq("Hi")));
}

TEST(Matchers, Composites) {
  TRY(4, 3, AllOf(Gt(1), DivisibleBy(2), DivisibleBy(4)));
  TRY(4, 3, AnyOf(0, DivisibleBy(2), DivisibleBy(5)));
  TRY(2, 0, AllOfArray({Gt(0), Gt(1)}));
  TRY(2, 0, AnyOfArray({1, 2}));
  TRY(1, 2, Conditional(true, Eq(1), Eq(2)));
  TRY(1, 2, Truly([](int n) { return n == 1; }));
  TRY(1, 2, MatcherCast<int>(Matcher<long long>(1)));
  TRY(1, 2, SafeMatcherCast<int>(Lt(2)));
}

TEST(Matchers, Own) {
  TRY(2, 1, IsEven());
  TRY(6, 7, DivisibleBy(3));
  TRY(2, 9, InRange2(1, 3));
  TRY(2, 9, OneOf(1, 2, 3));
  TRY(1, 0, MakeMatcher(new Positive));
  TRY(0, 1, Zero());
  TRY(1, 2, MakePolymorphicMatcher(Small()));
}

TEST(Matchers, Exceptions) {
  const Call fails = [] { throw std::out_of_range("far"); }, odd = [] { throw 1; };
  const Call quiet = [] {};
  TRY(fails, quiet, Throws<std::logic_error>());
  TRY(odd, fails, Throws<int>(1));
  TRY(fails, odd, ThrowsMessage<std::out_of_range>(HasSubstr("a")));
}
