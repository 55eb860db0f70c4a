#pragma once

#include <stdexcept>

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

 private:
  struct Node {
    T value;
    Node* next;
  };

  Node* head_ = nullptr;
  Node* tail_ = nullptr;
  int size_ = 0;
};
