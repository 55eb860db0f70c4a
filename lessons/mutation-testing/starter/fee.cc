#include "fee.h"

#include <algorithm>

int LateFee(int days_late, bool is_child) {
  if (days_late <= 2) return 0;
  int fee = 20 * days_late;
  if (days_late >= 14) fee += 100;
  if (is_child) fee /= 2;
  return std::min(fee, 500);
}
