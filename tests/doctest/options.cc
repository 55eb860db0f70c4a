// Takes doctest's options from options.txt, one on each line, and traces what runs.
#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

static void Trace(const char* text) { std::cout << "trace " << text << std::endl; }

int main() {
  std::vector<std::string> lines;
  std::ifstream file("options.txt");
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  std::vector<const char*> arguments = {"program"};
  for (const std::string& line : lines) arguments.push_back(line.c_str());

  doctest::Context context;
  context.addFilter("test-case-exclude", "never");
  context.setOption("no-breaks", true);
  context.applyCommandLine(arguments.size(), arguments.data());
  const int code = context.run();
  if (!context.shouldExit()) Trace("goes on");
  return code;
}

TEST_SUITE("first") {
  TEST_CASE("beta") {
    SUBCASE("a") {
      SUBCASE("a1") { Trace("a1"); }
      SUBCASE("a2") { Trace("a2"); }
    }
    SUBCASE("b") { Trace("b"); }
  }
  TEST_CASE("alpha one") { CHECK_NOTHROW(Trace("alpha one")); }
  TEST_CASE("never") { Trace("never"); }
}

TEST_SUITE("second") {
  TEST_CASE("alpha skipped" * doctest::skip()) { Trace("skipped"); }
  TEST_CASE("gamma, with a comma") {
    CHECK(1 == 2);
    Trace("one failure");
    CHECK(2 == 3);
    Trace("two failures");
  }
  TEST_CASE("delta") { CHECK_THROWS((Trace("delta"), throw 1)); }
}

TEST_CASE("after the second" * doctest::test_suite("first")) { Trace("back in the first"); }
