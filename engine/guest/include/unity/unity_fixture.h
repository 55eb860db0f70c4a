/* Another name for <unity_fixture.h>. */
#include <redgreen/unity/fixture.h>
