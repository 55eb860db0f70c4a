/* Unity, ThrowTheSwitch's test framework for C, on Redgreen's engine. */
#include <redgreen/unity/unity.h>
