#pragma once

#include <optional>
#include <string>
#include <vector>

// When it is full, a new key pushes out the least recently used one.
// Both Get and Put count as using a key.
class Cache {
 public:
  explicit Cache(std::size_t capacity) : capacity_(capacity) {}
  void Put(const std::string& key, int value);
  std::optional<int> Get(const std::string& key);

 private:
  std::size_t capacity_;
  // The least recently used comes first.
  std::vector<std::pair<std::string, int>> entries_;
};
