#pragma once

#include <vector>

class Basket {
 public:
  // Two items may have the same price.
  void Add(int price);
  // Removes the newest item. Does nothing if there is none.
  void RemoveLast();
  int Count() const;
  int Total() const;

 private:
  std::vector<int> prices_;
};
