#include <catch2/catch.hpp>
#include <stack>
#include <string>

bool IsBalanced(const std::string& text) {
  std::stack<char> open;
  for (char c : text) {
    if (c == '(') open.push(c);
    if (c != ')') continue;
    if (open.empty()) return false;
    open.pop();
  }
  return open.empty();
}

TEST_CASE("brackets", "[text]") {
  SECTION("that pair up") { REQUIRE(IsBalanced(GENERATE(as<std::string>{}, "", "()", "(a(b))"))); }
  SECTION("that do not") { CHECK_FALSE(IsBalanced(")(")); }
}

TEST_CASE("numbers and text") {
  CHECK(0.1 + 0.2 == Approx(0.3));
  CHECK_THAT(std::string("redgreen"), Catch::Matchers::StartsWith("red"));
}
