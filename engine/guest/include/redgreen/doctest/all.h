// doctest's interface, on Redgreen's engine. As upstream, a source may include this again once it has defined
// DOCTEST_CONFIG_IMPLEMENT, so there is no guard.
#include <redgreen/macros/doctest.h>

#if defined(DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN) && !defined(DOCTEST_CONFIG_IMPLEMENT)
#define DOCTEST_CONFIG_IMPLEMENT
#endif

#if defined(DOCTEST_CONFIG_IMPLEMENT) && !defined(REDGREEN_DOCTEST_IMPLEMENTED_)
#define REDGREEN_DOCTEST_IMPLEMENTED_

// The runtime has the implementation. Upstream's brings these, and sources come to rely on that.
#include <math.h>
#include <sys/time.h>
#include <unistd.h>

#include <atomic>
#include <cctype>
#include <csignal>
#include <ctime>
#include <fstream>
#include <mutex>
#include <unordered_set>

#if defined(DOCTEST_CONFIG_DISABLE) && defined(DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN)
int main() {}
#elif defined(DOCTEST_CONFIG_NO_UNPREFIXED_OPTIONS)
static const bool redgreen_is_prefixed =
    ::doctest::detail::SetOptionPrefix(DOCTEST_CONFIG_OPTIONS_PREFIX, ::doctest::detail::kRequired);
#elif !defined(REDGREEN_DOCTEST_HAS_USUAL_PREFIX_)
static const bool redgreen_is_prefixed =
    ::doctest::detail::SetOptionPrefix(DOCTEST_CONFIG_OPTIONS_PREFIX, ::doctest::detail::kOptional);
#endif

#endif
