// Loops and counting for the other macros. Clang accepts __VA_OPT__ in every standard.
#pragma once

#define REDGREEN_JOIN_EXPANDED_(a, b) a##b
#define REDGREEN_JOIN_(a, b) REDGREEN_JOIN_EXPANDED_(a, b)
#define REDGREEN_UNIQUE_(name) REDGREEN_JOIN_(name, __COUNTER__)

// `(a, b) c` gives `a, b c`; what starts with no parenthesis stays as it is.
#define REDGREEN_UNWRAP_(...) REDGREEN_UNWRAP_MARKED_(REDGREEN_MARK_ __VA_ARGS__)
#define REDGREEN_MARK_(...) REDGREEN_MARK_ __VA_ARGS__
#define REDGREEN_UNWRAP_MARKED_(...) REDGREEN_UNMARK_(__VA_ARGS__)
#define REDGREEN_UNMARK_(...) REDGREEN_DROP_##__VA_ARGS__
#define REDGREEN_DROP_REDGREEN_MARK_

#define REDGREEN_COUNT_(...) \
  REDGREEN_SIXTEENTH_(__VA_ARGS__ __VA_OPT__(, ) 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0, )
#define REDGREEN_SIXTEENTH_(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, count, ...) count

// `f(n, argument)` for each of up to 15 arguments. `n` counts down to 1.
#define REDGREEN_EACH_(f, ...) REDGREEN_JOIN_(REDGREEN_EACH_, REDGREEN_COUNT_(__VA_ARGS__))(f, __VA_ARGS__)
#define REDGREEN_EACH_0(f, ...)
#define REDGREEN_EACH_1(f, a, ...) f(1, a) REDGREEN_EACH_0(f, __VA_ARGS__)
#define REDGREEN_EACH_2(f, a, ...) f(2, a) REDGREEN_EACH_1(f, __VA_ARGS__)
#define REDGREEN_EACH_3(f, a, ...) f(3, a) REDGREEN_EACH_2(f, __VA_ARGS__)
#define REDGREEN_EACH_4(f, a, ...) f(4, a) REDGREEN_EACH_3(f, __VA_ARGS__)
#define REDGREEN_EACH_5(f, a, ...) f(5, a) REDGREEN_EACH_4(f, __VA_ARGS__)
#define REDGREEN_EACH_6(f, a, ...) f(6, a) REDGREEN_EACH_5(f, __VA_ARGS__)
#define REDGREEN_EACH_7(f, a, ...) f(7, a) REDGREEN_EACH_6(f, __VA_ARGS__)
#define REDGREEN_EACH_8(f, a, ...) f(8, a) REDGREEN_EACH_7(f, __VA_ARGS__)
#define REDGREEN_EACH_9(f, a, ...) f(9, a) REDGREEN_EACH_8(f, __VA_ARGS__)
#define REDGREEN_EACH_10(f, a, ...) f(10, a) REDGREEN_EACH_9(f, __VA_ARGS__)
#define REDGREEN_EACH_11(f, a, ...) f(11, a) REDGREEN_EACH_10(f, __VA_ARGS__)
#define REDGREEN_EACH_12(f, a, ...) f(12, a) REDGREEN_EACH_11(f, __VA_ARGS__)
#define REDGREEN_EACH_13(f, a, ...) f(13, a) REDGREEN_EACH_12(f, __VA_ARGS__)
#define REDGREEN_EACH_14(f, a, ...) f(14, a) REDGREEN_EACH_13(f, __VA_ARGS__)
#define REDGREEN_EACH_15(f, a, ...) f(15, a) REDGREEN_EACH_14(f, __VA_ARGS__)

// `f(0, x), f(1, x), …`, `count` times.
#define REDGREEN_LIST_(count, f, x) REDGREEN_JOIN_(REDGREEN_LIST_, count)(f, x)
#define REDGREEN_LIST_0(f, x)
#define REDGREEN_LIST_1(f, x) f(0, x)
#define REDGREEN_LIST_2(f, x) REDGREEN_LIST_1(f, x), f(1, x)
#define REDGREEN_LIST_3(f, x) REDGREEN_LIST_2(f, x), f(2, x)
#define REDGREEN_LIST_4(f, x) REDGREEN_LIST_3(f, x), f(3, x)
#define REDGREEN_LIST_5(f, x) REDGREEN_LIST_4(f, x), f(4, x)
#define REDGREEN_LIST_6(f, x) REDGREEN_LIST_5(f, x), f(5, x)
#define REDGREEN_LIST_7(f, x) REDGREEN_LIST_6(f, x), f(6, x)
#define REDGREEN_LIST_8(f, x) REDGREEN_LIST_7(f, x), f(7, x)
#define REDGREEN_LIST_9(f, x) REDGREEN_LIST_8(f, x), f(8, x)
#define REDGREEN_LIST_10(f, x) REDGREEN_LIST_9(f, x), f(9, x)
#define REDGREEN_LIST_11(f, x) REDGREEN_LIST_10(f, x), f(10, x)
#define REDGREEN_LIST_12(f, x) REDGREEN_LIST_11(f, x), f(11, x)
#define REDGREEN_LIST_13(f, x) REDGREEN_LIST_12(f, x), f(12, x)
#define REDGREEN_LIST_14(f, x) REDGREEN_LIST_13(f, x), f(13, x)
#define REDGREEN_LIST_15(f, x) REDGREEN_LIST_14(f, x), f(14, x)
