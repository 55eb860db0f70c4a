// Checks on the arguments of libc's functions, for what the checks on loads and stores cannot see.
//
// The linker sends the user's calls of NAME to redgreen_checked_NAME, and all calls to __wrap_NAME. The
// functions for copies, formats and streams are in misuse/.

#include <sys/uio.h>
#include <unistd.h>

#include "misuse/c_arguments.h"

using namespace redgreen;

namespace {

bool IsMuted(int file) { return is_on_trial && (file == STDOUT_FILENO || file == STDERR_FILENO); }

// The bit by which a small letter differs from its capital.
constexpr int kSmall = 'a' - 'A';

[[gnu::always_inline]] inline bool IsIn(int code, int first, int last) {
  return code >= first && code <= last;
}
[[gnu::always_inline]] inline bool IsAlphanumeric(int code) {
  return IsIn(code, '0', '9') || IsIn(code | kSmall, 'a', 'z');
}

[[gnu::noinline]] void ReportNoCharacter(int code, const char* function) {
  if (!IsChecked(CheckKind::kBadArgument)) return;
  Misuse(CheckKind::kBadArgument, BadCall::kNoCharacter).Text(function).Number(code).Stop();
}

// A desktop's library looks the character up in a table, which also has room for a negative `char`.
[[gnu::always_inline]] inline void RequireCharacter(int code, const char* function) {
  if (!IsIn(code, SCHAR_MIN, UCHAR_MAX)) ReportNoCharacter(code, function);
}

}  // namespace

extern "C" {

#define REDGREEN_CHECKED(result, name, parameters, ...) \
  result redgreen_checked_##name parameters { \
    const char* const detail = "passed to " #name "()"; \
    return name(__VA_ARGS__); \
  }
REDGREEN_CHECKED(size_t, strlen, (const char* a), NotNull(a, detail))
REDGREEN_CHECKED(int, strcmp, (const char* a, const char* b), NotNull(a, detail), NotNull(b, detail))
REDGREEN_CHECKED(char*, strchr, (char* a, int c), NotNull(a, detail), c)
REDGREEN_CHECKED(char*, strstr, (char* a, const char* b), NotNull(a, detail), NotNull(b, detail))
REDGREEN_CHECKED(char*, strdup, (const char* a), NotNull(a, detail))
REDGREEN_CHECKED(int, atoi, (const char* a), NotNull(a, detail))
REDGREEN_CHECKED(int, puts, (const char* a), NotNull(a, detail))

// As in libc, only ASCII has classes. A further call would cost as much as the test itself.
#define REDGREEN_CLASS(name, test) \
  int redgreen_checked_##name(int code) { return RequireCharacter(code, #name), test; }
REDGREEN_CLASS(isalnum, IsAlphanumeric(code))
REDGREEN_CLASS(isalpha, IsIn(code | kSmall, 'a', 'z'))
REDGREEN_CLASS(isblank, code == ' ' || code == '\t')
REDGREEN_CLASS(iscntrl, IsIn(code, 0, ' ' - 1) || code == '~' + 1)
REDGREEN_CLASS(isdigit, IsIn(code, '0', '9'))
REDGREEN_CLASS(isgraph, IsIn(code, '!', '~'))
REDGREEN_CLASS(islower, IsIn(code, 'a', 'z'))
REDGREEN_CLASS(isprint, IsIn(code, ' ', '~'))
REDGREEN_CLASS(ispunct, IsIn(code, '!', '~') && !IsAlphanumeric(code))
REDGREEN_CLASS(isspace, code == ' ' || IsIn(code, '\t', '\r'))
REDGREEN_CLASS(isupper, IsIn(code, 'A', 'Z'))
REDGREEN_CLASS(isxdigit, IsIn(code, '0', '9') || IsIn(code | kSmall, 'a', 'f'))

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
  if (IsMuted(file)) return size;
  if (shadow::IsOn()) shadow::RequireReadable(uintptr_t(buffer), size);
  return __real_write(file, buffer, size);
}

ssize_t __wrap_writev(int file, const iovec* buffers, int count) {
  if (IsMuted(file)) {
    return std::accumulate(buffers, buffers + count, size_t{0},
                           [](size_t total, const iovec& buffer) { return total + buffer.iov_len; });
  }
  for (int i = 0; shadow::IsOn() && i < count; ++i)
    shadow::RequireReadable(uintptr_t(buffers[i].iov_base), buffers[i].iov_len);
  return __real_writev(file, buffers, count);
}

}  // extern "C"
