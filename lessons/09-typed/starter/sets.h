#pragma once

#include <cstdint>
#include <vector>

// Both hold numbers from 0 to 63. Adding a number that is already there
// changes nothing, and the order of adding does not matter.

class SortedSet {
 public:
  void Add(int n);
  bool Has(int n) const;
  int Size() const;

 private:
  std::vector<int> numbers_;
};

class BitSet {
 public:
  void Add(int n);
  bool Has(int n) const;
  int Size() const;

 private:
  uint64_t bits_ = 0;
};
