/* All of <unity.h>. The headers in this folder are valid from C89 on, and in C++. */
#pragma once

#define UNITY
#define UNITY_FRAMEWORK_H
#define UNITY_VERSION_MAJOR 2
#define UNITY_VERSION_MINOR 6
#define UNITY_VERSION_BUILD 1
#define UNITY_VERSION (UNITY_VERSION_MAJOR * 0x10000 + UNITY_VERSION_MINOR * 0x100 + UNITY_VERSION_BUILD)

#ifdef UNITY_INCLUDE_CONFIG_H
#include "unity_config.h"
#endif

/* Tests rely on the headers that upstream's brings. */
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* Ours. */
#include <redgreen/unity/arrays.h>
#include <redgreen/unity/basic.h>
#include <redgreen/unity/equality.h>
#include <redgreen/unity/floats.h>
#include <redgreen/unity/order.h>
#include <redgreen/unity/running.h>
#include <redgreen/unity/within.h>
