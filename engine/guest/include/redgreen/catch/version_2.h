// Catch2 version 2's single header, which has Approx in the global namespace and the matchers in Catch.
#pragma once

#include <redgreen/macros/catch.h>

using Catch::Approx;

namespace Catch {
using namespace Matchers;
}
