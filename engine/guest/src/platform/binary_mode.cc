// Tells the host which files are opened in binary mode. Only in the others does Windows drop a line's '\r'.

#include <string.h>

namespace {

// `FLAG_BINARY` in runner/src/sandbox. libc passes the low twelve bits on as WASI's flags, which leave it
// free.
constexpr int kBinary = 1 << 8;

}  // namespace

// fopen and freopen get the flags for `open` from it.
extern "C" int __real___fmodeflags(const char* mode);

extern "C" int __wrap___fmodeflags(const char* mode) {
  return __real___fmodeflags(mode) | (strchr(mode, 'b') ? kBinary : 0);
}
