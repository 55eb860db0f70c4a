// The macros that read a death test's status. There are no processes to wait for, so a call stops the
// program.
#pragma once

#include <signal.h>
#include <sys/types.h>

#define WNOHANG 1
#define WUNTRACED 2
#define WCONTINUED 8

#ifndef WIFEXITED
#define WTERMSIG(status) ((status)&0x7f)
#define WEXITSTATUS(status) ((status) >> 8 & 0xff)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSIGNALED(status) (WTERMSIG(status) != 0)
#endif

#define WSTOPSIG(status) WEXITSTATUS(status)
#define WIFSTOPPED(status) (((status)&0xff) == 0x7f)
#define WIFCONTINUED(status) ((status) == 0xffff)
#define WCOREDUMP(status) ((status)&0x80)

#ifdef __cplusplus
extern "C" {
#endif

struct rusage;

pid_t wait(int* status);
pid_t waitpid(pid_t process, int* status, int options);
pid_t wait4(pid_t process, int* status, int options, struct rusage* usage);

#ifdef __cplusplus
}
#endif
