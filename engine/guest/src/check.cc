// The checks that need no template.

#include <redgreen/ctest.h>
#include <strings.h>

#include <bit>

#include "host.h"

namespace redgreen {
namespace {

constexpr unsigned kUnitsInLastPlace = 4;

template <class Float>
std::string Digits(Float value, int digits = std::numeric_limits<Float>::digits10 + 2) {
  return (testing::Message() << std::setprecision(digits) << value).GetString();
}

template <class Bits, class Float>
bool AlmostEqual(Float a, Float b) {
  // Orders all values as unsigned integers, with both zeros in the middle.
  const auto rank = [](Float value) {
    const Bits bits = std::bit_cast<Bits>(value), sign = ~(~Bits() >> 1);
    return bits & sign ? ~bits + 1 : bits | sign;
  };
  return !std::isnan(a) && !std::isnan(b) &&
         std::max(rank(a), rank(b)) - std::min(rank(a), rank(b)) <= kUnitsInLastPlace;
}

template <class Float>
testing::AssertionResult AlmostAtMost(const char* a_source, const char* b_source, Float a, Float b) {
  if (a < b || AreAlmostEqual(a, b)) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "Expected: (" << a_source << ") <= (" << b_source
                                     << ")\n  Actual: " << Digits(a) << " vs " << Digits(b);
}

std::string Quoted(Text text) { return text.data ? Terse(std::string(text.data, text.size)) : "NULL"; }

bool Judge(TextRelation relation, bool same, const std::string& a, const std::string& b) {
  switch (relation) {
    case kSame:
      return same || Refute(Check::kEqual, {a, b});
    case kSameButForCase:
      return same || Refute(Check::kEqualIgnoringCase, {a, b});
    case kDifferent:
      return !same || Refute(Check::kRelation, {a, b, "!="});
    case kDifferentButForCase:
      return !same || Refute(Check::kUnequalIgnoringCase, {a, b});
  }
}

bool WantsSame(TextRelation relation) { return relation == kSame || relation == kSameButForCase; }

bool AreSame(TextRelation relation, Text a, Text b) {
  if (!a.data || !b.data) return a.data == b.data;
  const bool exact = relation == kSame || relation == kDifferent;
  return std::equal(a.data, a.data + a.size, b.data, b.data + b.size, [=](unsigned char x, unsigned char y) {
    return exact ? x == y : tolower(x) == tolower(y);
  });
}

testing::AssertionResult Contains(bool wanted, const char* needle_source, const char* haystack_source,
                                  Text needle, Text haystack) {
  const bool found = needle.data && haystack.data ? strstr(haystack.data, needle.data) != nullptr
                                                  : needle.data == haystack.data;
  if (found == wanted) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "Value of: " << needle_source << "\n  Actual: \"" << needle.data
                                     << "\"\nExpected: " << (wanted ? "" : "not ") << "a substring of "
                                     << haystack_source << "\nWhich is: \"" << haystack.data << '"';
}

}  // namespace

bool Holds(bool condition, bool expected) {
  return condition || Refute(Check::kBoolean, {expected ? "false" : "true", expected ? "true" : "false", ""});
}

bool Holds(const testing::AssertionResult& result, bool expected) {
  return result || Refute(Check::kBoolean,
                          {expected ? "false" : "true", expected ? "true" : "false", result.message()});
}

bool Succeeded(const testing::AssertionResult& result) {
  return result || Refute(Check::kText, {result.message()});
}

bool Equal(const std::string& a, const char* b) {
  if (!b) Fault(FaultKind::kNullPointer, "compared with a string");
  return a == b || Refute(Check::kEqual, {Quoted(a), Quoted(b)});
}

bool Equal(const char* a, const std::string& b) {
  if (!a) Fault(FaultKind::kNullPointer, "compared with a string");
  return a == b || Refute(Check::kEqual, {Quoted(a), Quoted(b)});
}

bool TextsAre(TextRelation relation, Text a, Text b) {
  const bool same = AreSame(relation, a, b);
  return same == WantsSame(relation) || Judge(relation, same, Quoted(a), Quoted(b));
}

bool CStringsAre(TextRelation relation, const char* a, const char* b) {
  if (WantsSame(relation)) return TextsAre(relation, a, b);
  const auto shown = [](const char* text) { return (testing::Message() << '"' << text << '"').GetString(); };
  return !AreSame(relation, a, b) || Judge(relation, true, shown(a), shown(b));
}

bool CStringsAre(TextRelation relation, const wchar_t* a, const wchar_t* b) {
  const auto compare = relation == kSame || relation == kDifferent ? wcscmp : wcscasecmp;
  const auto shown = [](const wchar_t* text) { return text ? Terse(std::wstring(text)) : "NULL"; };
  return Judge(relation, a && b ? compare(a, b) == 0 : a == b, shown(a), shown(b));
}

bool AreAlmostEqual(float a, float b) { return AlmostEqual<uint32_t>(a, b); }
bool AreAlmostEqual(double a, double b) { return AlmostEqual<uint64_t>(a, b); }
bool FloatsEqual(float a, float b) {
  return AreAlmostEqual(a, b) || Refute(Check::kEqual, {Digits(a), Digits(b)});
}
bool DoublesEqual(double a, double b) {
  return AreAlmostEqual(a, b) || Refute(Check::kEqual, {Digits(a), Digits(b)});
}

bool DiffersByRounding(double a, double b, bool has_float) {
  return std::abs(a - b) <
         (has_float ? 1e-6 : 1e-12) * std::max({std::abs(a), std::abs(b), has_float ? 1e-6 : 1e-3});
}

bool Near(double a, double b, double limit) {
  const double difference = std::abs(a - b), least = std::min(std::abs(a), std::abs(b));
  if (difference <= limit || (std::isinf(a) && (a == b || (std::isinf(b) && limit == INFINITY)))) return true;
  const double spacing = std::nextafter(least, INFINITY) - least;
  if (!std::isnan(a) && !std::isnan(b) && limit > 0 && limit < spacing) {
    return Refute(Check::kNearTooTight,
                  {Digits(a), Digits(b), Digits(limit), Digits(difference), Digits(spacing)});
  }
  return Refute(Check::kNear, {Digits(a), Digits(b), Digits(limit), Digits(difference)});
}

bool Within(double a, double b, double limit) {
  const double difference = a == b ? 0 : std::abs(a - b);
  return difference <= limit ||
         Refute(Check::kNear, {Digits(a), Digits(b), Digits(limit, 15), Digits(difference)});
}

bool FloatsWithin(float a, float b, float limit) {
  const float difference = a == b ? 0 : std::abs(a - b);
  return difference <= limit ||
         Refute(Check::kNear, {Digits(a), Digits(b), Digits(limit, 6), Digits(difference)});
}

bool RefuteUnthrown(Check check) { return Refute(check, {}); }

bool RefuteCaught(Check check) {
  try {
    throw;
  } catch (const std::exception& error) {
    return Refute(check, {TypeName(typeid(error)), error.what()});
  } catch (...) {
    Caught();
    Clue("thrown " + ThrownType());
    return Refute(check, {""});
  }
}

bool Caught() {
  try {
    throw;
  } catch (const TestAborted&) {
    throw;
  } catch (...) {
    return true;
  }
}

}  // namespace redgreen

