// Catch2's features. Verdicts and the lines that start with "trace" are compared with Catch2's own.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>

using namespace Catch::Matchers;

#define PAIR(name, passing, failing) \
  TEST_CASE(name " passes") { passing; } \
  TEST_CASE(name " fails", "[tag]") { failing; }

int Boom() { throw std::runtime_error("big boom"); }
const std::vector<int> numbers{1, 2, 3};
struct Even : Catch::MatcherBase<int> {
  bool match(const int& n) const override { return n % 2 == 0; }
  std::string describe() const override { return "is even"; }
};

PAIR("REQUIRE", REQUIRE(1 + 1 == 2), REQUIRE(1 + 1 == 3))
PAIR("CHECK", CHECK(numbers.size() >= 3), CHECK(numbers.empty()))
PAIR("FALSE", CHECK_FALSE(1 > 2); REQUIRE_FALSE(false), REQUIRE_FALSE(1 < 2))
PAIR("pointers", int* p = nullptr; CHECK(p == nullptr); CHECK(p == 0); CHECK(!p), int* p = nullptr; CHECK(p))
PAIR("strings", CHECK(std::string("a") == "a"), CHECK("a" != std::string("a")))
PAIR("THROWS", REQUIRE_THROWS(Boom()), CHECK_THROWS(1))
PAIR("THROWS_AS", CHECK_THROWS_AS(Boom(), std::exception), REQUIRE_THROWS_AS(Boom(), std::logic_error))
PAIR("THROWS_WITH", CHECK_THROWS_WITH(Boom(), "big boom"); REQUIRE_THROWS_WITH(Boom(), EndsWith("boom")), CHECK_THROWS_WITH(Boom(), "big"))
PAIR("THROWS_MATCHES", CHECK_THROWS_MATCHES(Boom(), std::runtime_error, Message("big boom")), CHECK_THROWS_MATCHES(Boom(), std::runtime_error, Message("x")))
PAIR("NOTHROW", REQUIRE_NOTHROW(1), CHECK_NOTHROW(Boom()))
PAIR("exception", SUCCEED("fine"), CHECK(Boom() == 1))
PAIR("FAIL", INFO("unseen"), int n = 1; INFO("n is " << n); CAPTURE(n, n + 1); FAIL("why " << n))
PAIR("FAIL_CHECK", STATIC_REQUIRE(true), FAIL_CHECK())
PAIR("Approx", CHECK(0.1 + 0.2 == Catch::Detail::Approx(0.3)); CHECK(Catch::Detail::Approx(1) != 1.1); CHECK(1.0000001 <= Catch::Detail::Approx(1)), CHECK(1.001 == Catch::Detail::Approx(1)))
PAIR("Approx options", CHECK(1.1 == Catch::Detail::Approx(1).margin(0.11)); CHECK(101 == Catch::Detail::Approx(100).epsilon(0.01)), CHECK(1e-20 == Catch::Detail::Approx(0)))
PAIR("WithinAbs", CHECK_THAT(1.5, WithinAbs(1, 0.5)), CHECK_THAT(1.6, WithinAbs(1, 0.5)))
PAIR("WithinRel", CHECK_THAT(100.0, WithinRel(101.0, 0.01)), REQUIRE_THAT(100.0, WithinRel(102.0, 0.01)))
PAIR("WithinULP", CHECK_THAT(0.1 + 0.2, WithinULP(0.3, 1)), CHECK_THAT(0.1 + 0.2, WithinULP(0.3, 0)))
PAIR("text", CHECK_THAT("Hello", StartsWith("he", Catch::CaseSensitive::No) && Contains("ll") && !Equals("x")), CHECK_THAT("Hello", EndsWith("x") || Equals("y")))
PAIR("Matches", CHECK_THAT("a12", Matches("a\\d+")), CHECK_THAT("a12b", Matches("a\\d+")))
PAIR("vectors", CHECK_THAT(numbers, VectorContains(2) && Contains(std::vector<int>{3, 1}) && Equals(numbers)), CHECK_THAT(numbers, VectorContains(4)))
PAIR("UnorderedEquals", CHECK_THAT(numbers, UnorderedEquals(std::vector<int>{3, 2, 1})), CHECK_THAT(numbers, UnorderedEquals(std::vector<int>{1, 2, 2})))
PAIR("own matcher", CHECK_THAT(2, Even()); CHECK_THAT(3, Predicate<int>([](int n) { return n == 3; })), CHECK_THAT(3, Even()))

