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

/* A grader defines this to measure what a test would cover if no assertion ended it. */
#ifdef REDGREEN_UNITY_GOES_ON
static __inline__ void redgreen_unity_discard(int first, ...) { (void)first; }
#define redgreen_unity_integers redgreen_unity_discard
#define redgreen_unity_integer_arrays redgreen_unity_discard
#define redgreen_unity_reals redgreen_unity_discard
#define redgreen_unity_real_arrays redgreen_unity_discard
#define redgreen_unity_real_is redgreen_unity_discard
#define redgreen_unity_strings redgreen_unity_discard
#define redgreen_unity_string_arrays redgreen_unity_discard
#define redgreen_unity_memory redgreen_unity_discard
#undef UNITY_TEST_ASSERT
#define UNITY_TEST_ASSERT(condition, l, m) ((void)(condition))
#endif
