/* What widening.rs puts in place of long and size_t. It comes before sources in any version of C or C++. */

typedef long long redgreen_long;
typedef unsigned long long redgreen_size;

#ifdef __cplusplus

/* The largest size_t is npos, which has to stay the largest. */
constexpr redgreen_size redgreen_wide(unsigned long size) { return size == ~0ul ? ~0ull : size; }
template <class redgreen_other>
constexpr redgreen_other redgreen_wide(redgreen_other&& redgreen_value) {
  return static_cast<redgreen_other&&>(redgreen_value);
}

#define REDGREEN_IS_POINTER(...) __is_pointer(__typeof__(__VA_ARGS__))

#else

#define redgreen_wide(size) (0ull + (size))
/* An array is of this class too, but seldom of this size. */
#define REDGREEN_IS_POINTER(operand) \
  (__builtin_classify_type(*(__typeof__(operand)*)0) == __builtin_classify_type("") && sizeof(operand) == 4)

#endif
