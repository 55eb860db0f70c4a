#include "fraction.h"

#include <numeric>
#include <stdexcept>

Fraction::Fraction(int numerator, int denominator) {
  if (denominator == 0) throw std::domain_error("the denominator is 0");
  const int divisor = fraction_gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
  numerator_ = numerator / divisor;
  denominator_ = denominator / divisor;
}

Fraction Fraction::operator+(Fraction other) const {
  return {numerator_ * other.denominator_ + other.numerator_ * denominator_,
          denominator_ * other.denominator_};
}

std::string Fraction::ToString() const {
  return std::to_string(numerator_) + "/" + std::to_string(denominator_);
}

int fraction_gcd(int a, int b) { return std::gcd(a, b); }
