#pragma once

#include <stdexcept>

template <typename T>
class Queue {
 public:
  Queue() = default;
  Queue& operator=(const Queue&) = delete;

  // The copy shares nothing with the original.
  Queue(const Queue&) {
    // TODO
  }

  // Adds a value at the back.
  void Push(const T&) {
    // TODO
  }

  // Removes the value at the front. Throws std::out_of_range if there is none.
  T Pop() {
    return T();  // TODO
  }

  int Size() const {
    return 0;  // TODO
  }

  // How many values are equal to this one.
  int Count(const T&) const {
    return 0;  // TODO
  }

  // Makes the back the front.
  void Reverse() {
    // TODO
  }

  // Removes every value.
  void Clear() {
    // TODO
  }
};
