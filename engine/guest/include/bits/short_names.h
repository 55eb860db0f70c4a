// The types that glibc's <stdlib.h> brings from <sys/types.h>. That header is not included, since it declares
// select(), which is also the name of many a program's own function.
#pragma once

#define __NEED_int8_t
#define __NEED_int16_t
#define __NEED_int32_t
#define __NEED_int64_t
#define __NEED_u_int64_t
#define __NEED_mode_t
#define __NEED_off_t
#define __NEED_pid_t
#define __NEED_ssize_t
#define __NEED_time_t
#include <bits/alltypes.h>

typedef unsigned char u_int8_t, u_char;
typedef unsigned short u_int16_t, u_short, ushort;
typedef unsigned u_int32_t, u_int, uint;
typedef unsigned long u_long, ulong;
