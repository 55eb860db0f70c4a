// Checks on the arguments of libc's functions, for what the checks on loads and stores cannot see.
//
// The linker sends the user's calls of NAME to redgreen_checked_NAME, and all calls to __wrap_NAME.

#include <sys/uio.h>

#include <cstdarg>

#include "memory/shadow.h"

using redgreen::Fault;
using redgreen::FaultKind;
namespace shadow = redgreen::shadow;

namespace {

template <class T>
T* NotNull(T* pointer, const char* detail) {
  if (!pointer) Fault(FaultKind::kNullPointer, detail);
  return pointer;
}

// libc takes a null pointer for a conversion that stores nothing.
void CheckScanned(const char* format, va_list given) {
  if (strchr(NotNull(format, "passed as a format"), '$')) return;
  va_list targets;
  va_copy(targets, given);
  while ((format = strchr(format, '%')) && *++format) {
    if (*format != '%' && *format != '*') {
      NotNull(va_arg(targets, void*), "passed to scanf(), which needs the address of a variable, as in &n");
    }
    format += strspn(format, "*0123456789hljztLm");
    if (*format == '[') format = strchr(format + (format[1] == '^' ? 3 : 2), ']');
    if (!format || !*format++) break;
  }
  va_end(targets);
}

}  // namespace

extern "C" {

// Without the checks, address 0 is ordinary memory.
#define REDGREEN_CHECKED(result, name, parameters, ...) \
  result redgreen_checked_##name parameters { \
    const char* const detail = "passed to " #name "()"; \
    return name(__VA_ARGS__); \
  }
REDGREEN_CHECKED(size_t, strlen, (const char* a), NotNull(a, detail))
REDGREEN_CHECKED(int, strcmp, (const char* a, const char* b), NotNull(a, detail), NotNull(b, detail))
REDGREEN_CHECKED(char*, strcpy, (char* a, const char* b), NotNull(a, detail), NotNull(b, detail))
REDGREEN_CHECKED(char*, strcat, (char* a, const char* b), NotNull(a, detail), NotNull(b, detail))
REDGREEN_CHECKED(char*, strchr, (char* a, int c), NotNull(a, detail), c)
REDGREEN_CHECKED(char*, strstr, (char* a, const char* b), NotNull(a, detail), NotNull(b, detail))
REDGREEN_CHECKED(char*, strdup, (const char* a), NotNull(a, detail))
REDGREEN_CHECKED(int, atoi, (const char* a), NotNull(a, detail))
REDGREEN_CHECKED(int, puts, (const char* a), NotNull(a, detail))
REDGREEN_CHECKED(int, fclose, (FILE * file), NotNull(file, detail))
REDGREEN_CHECKED(int, fgetc, (FILE * file), NotNull(file, detail))
REDGREEN_CHECKED(char*, fgets, (char* a, int size, FILE* file), a, size, NotNull(file, detail))
REDGREEN_CHECKED(int, fputs, (const char* a, FILE* file), NotNull(a, detail), NotNull(file, detail))
REDGREEN_CHECKED(size_t, fread, (void* a, size_t size, size_t count, FILE* file), a, size, count,
                 NotNull(file, detail))

#define REDGREEN_SCAN(name, parameters, ...) \
  int redgreen_checked_##name parameters { \
    va_list targets; \
    va_start(targets, format); \
    CheckScanned(format, targets); \
    const int count = v##name(__VA_ARGS__, targets); \
    va_end(targets); \
    return count; \
  }
REDGREEN_SCAN(scanf, (const char* format, ...), format)
REDGREEN_SCAN(sscanf, (const char* text, const char* format, ...), text, format)
REDGREEN_SCAN(fscanf, (FILE * file, const char* format, ...), NotNull(file, "passed to fscanf()"), format)

// The host reads and writes the program's buffers itself.
ssize_t __real_read(int file, void* buffer, size_t size);
ssize_t __real_readv(int file, const iovec* buffers, int count);
ssize_t __real_write(int file, const void* buffer, size_t size);
ssize_t __real_writev(int file, const iovec* buffers, int count);

ssize_t __wrap_read(int file, void* buffer, size_t size) {
  if (!shadow::IsOn()) return __real_read(file, buffer, size);
  // One byte too many shows the mistake, and does no harm.
  const ssize_t filled =
      __real_read(file, buffer, std::min(size, shadow::WritableSize(uintptr_t(buffer), size) + 1));
  if (filled > 0) shadow::RequireWritable(uintptr_t(buffer), filled);
  return filled;
}

ssize_t __wrap_readv(int file, const iovec* buffers, int count) {
  if (!shadow::IsOn()) return __real_readv(file, buffers, count);
  ssize_t total = 0;
  for (const iovec* buffer = buffers; buffer < buffers + count; ++buffer) {
    const ssize_t filled = __wrap_read(file, buffer->iov_base, buffer->iov_len);
    if (filled < 0) return total > 0 ? total : filled;
    total += filled;
    if (size_t(filled) < buffer->iov_len) break;
  }
  return total;
}

ssize_t __wrap_write(int file, const void* buffer, size_t size) {
  if (shadow::IsOn()) shadow::RequireReadable(uintptr_t(buffer), size);
  return __real_write(file, buffer, size);
}

ssize_t __wrap_writev(int file, const iovec* buffers, int count) {
  for (int i = 0; shadow::IsOn() && i < count; ++i)
    shadow::RequireReadable(uintptr_t(buffers[i].iov_base), buffers[i].iov_len);
  return __real_writev(file, buffers, count);
}

// Clang calls these in place of its own code for a copy, in the user's functions.
void* __asan_memcpy(void* target, const void* source, size_t size) { return memmove(target, source, size); }
void* __asan_memmove(void* target, const void* source, size_t size) { return memmove(target, source, size); }
void* __asan_memset(void* target, int byte, size_t size) { return memset(target, byte, size); }

}  // extern "C"
