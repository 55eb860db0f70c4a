#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

#include <string>
#include <vector>

// doctest is often used like this, with the tests beside the code.
std::vector<std::string> Split(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  for (char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

// The test case runs from its top once for each subcase.
TEST_CASE("Split cuts at each separator") {
  std::string text = "red,green";

  SUBCASE("in the middle") {
    CHECK(Split(text, ',') == std::vector<std::string>{"red", "green"});
  }
  SUBCASE("at the end") {
    text += ',';
    const auto parts = Split(text, ',');
    REQUIRE(parts.size() == 3);
    CHECK(parts[2].empty());
  }
}
