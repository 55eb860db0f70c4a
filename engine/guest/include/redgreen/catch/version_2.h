// Catch2 version 2's single header, which has Approx in the global namespace and the matchers in Catch.
#pragma once

#include <redgreen/macros/catch.h>

// Upstream brings these too, and more with its implementation. <chrono> and <regex> are left out, as they
// would slow every source; the clocks and durations come with <random>.
#include <random>
#if defined(CATCH_CONFIG_MAIN) || defined(CATCH_CONFIG_RUNNER)
#include <signal.h>
#include <unistd.h>

#include <cctype>
#include <cerrno>
#include <fstream>
#include <stack>
#endif

using Catch::Approx;

namespace Catch {
using namespace Matchers;
}  // namespace Catch

// In version 2, the condition of a CHECKED_IF is an assertion too.
#undef CATCH_CHECKED_IF
#undef CATCH_CHECKED_ELSE
#define CATCH_CHECKED_IF(...) if (REDGREEN_CHECKED_("CHECKED_IF", __VA_ARGS__))
#define CATCH_CHECKED_ELSE(...) if (!REDGREEN_CHECKED_("CHECKED_ELSE", __VA_ARGS__))
#define REDGREEN_CHECKED_(name, ...) \
  ({ \
    bool redgreen_is_true = false; \
    REDGREEN_JUDGE_(kNonFatal, name, (redgreen_is_true = REDGREEN_IS_MET_(true, __VA_ARGS__)), __VA_ARGS__); \
    redgreen_is_true; \
  })

#undef CATCH_VERSION_MAJOR
#undef CATCH_VERSION_MINOR
#define CATCH_VERSION_MAJOR 2
#define CATCH_VERSION_MINOR 13
