#pragma once

#include <optional>
#include <string>

class Store {
 public:
  virtual ~Store() = default;
  // std::nullopt if nothing was saved under `key`.
  virtual std::optional<int> Load(const std::string& key) = 0;
  virtual void Save(const std::string& key, int value) = 0;
};

// Stores `score` if it is the player's first or best. Returns whether it did.
bool RecordScore(Store& store, const std::string& player, int score);
