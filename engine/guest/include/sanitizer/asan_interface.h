// With the checks on, a program finds that it has AddressSanitizer, and may go on to include this.
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

void __asan_poison_memory_region(const volatile void* start, size_t size);
void __asan_unpoison_memory_region(const volatile void* start, size_t size);

#ifdef __cplusplus
}
#endif

#define ASAN_POISON_MEMORY_REGION(start, size) __asan_poison_memory_region(start, size)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) __asan_unpoison_memory_region(start, size)
