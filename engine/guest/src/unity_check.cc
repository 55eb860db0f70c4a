// Unity's comparisons, with its wording of their failures.

#include "unity_test.h"

namespace redgreen::unity {
namespace {

using Relation = redgreen_unity_relation;

constexpr char kPointless[] = "You Asked Me To Compare Nothing, Which Was Pointless.";

Assertion Start(REDGREEN_UNITY_PLACE_) {
  StartAssertion();
  return {file, own_line, stated_line, message};
}

std::string Mismatch(const std::string& expected, const std::string& actual) {
  return "Expected " + expected + " Was " + actual;
}

std::string Wording(Relation relation, const std::string& expected, const std::string& actual) {
  static constexpr const char* kWords[] = {
      "", "not equal to", "greater than", "greater than or equal to", "less than", "less than or equal to"};
  if (relation == REDGREEN_UNITY_EQ || relation > REDGREEN_UNITY_LE) return Mismatch(expected, actual);
  return "Expected " + actual + " to be " + kWords[relation] + " " + expected;
}

std::string Element(unsigned index) { return Formatted("Element %u ", index); }

bool InOrder(Relation relation, bool is_less, bool is_equal, bool is_greater) {
  switch (relation) {
    case REDGREEN_UNITY_NE:
    case REDGREEN_UNITY_NOT_WITHIN:
      return !is_equal;
    case REDGREEN_UNITY_GT:
      return is_greater;
    case REDGREEN_UNITY_GE:
      return is_greater || is_equal;
    case REDGREEN_UNITY_LT:
      return is_less;
    case REDGREEN_UNITY_LE:
      return is_less || is_equal;
    default:
      return is_equal;
  }
}

// `value` as the style's type holds it.
UNITY_INT Cut(UNITY_UINT value, int style) {
  if (style & REDGREEN_UNITY_UNCUT) return value;
  const int spare_bits = 64 - 8 * (style & REDGREEN_UNITY_SIZE);
  value <<= spare_bits;
  return style & REDGREEN_UNITY_SIGNED ? UNITY_INT(value) >> spare_bits : value >> spare_bits;
}

void CompareIntegers(int style, Relation relation, UNITY_UINT delta, UNITY_INT expected, UNITY_INT actual,
                     const Assertion& at, std::optional<unsigned> element) {
  const bool is_less =
      style & REDGREEN_UNITY_SIGNED ? actual < expected : UNITY_UINT(actual) < UNITY_UINT(expected);
  const UNITY_UINT distance = is_less ? UNITY_UINT(expected) - actual : UNITY_UINT(actual) - expected;
  if (InOrder(relation, is_less, distance <= delta, !is_less && distance > 0)) return;
  if (style & REDGREEN_UNITY_HAS_TEXT && expected && actual) Clue("Unity compared addresses");
  std::string text;
  if (relation == REDGREEN_UNITY_WITHIN) text = "Values Not Within Delta " + IntegerText(delta, style) + " ";
  if (element) text += Element(*element);
  Fail(at, text + Wording(relation, IntegerText(expected, style), IntegerText(actual, style)));
}

// An `unsigned long` has 32 bits here and 64 on most desktops, where (size_t)-1 equals -1.
bool AreEqualAsLongs(UNITY_INT a, UNITY_INT b) {
  return std::min(a, b) >= INT32_MIN && std::max(a, b) <= UINT32_MAX && uint32_t(a) == uint32_t(b);
}

// Whether the elements have to be compared. It fails the test if they cannot be.
bool HasElements(int style, const void* expected, const void* actual, unsigned count, const Assertion& at) {
  if (count == 0 && !(style & REDGREEN_UNITY_MAY_BE_EMPTY)) Fail(at, kPointless);
  if (count == 0)
    CompareIntegers(UNITY_DISPLAY_STYLE_POINTER, REDGREEN_UNITY_EQ, 0, uintptr_t(expected), uintptr_t(actual),
                    at, {});
  if (expected == actual) return false;
  if (!expected) Fail(at, "Expected pointer to be NULL");
  if (!actual) Fail(at, "Actual pointer was NULL");
  return true;
}

UNITY_INT IntegerAt(const void* array, unsigned index, int style) {
  const size_t size = style & REDGREEN_UNITY_SIZE;
  UNITY_UINT value = 0;
  memcpy(&value, static_cast<const char*>(array) + index * size, size);
  return Cut(value, style);
}

bool IsFloat(int style) { return (style & REDGREEN_UNITY_SIZE) == sizeof(float); }

// A sum or a product of floats is exact enough as a double to be rounded afterwards.
double Rounded(double value, int style) { return IsFloat(style) ? float(value) : value; }

double RealAt(const void* array, unsigned index, int style) {
  return IsFloat(style) ? static_cast<const float*>(array)[index] : static_cast<const double*>(array)[index];
}

bool AreNear(int style, double delta, double expected, double actual) {
  if (std::isinf(expected) && expected == actual) return true;
  if (std::isnan(expected) && std::isnan(actual)) return !(style & REDGREEN_UNITY_NANS_DIFFER);
  const double distance = std::abs(Rounded(actual - expected, style));
  return std::isfinite(distance) && !(distance > std::abs(delta));
}

bool AreSameText(const char* a, const char* b, unsigned length) {
  if (!a || !b) return a == b;
  for (unsigned i = 0; i < length && (a[i] || b[i]); ++i) {
    if (a[i] != b[i]) return false;
  }
  return true;
}

std::string Quoted(const char* text, unsigned length = -1) {
  return text ? '\'' + Escaped(text, length) + '\'' : "NULL";
}

}  // namespace
}  // namespace redgreen::unity

