// What a program may ask about its process, its user and its machine.

#include <pwd.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>

#include "fallback.h"

extern "C" int LibcUsage(int who, rusage* usage) __asm__("getrusage");

namespace {

constexpr uid_t kUser = 1000;
char user_name[] = "user", home[] = "/tmp", nothing[] = "";
passwd user = {user_name, nothing, kUser, kUser, nothing, home, nothing};

// What the program has set. The sandbox's own limits are the only ones that hold.
rlimit limits[RLIMIT_NLIMITS];
bool is_limited[RLIMIT_NLIMITS];

void Warn(const char* format, va_list arguments, const char* reason) {
  fprintf(stderr, "program: ");
  if (format) vfprintf(stderr, format, arguments);
  fprintf(stderr, "%s%s\n", format && *reason ? ": " : "", reason);
}

}  // namespace

extern "C" {

uid_t REDGREEN_FALLBACK(getuid)() { return kUser; }
uid_t REDGREEN_FALLBACK(geteuid)() { return kUser; }
gid_t REDGREEN_FALLBACK(getgid)() { return kUser; }
gid_t REDGREEN_FALLBACK(getegid)() { return kUser; }
pid_t REDGREEN_FALLBACK(getppid)() { return 1; }
char* REDGREEN_FALLBACK(getlogin)() { return user_name; }
passwd* REDGREEN_FALLBACK(getpwuid)(uid_t id) { return id == kUser ? &user : nullptr; }
passwd* REDGREEN_FALLBACK(getpwnam)(const char* name) {
  return strcmp(name, user_name) == 0 ? &user : nullptr;
}
char* REDGREEN_FALLBACK(ttyname)(int) { return errno = ENOTTY, nullptr; }

int REDGREEN_FALLBACK(gethostname)(char* name, size_t room) {
  return size_t(snprintf(name, room, "localhost")) < room ? 0 : (errno = ENAMETOOLONG, -1);
}

mode_t REDGREEN_FALLBACK(umask)(mode_t mask) {
  static mode_t current = 022;
  return std::exchange(current, mask & 0777);
}

int REDGREEN_FALLBACK(getrlimit)(unsigned resource, rlimit* limit) {
  if (resource >= RLIMIT_NLIMITS) return errno = EINVAL, -1;
  *limit = is_limited[resource] ? limits[resource] : rlimit{RLIM_INFINITY, RLIM_INFINITY};
  return 0;
}

int REDGREEN_FALLBACK(setrlimit)(unsigned resource, const rlimit* limit) {
  if (resource >= RLIMIT_NLIMITS || limit->rlim_cur > limit->rlim_max) return errno = EINVAL, -1;
  limits[resource] = *limit;
  is_limited[resource] = true;
  return 0;
}

// <sys/resource.h> has this symbol for getrusage, since older objects call libc's with a shorter structure.
int getrusage(int who, rusage* usage) {
  constexpr int kLibcSelf = 1;
  *usage = {};
  return who == RUSAGE_CHILDREN ? 0 : LibcUsage(kLibcSelf, usage);
}

int REDGREEN_FALLBACK(clock_getcpuclockid)(pid_t, clockid_t* clock) {
  return *clock = CLOCK_PROCESS_CPUTIME_ID, 0;
}

// Linux numbers its clocks, and programs leave a clockid_t at 0 to mean the real time. Here it is a pointer.
int redgreen_checked_clock_gettime(clockid_t clock, timespec* time) {
  constexpr uintptr_t kLinuxClocks = 12;
  return clock_gettime(uintptr_t(clock) < kLinuxClocks ? CLOCK_REALTIME : clock, time);
}

// The time zone is always UTC.
void REDGREEN_FALLBACK(tzset)() {}

// With one thread and one process, every lock is free.
void REDGREEN_FALLBACK(flockfile)(FILE*) {}
void REDGREEN_FALLBACK(funlockfile)(FILE*) {}
int REDGREEN_FALLBACK(flock)(int, int) { return 0; }

void* REDGREEN_FALLBACK(memalign)(size_t alignment, size_t size) {
  void* block = nullptr;
  return posix_memalign(&block, std::max(alignment, sizeof block), size) == 0 ? block : nullptr;
}

#define REDGREEN_WARN(reason) \
  va_list arguments; \
  va_start(arguments, format); \
  Warn(format, arguments, reason); \
  va_end(arguments)

void REDGREEN_FALLBACK(warn)(const char* format, ...) { REDGREEN_WARN(strerror(errno)); }
void REDGREEN_FALLBACK(warnx)(const char* format, ...) { REDGREEN_WARN(""); }

void REDGREEN_FALLBACK(err)(int code, const char* format, ...) {
  REDGREEN_WARN(strerror(errno));
  exit(code);
}

void REDGREEN_FALLBACK(errx)(int code, const char* format, ...) {
  REDGREEN_WARN("");
  exit(code);
}

}  // extern "C"
