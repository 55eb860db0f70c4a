#include <gmock/gmock.h>

#include <algorithm>
#include <cctype>
#include <string>
#include <unordered_map>
#include <vector>

std::vector<std::string> Commonest(std::vector<std::string> words) {
  std::unordered_map<std::string, int> counts;
  for (std::string& word : words) {
    std::transform(word.begin(), word.end(), word.begin(), [](unsigned char c) { return std::tolower(c); });
    ++counts[word];
  }
  std::sort(words.begin(), words.end(), [&](const auto& a, const auto& b) { return counts[a] > counts[b]; });
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return words;
}

TEST(Commonest, ComesFirst) { EXPECT_THAT(Commonest({"a", "B", "b"}), testing::ElementsAre("b", "a")); }
