// The macros that read a death test's status. There are no processes to wait for, so a call does not link.
#pragma once

#include <sys/types.h>

#define WNOHANG 1
#define WUNTRACED 2

#ifndef WIFEXITED
#define WTERMSIG(status) ((status)&0x7f)
#define WEXITSTATUS(status) ((status) >> 8 & 0xff)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSIGNALED(status) (WTERMSIG(status) != 0)
#endif

#ifdef __cplusplus
extern "C" {
#endif

pid_t wait(int* status);
pid_t waitpid(pid_t process, int* status, int options);

#ifdef __cplusplus
}
#endif
