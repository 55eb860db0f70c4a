// Passes: 3
// Prints: heard run first[x] pass0 first a pass1 first b CHECK:1 + 1 == 2 ended:first:1 second pass0 second
#include <catch2/catch_test_case_info.hpp>
#include <catch2/catch_test_macros.hpp>
#include <catch2/matchers/catch_matchers_contains.hpp>
#include <catch2/reporters/catch_reporter_event_listener.hpp>
#include <catch2/reporters/catch_reporter_registrars.hpp>

static std::string heard;

class Listener : public Catch::EventListenerBase {
 public:
  explicit Listener(const Catch::IConfig* config) : EventListenerBase(config) {
    m_preferences.shouldReportAllAssertions = true;
  }

 private:
  void testRunStarting(const Catch::TestRunInfo&) override { heard += "run "; }
  void testCaseStarting(const Catch::TestCaseInfo& test) override {
    heard += test.name;
    for (const Catch::Tag& tag : test.tags) heard += "[" + static_cast<std::string>(tag.original) + "]";
    heard += " ";
  }
  void testCasePartialStarting(const Catch::TestCaseInfo&, uint64_t pass) override {
    heard += "pass" + std::to_string(pass) + " ";
  }
  void sectionStarting(const Catch::SectionInfo& section) override { heard += section.name + " "; }
  void assertionEnded(const Catch::AssertionStats& stats) override {
    heard += stats.assertionResult.getTestMacroName() + ":" + stats.assertionResult.getExpression() + " ";
  }
  void testCaseEnded(const Catch::TestCaseStats& stats) override {
    heard += "ended:" + stats.testInfo->name + ":" + std::to_string(stats.totals.assertions.passed) + " ";
  }
};
CATCH_REGISTER_LISTENER(Listener)

TEST_CASE("first", "[x]") {
  SECTION("a") {}
  SECTION("b") { CHECK(1 + 1 == 2); }
}
TEST_CASE("second") { std::cout << "heard " << heard << "\n"; }

TEST_CASE("Contains finds a whole string among strings, and a part in one") {
  using Catch::Matchers::Contains;
  const std::vector<std::string> words = {"red", "green"};
  assert(words.size() == 2);
  CHECK_THAT(words, Contains(std::string("red")) && Contains("green") && !Contains(std::string("gre")));
  CHECK_THAT(words[1], Contains(std::string("gre")));
}
