// Matchers of strings of any kind. Death tests need them too, so they are part of GoogleTest.
#pragma once

#include <redgreen/matcher.h>

namespace redgreen {

enum class StringTest { kEq, kNe, kCaseEq, kCaseNe, kSubstring, kPrefix, kSuffix, kWholeRegex, kPartRegex };

// A null C string has null `data`. Wide strings are read as UTF-8.
using ReadText = bool (*)(const void* value, std::string* text);
std::string Utf8(const std::wstring& text);
Node* MakeStringNode(StringTest test, const std::string& wanted, const std::string& shown, ReadText read);

// Returns false for a null pointer.
template <class V>
bool ReadString(const void* value, std::string* text) {
  const V& string = *static_cast<const V*>(value);
  if constexpr (__is_pointer(V)) {
    if (string == nullptr) return false;
  }
  if constexpr (__is_constructible(std::wstring, const V&)) {
    *text = Utf8(std::wstring(string));
  } else {
    static_assert(__is_constructible(std::string, const V&),
                  "this matcher is for strings, and the value is not one");
    if constexpr (__is_constructible(std::string, const V&)) *text = std::string(string);
  }
  return true;
}

class StringMatcher {
 public:
  using redgreen_matcher = void;
  StringMatcher(StringTest test, const std::string& wanted);
  StringMatcher(StringTest test, const std::wstring& wanted);
  StringMatcher(StringTest test, const char* wanted);
#if __cplusplus >= 201703L
  StringMatcher(StringTest test, std::string_view wanted) : StringMatcher(test, std::string(wanted)) {}
#endif
  template <class V>
  Node* bind(Tag<V>) const {
    return MakeStringNode(test_, wanted_, shown_, &ReadString<V>);
  }

 private:
  StringTest test_;
  std::string wanted_, shown_;
};

}  // namespace redgreen

namespace testing {

template <class S>
redgreen::StringMatcher MatchesRegex(const S& regex) {
  return {redgreen::StringTest::kWholeRegex, regex};
}

template <class S>
redgreen::StringMatcher ContainsRegex(const S& regex) {
  return {redgreen::StringTest::kPartRegex, regex};
}

}  // namespace testing
