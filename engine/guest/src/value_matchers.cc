// The matchers of strings, numbers, exceptions and members.

#include <regex.h>

#include "node.h"

namespace redgreen {
namespace {

std::shared_ptr<regex_t> CompileRegex(const std::string& pattern, bool whole) {
  auto* regex = new regex_t;
  if (regcomp(regex,
              (whole             ? "^(" + pattern + ")$"
               : pattern.empty() ? "()"
                                 : pattern)
                  .c_str(),
              REG_EXTENDED | REG_NOSUB) == 0) {
    return {regex, [](regex_t* regex) { regfree(regex), delete regex; }};
  }
  delete regex;
  submit = Announce(kNonFatal, nullptr, 0, "")
           << "Regular expression \"" << pattern << "\" is not a valid POSIX Extended regular expression.";
  return nullptr;
}

bool SameButForCase(const std::string& a, const std::string& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](unsigned char x, unsigned char y) { return tolower(x) == tolower(y); });
}

template <class Float>
bool Close(Float actual, Float expected, Tolerance tolerance) {
  if (std::isnan(actual) || std::isnan(expected))
    return tolerance.nan_equals_nan && std::isnan(actual) && std::isnan(expected);
  if (tolerance.limit < 0) return AreAlmostEqual(actual, expected);
  return actual == expected || std::abs(actual - expected) <= static_cast<Float>(tolerance.limit);
}

std::vector<const void*> Fields(FindFields find, const void* value, size_t count) {
  std::vector<const void*> fields(count);
  find(value, fields.data());
  return fields;
}

}  // namespace

StringMatcher::StringMatcher(StringTest test, const std::string& wanted)
    : test_(test), wanted_(wanted), shown_(Terse(wanted)) {}
StringMatcher::StringMatcher(StringTest test, const std::wstring& wanted)
    : test_(test), wanted_(Utf8(wanted)), shown_(Terse(wanted)) {}
StringMatcher::StringMatcher(StringTest test, const char* wanted)
    : StringMatcher(test, std::string(wanted)) {}

Node* MakeStringNode(StringTest test, const std::string& wanted, const std::string& shown, ReadText read) {
  using enum StringTest;
  const std::shared_ptr<regex_t> regex =
      test >= kWholeRegex ? CompileRegex(wanted, test == kWholeRegex) : nullptr;
  const auto match = [=](const void* value, Listener&) {
    std::string text;
    if (!read(value, &text)) return test == kNe || test == kCaseNe;
    switch (test) {
      case kEq:
        return text == wanted;
      case kNe:
        return text != wanted;
      case kCaseEq:
        return SameButForCase(text, wanted);
      case kCaseNe:
        return !SameButForCase(text, wanted);
      case kSubstring:
        return text.find(wanted) != text.npos;
      case kPrefix:
        return text.starts_with(wanted);
      case kSuffix:
        return text.ends_with(wanted);
      default:
        return regex && regexec(regex.get(), text.c_str(), 0, nullptr, 0) == 0;
    }
  };
  return NodeOf(match, [=](bool negated) {
    const char* const texts[][2] = {
        {"is equal to ", "isn't equal to "},
        {"isn't equal to ", "is equal to "},
        {"is equal to (ignoring case) ", "isn't equal to (ignoring case) "},
        {"isn't equal to (ignoring case) ", "is equal to (ignoring case) "},
        {"has substring ", "has no substring "},
        {"starts with ", "doesn't start with "},
        {"ends with ", "doesn't end with "},
        {"matches regular expression ", "doesn't match regular expression "},
        {"contains regular expression ", "doesn't contain regular expression "},
    };
    return texts[static_cast<int>(test)][negated] + shown;
  });
}

bool Unescape64(const std::string& text, std::string* bytes) {
  const std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  unsigned bits = 0, count = 0;
  for (const char c : text) {
    if (isspace(static_cast<unsigned char>(c)) || c == '=') continue;
    const size_t digit = digits.find(c);
    if (digit == digits.npos) return false;
    bits = bits << 6 | digit;
    if ((count += 6) >= 8) *bytes += static_cast<char>(bits >> (count -= 8));
  }
  return true;
}

