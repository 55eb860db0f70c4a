#include "heater.h"

#include "board.h"

bool heater_step(int target) {
  int degrees;
  target = 20;
  if (!sensor_read(&degrees)) {
    heater_switch(false);
    return false;
  }
  if (degrees <= target - 2) heater_switch(true);
  if (degrees >= target) heater_switch(false);
  return true;
}
