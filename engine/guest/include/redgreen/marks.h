// What runner/src/compiler/marks puts around the arguments of some calls of the C library, so that the glue
// learns what only the compiler knows. Each mark evaluates its argument once, and has its value.
#pragma once

#ifdef __cplusplus
extern "C" {
#endif
void* __sanitizer_mark_array(const void* array, __SIZE_TYPE__ size, __SIZE_TYPE__ owner_size, int use,
                             const char* name) __attribute__((__nothrow__));
void __sanitizer_mark_mismatch(int applies, int cause, const char* conversion, const char* wanted,
                               const char* given, const char* fitting, const char* argument)
    __attribute__((__nothrow__));
#ifdef __cplusplus
}
#endif

// The sizes are zero for a pointer, and for an array of no fixed length or of one element: the struct hack.
#ifdef __cplusplus
#define __REDGREEN_POINTER(...) __typeof__(+(__VA_ARGS__))
#define __REDGREEN_SIZE(T) ((__array_extent(T, 0) > 1) * __array_extent(T, 0) * sizeof(__remove_extent(T)))
#define __REDGREEN_MEMBER_SIZE(Owner, ...) (!__is_union(Owner) * __REDGREEN_SIZE(__typeof__(__VA_ARGS__)))
#define __REDGREEN_ROW_SIZE(...) __REDGREEN_SIZE(__typeof__(__VA_ARGS__))
#else
#define __REDGREEN_POINTER(...) __typeof__((void)0, (__VA_ARGS__))
#define __REDGREEN_IS_LONG_ARRAY(size, ...) \
  (!__builtin_types_compatible_p(__typeof__(__VA_ARGS__), __REDGREEN_POINTER(__VA_ARGS__)) & \
   (size > sizeof(__typeof__(*(__VA_ARGS__)))))
#define __REDGREEN_SIZE(size, ...) (__REDGREEN_IS_LONG_ARRAY(size, __VA_ARGS__) * size)
// `sizeof` refuses a flexible array member, but not a structure that ends with one.
#define __REDGREEN_PACKED_SIZE(...) \
  (sizeof(struct __attribute__((__packed__)) { \
     char __before; \
     __typeof__(__VA_ARGS__) __member; \
   }) - \
   1)
// Class 13 is that of unions.
#define __REDGREEN_MEMBER_SIZE(Owner, ...) \
  ((__builtin_classify_type(*(Owner*)0) != 13) * \
   __REDGREEN_SIZE(__REDGREEN_PACKED_SIZE(__VA_ARGS__), __VA_ARGS__))
// The size of a row of variable length would evaluate the row again.
#define __REDGREEN_FIXED_SIZE(T) __builtin_choose_expr(__builtin_constant_p(sizeof(T)), sizeof(T), 0)
#define __REDGREEN_ROW_SIZE(...) __REDGREEN_SIZE(__REDGREEN_FIXED_SIZE(__typeof__(__VA_ARGS__)), __VA_ARGS__)
#endif

// `use` has the bits of `ArrayUse` in engine/guest/src/misuse/c_members.cc.
#define __REDGREEN_MEMBER(use, owner, ...) \
  ((__REDGREEN_POINTER(__VA_ARGS__))__sanitizer_mark_array( \
      (const void*)(__VA_ARGS__), __REDGREEN_MEMBER_SIZE(__typeof__ owner, __VA_ARGS__), \
      sizeof(__typeof__ owner), use, #__VA_ARGS__))
// A row, or a member that is named without its object.
#define __REDGREEN_ARRAY(use, ...) \
  ((__REDGREEN_POINTER(__VA_ARGS__))__sanitizer_mark_array( \
      (const void*)(__VA_ARGS__), __REDGREEN_ROW_SIZE(__VA_ARGS__), 0, use, #__VA_ARGS__))

#define __REDGREEN_MISMATCH(cause, conversion, wanted, given, fitting, ...) \
  (__sanitizer_mark_mismatch(1, cause, conversion, wanted, given, fitting, #__VA_ARGS__), __VA_ARGS__)
// Other instantiations of a template may have the right type.
#define __REDGREEN_MISMATCH_IF(Type, cause, conversion, wanted, given, fitting, ...) \
  (__sanitizer_mark_mismatch(__is_same(__decay(__typeof__(__VA_ARGS__)), Type), cause, conversion, wanted, \
                             given, fitting, #__VA_ARGS__), \
   __VA_ARGS__)
