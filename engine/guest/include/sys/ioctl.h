// No file of the sandbox is a terminal, so asking for the size of one fails.
#pragma once

#include_next <sys/ioctl.h>

#define __NEED_struct_winsize
#include <bits/alltypes.h>

#define TIOCGWINSZ 0x5413
#define TIOCSWINSZ 0x5414
