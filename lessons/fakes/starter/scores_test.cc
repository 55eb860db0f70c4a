#include <gtest/gtest.h>

#include <map>

#include "scores.h"

struct FakeStore : Store {
  std::map<std::string, int> values;

  std::optional<int> Load(const std::string&) override {
    return std::nullopt;  // TODO: look in `values`.
  }
  void Save(const std::string& key, int value) override { values[key] = value; }
};

TEST(RecordScore, StoresAFirstScore) {
  FakeStore store;

  EXPECT_TRUE(RecordScore(store, "ada", 50));

  EXPECT_EQ(store.values["ada"], 50);
}
