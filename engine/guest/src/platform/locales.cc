// There is no locale's data here, so a name fails as it does where that locale is not installed. libc would
// take any name, and behave as "C.UTF-8".

#include <locale.h>

#include "observation.h"
#include "platform_causes.h"

namespace redgreen {
namespace {

bool IsAmong(const char* name, std::initializer_list<const char*> names) {
  for (const char* known : names)
    if (strcasecmp(name, known) == 0) return true;
  return false;
}

// The last three ask for no more than UTF-8, on Windows and on macOS.
bool IsPlain(const char* name) {
  return IsAmong(name, {"", "C", "POSIX", "C.UTF-8", "C.utf8", ".UTF-8", ".UTF8", "UTF-8"});
}

// Nearly every desktop has it, and programs name it to get UTF-8.
bool IsAmerican(const char* name) {
  return IsAmong(name, {"en_US", "en_US.UTF-8", "en_US.utf8", "en-US", "en-US.UTF-8"});
}

bool AsksForUtf8(const char* name) {
  const char* const encoding = strrchr(name, '.');
  return encoding && IsAmong(encoding, {".UTF-8", ".utf8"});
}

void ObserveLocale(LocaleAnswer answer, const char* name) {
  if (IsNews(Difference::kMissingLocale)) Observe(Difference::kMissingLocale, answer, {.text = name});
}

}  // namespace
}  // namespace redgreen

extern "C" {

// setlocale and newlocale get each category's data from it.
const void* __real___get_locale(int category, const char* name);

const void* __wrap___get_locale(int category, const char* name) {
  using namespace redgreen;
  if (IsAmerican(name)) {
    ObserveLocale(LocaleAnswer::kStandIn, name);
  } else if (!IsPlain(name)) {
    ObserveLocale(LocaleAnswer::kRefused, name);
    errno = ENOENT;
    // musl's LOC_MAP_FAILED.
    return reinterpret_cast<const void*>(-1);
  }
  return __real___get_locale(category, name);
}

// Most programs ignore the result, and name their own language only so that wide characters work. Those still
// do.
char* redgreen_checked_setlocale(int category, const char* name) {
  char* const result = setlocale(category, name);
  if (!result && name && (category == LC_ALL || category == LC_CTYPE) && redgreen::AsksForUtf8(name))
    setlocale(LC_CTYPE, "C.UTF-8");
  return result;
}

}  // extern "C"
