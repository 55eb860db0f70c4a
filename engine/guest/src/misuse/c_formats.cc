// The families of printf and scanf. The types of their arguments are known only from the compiler's marks.

#include <cstdarg>

#include "c_arguments.h"
#include "c_members.h"

namespace redgreen::shadow {
namespace {

constexpr uintptr_t kNowhere = UINTPTR_MAX;

[[gnu::always_inline]] inline bool IsDigit(char letter) { return letter >= '0' && letter <= '9'; }

// Whether reading at most `limit` characters of `text` comes to `place`.
bool Reaches(const char* text, size_t limit, const char* place) {
  if (text > place || size_t(place - text) >= limit) return false;
  // Volatile, or the loop becomes a call that is checked.
  for (const volatile char* letter = text; letter < place; ++letter) {
    if (!*letter) return false;
  }
  return true;
}

// The arguments lie one after another, each aligned to its size.
[[gnu::always_inline]] inline uintptr_t TakeArgument(uintptr_t& next, size_t size) {
  return (next = __builtin_align_up(next, size) + size) - size;
}

// Looks at the strings that a call is about to print into `target`, which is null for a stream. Returns the
// first that lies after that, which the output must not reach.
[[gnu::noinline]] uintptr_t CheckPrinted(const char* function, const char* target, const char* format,
                                         va_list arguments) {
  if (!IsOn()) return kNowhere;
  uintptr_t next = uintptr_t(arguments), nearest = kNowhere;
  if (Reaches(format, SIZE_MAX, target)) ReportOverlap(Overlap::kPrinted, function, target, format);
  for (const char* at = format; *at;) {
    if (*at++ != '%') continue;
    size_t limit = SIZE_MAX, longs = 0;
    for (bool is_precision = false;; ++at) {
      if (*at == '.') {
        is_precision = true, limit = 0;
      } else if (*at == '*') {
        const uintptr_t number = WordAt(TakeArgument(next, sizeof(int)));
        if (is_precision) limit = number;
      } else if (IsDigit(*at)) {
        if (is_precision) limit = limit * 10 + (*at - '0');
      } else if (*at == 'l' || *at == 'j' || *at == 'L') {
        longs += *at == 'l' ? 1 : 2;
      } else if (*at != 'h' && *at != 'z' && *at != 't' && *at != '-' && *at != '+' && *at != ' ' &&
                 *at != '#' && *at != '\'') {
        break;
      }
    }
    // Numbered arguments come in any order.
    if (!*at || *at == '$') break;
    const char letter = *at++, lower = letter | 0x20;
    if (letter == '%' || letter == 'm') continue;
    const bool is_real = lower == 'a' || (lower >= 'e' && lower <= 'g');
    const size_t size = is_real ? sizeof(double) << (longs > 1) : sizeof(int) << (longs > 1 && letter != 'n');
    const uintptr_t argument = TakeArgument(next, size);
    // An argument that is missing is unset, which libc will report.
    if (letter != 's' || longs > 0 || limit == 0 || *Of(argument) != kSet) continue;
    const char* text = reinterpret_cast<const char*>(WordAt(argument));
    if (!text && IsChecked(CheckKind::kBadArgument))
      Misuse(CheckKind::kBadArgument, BadCall::kNullText).Text(function).Stop();
    if (!text || !target) continue;
    if (Reaches(text, limit, target)) ReportOverlap(Overlap::kPrinted, function, target, text);
    if (text > target && uintptr_t(text) < nearest) nearest = uintptr_t(text);
  }
  return nearest;
}

}  // namespace

extern "C" void __sanitizer_mark_mismatch(int applies, int cause, const char* conversion, const char* wanted,
                                          const char* given, const char* fitting, const char* argument) {
  if (!applies || !IsChecked(CheckKind::kFormatMismatch)) return;
  Misuse(CheckKind::kFormatMismatch, cause)
      .Text(conversion)
      .Text(wanted)
      .Text(given)
      .Text(fitting)
      .Text(argument)
      .Stop();
}

}  // namespace redgreen::shadow

using namespace redgreen;
using shadow::OpenStream;

