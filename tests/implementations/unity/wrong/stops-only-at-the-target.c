// Expects the room to pass through every degree.
// Breaks: "If the room is at the target or above it, it switches the heater off."
// Shown by: a room at 25 with a target of 20 leaves the heater on.
#include "board.h"
#include "heater.h"

bool heater_step(int target) {
  int degrees;
  if (!sensor_read(&degrees)) {
    heater_switch(false);
    return false;
  }
  if (degrees <= target - 2) heater_switch(true);
  if (degrees == target) heater_switch(false);
  return true;
}
