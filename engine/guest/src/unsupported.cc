// The calls that need another process or a network. A program that has them links, and stops when it makes
// one.

#include "fallback.h"
#include "host.h"

// In WebAssembly a pointer is an int, so the linker tells these functions apart only by their numbers of
// arguments.
#define REDGREEN_UNSUPPORTED(result, name, ...) \
  extern "C" result REDGREEN_FALLBACK(name)(__VA_ARGS__) { \
    redgreen::Fault(redgreen::FaultKind::kUnsupported, #name "()"); \
  }

// Processes.
REDGREEN_UNSUPPORTED(int, fork)
REDGREEN_UNSUPPORTED(int, vfork)
REDGREEN_UNSUPPORTED(int, daemon, int, int)
REDGREEN_UNSUPPORTED(int, execl, int, int, int)
REDGREEN_UNSUPPORTED(int, execle, int, int, int)
REDGREEN_UNSUPPORTED(int, execlp, int, int, int)
REDGREEN_UNSUPPORTED(int, execv, int, int)
REDGREEN_UNSUPPORTED(int, execve, int, int, int)
REDGREEN_UNSUPPORTED(int, execvp, int, int)
REDGREEN_UNSUPPORTED(int, posix_spawn, int, int, int, int, int, int)
REDGREEN_UNSUPPORTED(int, posix_spawnp, int, int, int, int, int, int)
REDGREEN_UNSUPPORTED(int, wait, int)
REDGREEN_UNSUPPORTED(int, waitpid, int, int, int)
REDGREEN_UNSUPPORTED(int, wait4, int, int, int, int)
REDGREEN_UNSUPPORTED(int, killpg, int, int)
REDGREEN_UNSUPPORTED(int, setsid)
REDGREEN_UNSUPPORTED(int, setpgid, int, int)
REDGREEN_UNSUPPORTED(int, popen, int, int)
REDGREEN_UNSUPPORTED(int, pclose, int)

// Pipes.
REDGREEN_UNSUPPORTED(int, pipe, int)
REDGREEN_UNSUPPORTED(int, pipe2, int, int)
REDGREEN_UNSUPPORTED(int, mkfifo, int, int)

// The network.
REDGREEN_UNSUPPORTED(int, socket, int, int, int)
REDGREEN_UNSUPPORTED(int, socketpair, int, int, int, int)
REDGREEN_UNSUPPORTED(int, connect, int, int, int)
REDGREEN_UNSUPPORTED(int, bind, int, int, int)
REDGREEN_UNSUPPORTED(int, listen, int, int)
REDGREEN_UNSUPPORTED(int, getsockname, int, int, int)
REDGREEN_UNSUPPORTED(int, getpeername, int, int, int)
REDGREEN_UNSUPPORTED(int, setsockopt, int, int, int, int, int)
REDGREEN_UNSUPPORTED(int, sendto, int, int, int, int, int, int)
REDGREEN_UNSUPPORTED(int, recvfrom, int, int, int, int, int, int)
REDGREEN_UNSUPPORTED(int, sendmsg, int, int, int)
REDGREEN_UNSUPPORTED(int, recvmsg, int, int, int)
REDGREEN_UNSUPPORTED(int, getaddrinfo, int, int, int, int)
REDGREEN_UNSUPPORTED(void, freeaddrinfo, int)
REDGREEN_UNSUPPORTED(int, gai_strerror, int)
REDGREEN_UNSUPPORTED(int, getnameinfo, int, int, int, int, int, int, int)
REDGREEN_UNSUPPORTED(int, gethostbyname, int)

// Shared libraries.
REDGREEN_UNSUPPORTED(int, dlopen, int, int)
REDGREEN_UNSUPPORTED(int, dlsym, int, int)
REDGREEN_UNSUPPORTED(int, dlclose, int)
REDGREEN_UNSUPPORTED(int, dlerror)
