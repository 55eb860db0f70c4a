// A listener of version 2. The lines that start with "trace" are compared with Catch2's own.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>

static std::ostream& Trace() { return std::cout << "trace "; }
static std::ostream& operator<<(std::ostream& out, const Catch::Counts& counts) {
  return out << counts.passed << '/' << counts.failed << '/' << counts.failedButOk << ' ';
}

struct Tracer : Catch::TestEventListenerBase {
  using TestEventListenerBase::TestEventListenerBase;
  void testRunStarting(const Catch::TestRunInfo&) override { Trace() << "run\n"; }
  void testCaseStarting(const Catch::TestCaseInfo& test) override {
    Trace() << test.name << '|' << test.className << '|' << test.lineInfo.line << '|' << test.okToFail();
    for (const std::string& tag : test.tags) std::cout << ' ' << tag;
    std::cout << '\n';
  }
  void sectionStarting(const Catch::SectionInfo& section) override { Trace() << "enters " << section.name << '\n'; }
  bool assertionEnded(const Catch::AssertionStats& stats) override {
    const Catch::AssertionResult& result = stats.assertionResult;
    Trace() << result.getSourceInfo().line << ' ' << result.succeeded() << ' ' << result.getExpression() << ' '
            << (result.succeeded() ? "" : result.getExpandedExpression()) << result.getMessage() << '\n';
    return true;
  }
  void sectionEnded(const Catch::SectionStats& stats) override {
    Trace() << "leaves " << stats.sectionInfo.name << ' ' << stats.assertions << '\n';
  }
  void testCaseEnded(const Catch::TestCaseStats& stats) override {
    Trace() << "ends " << stats.testInfo.name << ' ' << stats.totals.assertions << stats.totals.testCases << '\n';
  }
  void testRunEnded(const Catch::TestRunStats& stats) override { Trace() << stats.totals.testCases << '\n'; }
};
CATCH_REGISTER_LISTENER(Tracer)

TEST_CASE("sections", "[a][b]") {
  const int two = 2;
  CHECK(two == 2);
  SECTION("passes") { REQUIRE(two > 1); }
  SECTION("fails") {
    SECTION("inner") { CHECK(two == 3); }
  }
}
TEST_CASE("may fail", "[!mayfail]") { FAIL_CHECK("why"); }
TEST_CASE("should fail", "[!shouldfail]") {}

TEST_CASE("has the headers that Catch2 brings") {
  using namespace std::chrono_literals;
  assert(std::time(nullptr) != 0 && errno >= 0 && isatty(-1) == 0 && SIGINT > 0);
  const auto start = std::chrono::high_resolution_clock::now();
  const bool is_soon = std::chrono::steady_clock::now() - std::chrono::steady_clock::now() < 1s &&
                       start.time_since_epoch() > 0ms && std::chrono::system_clock::now().time_since_epoch() > 0h;
  CHECK(is_soon);
}

struct Box {};
TEST_CASE_METHOD(Box, "fixture") {}
TEST_CASE("runs after the fixture's") {}
