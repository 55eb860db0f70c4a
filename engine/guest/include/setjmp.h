// Clang knows only setjmp and longjmp by name. A handler does not block its own signal here, so a jump out of
// one has no mask to restore.
#pragma once

#include_next <setjmp.h>

#if defined(_POSIX_SOURCE) || defined(_POSIX_C_SOURCE) || defined(_XOPEN_SOURCE) || defined(_GNU_SOURCE) || \
    defined(_BSD_SOURCE)
#define sigsetjmp(buffer, saves_mask) setjmp(buffer)
#define siglongjmp longjmp
#define _setjmp setjmp
#define _longjmp longjmp
#endif
