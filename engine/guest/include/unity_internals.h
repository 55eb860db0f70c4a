/* Another name for <unity.h>. */
#include <redgreen/unity/unity.h>
