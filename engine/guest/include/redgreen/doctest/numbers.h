// doctest's comparisons for floating-point numbers.
#pragma once

#include <redgreen/catch/assertion.h>

namespace doctest {

// Unlike Catch2's, it has a scale of 1 and is relative to the larger number. No infinity is near anything.
struct Approx {
  Approx(double value) : m_value(value) {}  // NOLINT: converts on purpose.
  template <class T, redgreen::If<__is_constructible(double, const T&)> = 0>
  explicit Approx(const T& value) : m_value(static_cast<double>(value)) {}

  template <class T>
  Approx& epsilon(const T& share) {
    return m_epsilon = static_cast<double>(share), *this;
  }
  template <class T>
  Approx& scale(const T& size) {
    return m_scale = static_cast<double>(size), *this;
  }
  Approx operator()(double value) const { return Approx(value).epsilon(m_epsilon).scale(m_scale); }

#define REDGREEN_APPROX_(op, with_value_first, with_value_last) \
  template <class T, redgreen::If<__is_constructible(double, const T&)> = 0> \
  friend bool operator op(const T& other, const Approx& approx) { \
    return approx.Holds(static_cast<double>(other), redgreen::with_value_first); \
  } \
  template <class T, redgreen::If<__is_constructible(double, const T&)> = 0> \
  friend bool operator op(const Approx& approx, const T& other) { \
    return approx.Holds(static_cast<double>(other), redgreen::with_value_last); \
  }
  REDGREEN_APPROX_(==, kEq, kEq)
  REDGREEN_APPROX_(!=, kNe, kNe)
  REDGREEN_APPROX_(<, kLt, kGt)
  REDGREEN_APPROX_(<=, kLe, kGe)
  REDGREEN_APPROX_(>, kGt, kLt)
  REDGREEN_APPROX_(>=, kGe, kLe)
#undef REDGREEN_APPROX_

  friend std::ostream& operator<<(std::ostream& out, const Approx& approx) {
    return out << "Approx( " << Catch::Detail::FloatText(approx.m_value, false) << " )";
  }

  double m_epsilon = FLT_EPSILON * 100, m_scale = 1, m_value;

 private:
  bool Holds(double other, redgreen::Relation relation) const;
};

template <class Float>
struct IsNaN {
  IsNaN(Float number, bool is_negated = false) : value(number), flipped(is_negated) {}  // NOLINT
  IsNaN operator!() const { return {value, !flipped}; }
  operator bool() const { return (value != value) != flipped; }  // NOLINT: converts on purpose.

  friend std::ostream& operator<<(std::ostream& out, const IsNaN& test) {
    return out << (test.flipped ? "! IsNaN( " : "IsNaN( ") << test.value << " )";
  }

  Float value;
  bool flipped;
};

}  // namespace doctest
