#include "savings.h"

#include <cmath>

double Balance(double deposit, double percent, double years) {
  const double monthly_rate = percent / 100 / 12;
  const double months = years * 12;
  return deposit * std::pow(static_cast<float>(1 + monthly_rate), months);
}
