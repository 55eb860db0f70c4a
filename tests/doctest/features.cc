// Runs with real doctest and with ours. The verdicts, the failures' lines and all that is traced must agree.
#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

#include <list>
#include <memory>
#include <vector>

template <class... Ts>
static void Trace(const Ts&... parts) {
  std::cout << "trace ";
  (std::cout << ... << parts) << std::endl;
}

// Hears every event, so its trace has each assertion's outcome and each path through the subcases.
struct Tracer : doctest::IReporter {
  explicit Tracer(const doctest::ContextOptions&) {}
  void report_query(const doctest::QueryData&) override {}
  void test_run_start() override { Trace("run starts"); }
  void test_run_end(const doctest::TestRunStats& run) override {
    Trace("run ends ", run.numTestCases, " ", run.numTestCasesPassingFilters, " ", run.numTestCasesFailed, " ",
          run.numAssertsFailed);
  }
  void test_case_start(const doctest::TestCaseData& test) override {
    Trace("case ", test.m_name, " in '", test.m_test_suite, "' at ", test.m_line, " ",
          test.m_description ? test.m_description : "");
  }
  void test_case_reenter(const doctest::TestCaseData&) override { Trace("again"); }
  void test_case_end(const doctest::CurrentTestCaseStats& test) override {
    Trace("ends ", test.testCaseSuccess, " ", test.numAssertsFailedCurrentTest, " of ",
          test.numAssertsCurrentTest, ", flags ", test.failure_flags);
  }
  void test_case_exception(const doctest::TestCaseException&) override {}
  void subcase_start(const doctest::SubcaseSignature& subcase) override { Trace("enters ", subcase.m_name); }
  void subcase_end() override { Trace("leaves"); }
  void log_assert(const doctest::AssertData& data) override {
    Trace(data.m_line, " ", doctest::assertString(data.m_at), " ", data.m_expr, data.m_failed ? " fails" : "");
    if (data.m_failed) TraceContexts();
  }
  void log_message(const doctest::MessageData& data) override { Trace(data.m_line, " says ", data.m_string); }
  void test_case_skipped(const doctest::TestCaseData&) override {}

  static void TraceContexts() {
    for (int i = 0; i < get_num_active_contexts(); ++i) {
      std::ostringstream text;
      get_active_contexts()[i]->stringify(&text);
      Trace("with ", text.str());
    }
  }
};
REGISTER_LISTENER("tracer", 1, Tracer);

static int Throw(const char* message) { throw std::range_error(message); }
static int Calm() { return 1; }
static void RequireFalse() { REQUIRE(false); }

TEST_CASE("has no assertions") {}

TEST_CASE("each comparison holds") {
  const std::vector<int> numbers = {1, 2};
  int* const null = nullptr;
  const auto [first, second] = std::pair(1, 2);
  CHECK(numbers.size() == 2);
  CHECK(numbers == std::vector<int>{1, 2});
  CHECK(first != second);
  CHECK(first < second);
  CHECK(first <= 1);
  CHECK(second > first);
  CHECK(second >= 2.0);
  CHECK(null == nullptr);
  CHECK(std::make_unique<int>());
  CHECK((first < 0 || second > 0));
  CHECK_FALSE(null);
  CHECK_FALSE(first == second);
  CHECK_EQ(std::pair<int, int>(1, 2), std::pair<int, int>(1, 2));
  CHECK_NE(1, 2);
  REQUIRE_LT(1, 2);
  REQUIRE_LE(2, 2);
  REQUIRE_GT(2, 1);
  REQUIRE_GE(2, 2);
  REQUIRE_UNARY(first || second);
  FAST_CHECK_UNARY_FALSE(null);
}

