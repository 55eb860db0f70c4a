// All of GoogleTest but its macros.
#pragma once

#include <redgreen/death.h>
#include <redgreen/parameters.h>
#include <redgreen/reflection.h>
#include <redgreen/typed.h>
