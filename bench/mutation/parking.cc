// About a hundred mutants. The benchmark makes more by copying this file under other namespaces.
#include <stdexcept>

namespace parking {

bool IsLeapYear(int year) { return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0); }

int DaysInMonth(int year, int month) {
  if (month < 1 || month > 12) throw std::invalid_argument("no such month");
  if (month == 2) return IsLeapYear(year) ? 29 : 28;
  if (month == 4 || month == 6 || month == 9 || month == 11) return 30;
  return 31;
}

int Fee(int minutes, bool is_resident) {
  if (minutes <= 15) return 0;
  int hours = (minutes + 59) / 60;
  int cents = 0;
  for (int hour = 0; hour < hours; ++hour) cents += hour < 2 ? 150 : 200;
  if (cents > 1500) cents = 1500;
  if (is_resident) cents -= cents / 5;
  return cents;
}

}  // namespace parking
