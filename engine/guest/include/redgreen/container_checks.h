// What libc++'s containers and iterators call, as cli/src/toolchain/patches/containers has changed them.
//
// The work is all in the glue, which knows their layouts, so that a template gains only a call. An iterator
// is passed by its address. A stride is the size of an element.
//
// The names start with `__sanitizer_`, since a lesson's code under test may use none that start with
// `redgreen_`.
#pragma once

// The member function that is given an iterator, or that invalidates some.
enum __redgreen_call {
  __redgreen_erase,
  __redgreen_pop_back,
  __redgreen_insert,
  __redgreen_splice,
  __redgreen_push_back,
  __redgreen_push_front,
  __redgreen_append,
  __redgreen_resize,
  __redgreen_reserve,
  __redgreen_shrink_to_fit,
  __redgreen_clear,
  __redgreen_assign,
  __redgreen_rehash,
};

// What is done with an iterator of a linked container.
enum __redgreen_use { __redgreen_read, __redgreen_advance, __redgreen_retreat };

extern "C" {

// The site of the user's latest call.
extern unsigned* const __sanitizer_site;
// How many more operations on iterators are checked. A call for each would halve the speed of a long loop.
extern int __sanitizer_iterator_checks;

// Iterators over contiguous elements. A deque's have the stride zero.
void __sanitizer_fresh(const void*, __SIZE_TYPE__ __stride) noexcept;
void __sanitizer_element(const void*, __SIZE_TYPE__ __stride) noexcept;
void __sanitizer_step(const void*, __SIZE_TYPE__ __stride, __PTRDIFF_TYPE__ __count) noexcept;
void __sanitizer_compare(const void*, const void*, __SIZE_TYPE__ __stride) noexcept;
void __sanitizer_range(const void*, const void*, __SIZE_TYPE__ __stride) noexcept;

// The first `__kept` elements keep their iterators. `__old` is the __split_buffer that has the former
// storage.
void __sanitizer_vector_position(const void*, const void* __position, __redgreen_call) noexcept;
void __sanitizer_vector_source(const void*, const void* __first) noexcept;
void __sanitizer_vector_erase(const void*, __SIZE_TYPE__ __stride, const void* __first,
                              const void* __last) noexcept;
void __sanitizer_vector_changes(const void*, __SIZE_TYPE__ __stride, __SIZE_TYPE__ __kept,
                                __redgreen_call) noexcept;
void __sanitizer_vector_moved(const void*, __SIZE_TYPE__ __stride, const void* __old,
                              __redgreen_call) noexcept;
// An index is out of bounds. The result is whether the user allows that.
bool __sanitizer_vector_index(const void*, __SIZE_TYPE__ __stride, __SIZE_TYPE__ __index) noexcept;

// Only for strings of single bytes.
void __sanitizer_string_position(const void*, const void* __position, __redgreen_call) noexcept;
void __sanitizer_string_erase(const void*, const void* __first, const void* __last) noexcept;
void __sanitizer_string_changes(const void*, __SIZE_TYPE__ __kept, __redgreen_call) noexcept;
void __sanitizer_string_reserve(const void*, __SIZE_TYPE__ __capacity) noexcept;
bool __sanitizer_string_index(const void*, __SIZE_TYPE__ __index) noexcept;
void __sanitizer_string_ends(const void*) noexcept;
void __sanitizer_string_view(const void*) noexcept;

// With `__only`, no iterator is invalidated but those that equal it.
void __sanitizer_deque_compare(const void*, const void*) noexcept;
void __sanitizer_deque_pop(const void*, const void* __element, __SIZE_TYPE__ __stride) noexcept;
void __sanitizer_deque_position(const void*, const void* __position, __redgreen_call) noexcept;
void __sanitizer_deque_changes(const void*, __SIZE_TYPE__ __block_bytes, const void* __only,
                               __redgreen_call) noexcept;

void __sanitizer_tree_use(const void*, __redgreen_use) noexcept;
void __sanitizer_tree_compare(const void*, const void*) noexcept;
void __sanitizer_tree_position(const void* __end, const void* __position, __redgreen_call) noexcept;

void __sanitizer_list_use(const void*, __redgreen_use) noexcept;
void __sanitizer_list_element(const void*, __SIZE_TYPE__ __node_size) noexcept;
void __sanitizer_list_compare(const void*, const void*) noexcept;
void __sanitizer_list_position(const void* __end, const void* __position, __redgreen_call) noexcept;
void __sanitizer_list_erase(const void* __end, const void* __first, const void* __last) noexcept;

// A chain is a forward_list or the nodes of a hash table: its end is null.
void __sanitizer_chain_use(const void*, __redgreen_use) noexcept;
void __sanitizer_chain_compare(const void*, const void*) noexcept;
void __sanitizer_chain_position(const void* __head, const void* __position, __redgreen_call) noexcept;
void __sanitizer_hash_erase(const void*, __SIZE_TYPE__ __bucket_count, const void* __position) noexcept;
void __sanitizer_hash_rehashed(const void*, __SIZE_TYPE__ __size, __SIZE_TYPE__ __bucket_count) noexcept;

}  // extern "C"

