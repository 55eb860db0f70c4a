#include "thermostat.h"

bool Thermostat::ShouldHeat() {
  const double celsius = sensor_.Celsius();
  if (celsius < 19) is_heating_ = true;
  if (!sensor_.IsWorking()) is_heating_ = false;
  return is_heating_;
}
