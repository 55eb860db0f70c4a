/* Another name for <unity_memory.h>. */
#include <redgreen/unity/memory.h>
