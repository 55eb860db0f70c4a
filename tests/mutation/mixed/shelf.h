#pragma once

#include <stdexcept>
#include <string>
#include <vector>

constexpr int kCapacity = 3;

constexpr int Square(int n) { return n * n; }

template <class T>
T Sum(const std::vector<T>& values) {
  T total{};
  for (const T& value : values) total = total + value;
  return total;
}

class Shelf {
 public:
  void Put(const std::string& title);
  std::string Take();
  bool IsFull() const { return !(titles_.size() < kCapacity); }
  int Longest() const;
  double Fee(int days, bool is_member) const;

 private:
  std::vector<std::string> titles_;
};

int Next(int& counter);
int Never(int n);
