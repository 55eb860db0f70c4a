// Tries a failed sensor once more.
#include "board.h"
#include "heater.h"

bool heater_step(int target) {
  int degrees;
  if (sensor_read(&degrees) || sensor_read(&degrees)) {
    if (degrees + 1 != target) heater_switch(degrees < target);
    return true;
  }
  heater_switch(false);
  return false;
}
