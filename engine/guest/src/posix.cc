// The calls that tests often make, and that WASI's libc lacks or gets wrong.

#include <arpa/inet.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "fallback.h"
#include "memory/shadow.h"

extern "C" {

// Gives the new number, or minus an error's. With a negative `to`, that is the lowest that is free.
REDGREEN_IMPORT(duplicate) int HostDuplicate(int from, int to);

static int Duplicated(int from, int to) {
  const int result = HostDuplicate(from, to);
  return result < 0 ? (errno = -result, -1) : result;
}

int dup(int from) { return Duplicated(from, -1); }
int dup2(int from, int to) { return to < 0 ? (errno = EBADF, -1) : Duplicated(from, to); }

// The sandbox's files have no permissions, so a program is as free as root.
int chmod(const char* path, mode_t) { return access(path, F_OK); }
int fchmodat(int folder, const char* path, mode_t, int) { return faccessat(folder, path, F_OK, 0); }
int fchmod(int file, mode_t) {
  struct stat status;
  return fstat(file, &status);
}

// There is no shell. What only tidies a console, or waits at one, has nothing to do.
int system(const char* command) {
  if (!command) return 0;
  const size_t length = strcspn(command, " >");
  for (const char* harmless : {"pause", "cls", "clear", "color", "title", "chcp"}) {
    if (length == strlen(harmless) && strncasecmp(command, harmless, length) == 0 && !strpbrk(command, "&;|"))
      return 0;
  }
  redgreen::Fault(redgreen::FaultKind::kProcess, command);
}

in_addr_t REDGREEN_FALLBACK(inet_addr)(const char* text) {
  in_addr address;
  return inet_aton(text, &address) ? address.s_addr : in_addr_t(-1);
}

const char* REDGREEN_FALLBACK(inet_ntoa)(in_addr address) {
  static char text[sizeof "255.255.255.255"];
  return inet_ntop(AF_INET, &address, text, sizeof text);
}

// libc takes an empty path for the current folder.
int __real___wasilibc_find_relpath(const char* path, const char** prefix, char** rest, size_t size);
int __real___wasilibc_find_relpath_alloc(const char* path, const char** prefix, char** rest, size_t* size,
                                         int can_grow);

int __wrap___wasilibc_find_relpath(const char* path, const char** prefix, char** rest, size_t size) {
  return *path ? __real___wasilibc_find_relpath(path, prefix, rest, size) : (errno = ENOENT, -1);
}

int __wrap___wasilibc_find_relpath_alloc(const char* path, const char** prefix, char** rest, size_t* size,
                                         int can_grow) {
  return *path ? __real___wasilibc_find_relpath_alloc(path, prefix, rest, size, can_grow)
               : (errno = ENOENT, -1);
}

// Clang turns setjmp and longjmp into calls of these three, and into a handler for an exception whose value
// is the address of `jump`.
struct JumpBuffer {
  // Stands for one call of the function that has the setjmp, and `label` for which of its setjmps.
  void* call;
  uint32_t label;
  struct {
    JumpBuffer* buffer;
    int value;
  } jump;
};

// Only the program's module has that exception's tag.
void (*redgreen_hook_redgreen_jump)(void* jump);

void __wasm_setjmp(JumpBuffer* buffer, uint32_t label, void* call) { *buffer = {call, label, {}}; }
uint32_t __wasm_setjmp_test(JumpBuffer* buffer, void* call) {
  return buffer->call == call ? buffer->label : 0;
}

void __wasm_longjmp(JumpBuffer* buffer, int value) {
  redgreen::EndTrial();
  // Hosts take long to find a handler.
  constexpr size_t kJumpWork = 4000;
  redgreen::shadow::CountWork(kJumpWork);
  buffer->jump = {buffer, value == 0 ? 1 : value};
  redgreen_hook_redgreen_jump(&buffer->jump);
}

}  // extern "C"
