// What the signal.h of WASI's libc lacks, with the values that Linux has.
#pragma once

#include_next <signal.h>

// It is defined where the program has asked for POSIX's names.
#ifdef SIG_BLOCK

#define SA_NOCLDSTOP 1
#define SA_NOCLDWAIT 2
#define SA_SIGINFO 4
#define SA_ONSTACK 0x08000000
#define SA_RESTART 0x10000000
#define SA_NODEFER 0x40000000
#define SA_RESETHAND 0x80000000

#define MINSIGSTKSZ 2048
#define SIGSTKSZ 8192

struct sigaltstack {
  void* ss_sp;
  int ss_flags;
  size_t ss_size;
};

#endif