namespace {

constexpr char kAsFormat[] = "passed as a format";

int PrintToStream(const char* function, FILE* file, const char* format, va_list arguments) {
  file = OpenStream(file, function);
  shadow::CheckPrinted(function, nullptr, NotNull(format, kAsFormat), arguments);
  return vfprintf(file, format, arguments);
}

// `limit` is SIZE_MAX for none.
int PrintToText(const char* function, char* target, size_t limit, const char* format, va_list arguments) {
  const uintptr_t nearest =
      shadow::CheckPrinted(function, limit ? target : nullptr, NotNull(format, kAsFormat), arguments);
  const int length =
      limit == SIZE_MAX ? vsprintf(target, format, arguments) : vsnprintf(target, limit, format, arguments);
  const size_t written = length < 0 ? 0 : std::min(size_t(length) + 1, limit);
  if (nearest - uintptr_t(target) < written)
    shadow::ReportOverlap(Overlap::kPrinted, function, target, reinterpret_cast<const void*>(nearest));
  shadow::RequireInArray(function, Overrun::kWritesText, target, written);
  return length;
}

// Calls `visit` with the target of each conversion that has one, and the conversion's last letters.
template <class Visit>
void VisitScanned(const char* format, va_list given, Visit visit) {
  if (strchr(format, '$')) return;
  va_list targets;
  va_copy(targets, given);
  while ((format = strchr(format, '%')) && *++format) {
    const bool has_target = *format != '%' && *format != '*';
    format += strspn(format, "*0123456789");
    if (has_target) visit(va_arg(targets, char*), format);
    format += strspn(format, "hljztLm");
    if (*format == '[') format = strchr(format + (format[1] == '^' ? 3 : 2), ']');
    if (!format || !*format++) break;
  }
  va_end(targets);
}

template <class Source>
int Scan(const char* function, int (*scan)(Source, const char*, va_list), Source source, const char* format,
         va_list targets) {
  // libc takes a null pointer for a conversion that stores nothing.
  VisitScanned(NotNull(format, kAsFormat), targets, [](char* target, const char*) {
    NotNull(target, "passed to scanf(), which needs the address of a variable, as in &n");
  });
  const int count = scan(source, format, targets);
  if (shadow::marked_arrays == 0) return count;
  int filled = 0;
  VisitScanned(format, targets, [&](char* target, const char* letters) {
    filled += letters[strspn(letters, "hljzt")] != 'n';
    if (*letters != 's' && *letters != '[') return;
    shadow::RequireInArray(function, Overrun::kWritesText, target, filled <= count ? strlen(target) + 1 : 0);
  });
  return count;
}

}  // namespace

extern "C" {

// Defines NAME, and vNAME. `call` may use `function` and `arguments`.
#define REDGREEN_FORMATTED(name, call, ...) \
  int redgreen_checked_v##name(__VA_ARGS__, va_list arguments) { \
    const char* const function = "v" #name; \
    return call; \
  } \
  int redgreen_checked_##name(__VA_ARGS__, ...) { \
    const char* const function = #name; \
    va_list arguments; \
    va_start(arguments, format); \
    const int count = call; \
    va_end(arguments); \
    return count; \
  }
REDGREEN_FORMATTED(printf, PrintToStream(function, stdout, format, arguments), const char* format)
REDGREEN_FORMATTED(fprintf, PrintToStream(function, file, format, arguments), FILE* file, const char* format)
REDGREEN_FORMATTED(sprintf, PrintToText(function, target, SIZE_MAX, format, arguments), char* target,
                   const char* format)
REDGREEN_FORMATTED(snprintf, PrintToText(function, target, limit, format, arguments), char* target,
                   size_t limit, const char* format)
REDGREEN_FORMATTED(scanf, Scan<FILE*>(function, vfscanf, stdin, format, arguments), const char* format)
REDGREEN_FORMATTED(fscanf, Scan<FILE*>(function, vfscanf, OpenStream(file, function), format, arguments),
                   FILE* file, const char* format)
REDGREEN_FORMATTED(sscanf, Scan<const char*>(function, vsscanf, text, format, arguments), const char* text,
                   const char* format)

}  // extern "C"
