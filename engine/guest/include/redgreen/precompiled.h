// The precompiled header. It has no macro of a framework's, since a source may define its own TEST.
#include <redgreen/catch/matchers.h>
#include <redgreen/catch/test_case.h>
#include <redgreen/ctest.h>
#include <redgreen/googletest.h>
#include <redgreen/mock/all.h>
#include <redgreen/warm_up.h>