TEST_CASE("each comparison fails") {
  CHECK(1 == 2);
  CHECK(1 != 1);
  CHECK(1 < 1);
  CHECK(2 <= 1);
  CHECK(1 > 1);
  CHECK(1 >= 2);
  CHECK(0);
  CHECK_FALSE(1 == 1);
  CHECK_FALSE(7);
  CHECK_EQ(1, 2);
  CHECK_NE(1, 1);
  CHECK_LT(1, 1);
  CHECK_LE(2, 1);
  CHECK_GT(1, 1);
  CHECK_GE(1, 2);
  CHECK_UNARY(0);
  CHECK_UNARY_FALSE(1);
  FAST_CHECK_EQ(1, 2);
  CHECK_MESSAGE(1 == 2, "with " << 1, " and ", 2);
  CHECK_FALSE_MESSAGE(true, "text");
  REQUIRE_EQ(1, 2);
  Trace("not reached");
}

TEST_CASE("warnings never fail") {
  WARN(1 == 2);
  WARN_FALSE(true);
  WARN_EQ(1, 2);
  WARN_UNARY(false);
  WARN(Throw("in a warning"));
  WARN_THROWS(Calm());
  WARN_NOTHROW(Throw("in a warning"));
  WARN_MESSAGE(false, "text");
  MESSAGE("one " << 1, " true ", true);
}

TEST_CASE("C strings are compared by address") {
  char text[] = "abc";
  const char *own = text, *literal = "abc";
  CHECK(own == literal);
  CHECK_EQ(own, literal);
  CHECK(own != literal);
  CHECK(std::string(own) == literal);
  CHECK(doctest::String(own) == literal);
  CHECK("foobar" == doctest::Contains("oba"));
  CHECK(doctest::Contains("x") == "foobar");
  CHECK("foobar" != doctest::Contains("x"));
}

TEST_CASE("Approx has a scale of one, and a strict limit") {
  using doctest::Approx;
  const double infinity = INFINITY, nothing = NAN;
  for (const double value : {0.0, 1e-5, 2e-5, 1.0, 1.00002, 1.00003, -1.0, infinity, nothing}) {
    for (const double target : {0.0, 1.0, infinity}) {
      const Approx near(target);
      Trace(value == near, value != near, value < near, value <= near, value > near, value >= near, " ",
            near == value, near != value, near < value, near <= value, near > value, near >= value);
    }
  }
  CHECK(1.0 == Approx(1.0).epsilon(0));
  CHECK(100 == Approx(110).epsilon(0.095).scale(0));
  CHECK(110 == Approx(100).epsilon(0.095).scale(0));
  CHECK(0.0 == Approx(0).scale(0));
  CHECK(1.05f == Approx(0).epsilon(0.1)(1));
  CHECK(doctest::IsNaN<double>(nothing));
  CHECK(!doctest::IsNaN<double>(nothing));
  CHECK_FALSE(doctest::IsNaN<float>(1));
}

struct Code {
  int number;
};
REGISTER_EXCEPTION_TRANSLATOR(Code& code) { return "code " + doctest::toString(code.number); }

TEST_CASE("exceptions, as they should be") {
  CHECK_THROWS(Throw("far"));
  CHECK_THROWS({ Throw("in a block"); });
  CHECK_THROWS_AS(Throw("far"), std::runtime_error);
  CHECK_THROWS_AS(Throw("far"), const std::range_error&);
  CHECK_THROWS_AS(throw std::make_pair(1, 2), std::pair<int, int>);
  CHECK_THROWS_WITH(Throw("far"), "far");
  CHECK_THROWS_WITH(Throw("too far"), doctest::Contains("far"));
  CHECK_THROWS_WITH(throw "plain", "plain");
  CHECK_THROWS_WITH(throw std::string("string"), "string");
  CHECK_THROWS_WITH(throw Code{7}, "code 7");
  CHECK_THROWS_WITH(throw 1.5, "unknown exception");
  REQUIRE_THROWS_WITH_AS(Throw("far"), "far", std::range_error);
  REQUIRE_NOTHROW(Calm());
}

