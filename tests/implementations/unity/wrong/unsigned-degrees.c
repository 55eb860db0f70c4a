// Keeps the temperature in an unsigned variable.
// Breaks: "If the room is 2 or more degrees below the target, it switches the heater on."
// Shown by: a room at -5 with a target of 5 is not heated.
#include "board.h"
#include "heater.h"

bool heater_step(int target) {
  int degrees;
  if (!sensor_read(&degrees)) {
    heater_switch(false);
    return false;
  }
  const unsigned room = degrees;
  if (room + 2ull <= (unsigned)target) heater_switch(true);
  if (room >= (unsigned)target) heater_switch(false);
  return true;
}
