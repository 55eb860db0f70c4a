// C's temporary files, which WASI's libc leaves out. The sandbox has a /tmp of its own.

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

// Replaces the XXXXXX that ends `name`, so that no file has that name.
bool MakeUnique(char* name) {
  static unsigned count;
  const size_t length = strlen(name);
  if (length < 6 || strcmp(name + length - 6, "XXXXXX") != 0) return errno = EINVAL, false;
  do snprintf(name + length - 6, 7, "%06x", count++ & 0xFFFFFF);
  while (access(name, F_OK) == 0);
  return true;
}

}  // namespace

int mkstemp(char* name) { return MakeUnique(name) ? open(name, O_RDWR | O_CREAT | O_EXCL, 0600) : -1; }
char* mkdtemp(char* name) { return MakeUnique(name) && mkdir(name, 0700) == 0 ? name : nullptr; }

char* tmpnam(char* name) {
  static char own[L_tmpnam];
  name = strcpy(name ? name : own, "/tmp/fileXXXXXX");
  return MakeUnique(name), name;
}

FILE* tmpfile() {
  char name[L_tmpnam];
  FILE* file = fopen(tmpnam(name), "w+");
  return unlink(name), file;
}
