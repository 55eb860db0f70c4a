/* What Unity's assertions are made of.

   Each assertion has three forms: plain, with a _MESSAGE, and with UNITY_ before it and a line and a message
   after its operands. The first two are the third with the line 0, which stands for their own.

   The parameters are: e the expected value or the threshold, a the actual value, d a delta, n a number of
   elements, s a size in bytes, l a line, m a message, t a type and r a relation. */
#pragma once

#include <redgreen/unity/calls.h>

#ifdef UNITY_COMPARE_PTRS_ON_ZERO_ARRAY
#define REDGREEN_UNITY_ARRAY_OPTION_ REDGREEN_UNITY_MAY_BE_EMPTY
#else
#define REDGREEN_UNITY_ARRAY_OPTION_ 0
#endif

/* The options of a style that follow from an operand's type. The comma makes a plain value of a bit-field or
   an array. C++ before C++20 has no way to ask for the type of an operand that has a lambda in it. */
#ifdef __cplusplus
#define REDGREEN_UNITY_OPTIONS_(x) 0
#else
#define REDGREEN_UNITY_OPTIONS_(x) \
  __extension__ _Generic((__typeof__(((void)0, (x)))*)0, \
      unsigned long*: REDGREEN_UNITY_HAS_LONG, \
      char**: REDGREEN_UNITY_HAS_TEXT, \
      const char**: REDGREEN_UNITY_HAS_TEXT, \
      default: 0)
#endif

#define REDGREEN_UNITY_INTEGERS_(style, r, d, e, a, l, m) \
  redgreen_unity_integers(style, r, (UNITY_UINT)(d), (UNITY_INT)(e), (UNITY_INT)(a), REDGREEN_UNITY_AT_(l, m))