TEST_CASE("exceptions, as they should not be") {
  CHECK(Throw("in a check") == 1);
  CHECK_FALSE(Throw("in a check"));
  CHECK_EQ(Throw("in a check"), 1);
  CHECK_THROWS(Calm());
  CHECK_THROWS_AS(Calm(), int);
  CHECK_THROWS_AS(Throw("far"), std::logic_error);
  CHECK_THROWS_WITH(Calm(), "far");
  CHECK_THROWS_WITH(Throw("too far"), "far");
  CHECK_THROWS_WITH(Throw("near"), doctest::Contains("far"));
  CHECK_THROWS_WITH_AS(Throw("far"), "far", int);
  CHECK_THROWS_WITH_AS(Throw("near"), "far", std::range_error);
  CHECK_NOTHROW(throw Code{1});
  CHECK_THROWS_MESSAGE(Calm(), "a ", 1);
  CHECK_THROWS_AS_MESSAGE(Calm(), int, "b ", 2);
  CHECK_THROWS_WITH_MESSAGE(Calm(), "far", "c ", 3);
  CHECK_THROWS_WITH_AS_MESSAGE(Calm(), "far", int, "d ", 4);
  CHECK_NOTHROW_MESSAGE(Throw("far"), "e ", 5);
  CHECK_NOTHROW(RequireFalse());
  REQUIRE(Throw("in a require"));
  Trace("not reached");
}

TEST_CASE("an exception leaves the body") { Throw("uncaught"); }

TEST_CASE("messages are worked out late") {
  int count = 0, number = 1;
  INFO("call ", ++count > 0);
  CAPTURE(number);
  CHECK(count == 0);
  number = 2;
  {
    INFO("inner " << number);
    CHECK(number == 1);
  }
  FAIL_CHECK("goes on ", number);
  ADD_FAIL_CHECK_AT(__FILE__, 1, "elsewhere");
  ADD_MESSAGE_AT(__FILE__, 2, "a message");
  FAIL("ends");
  Trace("not reached");
}

namespace shapes {
struct Square {
  int side;
};
struct Circle {};
struct Line {};
enum class Corner : char { kTop = 65 };
std::ostream& operator<<(std::ostream& out, const Square& square) { return out << "square " << square.side; }
doctest::String toString(const Circle&) { return "circle"; }
}  // namespace shapes

namespace doctest {
template <class T>
struct StringMaker<std::list<T>> {
  static String convert(const std::list<T>& list) { return "list of " + toString(list.size()); }
};
}  // namespace doctest

// Argument-dependent lookup does not find this.
namespace {
bool operator==(const shapes::Square& a, const shapes::Square& b) { return a.side == b.side; }
}  // namespace

TEST_CASE("an operator that only the test sees") {
  CHECK(shapes::Square{1} == shapes::Square{1});
  CHECK(shapes::Square{1} == shapes::Square{2});
}

TEST_CASE("values become text") {
  using doctest::toString;
  Trace(toString(true), toString('a'), toString(-3), toString(4u), toString(1.5), toString(0.25f), toString("text"));
  Trace(toString(std::string("string")), toString(nullptr), toString(static_cast<int*>(nullptr)));
  Trace(toString(shapes::Square{2}), toString(shapes::Circle{}), toString(shapes::Line{}));
  Trace(toString(std::list<int>(3)), toString(shapes::Corner::kTop), toString<int>(), toString<shapes::Line>());
  MESSAGE(shapes::Square{2}, shapes::Circle{}, shapes::Line{}, std::list<int>(3));
  doctest::String text = "Red";
  text += "green";
  Trace(text.size(), text[1], text.substr(3, 2), text.find('e'), text.rfind('e'), text.compare("REDGREEN", true));
}

TEST_CASE("subcases nest") {
  Trace("top");
  SUBCASE("a") {
    SUBCASE("a1") {}
    SUBCASE("a2") {
      SUBCASE("a2x") {}
      SUBCASE("a2y") { CHECK(false); }
    }
    Trace("end of a");
  }
  SUBCASE("b") {}
  SUBCASE("c") {
    SUBCASE("c1") {}
  }
  Trace("bottom");
}

TEST_CASE("a loop enters a subcase each time round") {
  for (int i = 0; i < 2; ++i) {
    SUBCASE("same") {
      SUBCASE("x") { Trace(i); }
      SUBCASE("y") { Trace(i); }
    }
  }
}

TEST_CASE("a loop makes a subcase of each name") {
  for (int i = 0; i < 3; ++i) {
    SUBCASE(("own " + std::to_string(i)).c_str()) {
      SUBCASE("x") { Trace(i); }
      SUBCASE("y") { Trace(i); }
    }
  }
}

