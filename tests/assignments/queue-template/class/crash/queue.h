#pragma once

#include <stdexcept>

template <typename T>
class Queue {
 public:
  Queue() = default;
  Queue& operator=(const Queue&) = delete;
  ~Queue() { Clear(); }

  Queue(const Queue& other) {
    for (Cell* node = other.first; node != nullptr; node = node->next) {
      Push(node->value);
    }
  }

  void Push(const T& value) {
    Cell* node = new Cell{value, nullptr};
    if (last == nullptr) {
      first = node;
    } else {
      last->next = node;
    }
    last = node;
    ++n;
  }

  T Pop() {
    if (first == nullptr) throw std::out_of_range("the queue is empty");
    Cell* node = first;
    T value = node->value;
    first = node->next;
    delete node;
    --n;
    return value;
  }

  int Size() const { return n; }

  int Count(const T& value) const {
    int count = 0;
    for (Cell* node = first; node != nullptr; node = node->next) {
      if (node->value == value) ++count;
    }
    return count;
  }

  void Reverse() {
    Cell* reversed = nullptr;
    last = first;
    while (first != nullptr) {
      Cell* next = first->next;
      first->next = reversed;
      reversed = first;
      first = next;
    }
    first = reversed;
  }

  void Clear() {
    while (first != nullptr) Pop();
    last = nullptr;
  }

 private:
  struct Cell {
    T value;
    Cell* next;
  };

  Cell* first = nullptr;
  Cell* last = nullptr;
  int n = 0;
};
