// Catch2's expansions, Approx and matchers.

#include <redgreen/catch/matchers.h>

#include <bit>
#include <regex>

#include "catch_cases.h"

namespace redgreen {
namespace {

REDGREEN_FOREVER std::vector<std::function<std::string()>> translators;
REDGREEN_FOREVER std::string unscoped_info;

// Splits the text of a macro's arguments at the commas that no bracket or quote encloses.
std::vector<std::string> SplitArguments(const char* text) {
  std::vector<std::string> parts(1);
  int depth = 0;
  for (bool quoted = false; *text; ++text) {
    quoted ^= *text == '"';
    depth += quoted ? 0 : !!strchr("([{", *text) - !!strchr(")]}", *text);
    if (*text == ',' && depth == 0 && !quoted) {
      parts.emplace_back();
    } else if (*text != ' ' || !parts.back().empty()) {
      parts.back() += *text;
    }
  }
  return parts;
}

}  // namespace

bool Expanded(bool actual, bool wanted, Value left, const char* op, Value right) {
  if (actual == wanted) return true;
  EnumWatch watch;
  const std::string a = watch.Tell(TextRole::kOperand, Printed(left));
  if (!op) return RefuteExpansion("with expansion", wanted ? a : "!" + a);
  const std::string b = watch.Tell(TextRole::kOperand, Printed(right)), both = a + " " + op + " " + b;
  return Refute(Check::kExpansion, {"with expansion", wanted ? both : "!(" + both + ")", a, b});
}

void StringifyLiteral(const void* text, std::ostream* out) { *out << Terse(static_cast<const char*>(text)); }

decomposition::Decomposer<true> decomposition::wanting_true;
decomposition::Decomposer<false> decomposition::wanting_false;

bool decomposition::IsMet(Judged judged) noexcept { return static_cast<bool>(judged); }

void Conclude(bool holds, Severity severity, const char* file, int line, const char* source) {
  if (!holds) submit = Describe(severity, file, line, source) << UnscopedInfo();
  if (holds && observers) TellObservers({CaseEvent::kResult, file, line, source});
  has_unscoped_info = false;
}

bool RefuteUnexpected() {
  return RefuteExpansion("due to unexpected exception with message", CaughtMessage());
}

bool RefuteMissingException() { return RefuteExpansion("because", "no exception was thrown"); }

bool RefuteExpansion(const char* label, const std::string& expansion) {
  return Refute(Check::kExpansion, {label, expansion});
}

bool AddTranslator(std::function<std::string()> translate) { return translators.push_back(translate), true; }

std::optional<std::string> Translated() {
  for (const auto& translate : translators) {
    try {
      return translate();
    } catch (...) {
    }
  }
  return std::nullopt;
}

bool has_unscoped_info;

void AddUnscopedInfo(const testing::Message& message) {
  unscoped_info = (std::exchange(has_unscoped_info, true) ? unscoped_info + "\n" : "") + message.GetString();
}

const char* UnscopedInfo() { return has_unscoped_info ? unscoped_info.c_str() : ""; }

std::string CaughtMessage() { return CaughtMessageOr("Unknown exception"); }

std::string CaughtMessageOr(const char* unknown) {
  if (const std::optional<std::string> text = Translated()) return *text;
  try {
    throw;
  } catch (const std::exception& error) {
    return error.what();
  } catch (const std::string& text) {
    return text;
  } catch (const char* text) {
    return text;
  } catch (...) {
    Caught();
    Clue("thrown " + ThrownType());
    return unknown;
  }
}

std::string Captured(const char* names, std::initializer_list<std::string> values) {
  std::vector<std::string> parts = SplitArguments(names);
  parts.resize(values.size());
  std::string text;
  for (size_t i = 0; i < parts.size(); ++i) text += (i ? ", " : "") + parts[i] + " := " + values.begin()[i];
  return text;
}

}  // namespace redgreen

