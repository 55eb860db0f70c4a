/* Runs Unity's tests, and ends them. */
#pragma once

#include <redgreen/unity/calls.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The user or a generated runner defines these. */
void setUp(void);
void tearDown(void);
void suiteSetUp(void);
int suiteTearDown(int failures);
void resetTest(void);
void verifyTest(void);

/* Null in a program that lacks the function. */
static void redgreen_unity_set_up(void) __attribute__((__weakref__("setUp")));
static void redgreen_unity_tear_down(void) __attribute__((__weakref__("tearDown")));

#ifdef __cplusplus
}
#endif

#ifndef UNITY_BEGIN
#define UNITY_BEGIN() UnityBegin(__FILE__)
#endif
#ifndef UNITY_END
#define UNITY_END() UnityEnd()
#endif

#define UnityDefaultTestRun(test, name, line) \
  redgreen_register_and_run(redgreen_unity_set_up, (test), redgreen_unity_tear_down, \
                            REDGREEN_UNITY_AT_(line, name))
/* The line of the test is an optional second argument. */
#ifndef RUN_TEST
#define RUN_TEST(...) RUN_TEST_AT_LINE(__VA_ARGS__, 0, ~)
#define RUN_TEST_AT_LINE(test, line, ...) UnityDefaultTestRun(test, #test, line)
#endif

#define TEST_PROTECT() (redgreen_unity_protect() && setjmp(Unity.AbortFrame) == 0)
#define TEST_ABORT() redgreen_unity_abort()
#define TEST_LINE_NUM (Unity.CurrentTestLineNumber)
#define TEST_IS_IGNORED (Unity.CurrentTestIgnored)
#define UNITY_NEW_TEST(name) \
  Unity.CurrentTestName = (name), Unity.CurrentTestLineNumber = __LINE__, ++Unity.NumberOfTests;

/* What a mock adds to the next failure. */
#define UNITY_SET_DETAILS(function, argument) \
  ((void)(Unity.CurrentDetail1 = (function), Unity.CurrentDetail2 = (argument)))
#define UNITY_SET_DETAIL(function) UNITY_SET_DETAILS(function, 0)
#define UNITY_CLR_DETAILS() UNITY_SET_DETAILS(0, 0)

#ifndef UNITY_OUTPUT_CHAR
#define UNITY_OUTPUT_CHAR(letter) ((void)putchar(letter))
#endif
#ifndef UNITY_PRINT_EOL
#define UNITY_PRINT_EOL() ((void)putchar('\n'))
#endif
#ifndef UNITY_OUTPUT_FLUSH
#define UNITY_OUTPUT_FLUSH() ((void)0)
#endif
#define UnityPrintNumber(number) UnityPrintNumberByStyle((number), UNITY_DISPLAY_STYLE_INT)
#define UnityPrintNumberUnsigned(number) UnityPrintNumberByStyle((number), UNITY_DISPLAY_STYLE_UINT)

/* The engine times the tests. */
#ifndef UNITY_EXEC_TIME_START
#define UNITY_EXEC_TIME_START() ((void)0)
#define UNITY_EXEC_TIME_STOP() ((void)0)
#endif

/* Only Ceedling and the generator of runners read these. In C++, TEST_CASE may be another framework's. */
#define TEST_SOURCE_FILE(path)
#define TEST_INCLUDE_PATH(path)
#define TEST_FILE(path)
#define TEST_ONLY()
#if !defined(TEST_CASE) && !defined(UNITY_EXCLUDE_TEST_CASE) && \
    (!defined(__cplusplus) || defined(UNITY_SUPPORT_TEST_CASES))
#define TEST_CASE(...)
#endif
#if !defined(TEST_RANGE) && !defined(UNITY_EXCLUDE_TEST_RANGE)
#define TEST_RANGE(...)
#endif
#if !defined(TEST_MATRIX) && !defined(UNITY_EXCLUDE_TEST_MATRIX)
#define TEST_MATRIX(...)
#endif

/* Makes a call as the program starts. It has no lines, so that it is neither covered nor stepped through. */
#define REDGREEN_UNITY_AT_START_(id, call) \
  __attribute__((__constructor__, __nodebug__, \
                 __no_profile_instrument_function__)) static void redgreen_found_##id(void) { \
    call; \
  }
#define REDGREEN_UNITY_REGISTER_(id, test) REDGREEN_UNITY_AT_START_(id, redgreen_register_found_test(&test))

/* A source with test functions and no runner is compiled a second time, with REDGREEN_UNITY_FOUND as a list
   of calls of these two: see runner/src/compiler/unity.rs. */
#ifdef REDGREEN_UNITY_FOUND
#define REDGREEN_UNITY_TEST_(id, name, file, line, body, refusal) \
  static const struct redgreen_unity_test redgreen_test_##id = { \
      0, name, file, line, redgreen_unity_set_up, body, redgreen_unity_tear_down, refusal}; \
  REDGREEN_UNITY_REGISTER_(id, redgreen_test_##id)
#define REDGREEN_UNITY_RUN_(id, name, file, line, symbol) \
  void redgreen_function_##id(void) __asm__(symbol); \
  REDGREEN_UNITY_TEST_(id, name, file, line, redgreen_function_##id, 0)
#define REDGREEN_UNITY_REFUSE_(id, name, file, line) \
  REDGREEN_UNITY_TEST_( \
      id, name, file, line, 0, \
      "Redgreen does not read the arguments in TEST_CASE, TEST_RANGE and TEST_MATRIX. Add the runner that " \
      "generate_test_runner.rb writes, or call this function from a test with no parameters.")
static void redgreen_unity_suite_set_up(void) __attribute__((__weakref__("suiteSetUp")));
static int redgreen_unity_suite_tear_down(int) __attribute__((__weakref__("suiteTearDown")));
REDGREEN_UNITY_AT_START_(suite,
                         redgreen_unity_surround(redgreen_unity_suite_set_up, redgreen_unity_suite_tear_down))
REDGREEN_UNITY_FOUND
#endif
