// What the parts of Unity's glue share.
#pragma once

#include <redgreen/unity/calls.h>

#include "host.h"

namespace redgreen::unity {

// Where an assertion is, and the user's message for it.
struct Assertion {
  Assertion(REDGREEN_UNITY_PLACE_);
  const char* file;
  int line;
  const char* message;
  // The user's call, unless the line was stated.
  unsigned site;
};

// Fails the test with `text`, a mock's details and the user's message, and ends it.
[[noreturn]] void Fail(const Assertion& at, const std::string& text);
// Comes before each comparison. Once a test has failed or been ignored, it ends the tearDown in silence.
void StartAssertion();
// Notes that the program has reached an assertion.
void CountAssertion();

// Comes before and after each part of a test. It reports what a TEST_PROTECT has held back, and removes that.
void Settle();
// Forgets how the test before has ended.
void ClearOutcome();

// Whether the options of UnityMain let a test run.
bool IsSelected(const char* group, const char* name);
// Takes back what the test did with UT_PTR_SET and UnityMalloc_MakeMallocFailAfterCount.
void UndoOverrides();

[[gnu::format(printf, 1, 2)]] std::string Formatted(const char* format, ...);
// At most `length` bytes of `text`, with codes for those that cannot be printed.
std::string Escaped(const char* text, size_t length = SIZE_MAX);
std::string IntegerText(UNITY_INT value, int style);
std::string BitsText(UNITY_UINT mask, UNITY_UINT value);
std::string RealText(double value, int style);

}  // namespace redgreen::unity
