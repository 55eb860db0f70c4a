// The names that Catch2 has had since version 3, on version 2.
#pragma once

#include <algorithm>
#include <catch2/catch.hpp>
#include <iterator>
#include <string>

namespace Catch {
using Detail::Approx;

namespace Matchers {
using Impl::MatcherBase;

inline auto ContainsSubstring(const std::string& text, CaseSensitive::Choice cased = CaseSensitive::Yes) {
  return Contains(text, cased);
}

// Version 2's CHECK_THAT asks a matcher only for `match` and `toString`.
struct MatcherGenericBase {
  virtual ~MatcherGenericBase() = default;
  virtual std::string describe() const = 0;
  std::string toString() const { return describe(); }
};

template <class Test>
struct Described : MatcherGenericBase {
  Described(std::string text, Test test) : text(text), test(test) {}
  std::string describe() const override { return text; }
  template <class Value>
  bool match(const Value& value) const {
    return test(value);
  }
  std::string text;
  Test test;
};

template <class Test>
Described<Test> Matching(std::string text, Test test) {
  return {text, test};
}

template <class Matcher>
using IfGeneric = std::enable_if_t<std::is_base_of<MatcherGenericBase, Matcher>::value>;
template <class Matcher>
using IfMatcher = decltype(std::declval<Matcher>().toString());

template <class A, class = IfGeneric<A>>
auto operator!(const A& a) {
  return Matching("not " + a.toString(), [&a](const auto& value) { return !a.match(value); });
}
template <class A, class B, class = IfGeneric<A>>
auto operator&&(const A& a, const B& b) {
  return Matching(a.toString() + " and " + b.toString(),
                  [&](const auto& value) { return a.match(value) && b.match(value); });
}
template <class A, class B, class = IfGeneric<A>>
auto operator||(const A& a, const B& b) {
  return Matching(a.toString() + " or " + b.toString(),
                  [&](const auto& value) { return a.match(value) || b.match(value); });
}

template <class Range>
size_t SizeOf(const Range& range) {
  return std::distance(std::begin(range), std::end(range));
}
template <class Range, class Matcher>
size_t CountMatches(const Range& range, const Matcher& matcher) {
  return std::count_if(std::begin(range), std::end(range),
                       [&](const auto& element) { return matcher.match(element); });
}

inline auto IsEmpty() {
  return Matching("is empty", [](const auto& range) { return SizeOf(range) == 0; });
}
inline auto SizeIs(size_t size) {
  return Matching("has size == " + std::to_string(size),
                  [size](const auto& range) { return SizeOf(range) == size; });
}
template <class Matcher, class = IfMatcher<Matcher>>
auto SizeIs(Matcher matcher) {
  return Matching("size matches " + matcher.toString(),
                  [matcher](const auto& range) { return matcher.match(SizeOf(range)); });
}

template <class Matcher>
auto AllMatch(Matcher matcher) {
  return Matching("all match " + matcher.toString(),
                  [matcher](const auto& range) { return CountMatches(range, matcher) == SizeOf(range); });
}
template <class Matcher>
auto AnyMatch(Matcher matcher) {
  return Matching("any match " + matcher.toString(),
                  [matcher](const auto& range) { return CountMatches(range, matcher) > 0; });
}
template <class Matcher>
auto NoneMatch(Matcher matcher) {
  return Matching("none match " + matcher.toString(),
                  [matcher](const auto& range) { return CountMatches(range, matcher) == 0; });
}
inline auto IsTrue() {
  return Matching("true", [](const auto& value) { return static_cast<bool>(value); });
}
inline auto AllTrue() { return AllMatch(IsTrue()); }
inline auto AnyTrue() { return AnyMatch(IsTrue()); }
inline auto NoneTrue() { return NoneMatch(IsTrue()); }

template <class Element,
          class = std::enable_if_t<std::is_scalar<Element>::value && !std::is_pointer<Element>::value>>
auto Contains(Element wanted) {
  return AnyMatch(
      Matching(Detail::stringify(wanted), [wanted](const auto& element) { return element == wanted; }));
}

template <class Range>
auto RangeEquals(const Range& wanted) {
  return Matching("elements are " + Detail::stringify(wanted), [&wanted](const auto& range) {
    return std::equal(std::begin(range), std::end(range), std::begin(wanted), std::end(wanted));
  });
}
template <class Range>
auto UnorderedRangeEquals(const Range& wanted) {
  return Matching("unordered elements are " + Detail::stringify(wanted), [&wanted](const auto& range) {
    return std::is_permutation(std::begin(range), std::end(range), std::begin(wanted), std::end(wanted));
  });
}

template <class Matcher>
auto MessageMatches(Matcher matcher) {
  return Matching("message " + matcher.toString(),
                  [matcher](const std::exception& error) { return matcher.match(error.what()); });
}

}  // namespace Matchers
}  // namespace Catch
