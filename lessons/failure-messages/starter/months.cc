#include "months.h"

int DaysInMonth(int month, bool is_leap_year) {
  if (month < 1 || month > 12) throw std::out_of_range("no such month");
  if (month == 2) return is_leap_year ? 29 : 28;
  if (month == 4 || month == 6 || month == 9 || month == 11) return 30;
  return 31;
}
