/* Unity's counting allocator. */
#include <redgreen/unity/memory.h>
