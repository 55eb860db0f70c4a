#include "thermostat.h"

bool Thermostat::ShouldHeat() {
  if (!sensor_.IsWorking()) return is_heating_;
  const double celsius = sensor_.Celsius();
  if (celsius < 19) is_heating_ = true;
  if (celsius > 21) is_heating_ = false;
  return is_heating_;
}
