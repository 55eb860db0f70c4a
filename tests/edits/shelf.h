// The code under test of the sources in this folder. With <regex> it is worth a preamble.
#pragma once

#include <cassert>
#include <cstdio>
#include <regex>
#include <string>
#include <vector>

static int calls_in_header = 0;
static const std::string kGreeting = "a text that needs a constructor";
inline int shared_count = 0;

static inline int Count() { return ++calls_in_header; }
inline int Add(int a, int b) { return a + b; }
inline int UsedByNoTestAtFirst() { return 7; }
inline const char* Word() { return "word"; }

template <class T>
T Twice(T value) {
  return value + value;
}

template <class T>
int NextOf() {
  static int next = 0;
  return ++next;
}

template <class T>
struct Announced {
  static inline const int kValue = std::puts("announced");
};

// Whether a type can be printed is first asked when a function is instantiated, at the end of a source.
struct Plank {};

template <class T>
struct IsPrintable {
  static constexpr bool kValue = requires(std::ostream& out, T value) { out << value; };
};

template <class T>
bool Prints(T) {
  return IsPrintable<T>::kValue;
}

inline bool PlankPrints() { return Prints(Plank()); }

struct Shape {
  virtual ~Shape() = default;
  virtual int Sides() const { return 0; }
};

struct Label {
  explicit Label(const char* word) : text(word) {}
  std::string text;
};
