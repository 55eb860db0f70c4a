// The precompiled header. It has no macro of a framework's, since a source may define its own TEST.
#include <redgreen/catch/benchmark.h>
#include <redgreen/catch/generators.h>
#include <redgreen/catch/matchers.h>
#include <redgreen/catch/test_case.h>
#include <redgreen/ctest.h>
#include <redgreen/googletest.h>
#include <redgreen/mock/all.h>

// No framework's header brings these, but many exercises include them.
#include <cctype>
#include <deque>
#include <fstream>
#include <list>
#include <queue>
#include <random>
#include <stack>
#include <unordered_set>

// Last, since it uses the others.
#include <redgreen/warm_up.h>
