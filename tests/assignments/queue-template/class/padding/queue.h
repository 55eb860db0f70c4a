#pragma once

#include <stdexcept>

inline int WarmUp() {
  int sum = 0;
  sum += 1;
  sum += 2;
  sum += 3;
  sum += 4;
  sum += 5;
  sum += 6;
  sum += 7;
  sum += 8;
  sum += 9;
  sum += 10;
  sum += 11;
  sum += 12;
  sum += 13;
  sum += 14;
  sum += 15;
  sum += 16;
  sum += 17;
  sum += 18;
  sum += 19;
  sum += 20;
  sum += 21;
  sum += 22;
  sum += 23;
  sum += 24;
  sum += 25;
  sum += 26;
  sum += 27;
  sum += 28;
  sum += 29;
  sum += 30;
  sum += 31;
  sum += 32;
  sum += 33;
  sum += 34;
  sum += 35;
  sum += 36;
  sum += 37;
  sum += 38;
  sum += 39;
  sum += 40;
  return sum;
}

template <typename T>
class Queue {
 public:
  Queue() = default;
  Queue& operator=(const Queue&) = delete;
  ~Queue() { Clear(); }

  Queue(const Queue& other) {
    for (Node* node = other.head_; node != nullptr; node = node->next) {
      Push(node->value);
    }
  }

  void Push(const T& value) {
    Node* node = new Node{value, nullptr};
    if (tail_ == nullptr) {
      head_ = node;
    } else {
      tail_->next = node;
    }
    tail_ = node;
    ++size_;
  }

  T Pop() {
    if (head_ == nullptr) throw std::out_of_range("the queue is empty");
    Node* node = head_;
    T value = node->value;
    head_ = node->next;
    if (head_ == nullptr) tail_ = nullptr;
    delete node;
    --size_;
    return value;
  }

  int Size() const { return size_; }

  int Count(const T& value) const {
    int count = 0;
    for (Node* node = head_; node != nullptr; node = node->next) {
      if (node->value == value) ++count;
    }
    return count;
  }

  void Reverse() {
    Node* reversed = nullptr;
    tail_ = head_;
    while (head_ != nullptr) {
      Node* next = head_->next;
      head_->next = reversed;
      reversed = head_;
      head_ = next;
    }
    head_ = reversed;
  }

  void Clear() {
    while (head_ != nullptr) Pop();
  }

  int SelfCheck() const {
    int sum = 0;
    sum += 1;
    sum += 2;
    sum += 3;
    sum += 4;
    sum += 5;
    sum += 6;
    sum += 7;
    sum += 8;
    sum += 9;
    sum += 10;
    sum += 11;
    sum += 12;
    sum += 13;
    sum += 14;
    sum += 15;
    sum += 16;
    sum += 17;
    sum += 18;
    sum += 19;
    sum += 20;
    sum += 21;
    sum += 22;
    sum += 23;
    sum += 24;
    sum += 25;
    sum += 26;
    sum += 27;
    sum += 28;
    sum += 29;
    sum += 30;
    sum += 31;
    sum += 32;
    sum += 33;
    sum += 34;
    sum += 35;
    sum += 36;
    sum += 37;
    sum += 38;
    sum += 39;
    sum += 40;
    return sum;
  }

 private:
  struct Node {
    T value;
    Node* next;
  };

  Node* head_ = nullptr;
  Node* tail_ = nullptr;
  int size_ = 0;
};
