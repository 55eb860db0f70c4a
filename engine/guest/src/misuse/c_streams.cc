// The functions that take a FILE, which must be open. fclose frees it, so a closed one is a freed block.

#include "c_arguments.h"
#include "c_members.h"

namespace redgreen {
namespace {

[[noreturn, gnu::noinline]] void ReportNullStream(const char* function) {
  Fault(FaultKind::kNullPointer, ("passed to " + std::string(function) + "()").c_str());
}

// Stands in for a closed stream: it has nothing to read, and takes no writing.
[[gnu::noinline]] FILE* DeadStream() {
  static char byte;
  static FILE* const stream = fmemopen(&byte, 1, "r");
  fseek(stream, 0, SEEK_END);
  return stream;
}

}  // namespace

namespace shadow {
namespace {

// A structure that is written whole often has unset padding, or a short text in a long array.
[[gnu::noinline]] void RequireSomeSet(const void* bytes, size_t size) {
  if (!IsOn() || size == 0) return;
  for (size_t i = 0; i < size; ++i) {
    if (Of(uintptr_t(bytes))[i] != kUnset) return;
  }
  if (IsChecked(CheckKind::kNeverSet)) Report(MemoryMistake::kUnset, uintptr_t(bytes), size);
}

}  // namespace

[[gnu::noinline]] FILE* OpenStream(FILE* file, const char* function) {
  if (!file) ReportNullStream(function);
  if (!IsOn() || *Of(uintptr_t(file)) != kForbidden) return file;
  static Facts block;
  block.address = uintptr_t(file), block.region = Region::kUnknown;
  if (!FindBlock(block) || block.region != Region::kFreed || block.start != block.address) return file;
  if (!IsChecked(CheckKind::kClosedFile)) return DeadStream();
  Misuse(CheckKind::kClosedFile).Text(function).Site(block.began).Site(block.ended).Stop();
}

}  // namespace shadow
}  // namespace redgreen

using namespace redgreen;
using shadow::OpenStream;
using shadow::RequireInArray;

extern "C" {

#define REDGREEN_ON_STREAM(result, name, parameters, ...) \
  result redgreen_checked_##name parameters { \
    file = OpenStream(file, #name); \
    return name(__VA_ARGS__); \
  }
REDGREEN_ON_STREAM(void, clearerr, (FILE * file), file)
REDGREEN_ON_STREAM(int, feof, (FILE * file), file)
REDGREEN_ON_STREAM(int, ferror, (FILE * file), file)
REDGREEN_ON_STREAM(int, fgetc, (FILE * file), file)
REDGREEN_ON_STREAM(int, fgetpos, (FILE * file, fpos_t* place), file, place)
REDGREEN_ON_STREAM(int, fileno, (FILE * file), file)
REDGREEN_ON_STREAM(int, fputc, (int letter, FILE* file), letter, file)
REDGREEN_ON_STREAM(int, fputs, (const char* text, FILE* file), NotNull(text, "passed to fputs()"), file)
REDGREEN_ON_STREAM(int, fseek, (FILE * file, long offset, int origin), file, offset, origin)
REDGREEN_ON_STREAM(int, fsetpos, (FILE * file, const fpos_t* place), file, place)
REDGREEN_ON_STREAM(long, ftell, (FILE * file), file)
REDGREEN_ON_STREAM(int, getc, (FILE * file), file)
REDGREEN_ON_STREAM(ssize_t, getdelim, (char** line, size_t* size, int end, FILE* file), line, size, end, file)
REDGREEN_ON_STREAM(ssize_t, getline, (char** line, size_t* size, FILE* file), line, size, file)
REDGREEN_ON_STREAM(int, putc, (int letter, FILE* file), letter, file)
REDGREEN_ON_STREAM(void, rewind, (FILE * file), file)
REDGREEN_ON_STREAM(int, setvbuf, (FILE * file, char* buffer, int mode, size_t size), file, buffer, mode, size)
REDGREEN_ON_STREAM(int, ungetc, (int letter, FILE* file), letter, file)

int redgreen_checked_fclose(FILE* file) { return OpenStream(file, "fclose") == file ? fclose(file) : EOF; }

// Null stands for all streams.
int redgreen_checked_fflush(FILE* file) { return fflush(file ? OpenStream(file, "fflush") : nullptr); }

char* redgreen_checked_fgets(char* target, int size, FILE* file) {
  char* const line = fgets(target, size, OpenStream(file, "fgets"));
  RequireInArray("fgets", Overrun::kWritesText, target, line && shadow::marked_arrays ? strlen(line) + 1 : 0);
  return line;
}

size_t redgreen_checked_fread(void* target, size_t size, size_t count, FILE* file) {
  count = fread(target, size, count, OpenStream(file, "fread"));
  RequireInArray("fread", Overrun::kWritesBytes, target, size * count);
  return count;
}

size_t redgreen_checked_fwrite(const void* source, size_t size, size_t count, FILE* file) {
  file = OpenStream(file, "fwrite");
  RequireInArray("fwrite", Overrun::kReadsBytes, source, size * count);
  shadow::RequireSomeSet(source, size * count);
  return fwrite(source, size, count, file);
}

}  // extern "C"
