/* All of <unity_memory.h>: an allocator that counts its blocks, and can be made to fail.

   Code under test may include it. Redgreen's own memory checks find the overruns. */
#pragma once

#include <stdlib.h>

#ifdef __cplusplus
extern "C" {
#endif

void* unity_malloc(size_t size);
void* unity_calloc(size_t count, size_t size);
void* unity_realloc(void* block, size_t size);
void unity_free(void* block);

void UnityMalloc_StartTest(void) __asm__("redgreen_unity_start_counting");
/* Fails the test if it has allocated more blocks than it has freed. */
void UnityMalloc_EndTest(void) __asm__("redgreen_unity_end_counting");
void UnityMalloc_MakeMallocFailAfterCount(int count) __asm__("redgreen_unity_fail_after");

#ifdef __cplusplus
}
#endif

#define malloc unity_malloc
#define calloc unity_calloc
#define realloc unity_realloc
#define free unity_free
