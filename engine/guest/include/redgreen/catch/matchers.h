// Catch2's matchers.
#pragma once

#include <redgreen/catch/assertion.h>

namespace Catch {

struct CaseSensitive {
  enum Choice { Yes, No };
};

namespace Matchers {

class MatcherUntypedBase {
 public:
  MatcherUntypedBase() = default;
  MatcherUntypedBase(const MatcherUntypedBase&) = default;
  virtual ~MatcherUntypedBase();
  std::string toString() const;

 protected:
  virtual std::string describe() const = 0;
};

template <class T>
class MatcherBase : public MatcherUntypedBase {
 public:
  virtual bool match(const T& value) const = 0;
};

struct MatcherGenericBase : MatcherUntypedBase {};

// The matcher that a description and a predicate make.
template <class Holds>
class Described : public MatcherGenericBase {
 public:
  Described(const std::string& description, Holds holds) : description_(description), holds_(holds) {}
  template <class T>
  bool match(const T& value) const {
    return holds_(value);
  }
  std::string describe() const override { return description_; }

 private:
  std::string description_;
  Holds holds_;
};

template <class Holds>
Described<Holds> MakeDescribed(const std::string& description, Holds holds) {
  return {description, holds};
}

template <class M>
constexpr bool kIsMatcher = __is_base_of(MatcherUntypedBase, M);

template <class A, class B, redgreen::If<kIsMatcher<A> && kIsMatcher<B>> = 0>
auto operator&&(const A& a, const B& b) {
  return MakeDescribed("( " + a.toString() + " and " + b.toString() + " )",
                       [=](const auto& value) { return a.match(value) && b.match(value); });
}
template <class A, class B, redgreen::If<kIsMatcher<A> && kIsMatcher<B>> = 0>
auto operator||(const A& a, const B& b) {
  return MakeDescribed("( " + a.toString() + " or " + b.toString() + " )",
                       [=](const auto& value) { return a.match(value) || b.match(value); });
}
template <class A, redgreen::If<kIsMatcher<A>> = 0>
auto operator!(const A& a) {
  return MakeDescribed("not " + a.toString(), [=](const auto& value) { return !a.match(value); });
}

class StringMatcher : public MatcherBase<std::string> {
 public:
  enum Kind { kEquals, kContains, kStartsWith, kEndsWith };
  StringMatcher(Kind kind, const std::string& wanted, CaseSensitive::Choice cased);
  bool match(const std::string& value) const override;
  std::string describe() const override;

