#pragma once

#include <stdbool.h>

// Switches the heater on at 2 or more degrees below the target, and off at
// the target or above. In between, the heater stays as it is.
// If the sensor fails, it switches the heater off, and returns false.
bool heater_step(int target);
