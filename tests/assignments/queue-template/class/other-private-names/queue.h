#pragma once

#include <stdexcept>
#include <utility>

template <class Item>
class Queue {
  Item* items = nullptr;
  int first = 0, used = 0, room = 0;

  Item& At(int index) const;
  void Grow();

 public:
  Queue() {}
  Queue(const Queue& other);
  Queue& operator=(const Queue&) = delete;
  ~Queue() { delete[] items; }

  void Push(const Item& item);
  Item Pop();
  int Size() const { return used; }
  int Count(const Item& item) const;
  void Reverse();
  void Clear() { used = 0; }
};

template <class Item>
Item& Queue<Item>::At(int index) const {
  return items[(first + index) % room];
}

template <class Item>
void Queue<Item>::Grow() {
  Item* bigger = new Item[2 * room + 1];
  for (int i = 0; i < used; i++) bigger[i] = At(i);
  delete[] items;
  items = bigger;
  first = 0;
  room = 2 * room + 1;
}

template <class Item>
Queue<Item>::Queue(const Queue& other) {
  for (int i = 0; i < other.used; i++) Push(other.At(i));
}

template <class Item>
void Queue<Item>::Push(const Item& item) {
  if (used == room) Grow();
  At(used++) = item;
}

template <class Item>
Item Queue<Item>::Pop() {
  if (used == 0) throw std::out_of_range("Pop");
  Item item = At(0);
  first = (first + 1) % room;
  used--;
  return item;
}

template <class Item>
int Queue<Item>::Count(const Item& item) const {
  int found = 0;
  for (int i = 0; i < used; i++) found += At(i) == item;
  return found;
}

template <class Item>
void Queue<Item>::Reverse() {
  for (int i = 0; i < used / 2; i++) std::swap(At(i), At(used - 1 - i));
}
