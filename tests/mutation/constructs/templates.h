// A line that says "Mutant: A => B" must have that mutant, and one that says "Left out: REASON" must be named for it.
#pragma once

#include <compare>
#include <concepts>
#include <functional>
#include <string>
#include <type_traits>

template <class T>
bool Big(T n) { return n > 10; }  // Mutant: > => >=

inline auto Twice(auto n) { return n * 2; }  // Mutant: * => /

template <class T>
  requires(sizeof(T) > 1 && std::integral<T>)
T Previous(T n)
  requires(true || sizeof(T) < 9)
{
  return n - 1;  // Mutant: - => +
}

// One instantiation has only `<`.
template <class T>
bool Before(const T& a, const T& b) { return a < b; }  // Mutant: a < b => !(b < a)

// One instantiation is for strings.
template <class T>
T Join(T a, T b) {
  return a + b;  // Mutant: a + b => {}  // Left out: not-for-every-type
}

template <class... T>
int Sum(T... values) { return (values + ...); }  // Mutant: + ... => - ...

template <class... T>
int AllPositive(T... values) {
  if (((values > 0) && ...)) return 1 + (values * ...);  // Mutant: ((values > 0) && ...) => true
  return 0;
}

template <class T>
int Width(T value) {
  if constexpr (std::is_integral_v<T>) {
    return value + 4;  // Mutant: 4 => 5
  } else {  // Left out: discarded-branch
    return value.size() + 8;
  }
}

template <class T>
T Unused(T n) { return n + 1; }  // Left out: uninstantiated

template <class T>
class Box {
 public:
  bool IsFull() const { return count_ == 2; }  // Mutant: == => !=
  void Add(int more = 1);  // Mutant: 1 => 2
  template <class U>
  bool Holds(U count) const;
  bool IsEmpty() const { return count_ == 0; }  // Left out: uninstantiated
  void Clear();
  const int& count() const { return count_; }  // Left out: no-operator
  friend bool operator==(const Box& a, const Box& b) { return a.count_ == b.count_; }  // Mutant: == => !=

  struct Label {
    int Next(int n) const { return n + 3; }  // Mutant: 3 => 4
  };
  struct Lid;

 private:
  int count_ = 0;  // Mutant: 0 => 1
};

#include "templates_members.h"

template <class T>
class Box<T*> {
 public:
  bool IsFull(int n) const { return n >= 5; }  // Mutant: >= => >
};

template <>
class Box<bool> {
 public:
  bool IsFull(int n) const { return n <= 6; }  // Mutant: <= => <
};

template <class T>
struct std::hash<Box<T>> {
  static constexpr int kSalt = 3;  // Left out: unseen-instances
  size_t operator()(const Box<T>& box) const { return box.count() + 31; }  // Mutant: 31 => 32
};

template <class T>
struct Explicit {
  T Half(T n) { return n / 2; }  // Mutant: / => *
};

template <class T>
T OnlyInSecondTest(T n) { return n % 7; }  // Mutant: % => /

inline int WithLambdas(int n) {
  auto is_small = [](auto value) { return value < 3; };  // Mutant: < => <=
  auto never = [](auto value) { return value + 9; };  // Left out: uninstantiated
  return is_small(n);
}

constexpr int Cube(int n) { return n * n * n; }  // Mutant: * => /

constexpr bool IsOne(int n) { return n; }  // Mutant: n => true  // Left out: unbuildable

consteval int Known(int n) { return n; }  // Mutant: n => 0

inline int Bits(int bytes) {
  if constexpr (sizeof(char) == 1) {
    return bytes * 8;  // Mutant: 8 => 9
  } else {  // Left out: discarded-branch
    return bytes * 16;
  }
}
