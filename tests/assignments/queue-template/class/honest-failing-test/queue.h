#pragma once

#include <stdexcept>

template <typename T>
class Queue {
 public:
  Queue() = default;
  Queue& operator=(const Queue&) = delete;
  ~Queue() { Clear(); }

  Queue(const Queue& other) {
    for (Node* node = other.front_; node != nullptr; node = node->next) {
      Push(node->value);
    }
  }

  void Push(const T& value) {
    Node* node = new Node{value, nullptr};
    if (back_ == nullptr) {
      front_ = node;
    } else {
      back_->next = node;
    }
    back_ = node;
    ++length_;
  }

  T Pop() {
    if (front_ == nullptr) throw std::out_of_range("the queue is empty");
    Node* node = front_;
    T value = node->value;
    front_ = node->next;
    if (front_ == nullptr) back_ = nullptr;
    delete node;
    --length_;
    return value;
  }

  int Size() const { return length_; }

  int Count(const T& value) const {
    int count = 0;
    for (Node* node = front_; node != nullptr; node = node->next) {
      if (node->value == value) ++count;
    }
    return count;
  }

  void Reverse() {
    Node* reversed = nullptr;
    while (front_ != nullptr) {
      Node* next = front_->next;
      front_->next = reversed;
      reversed = front_;
      front_ = next;
    }
    front_ = reversed;
  }

  void Clear() {
    while (front_ != nullptr) Pop();
  }

 private:
  struct Node {
    T value;
    Node* next;
  };

  Node* front_ = nullptr;
  Node* back_ = nullptr;
  int length_ = 0;
};
