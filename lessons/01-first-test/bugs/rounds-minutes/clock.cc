#include "clock.h"

std::string FormatDuration(int seconds) {
  const int minutes = (seconds + 30) / 60;
  const int rest = seconds % 60;
  const bool needs_zero = rest < 10;
  return std::to_string(minutes) + (needs_zero ? ":0" : ":") + std::to_string(rest);
}