namespace testing {

std::string SrcDir() {
  const std::string folder = getenv("TEST_SRCDIR") ?: ".";
  return folder.ends_with('/') ? folder : folder + '/';
}

internal::LogLine::LogLine(const char* severity, const char* file, int line)
    : is_fatal_(strcmp(severity, "FATAL") == 0) {
  const char* const marker = *severity == 'I'   ? "[  INFO ]"
                             : *severity == 'W' ? "[WARNING]"
                             : is_fatal_        ? "[ FATAL ]"
                                                : "[ ERROR ]";
  stream() << '\n' << marker << ' ' << file << ':' << line << ":: ";
}

internal::LogLine::~LogLine() {
  stream() << std::endl;
  if (is_fatal_) abort();
}

std::ostream& internal::LogLine::stream() const { return std::cerr; }

AssertionResult FloatLE(const char* a_source, const char* b_source, float a, float b) {
  return redgreen::AlmostAtMost(a_source, b_source, a, b);
}
AssertionResult DoubleLE(const char* a_source, const char* b_source, double a, double b) {
  return redgreen::AlmostAtMost(a_source, b_source, a, b);
}

AssertionResult IsSubstring(const char* needle_source, const char* haystack_source, redgreen::Text needle,
                            redgreen::Text haystack) {
  return redgreen::Contains(true, needle_source, haystack_source, needle, haystack);
}

AssertionResult IsNotSubstring(const char* needle_source, const char* haystack_source, redgreen::Text needle,
                               redgreen::Text haystack) {
  return redgreen::Contains(false, needle_source, haystack_source, needle, haystack);
}

}  // namespace testing
