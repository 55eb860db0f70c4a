// Returns whether it switched the heater on.
// Breaks: "It returns false if the sensor failed, and true if not."
// Shown by: a room at 25 with a target of 20 gives false.
#include "board.h"
#include "heater.h"

bool heater_step(int target) {
  int degrees;
  if (!sensor_read(&degrees)) {
    heater_switch(false);
    return false;
  }
  if (degrees <= target - 2) heater_switch(true);
  if (degrees >= target) heater_switch(false);
  return degrees <= target - 2;
}
