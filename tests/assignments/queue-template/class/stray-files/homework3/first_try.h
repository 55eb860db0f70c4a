#pragma once

#include <deque>

template <typename T>
class Queue {
 public:
  void Push(const T& value) { values_.push_back(value); }

 private:
  std::deque<T> values_;
};