#define REDGREEN_UNITY_IS_(t, r, e, a, l, m) \
  REDGREEN_UNITY_INTEGERS_(UNITY_DISPLAY_STYLE_##t, REDGREEN_UNITY_##r, 0, e, a, l, m)
/* For the assertions that take an integer of any type. */
#define REDGREEN_UNITY_ANY_IS_(t, r, e, a, l, m) \
  REDGREEN_UNITY_INTEGERS_( \
      UNITY_DISPLAY_STYLE_##t | REDGREEN_UNITY_OPTIONS_(e) | REDGREEN_UNITY_OPTIONS_(a), REDGREEN_UNITY_##r, \
      0, e, a, l, m)
#define REDGREEN_UNITY_NEAR_(t, d, e, a, l, m) \
  REDGREEN_UNITY_INTEGERS_(UNITY_DISPLAY_STYLE_##t, REDGREEN_UNITY_WITHIN, d, e, a, l, m)

#define REDGREEN_UNITY_ELEMENTS_(style, r, d, each, e, a, n, l, m) \
  redgreen_unity_integer_arrays(style | REDGREEN_UNITY_ARRAY_OPTION_, r, (UNITY_UINT)(d), (UNITY_INT)(each), \
                                (const void*)(e), (const void*)(a), (unsigned)(n), REDGREEN_UNITY_AT_(l, m))
#define REDGREEN_UNITY_ARRAY_(t, e, a, n, l, m) \
  REDGREEN_UNITY_ELEMENTS_(UNITY_DISPLAY_STYLE_##t, REDGREEN_UNITY_EQ, 0, 0, e, a, n, l, m)
#define REDGREEN_UNITY_ARRAY_NEAR_(t, d, e, a, n, l, m) \
  REDGREEN_UNITY_ELEMENTS_(UNITY_DISPLAY_STYLE_##t, REDGREEN_UNITY_WITHIN, d, 0, e, a, n, l, m)
#define REDGREEN_UNITY_EACH_(t, e, a, n, l, m) \
  REDGREEN_UNITY_ELEMENTS_(UNITY_DISPLAY_STYLE_##t | REDGREEN_UNITY_EACH, REDGREEN_UNITY_EQ, 0, e, 0, a, n, \
                           l, m)

#define REDGREEN_UNITY_STRINGS_(r, e, a, s, l, m) \
  redgreen_unity_strings(REDGREEN_UNITY_##r, (const char*)(e), (const char*)(a), (unsigned)(s), \
                         REDGREEN_UNITY_AT_(l, m))
#define REDGREEN_UNITY_STRING_ARRAYS_(style, e, a, n, l, m) \
  redgreen_unity_string_arrays(style | REDGREEN_UNITY_ARRAY_OPTION_, (const void*)(e), (const void*)(a), \
                               (unsigned)(n), REDGREEN_UNITY_AT_(l, m))
#define REDGREEN_UNITY_MEMORY_(style, r, e, a, s, n, l, m) \
  redgreen_unity_memory(style | REDGREEN_UNITY_ARRAY_OPTION_, REDGREEN_UNITY_##r, (const void*)(e), \
                        (const void*)(a), (unsigned)(s), (unsigned)(n), REDGREEN_UNITY_AT_(l, m))

#ifndef UNITY_FLOAT_PRECISION
#define UNITY_FLOAT_PRECISION 0.00001f
#endif
#ifndef UNITY_DOUBLE_PRECISION
#define UNITY_DOUBLE_PRECISION 1e-12
#endif
#ifdef UNITY_NAN_NOT_EQUAL_NAN
#define REDGREEN_UNITY_REAL_ (REDGREEN_UNITY_REAL | REDGREEN_UNITY_NANS_DIFFER)
#else
#define REDGREEN_UNITY_REAL_ REDGREEN_UNITY_REAL
#endif
#ifdef UNITY_INCLUDE_DOUBLE
#define REDGREEN_UNITY_FLOAT_ (REDGREEN_UNITY_REAL_ | 4 | REDGREEN_UNITY_NINE_DIGITS)
#else
#define REDGREEN_UNITY_FLOAT_ (REDGREEN_UNITY_REAL_ | 4)
#endif
#define REDGREEN_UNITY_DOUBLE_ (REDGREEN_UNITY_REAL_ | 8 | REDGREEN_UNITY_NINE_DIGITS)

#define REDGREEN_UNITY_REAL_IS_(t, r, e, a, l, m) \
  redgreen_unity_reals(REDGREEN_UNITY_##t##_, REDGREEN_UNITY_##r, (UNITY_##t)(UNITY_##t##_PRECISION), \
                       (UNITY_##t)(e), (UNITY_##t)(a), REDGREEN_UNITY_AT_(l, m))
#define REDGREEN_UNITY_REAL_NEAR_(t, r, d, e, a, l, m) \
  redgreen_unity_reals(REDGREEN_UNITY_##t##_, REDGREEN_UNITY_##r, (UNITY_##t)(d), (UNITY_##t)(e), \
                       (UNITY_##t)(a), REDGREEN_UNITY_AT_(l, m))
#define REDGREEN_UNITY_REAL_HAS_(t, trait, is_wanted, a, l, m) \
  redgreen_unity_real_is(REDGREEN_UNITY_##t##_, REDGREEN_UNITY_##trait, is_wanted, (UNITY_##t)(a), \
                         REDGREEN_UNITY_AT_(l, m))
#define REDGREEN_UNITY_REAL_ARRAY_(t, d, e, a, n, l, m) \
  redgreen_unity_real_arrays(REDGREEN_UNITY_##t##_ | REDGREEN_UNITY_ARRAY_OPTION_, \
                             (UNITY_##t)(UNITY_##t##_PRECISION), (UNITY_##t)(d), 0, (const void*)(e), \
                             (const void*)(a), (unsigned)(n), REDGREEN_UNITY_AT_(l, m))
#define REDGREEN_UNITY_REAL_EACH_(t, e, a, n, l, m) \
  redgreen_unity_real_arrays(REDGREEN_UNITY_##t##_ | REDGREEN_UNITY_ARRAY_OPTION_ | REDGREEN_UNITY_EACH, \
                             (UNITY_##t)(UNITY_##t##_PRECISION), 0, (UNITY_##t)(e), 0, (const void*)(a), \
                             (unsigned)(n), REDGREEN_UNITY_AT_(l, m))
