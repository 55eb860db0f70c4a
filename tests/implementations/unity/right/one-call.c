// Decides first, and switches in one place.
#include "board.h"
#include "heater.h"

bool heater_step(int target) {
  int degrees = 0;
  const bool works = sensor_read(&degrees);
  const int lack = works ? target - degrees : 0;
  if (lack != 1) heater_switch(lack > 1);
  return works;
}
