/* Unity's groups of tests. */
#include <redgreen/unity/fixture.h>