Node* MakeFloatNode(double expected, bool is_float, Tolerance tolerance, double (*read)(const void*)) {
  const auto match = [=](const void* value, Listener& listener) {
    const double actual = read(value);
    if (is_float ? Close<float>(actual, expected, tolerance) : Close(actual, expected, tolerance))
      return true;
    if (tolerance.limit >= 0 && !std::isnan(actual) && !std::isnan(expected))
      listener << "which is " << actual - expected << " from " << expected;
    return false;
  };
  return NodeOf(match, [=](bool negated) -> std::string {
    if (std::isnan(expected))
      return tolerance.nan_equals_nan ? (negated ? "isn't NaN" : "is NaN")
                                      : (negated ? "is anything" : "never matches");
    testing::Message text;
    text << std::setprecision((is_float ? FLT_DIG : DBL_DIG) + 2) << (negated ? "isn't" : "is")
         << " approximately " << expected;
    if (tolerance.limit >= 0)
      text << " (absolute error " << (negated ? "> " : "<= ") << tolerance.limit << ')';
    return text.GetString();
  });
}

void ExplainUnwantedException(Listener* listener) {
  try {
    throw;
  } catch (const std::exception& error) {
    *listener << "throws an exception of type " << TypeName(typeid(error)) << " with description \""
              << error.what() << '"';
  } catch (...) {
    if (Caught()) *listener << "throws an exception of an unknown type";
  }
}

void ExplainReference(const void* address, Listener* listener) {
  *listener << "which is located @" << address;
}

bool MatchPart(const char* what, const Node* inner, Value part, Listener* listener) {
  const Verdict verdict(inner, part.address, *listener);
  if (listener->IsInterested())
    *listener << "whose " << what << " " << Printed(part) << (verdict.matches ? " matches" : " doesn't match")
              << verdict.Aside();
  return verdict.matches;
}

bool MatchSelected(const Node* inner, Value selected, Listener* listener, const char* remark) {
  const Verdict verdict(inner, selected.address, *listener);
  if (listener->IsInterested()) *listener << Printed(selected) << remark << verdict.Aside();
  return verdict.matches;
}

std::string DescribeIndices(std::initializer_list<size_t> indices) {
  std::string list;
  for (const size_t index : indices) list += (list.empty() ? "#" : ", #") + std::to_string(index);
  return "whose fields (" + list + ") ";
}

Node* MakeKeyNode(FindFields find, Node* node) {
  const AnyMatcher key(node);
  const auto match = [=](const void* pair, Listener& listener) {
    const Verdict verdict(key, Fields(find, pair, 2)[0], listener);
    if (!verdict.explanation.empty()) listener << "whose first field is a value " << verdict.explanation;
    return verdict.matches;
  };
  return NodeOf(match, [=](bool negated) {
    return (negated ? "doesn't have a key that " : "has a key that ") + Description(key);
  });
}

Node* MakePairNode(FindFields find, Node* first_node, Node* second_node) {
  const AnyMatcher first(first_node), second(second_node);
  const auto match = [=](const void* pair, Listener& listener) {
    const std::vector<const void*> fields = Fields(find, pair, 2);
    const Verdict a(first, fields[0], listener);
    if (!a.matches) return listener << "whose first field does not match" << a.Aside(), false;
    const Verdict b(second, fields[1], listener);
    if (!b.matches) return listener << "whose second field does not match" << b.Aside(), false;
    listener << "whose both fields match";
    if (!a.explanation.empty()) listener << ", where the first field is a value " << a.explanation;
    if (!b.explanation.empty())
      listener << (a.explanation.empty() ? ", where" : ", and") << " the second field is a value "
               << b.explanation;
    return true;
  };
  return NodeOf(match, [=](bool negated) {
    return "has a first field that " + Description(first, negated) + (negated ? ", or" : ", and") +
           " has a second field that " + Description(second, negated);
  });
}

Node* MakeFieldsNode(FindFields find, Node* const* nodes, size_t count) {
  const std::vector<AnyMatcher> matchers = Adopt(nodes, count);
  const auto match = [=](const void* value, Listener& listener) {
    const std::vector<const void*> fields = Fields(find, value, count);
    std::string reasons;
    for (size_t i = 0; i < count; ++i) {
      const Verdict verdict(matchers[i], fields[i], listener);
      if (!verdict.matches)
        return listener << "whose field #" << i << " does not match" << verdict.Aside(), false;
      if (verdict.explanation.empty()) continue;
      reasons += (reasons.empty() ? ", where field #" : ", and field #") + std::to_string(i) +
                 " is a value " + verdict.explanation;
    }
    return listener << "whose all elements match" << reasons, true;
  };
  return NodeOf(match, [=](bool negated) {
    testing::Message text;
    for (size_t i = 0; i < count; ++i)
      text << (i == 0    ? ""
               : negated ? ", or "
                         : ", and ")
           << "has field #" << i << " that " << Description(matchers[i], negated);
    return text.GetString();
  });
}

}  // namespace redgreen
