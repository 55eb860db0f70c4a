// Catch2 version 3's headers for listeners, and those that bring all of it.
#pragma once

#include <redgreen/catch/listeners.h>
#include <redgreen/macros/catch.h>