 protected:
  Kind kind_;
  std::string wanted_;
  CaseSensitive::Choice cased_;
};

// Version 2 looks for the text in a string, and version 3 among the elements of a range.
struct ContainsMatcher : StringMatcher {
  using StringMatcher::match;
  using StringMatcher::StringMatcher;
  template <class Range, redgreen::If<!__is_convertible(const Range&, std::string)> = 0>
  bool match(const Range& range) const {
    return std::find(std::begin(range), std::end(range), wanted_) != std::end(range);
  }
};

StringMatcher Equals(const std::string& text, CaseSensitive::Choice cased = CaseSensitive::Yes);
ContainsMatcher Contains(const std::string& text, CaseSensitive::Choice cased = CaseSensitive::Yes);
StringMatcher ContainsSubstring(const std::string& text, CaseSensitive::Choice cased = CaseSensitive::Yes);
StringMatcher StartsWith(const std::string& text, CaseSensitive::Choice cased = CaseSensitive::Yes);
StringMatcher EndsWith(const std::string& text, CaseSensitive::Choice cased = CaseSensitive::Yes);

Described<std::function<bool(const std::string&)>> Matches(const std::string& regex,
                                                           CaseSensitive::Choice cased = CaseSensitive::Yes);
Described<std::function<bool(const std::exception&)>> Message(const std::string& what);

using FloatMatcher = Described<std::function<bool(double)>>;
FloatMatcher WithinAbs(double target, double margin);
FloatMatcher WithinRel(double target, double epsilon = DBL_EPSILON * 100);
FloatMatcher WithinRel(float target, float epsilon = FLT_EPSILON * 100);
FloatMatcher WithinULP(double target, uint64_t units);
FloatMatcher WithinULP(float target, uint64_t units);
FloatMatcher IsNaN();

template <class M>
auto MessageMatches(const M& inner) {
  return MakeDescribed("matches \"" + inner.toString() + '"',
                       [=](const std::exception& error) { return inner.match(error.what()); });
}

template <class T, class Holds>
auto Predicate(Holds holds, const std::string& description = "") {
  return MakeDescribed(
      description.empty() ? "matches undescribed predicate" : "matches predicate: \"" + description + '"',
      [=](const T& value) -> bool { return holds(value); });
}

#define REDGREEN_QUANTIFIER_(Name, algorithm, text) \
  template <class M> \
  auto Name(const M& inner) { \
    return MakeDescribed(text + inner.toString(), [=](const auto& range) { \
      return algorithm(std::begin(range), std::end(range), \
                       [&](const auto& each) { return inner.match(each); }); \
    }); \
  }
REDGREEN_QUANTIFIER_(AllMatch, std::all_of, "all match ")
REDGREEN_QUANTIFIER_(AnyMatch, std::any_of, "any match ")
REDGREEN_QUANTIFIER_(NoneMatch, std::none_of, "none match ")
#undef REDGREEN_QUANTIFIER_

#define REDGREEN_TRUTH_(Name, algorithm, text) \
  template <class = void> \
  auto Name() { \
    return MakeDescribed(text, [](const auto& range) { \
      return algorithm(std::begin(range), std::end(range), \
                       [](const auto& each) { return static_cast<bool>(each); }); \
    }); \
  }
REDGREEN_TRUTH_(AllTrue, std::all_of, "contains only true")
REDGREEN_TRUTH_(AnyTrue, std::any_of, "contains at least one true")
REDGREEN_TRUTH_(NoneTrue, std::none_of, "contains no true")
#undef REDGREEN_TRUTH_

template <class T>
auto VectorContains(const T& element) {
  return MakeDescribed("Contains: " + Detail::stringify(element), [=](const auto& range) {
    return std::find(std::begin(range), std::end(range), element) != std::end(range);
  });
}

template <class T>
auto Contains(const std::vector<T>& part) {
  return MakeDescribed("Contains: " + Detail::stringify(part), [=](const std::vector<T>& whole) {
    const auto is_there = [&](const T& element) {
      return std::find(whole.begin(), whole.end(), element) != whole.end();
    };
    return part.size() <= whole.size() && std::all_of(part.begin(), part.end(), is_there);
  });
}

// Version 3's: an element, or one that a matcher accepts.
template <class T, redgreen::If<!__is_convertible(T, std::string) && !redgreen::kIsA<T, std::vector>> = 0>
auto Contains(const T& wanted) {
  if constexpr (kIsMatcher<T>) {
    return AnyMatch(wanted);
  } else {
    return VectorContains(wanted);
  }
}

template <class T, class Same>
auto Contains(const T& wanted, Same same, redgreen::If<!__is_same(Same, CaseSensitive::Choice)> = 0) {
  return MakeDescribed("contains element " + Detail::stringify(wanted), [=](const auto& range) {
    return std::any_of(std::begin(range), std::end(range),
                       [&](const auto& each) { return same(each, wanted); });
  });
}

#define REDGREEN_RANGE_MATCHER_(Name, algorithm, text) \
  template <class Range, class Same = std::equal_to<>> \
  auto Name(const Range& wanted, Same same = {}) { \
    return MakeDescribed(text + Detail::stringify(wanted), [=](const auto& range) { \
      return algorithm(std::begin(range), std::end(range), std::begin(wanted), std::end(wanted), same); \
    }); \
  } \
  template <class T, class Same = std::equal_to<>> \
  auto Name(std::initializer_list<T> wanted, Same same = {}) { \
    return Name(std::vector<T>(wanted), same); \
  }
REDGREEN_RANGE_MATCHER_(RangeEquals, std::equal, "Equals: ")
REDGREEN_RANGE_MATCHER_(UnorderedRangeEquals, std::is_permutation, "UnorderedEquals: ")
#undef REDGREEN_RANGE_MATCHER_

template <class T>
auto Equals(const std::vector<T>& wanted) {
  return RangeEquals(wanted);
}

template <class T>
auto UnorderedEquals(const std::vector<T>& wanted) {
  return UnorderedRangeEquals(wanted);
}

template <class T>
class ApproxMatcher : public MatcherBase<std::vector<T>> {
 public:
  explicit ApproxMatcher(const std::vector<T>& wanted) : wanted_(wanted) {}
  ApproxMatcher& epsilon(double epsilon) { return approx_.epsilon(epsilon), *this; }
  ApproxMatcher& margin(double margin) { return approx_.margin(margin), *this; }
  ApproxMatcher& scale(double scale) { return approx_.scale(scale), *this; }
  bool match(const std::vector<T>& values) const override {
    return std::equal(values.begin(), values.end(), wanted_.begin(), wanted_.end(),
                      [&](T value, T wanted) { return wanted == approx_(value); });
  }
  std::string describe() const override { return "is approx: " + Detail::stringify(wanted_); }

 private:
  std::vector<T> wanted_;
  Catch::Approx approx_ = Catch::Approx::custom();
};

template <class T>
ApproxMatcher<T> Approx(const std::vector<T>& wanted) {
  return ApproxMatcher<T>(wanted);
}

template <class = void>
auto IsEmpty() {
  return MakeDescribed("is empty", [](const auto& range) { return range.empty(); });
}

template <class = void>
auto SizeIs(size_t size) {
  return MakeDescribed("has size == " + std::to_string(size),
                       [=](const auto& range) { return range.size() == size; });
}

template <class M, redgreen::If<kIsMatcher<M>> = 0>
auto SizeIs(const M& inner) {
  return MakeDescribed("size matches " + inner.toString(),
                       [=](const auto& range) { return inner.match(range.size()); });
}

}  // namespace Matchers
}  // namespace Catch

namespace redgreen {

template <class T, class M>
bool CatchThat(const T& value, const M& matcher) {
  if constexpr (__is_convertible(const M&, std::string)) {
    return CatchThat(value, Catch::Matchers::Equals(matcher));
  } else {
    if (matcher.match(value)) return true;
    EnumWatch watch;
    const std::string shown = watch.Tell(TextRole::kOperand, Catch::Detail::stringify(value));
    return RefuteExpansion("with expansion", shown + " " + watch.Tell(TextRole::kRemark, matcher.toString()));
  }
}

}  // namespace redgreen