TEST_CASE("nested sections") {
  printf("trace start\n");
  SECTION("a") {
    SECTION("a1") { printf("trace a1\n"); }
    SECTION("a2") { printf("trace a2\n"); }
  }
  SECTION("b") { printf("trace b\n"); }
  for (int i = 0; i < 2; ++i) DYNAMIC_SECTION("c" << i) { printf("trace c%d\n", i); }
}

TEST_CASE("a failed section spares its siblings") {
  SECTION("a") { REQUIRE(false); printf("trace never\n"); }
  SECTION("b") { Boom(); }
  SECTION("c") { printf("trace c\n"); }
}

SCENARIO("given when then") {
  GIVEN("zero") {
    int n = 0;
    WHEN("incremented") { ++n; THEN("one") { printf("trace %d\n", n); } AND_THEN("still") { CHECK(n == 1); } }
    WHEN("left") { THEN("zero") { printf("trace %d\n", n); } }
  }
}

TEST_CASE("generators multiply") {
  const int a = GENERATE(1, range(5, 7)), b = GENERATE_COPY(values({a, 9}));
  SECTION("x") { printf("trace x %d %d\n", a, b); }
  SECTION("y") { printf("trace y %d %d\n", a, b); }
}

TEST_CASE("a generator between sections") {
  SECTION("before") { printf("trace before\n"); }
  const auto text = GENERATE(as<std::string>{}, "p", "q");
  SECTION("after") { printf("trace %s\n", text.c_str()); }
}

TEST_CASE("generator adapters") {
  const int n = GENERATE(take(2, filter([](int i) { return i % 2; }, range(0, 99))), map([](int i) { return -i; }, repeat(2, value(4))));
  const auto row = GENERATE(table<int, char>({{1, 'a'}, {2, 'b'}}));
  const int chance = GENERATE(take(2, random(3, 5)));
  printf("trace %d %c %d\n", n, std::get<1>(row), chance >= 3 && chance <= 5);
  CHECK(n != 3);
}

TEMPLATE_TEST_CASE("sizes", "[types]", char, int) { CHECK(sizeof(TestType) == 1); }
TEST_CASE("hidden", "[.]") { FAIL(); }
TEST_CASE("should fail and does", "[!shouldfail]") { CHECK(false); }
TEST_CASE("may fail", "[!mayfail]") { CHECK(false); }

enum class Suit { kHearts, kSpades };
CATCH_REGISTER_ENUM(Suit, Suit::kHearts, Suit::kSpades)
struct Money { int cents; };
namespace Catch {
template <>
struct StringMaker<Money> {
  static std::string convert(const Money& money) { return "$" + std::to_string(money.cents); }
};
}  // namespace Catch
TEST_CASE("values as text") {
  using Catch::Detail::stringify;
  printf("trace %s %s\n", stringify(Suit::kSpades).c_str(), stringify(std::vector<Money>{{1}, {2}}).c_str());
}

TEST_CASE("an exception inside an assertion") {
  CHECK(std::vector<int>().at(0) == 1);
  printf("trace after CHECK\n");
  REQUIRE_FALSE(std::stoi("x"));
  printf("trace after REQUIRE\n");
}

TEST_CASE("awkward operands") {
  int* none = nullptr;
  volatile int two = 2;
  std::vector<bool> bits{true};
  CHECK(0 == none);
  CHECK(NULL == none);
  CHECK(2 == two);
  CHECK(bits[0]);
  CHECK(true == bits[0]);
  CHECK_THROWS_AS(Catch::Detail::Approx(0).epsilon(1.5), std::domain_error);
  CHECK_THROWS_AS(WithinRel(1.0, 1.0), std::domain_error);
  CHECK_THROWS_AS(WithinULP(1.0f, uint64_t{1} << 40), std::domain_error);
}

struct Counter {
  Counter() { printf("trace fixture\n"); }
  int n = 0;
};
TEST_CASE_METHOD(Counter, "a fixture for each pass") {
  SECTION("a") { CHECK(++n == 1); }
  SECTION("b") { CHECK(++n == 1); }
}