using namespace redgreen::unity;

void redgreen_unity_integers(int style, Relation relation, UNITY_UINT delta, UNITY_INT expected,
                             UNITY_INT actual, REDGREEN_UNITY_PLACE_) {
  const Assertion at = Start(file, own_line, stated_line, message);
  if (relation == REDGREEN_UNITY_BITS) {
    if ((expected ^ actual) & delta) Fail(at, Mismatch(BitsText(delta, expected), BitsText(delta, actual)));
    return;
  }
  if (style & REDGREEN_UNITY_HAS_LONG && AreEqualAsLongs(expected, actual)) actual = expected;
  CompareIntegers(style, relation, Cut(delta, style & ~REDGREEN_UNITY_SIGNED), Cut(expected, style),
                  Cut(actual, style), at, {});
}

void redgreen_unity_integer_arrays(int style, Relation relation, UNITY_UINT delta, UNITY_INT each,
                                   const void* expected, const void* actual, unsigned count,
                                   REDGREEN_UNITY_PLACE_) {
  const Assertion at = Start(file, own_line, stated_line, message);
  const bool is_each = style & REDGREEN_UNITY_EACH;
  if (is_each) expected = &each;
  if (!HasElements(style, expected, actual, count, at)) return;
  delta = Cut(delta, style & ~REDGREEN_UNITY_SIGNED);
  style &= ~REDGREEN_UNITY_UNCUT;
  for (unsigned i = 0; i < count; ++i) {
    CompareIntegers(style, relation, delta, IntegerAt(expected, is_each ? 0 : i, style),
                    IntegerAt(actual, i, style), at, i);
  }
}

void redgreen_unity_reals(int style, Relation relation, double tolerance, double expected, double actual,
                          REDGREEN_UNITY_PLACE_) {
  const Assertion at = Start(file, own_line, stated_line, message);
  const bool is_distance = relation == REDGREEN_UNITY_WITHIN || relation == REDGREEN_UNITY_NOT_WITHIN;
  const double delta = is_distance ? tolerance : Rounded(expected * tolerance, style);
  if (InOrder(relation, actual<expected, AreNear(style, delta, expected, actual), actual> expected)) return;
  if (relation == REDGREEN_UNITY_EQ && expected == 0 && std::abs(actual) < tolerance)
    redgreen::Clue("Unity compared with zero");
  if (relation == REDGREEN_UNITY_NE || relation == REDGREEN_UNITY_NOT_WITHIN) {
    // Unlike for integers, upstream names the expected value first.
    relation = REDGREEN_UNITY_NE;
    std::swap(expected, actual);
  }
  Fail(at, Wording(relation, RealText(expected, style), RealText(actual, style)));
}

