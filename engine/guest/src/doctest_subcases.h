// The path that a doctest case takes through its subcases.
#pragma once

namespace doctest::detail {

// Before a test case's first pass.
void StartSubcases();
// After each pass. Returns whether that has come upon a subcase or a value which is still to run.
bool ChooseNextSubcases();

}  // namespace doctest::detail