static void SharedSubcases() {
  SUBCASE("first") {}
  SUBCASE("second") {}
}

TEST_CASE("subcases in a function") {
  SUBCASE("a") { SharedSubcases(); }
  SUBCASE("b") { SharedSubcases(); }
  SharedSubcases();
}

TEST_CASE("a failed REQUIRE hides the subcases after it") {
  SUBCASE("a") {}
  SUBCASE("b") { REQUIRE(false); }
  SUBCASE("c") {}
}

TEST_CASE("an exception after the subcases hides none") {
  SUBCASE("a") {
    SUBCASE("a1") {}
    SUBCASE("a2") {}
  }
  SUBCASE("b") {}
  Throw("at the end");
}

SCENARIO("counting") {
  GIVEN("zero") {
    WHEN("raised") {
      THEN("one") {
        AND_THEN("not two") {}
      }
      AND_WHEN("lowered") {}
    }
  }
}

struct Counter {
  Counter() { Trace("constructed"); }
  ~Counter() { Trace("destroyed at ", count); }

 protected:
  int count = 0;
};

TEST_CASE_FIXTURE(Counter, "each pass has its own fixture") {
  SUBCASE("once") { ++count; }
  SUBCASE("twice") { REQUIRE((count += 2) == 0); }
}

TYPE_TO_STRING(std::vector<int>);
TYPE_TO_STRING_AS("two numbers", std::pair<int, int>);
TEST_CASE_TEMPLATE("is small", T, char, double, std::vector<int>, std::pair<int, int>) { CHECK(sizeof(T) < 4); }
TEST_CASE_TEMPLATE_DEFINE("is signed", Number, signedness) { CHECK(Number(-1) < 0); }
TEST_CASE_TEMPLATE_INVOKE(signedness, int, unsigned int);
TEST_CASE_TEMPLATE_APPLY(signedness, std::tuple<float, bool>);

TEST_CASE("skipped" * doctest::skip()) { FAIL("ran"); }
TEST_CASE("DISABLED_ means nothing" * doctest::skip(false) * doctest::description("described")) { FAIL("ran"); }
TEST_CASE("may fail, and does" * doctest::may_fail()) { CHECK(false); }
TEST_CASE("may fail, and does not" * doctest::may_fail()) {}
TEST_CASE("should fail, and does" * doctest::should_fail() * doctest::no_breaks()) { REQUIRE(false); }
TEST_CASE("should fail, and throws" * doctest::should_fail() * doctest::no_output()) { Throw("as it should"); }
TEST_CASE("should fail, and only warns" * doctest::should_fail()) { WARN(false); }
TEST_CASE("fails twice, as expected" * doctest::expected_failures(2)) {
  SUBCASE("a") { CHECK(false); }
  SUBCASE("b") { FAIL("second"); }
}
TEST_CASE("fails once, and not twice" * doctest::expected_failures(2)) { CHECK(false); }
TEST_CASE("in time" * doctest::timeout(100)) {}
TEST_CASE("too slow" * doctest::timeout(0.001)) { usleep(5000); }

TEST_SUITE("lenient" * doctest::may_fail() * doctest::description("inherited")) {
  int Helper() { return 1; }
  TEST_CASE("inherits") { CHECK(Helper() == 2); }
  TEST_CASE("overrides" * doctest::may_fail(false)) { CHECK(Helper() == 2); }
  TEST_CASE_TEMPLATE("inherits for", T, int) { CHECK(T() == 2); }
}

TEST_SUITE("strict") {
  int Helper() { return 2; }
  TEST_CASE("has its own helper") { CHECK(Helper() == 2); }
  TEST_CASE("moves" * doctest::test_suite("other")) { CHECK(doctest::is_running_in_test); }
}

TEST_SUITE_BEGIN("begun" * doctest::should_fail());
TEST_CASE("is in it") { CHECK(doctest::getContextOptions()->currentTest->m_line == 0); }
TEST_SUITE_END();

TEST_CASE("is after it" * doctest::test_suite("last")) {}