void redgreen_unity_real_arrays(int style, double precision, double delta, double each, const void* expected,
                                const void* actual, unsigned count, REDGREEN_UNITY_PLACE_) {
  const Assertion at = Start(file, own_line, stated_line, message);
  const bool is_each = style & REDGREEN_UNITY_EACH;
  if (std::isinf(delta) && count > 0) return;
  if (std::isnan(delta)) Fail(at, kPointless);
  if (!HasElements(style, is_each ? &each : expected, actual, count, at)) return;
  for (unsigned i = 0; i < count; ++i) {
    const double wanted = is_each ? each : RealAt(expected, i, style), found = RealAt(actual, i, style);
    const double allowed = Rounded(std::abs(delta) + std::abs(Rounded(wanted * precision, style)), style);
    if (!AreNear(style, allowed, wanted, found))
      Fail(at, Element(i) + Mismatch(RealText(wanted, style), RealText(found, style)));
  }
}

void redgreen_unity_real_is(int style, redgreen_unity_trait trait, int is_wanted, double actual,
                            REDGREEN_UNITY_PLACE_) {
  const Assertion at = Start(file, own_line, stated_line, message);
  static constexpr const char* kNames[] = {"Infinity", "Negative Infinity", "NaN", "Determinate"};
  const bool has[] = {actual == INFINITY, actual == -INFINITY, std::isnan(actual), std::isfinite(actual)};
  if (has[trait] != is_wanted)
    Fail(at, Mismatch(Formatted("%s%s", is_wanted ? "" : "Not ", kNames[trait]), RealText(actual, style)));
}

void redgreen_unity_strings(Relation relation, const char* expected, const char* actual, unsigned length,
                            REDGREEN_UNITY_PLACE_) {
  const Assertion at = Start(file, own_line, stated_line, message);
  if (AreSameText(expected, actual, length) != (relation == REDGREEN_UNITY_EQ))
    Fail(at, Wording(relation, Quoted(expected, length), Quoted(actual, length)));
}

void redgreen_unity_string_arrays(int style, const void* expected, const void* actual, unsigned count,
                                  REDGREEN_UNITY_PLACE_) {
  const Assertion at = Start(file, own_line, stated_line, message);
  if (!HasElements(style, expected, actual, count, at)) return;
  for (unsigned i = 0; i < count; ++i) {
    const char* wanted = style & REDGREEN_UNITY_EACH ? static_cast<const char*>(expected)
                                                     : static_cast<const char* const*>(expected)[i];
    const char* found = static_cast<const char* const*>(actual)[i];
    if (!AreSameText(wanted, found, -1))
      Fail(at, (count > 1 ? Element(i) : "") + Mismatch(Quoted(wanted), Quoted(found)));
  }
}

void redgreen_unity_memory(int style, Relation relation, const void* expected, const void* actual,
                           unsigned size, unsigned count, REDGREEN_UNITY_PLACE_) {
  const Assertion at = Start(file, own_line, stated_line, message);
  if (size == 0) Fail(at, kPointless);
  if (relation == REDGREEN_UNITY_NE) {
    if (expected == actual || (expected && actual && memcmp(expected, actual, size) == 0))
      Fail(at, "Expected the memory to be not equal");
    return;
  }
  if (!HasElements(style, expected, actual, count, at)) return;
  for (unsigned i = 0; i < count; ++i) {
    const auto* wanted = static_cast<const uint8_t*>(expected) + (style & REDGREEN_UNITY_EACH ? 0 : i * size);
    const auto* found = static_cast<const uint8_t*>(actual) + i * size;
    for (unsigned byte = 0; byte < size; ++byte) {
      if (wanted[byte] == found[byte]) continue;
      Fail(at, "Memory Mismatch. " + (count > 1 ? Element(i) : "") +
                   Formatted("Byte %u Expected 0x%02X Was 0x%02X", byte, wanted[byte], found[byte]));
    }
  }
}
