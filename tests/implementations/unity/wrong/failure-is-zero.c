// Takes a failed reading for 0 degrees.
// Breaks: "If the sensor fails, it switches the heater off."
// Shown by: a broken sensor with a target of 20 switches the heater on.
#include "board.h"
#include "heater.h"

bool heater_step(int target) {
  int degrees = 0;
  const bool works = sensor_read(&degrees);
  if (degrees <= target - 2) heater_switch(true);
  if (degrees >= target) heater_switch(false);
  return works;
}