namespace Catch {
namespace {

// Unlike a subtraction, this works for infinities.
bool IsWithin(double a, double b, double margin) { return a + margin >= b && b + margin >= a; }

double NotNegative(double value, const char* what) {
  if (!(value >= 0)) throw std::domain_error("Invalid " + std::string(what) + ": it cannot be negative");
  return value;
}

std::string Lowered(std::string text, CaseSensitive::Choice cased) {
  for (char& c : text) c = cased == CaseSensitive::No ? tolower(static_cast<unsigned char>(c)) : c;
  return text;
}

template <class Bits, class Float>
Matchers::FloatMatcher WithinUnits(Float target, uint64_t units) {
  if (units > std::numeric_limits<Bits>::max())
    throw std::domain_error("Invalid number of ULPs: it is too large for a float");
  return {"is within " + std::to_string(units) + " ULPs of " + Detail::stringify(target), [=](double given) {
            const Float value = given;
            if (std::isnan(value) || std::isnan(target) || std::signbit(value) != std::signbit(target))
              return value == target;
            const Bits a = std::bit_cast<Bits>(value), b = std::bit_cast<Bits>(target);
            return std::max(a, b) - std::min(a, b) <= units;
          }};
}

}  // namespace

std::string Detail::EnumName(const char* names, std::initializer_list<long long> values, long long value) {
  const size_t index = std::find(values.begin(), values.end(), value) - values.begin();
  if (index == values.size()) return "{** unexpected enum value **}";
  const std::string name = redgreen::SplitArguments(names).at(index);
  return name.substr(name.rfind(':') + 1);
}

std::string Detail::FloatText(double value, bool is_float) {
  std::string text =
      (testing::Message() << std::setprecision(is_float ? FLT_DIG + 2 : DBL_DIG) << value).GetString();
  if (text.find_first_not_of("-0123456789") == text.npos) text += ".0";
  return is_float ? text + 'f' : text;
}

Approx& Approx::epsilon(double epsilon) {
  if (epsilon > 1) throw std::domain_error("Invalid Approx::epsilon: it cannot be more than 1");
  return epsilon_ = NotNegative(epsilon, "Approx::epsilon"), *this;
}
Approx& Approx::margin(double margin) { return margin_ = NotNegative(margin, "Approx::margin"), *this; }
Approx& Approx::scale(double scale) { return scale_ = scale, *this; }
Approx Approx::operator()(double value) const {
  return Approx(value).epsilon(epsilon_).margin(margin_).scale(scale_);
}

bool Approx::Accepts(double other) const {
  return IsWithin(value_, other, margin_) ||
         IsWithin(value_, other, epsilon_ * (scale_ + (std::isinf(value_) ? 0 : std::abs(value_))));
}

bool Approx::Holds(double other, redgreen::Relation relation) const {
  if (relation == redgreen::kNe) return !Accepts(other);
  return Accepts(other) || (relation == redgreen::kLe && other < value_) ||
         (relation == redgreen::kGe && other > value_);
}

std::ostream& operator<<(std::ostream& out, const Approx& approx) {
  return out << "Approx( " << Detail::stringify(approx.value_) << " )";
}

Approx literals::operator""_a(long double value) { return Approx(value); }
Approx literals::operator""_a(unsigned long long value) { return Approx(value); }

namespace Matchers {

MatcherUntypedBase::~MatcherUntypedBase() = default;
std::string MatcherUntypedBase::toString() const { return describe(); }

StringMatcher::StringMatcher(Kind kind, const std::string& wanted, CaseSensitive::Choice cased)
    : kind_(kind), wanted_(Lowered(wanted, cased)), cased_(cased) {}

bool StringMatcher::match(const std::string& value) const {
  const std::string text = Lowered(value, cased_);
  switch (kind_) {
    case kEquals:
      return text == wanted_;
    case kContains:
      return text.find(wanted_) != text.npos;
    case kStartsWith:
      return text.starts_with(wanted_);
    case kEndsWith:
      return text.ends_with(wanted_);
  }
}

std::string StringMatcher::describe() const {
  const char* const verbs[] = {"equals: ", "contains: ", "starts with: ", "ends with: "};
  return verbs[kind_] + Detail::stringify(wanted_) +
         (cased_ == CaseSensitive::No ? " (case insensitive)" : "");
}

StringMatcher Equals(const std::string& text, CaseSensitive::Choice cased) {
  return {StringMatcher::kEquals, text, cased};
}
ContainsMatcher Contains(const std::string& text, CaseSensitive::Choice cased) {
  return {StringMatcher::kContains, text, cased};
}
StringMatcher ContainsSubstring(const std::string& text, CaseSensitive::Choice cased) {
  return {StringMatcher::kContains, text, cased};
}
StringMatcher StartsWith(const std::string& text, CaseSensitive::Choice cased) {
  return {StringMatcher::kStartsWith, text, cased};
}
StringMatcher EndsWith(const std::string& text, CaseSensitive::Choice cased) {
  return {StringMatcher::kEndsWith, text, cased};
}

Described<std::function<bool(const std::string&)>> Matches(const std::string& pattern,
                                                           CaseSensitive::Choice cased) {
  const std::regex regex(pattern, cased == CaseSensitive::No ? std::regex::ECMAScript | std::regex::icase
                                                             : std::regex::ECMAScript);
  return {"matches " + Detail::stringify(pattern),
          [=](const std::string& text) { return std::regex_match(text.c_str(), regex); }};
}

Described<std::function<bool(const std::exception&)>> Message(const std::string& what) {
  return {"exception message matches \"" + what + '"',
          [=](const std::exception& error) { return error.what() == what; }};
}

FloatMatcher WithinAbs(double target, double margin) {
  return {
      "is within " + Detail::stringify(NotNegative(margin, "margin")) + " of " + Detail::stringify(target),
      [=](double value) { return IsWithin(value, target, margin); }};
}

FloatMatcher WithinRel(double target, double epsilon) {
  if (epsilon >= 1) throw std::domain_error("Invalid epsilon: it must be less than 1");
  const std::string percent =
      (testing::Message() << std::setprecision(6) << NotNegative(epsilon, "epsilon") * 100).GetString();
  return {"and " + Detail::stringify(target) + " are within " + percent + "% of each other",
          [=](double value) {
            const double margin = epsilon * std::max(std::abs(value), std::abs(target));
            return IsWithin(value, target, std::isinf(margin) ? 0 : margin);
          }};
}

FloatMatcher WithinRel(float target, float epsilon) { return WithinRel(double{target}, double{epsilon}); }
FloatMatcher WithinULP(double target, uint64_t units) { return WithinUnits<uint64_t>(target, units); }
FloatMatcher WithinULP(float target, uint64_t units) { return WithinUnits<uint32_t>(target, units); }
FloatMatcher IsNaN() {
  return {"is NaN", [](double value) { return std::isnan(value); }};
}

}  // namespace Matchers
}  // namespace Catch
