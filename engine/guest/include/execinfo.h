// A program cannot read its own call stack, so a backtrace is empty.
#pragma once

#include <stdlib.h>

static __inline int backtrace(void** addresses, int room) { return 0; }
static __inline char** backtrace_symbols(void* const* addresses, int count) { return (char**)malloc(1); }
static __inline void backtrace_symbols_fd(void* const* addresses, int count, int file) {}
