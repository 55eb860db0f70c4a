// The driver of the hardware. Only the device has its source.
#pragma once

#include <stdbool.h>

// Stores the room's temperature, and returns true.
// If the sensor fails, it stores nothing, and returns false.
bool sensor_read(int* degrees);

// Switches the heater on or off.
void heater_switch(bool on);
