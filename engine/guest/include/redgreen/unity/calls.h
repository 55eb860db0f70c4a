/* Unity's types and state, and the functions behind its macros. */
#pragma once

#include <setjmp.h>

/* The linker knows the frameworks' functions by this prefix, and keeps them from graded code. */
#define REDGREEN_UNITY_SYMBOL_(name) __asm__("redgreen_unity_" #name)

#ifdef __cplusplus
extern "C" {
#endif

#ifndef UNITY_SUPPORT_64
#define UNITY_SUPPORT_64
#endif
#undef UNITY_INT_WIDTH
#undef UNITY_LONG_WIDTH
#undef UNITY_POINTER_WIDTH
#define UNITY_INT_WIDTH 32
#define UNITY_LONG_WIDTH 32
#define UNITY_POINTER_WIDTH 32

typedef __INT8_TYPE__ UNITY_INT8;
typedef __INT16_TYPE__ UNITY_INT16;
typedef __INT32_TYPE__ UNITY_INT32;
typedef __INT64_TYPE__ UNITY_INT64, UNITY_INT;
typedef __UINT8_TYPE__ UNITY_UINT8;
typedef __UINT16_TYPE__ UNITY_UINT16;
typedef __UINT32_TYPE__ UNITY_UINT32;
typedef __UINT64_TYPE__ UNITY_UINT64, UNITY_UINT;
typedef float UNITY_FLOAT;
typedef double UNITY_DOUBLE;
typedef void (*UnityTestFunction)(void);

#ifndef UNITY_LINE_TYPE
#define UNITY_LINE_TYPE UNITY_UINT
#endif
#ifndef UNITY_COUNTER_TYPE
#define UNITY_COUNTER_TYPE UNITY_UINT
#endif
#define UNITY_PTR_TO_INT UNITY_INT32
#define UNITY_INTERNAL_PTR const void*
#define UNITY_NORETURN __attribute__((__noreturn__))
#define UNITY_FUNCTION_ATTR(attribute) __attribute__((attribute))
#define UNITY_WEAK_ATTRIBUTE __attribute__((__weak__))

/* A style is a kind of value, its size in bytes, and any of the options after those. */
typedef int UNITY_DISPLAY_STYLE_T;
enum {
  REDGREEN_UNITY_SIZE = 0xF,
  REDGREEN_UNITY_SIGNED = 0x10,
  REDGREEN_UNITY_UNSIGNED = 0x20,
  REDGREEN_UNITY_HEX = 0x40,
  REDGREEN_UNITY_CHAR = 0x80,
  REDGREEN_UNITY_REAL = 0x100,
  /* A single value is not cut to the size. */
  REDGREEN_UNITY_UNCUT = 0x200,
  /* An operand is an `unsigned long`, or a `char*`. */
  REDGREEN_UNITY_HAS_LONG = 0x400,
  REDGREEN_UNITY_HAS_TEXT = 0x800,
  REDGREEN_UNITY_NINE_DIGITS = 0x1000,
  REDGREEN_UNITY_NANS_DIFFER = 0x2000,
  /* Of two empty arrays the addresses are compared. */
  REDGREEN_UNITY_MAY_BE_EMPTY = 0x4000,
  /* One value is expected of each element. */
  REDGREEN_UNITY_EACH = 0x8000,

  UNITY_DISPLAY_STYLE_INT = REDGREEN_UNITY_SIGNED | 4 | REDGREEN_UNITY_UNCUT,
  UNITY_DISPLAY_STYLE_INT8 = REDGREEN_UNITY_SIGNED | 1,
  UNITY_DISPLAY_STYLE_INT16 = REDGREEN_UNITY_SIGNED | 2,
  UNITY_DISPLAY_STYLE_INT32 = REDGREEN_UNITY_SIGNED | 4,
  UNITY_DISPLAY_STYLE_INT64 = REDGREEN_UNITY_SIGNED | 8,
  UNITY_DISPLAY_STYLE_UINT = REDGREEN_UNITY_UNSIGNED | 4 | REDGREEN_UNITY_UNCUT,
  UNITY_DISPLAY_STYLE_UINT8 = REDGREEN_UNITY_UNSIGNED | 1,
  UNITY_DISPLAY_STYLE_UINT16 = REDGREEN_UNITY_UNSIGNED | 2,
  UNITY_DISPLAY_STYLE_UINT32 = REDGREEN_UNITY_UNSIGNED | 4,
  UNITY_DISPLAY_STYLE_UINT64 = REDGREEN_UNITY_UNSIGNED | 8,
  UNITY_DISPLAY_STYLE_HEX8 = REDGREEN_UNITY_HEX | 1,
  UNITY_DISPLAY_STYLE_HEX16 = REDGREEN_UNITY_HEX | 2,
  UNITY_DISPLAY_STYLE_HEX32 = REDGREEN_UNITY_HEX | 4,
  UNITY_DISPLAY_STYLE_HEX64 = REDGREEN_UNITY_HEX | 8,
  UNITY_DISPLAY_STYLE_POINTER = UNITY_DISPLAY_STYLE_HEX32,
  UNITY_DISPLAY_STYLE_CHAR = REDGREEN_UNITY_CHAR | REDGREEN_UNITY_SIGNED | 1
};

/* How the actual value must stand to the expected one. */
enum redgreen_unity_relation {
  REDGREEN_UNITY_EQ,
  REDGREEN_UNITY_NE,
  REDGREEN_UNITY_GT,
  REDGREEN_UNITY_GE,
  REDGREEN_UNITY_LT,
  REDGREEN_UNITY_LE,
  REDGREEN_UNITY_WITHIN,
  REDGREEN_UNITY_NOT_WITHIN,
  REDGREEN_UNITY_BITS
};

enum redgreen_unity_trait {
  REDGREEN_UNITY_INF,
  REDGREEN_UNITY_NEG_INF,
  REDGREEN_UNITY_NAN,
  REDGREEN_UNITY_DETERMINATE
};

/* Generated runners and mocks read and write these. */
struct UNITY_STORAGE_T {
  const char *TestFile, *CurrentTestName, *CurrentDetail1, *CurrentDetail2;
  UNITY_UINT CurrentTestLineNumber, NumberOfTests, TestFailures, TestIgnores;
  UNITY_UINT CurrentTestFailed, CurrentTestIgnored;
  jmp_buf AbortFrame;
};
extern struct UNITY_STORAGE_T Unity REDGREEN_UNITY_SYMBOL_(state);

/* An assertion is at `file` and `own_line`. A helper may state another line, which is in the test's file. */
#define REDGREEN_UNITY_PLACE_ const char *file, int own_line, int stated_line, const char *message
#define REDGREEN_UNITY_AT_(line, message) __FILE__, __builtin_LINE(), (int)(line), (message)

void redgreen_unity_pass(void);
UNITY_NORETURN void redgreen_unity_fail(REDGREEN_UNITY_PLACE_);
UNITY_NORETURN void redgreen_unity_ignore(REDGREEN_UNITY_PLACE_);
UNITY_NORETURN void redgreen_unity_abort(void);
void redgreen_unity_say(REDGREEN_UNITY_PLACE_);
void redgreen_unity_say_formatted(REDGREEN_UNITY_PLACE_, ...);

/* `delta` is the mask of REDGREEN_UNITY_BITS. */
void redgreen_unity_integers(int style, enum redgreen_unity_relation relation, UNITY_UINT delta,
                             UNITY_INT expected, UNITY_INT actual, REDGREEN_UNITY_PLACE_);
void redgreen_unity_integer_arrays(int style, enum redgreen_unity_relation relation, UNITY_UINT delta,
                                   UNITY_INT each, const void* expected, const void* actual, unsigned count,
                                   REDGREEN_UNITY_PLACE_);
/* `tolerance` is a distance for the two relations WITHIN, and otherwise a share of the expected value. */
void redgreen_unity_reals(int style, enum redgreen_unity_relation relation, double tolerance, double expected,
                          double actual, REDGREEN_UNITY_PLACE_);
void redgreen_unity_real_arrays(int style, double precision, double delta, double each, const void* expected,
                                const void* actual, unsigned count, REDGREEN_UNITY_PLACE_);
void redgreen_unity_real_is(int style, enum redgreen_unity_trait trait, int is_wanted, double actual,
                            REDGREEN_UNITY_PLACE_);
void redgreen_unity_strings(enum redgreen_unity_relation relation, const char* expected, const char* actual,
                            unsigned length, REDGREEN_UNITY_PLACE_);
void redgreen_unity_string_arrays(int style, const void* expected, const void* actual, unsigned count,
                                  REDGREEN_UNITY_PLACE_);
void redgreen_unity_memory(int style, enum redgreen_unity_relation relation, const void* expected,
                           const void* actual, unsigned size, unsigned count, REDGREEN_UNITY_PLACE_);

struct redgreen_unity_test {
  /* With no group, the test's suite is named after its file. */
  const char *group, *name, *file;
  int line;
  /* Each may be null. A test with no body is ignored, unless it has a `refusal`, which it then fails with. */
  UnityTestFunction set_up, body, tear_down;
  const char* refusal;
};

/* The linker takes a call of a function named redgreen_register… as the sign of a file with tests. */

/* For a test that needs no runner. In a program with a `main`, it is left to that. */
void redgreen_register_found_test(const struct redgreen_unity_test* test);
/* The functions, or nulls, that come before and after all such tests. */
void redgreen_unity_surround(void (*set_up)(void), int (*tear_down)(int failures));
/* `message` is the test's name. */
void redgreen_register_and_run(UnityTestFunction set_up, UnityTestFunction body, UnityTestFunction tear_down,
                               REDGREEN_UNITY_PLACE_);
void redgreen_register_and_run_case(const struct redgreen_unity_test* test);

/* A generated runner counts a test, runs it under TEST_PROTECT, and concludes it. This starts such a test,
   and is false for one that must not run now. */
int redgreen_unity_protect(void);
void UnityConcludeTest(void) __asm__("redgreen_register_and_run_inline");

void UnityBegin(const char* file) REDGREEN_UNITY_SYMBOL_(begin);
int UnityEnd(void) REDGREEN_UNITY_SYMBOL_(finish);
void UnitySetTestFile(const char* file) REDGREEN_UNITY_SYMBOL_(set_test_file);
int UnityParseOptions(int argc, char** argv) REDGREEN_UNITY_SYMBOL_(parse_options);
int UnityTestMatches(void) REDGREEN_UNITY_SYMBOL_(test_matches);

int redgreen_unity_main(int argc, const char* const* argv, void (*run_all)(void));
void redgreen_unity_set_pointer(void** pointer, void* value);

void UnityPrint(const char* text) REDGREEN_UNITY_SYMBOL_(print);
void UnityPrintLen(const char* text, UNITY_UINT32 length) REDGREEN_UNITY_SYMBOL_(print_start);
void UnityPrintNumberByStyle(UNITY_INT number, int style) REDGREEN_UNITY_SYMBOL_(print_integer);
void UnityPrintNumberHex(UNITY_UINT number, char digits) REDGREEN_UNITY_SYMBOL_(print_hex);
void UnityPrintMask(UNITY_UINT mask, UNITY_UINT number) REDGREEN_UNITY_SYMBOL_(print_bits);
void UnityPrintFloat(double number) REDGREEN_UNITY_SYMBOL_(print_real);

#ifdef __cplusplus
}
#endif
