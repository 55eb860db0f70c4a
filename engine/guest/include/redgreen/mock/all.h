// All of gMock but its macros.
#pragma once

#include <redgreen/mock/actions.h>
#include <redgreen/mock/container_matchers.h>
#include <redgreen/mock/method.h>
