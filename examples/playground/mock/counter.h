#pragma once

#include <string>

class Store {
 public:
  virtual ~Store() = default;
  virtual int Get(const std::string& key) const = 0;
  virtual void Put(const std::string& key, int value) = 0;
};

inline void CountVisit(Store& store, const std::string& page) {
  store.Put(page, store.Get(page) + 1);
}
