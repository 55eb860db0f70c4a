/// @file
/// Exact fractions for C++, and the greatest common divisor for C too.
#pragma once

#ifdef __cplusplus
#include <string>

/// A fraction in its lowest terms.
///
/// @code
/// const Fraction half(2, 4);
/// puts(half.ToString().c_str());
/// // Output: 1/2
/// @endcode
class Fraction {
 public:
  /// Throws `std::domain_error` if the denominator is 0.
  Fraction(int numerator, int denominator);

  /// The exact sum.
  Fraction operator+(Fraction other) const;
  /// Whether both have the same value.
  bool operator==(const Fraction& other) const = default;
  /// As in "3/4".
  std::string ToString() const;

 private:
  int numerator_;
  int denominator_;
};

extern "C" {
#endif

/// The greatest common divisor. It is never negative.
int fraction_gcd(int a, int b);

#ifdef __cplusplus
}
#endif
