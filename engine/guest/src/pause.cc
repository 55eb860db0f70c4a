// What a program that is being stepped through calls: see runner/src/instrument/stops.rs.

#include "host.h"

// By its name, the linker neither checks this nor counts it as work, so pausing changes nothing.
extern "C" void redgreen_shadow_pause() { redgreen::HostPause(); }