// The stride of an iterator over contiguous elements, and otherwise zero.
template <class>
struct __redgreen_stride {
  static const __SIZE_TYPE__ value = 0;
};

#if __has_feature(address_sanitizer)

// The glue knows only plain pointers, and an allocator may have others.
#define _REDGREEN_CHECK_IF(condition, call) \
  (__builtin_is_constant_evaluated() || !(condition) ? void() : ::__sanitizer_##call)
#define _REDGREEN_CHECK(pointer, call) _REDGREEN_CHECK_IF(__is_pointer(pointer), call)
#define _REDGREEN_CHECK_STEP(pointer, call) \
  _REDGREEN_CHECK_IF(__is_pointer(pointer) && ::__sanitizer_iterator_checks > 0, call)
#define _REDGREEN_ALLOWS(condition, call) \
  (!__builtin_is_constant_evaluated() && (condition) && ::__sanitizer_##call)
// An element's constructor may be the user's, and then leaves a site of its own.
#define _REDGREEN_SAVE_SITE unsigned __site = __builtin_is_constant_evaluated() ? 0 : *::__sanitizer_site
#define _REDGREEN_RESTORE_SITE \
  (__builtin_is_constant_evaluated() ? void() : void(* ::__sanitizer_site = __site))

#else

#define _REDGREEN_CHECK_IF(condition, call) void()
#define _REDGREEN_CHECK(pointer, call) void()
#define _REDGREEN_CHECK_STEP(pointer, call) void()
#define _REDGREEN_ALLOWS(condition, call) false
#define _REDGREEN_SAVE_SITE void()
#define _REDGREEN_RESTORE_SITE void()

#endif

#define _REDGREEN_CHECK_STRING(call) _REDGREEN_CHECK_IF(__is_pointer(pointer) && sizeof(_CharT) == 1, call)
// Much can be done with an iterator while its elements' type is incomplete.
#define _REDGREEN_SIZE(type) sizeof(std::__conditional_t<__is_complete_type(type), type, char>)
#define _REDGREEN_STRIDE(iterator) ::__redgreen_stride<__remove_cvref(decltype(iterator))>::value
#define _REDGREEN_PAIR(first, last) \
  ((const void*)__builtin_addressof(first), (const void*)__builtin_addressof(last), _REDGREEN_STRIDE(first))
// For two variables of any types, which are about to be used as a range.
#define _REDGREEN_REQUIRE_RANGE(first, last) \
  _REDGREEN_CHECK_IF(_REDGREEN_STRIDE(first) != 0 && _REDGREEN_STRIDE(first) == _REDGREEN_STRIDE(last), \
                     range _REDGREEN_PAIR(first, last))
