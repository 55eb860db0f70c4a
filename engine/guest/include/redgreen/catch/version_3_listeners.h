// Catch2 version 3's headers for listeners.
#pragma once

#include <redgreen/catch/listeners.h>
#include <redgreen/macros/catch.h>
