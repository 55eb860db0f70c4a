// gMock's matchers of single values, and those that combine other matchers.
//
// Most have this shape, in which the outer lambda runs when the type of the value is known, and the inner one
// for each value:
//
//   return ForAnyType([=](auto tag) {
//     return Matching(tag, "description", "negation", inner_node, [=](const auto& value, ...) {...});
//   });
//
// One that only combines others, as Not and AllOf do, hands their Nodes to the glue and needs no inner
// lambda.
#pragma once

#include <redgreen/string_matcher.h>

namespace redgreen {

// The type of `_`. It never looks at the value, so one Node serves every type.
struct Anything {
  using redgreen_matcher = void;
  template <class V>
  Node* bind(Tag<V>) const {
    return Make();
  }
  static Node* Make();
};

Node* Negate(Node* inner);
enum Junction { kAllOf, kAnyOf };
Node* Join(Junction junction, Node* const* matchers, size_t count);

struct Tolerance {
  bool nan_equals_nan;
  // Negative for 4 units in the last place.
  double limit;
};
// `read` converts the value, which is all that depends on its type. `is_float` says whose last place is
// meant.
Node* MakeFloatNode(double expected, bool is_float, Tolerance tolerance, double (*read)(const void*));

template <class Float>
auto CloseTo(Float expected, Tolerance tolerance) {
  return ForAnyType([=](auto tag) {
    using V = typename decltype(tag)::Type;
    return MakeFloatNode(expected, __is_same(Float, float), tolerance, [](const void* value) -> double {
      return static_cast<Float>(*static_cast<const V*>(value));
    });
  });
}

// A matcher of two-element tuples, for Pointwise and With.
template <class Holds>
auto PairMatcher(const char* kind, Holds holds) {
  return ForAnyType([=](auto tag) {
    return Matching(tag, std::string("are ") + kind, std::string("aren't ") + kind, nullptr,
                    [=](const auto& pair, const Node*, Listener* listener) {
                      return holds(std::get<0>(pair), std::get<1>(pair), listener);
                    });
  });
}

template <class Float>
auto ClosePair(Tolerance tolerance) {
  return PairMatcher("an almost-equal pair", [=](Float a, Float b, Listener* listener) {
    return Match(AnyMatcher(Bind<Float>(CloseTo(a, tolerance))).node(), &b, listener);
  });
}

// A matcher that asks `holds(value)`, and has nothing to explain.
template <class M, class Holds>
auto Property(const char* text, const char* negation, Holds holds) {
  return ForAnyType([=](auto tag) {
    return Matching(tag, text, negation, nullptr,
                    [=](const auto& value, const Node*, Listener*) -> bool { return holds(value); });
  });
}

bool Unescape64(const std::string& text, std::string* bytes);
// Called in `catch (...)`: tells `listener` of the current exception.
void ExplainUnwantedException(Listener* listener);
void ExplainReference(const void* address, Listener* listener);
// Returns whether `value` matches, and starts a failure if not.
bool RefuteMatch(Node* matcher, Value value, const std::type_info& type);

// EXPECT_THAT.
template <class T, class M>
bool That(const T& value, const M& matcher) {
  return RefuteMatch(Bind<__remove_cv(T)>(matcher), redgreen::ValueOf(value), typeid(T));
}

// The default description of a MATCHER: its name in words, and its parameters.
std::string DescribeByName(bool negated, const char* name, const char* parameters,
                           std::initializer_list<std::string> values);

// What Matches(m) returns. It binds anew for each call, since each may have another type.
template <class M>
struct MatchesPredicate {
  template <class T>
  bool operator()(const T& value) const {
    return testing::Matcher<const T&>(Tag<void>(), Bind<T>(matcher)).Matches(value);
  }
  M matcher;
};

}  // namespace redgreen

namespace testing {

const redgreen::Anything _ = {};

template <class T>
Matcher<T> A() {
  return _;
}
template <class T>
Matcher<T> An() {
  return _;
}

// Bind makes every conversion, so the safe cast and the unsafe one are the same here.
template <class T, class M>
Matcher<T> MatcherCast(const M& matcher) {
  return {redgreen::Tag<void>(), redgreen::Bind<redgreen::Bare<T>>(matcher)};
}
template <class T, class M>
Matcher<T> SafeMatcherCast(const M& matcher) {
  return MatcherCast<T>(matcher);
}

template <class M>
redgreen::MatchesPredicate<M> Matches(M matcher) {
  return {matcher};
}
template <class T, class M>
bool Value(const T& value, M matcher) {
  return MatcherCast<const T&>(matcher).Matches(value);
}
template <class M, class T>
bool ExplainMatchResult(M matcher, const T& value, MatchResultListener* listener) {
  return MatcherCast<const T&>(matcher).MatchAndExplain(value, listener);
}
template <class T, class M>
std::string DescribeMatcher(const M& matcher, bool negation = false) {
  std::ostringstream out;
  negation ? MatcherCast<T>(matcher).DescribeNegationTo(&out) : MatcherCast<T>(matcher).DescribeTo(&out);
  return out.str();
}

template <class T, class Distance, class M>
auto DistanceFrom(T target, Distance distance, M matcher) {
  return redgreen::ForAnyType([=](auto tag) {
    using D =
        redgreen::Bare<decltype(distance(redgreen::Declare<const typename decltype(tag)::Type&>(), target))>;
    const std::string away = " away from " + redgreen::Terse(target);
    return Matching(tag, DescribeMatcher<D>(matcher) + away, DescribeMatcher<D>(matcher, true) + away,
                    nullptr, [=](const auto& value, const redgreen::Node*, MatchResultListener* listener) {
                      const D actual = distance(value, target);
                      *listener << "which is " << redgreen::Terse(actual) << away;
                      return Value(actual, matcher);
                    });
  });
}
template <class T, class M>
auto DistanceFrom(T target, M matcher) {
  const auto distance = [](const auto& a, const auto& b) {
    using std::abs;
    return abs(a - b);
  };
  return testing::DistanceFrom(target, distance, matcher);
}

// The unused template parameters keep these from being instantiated until they are called.
#define REDGREEN_PROPERTY_(Name, text, negation, holds) \
  template <class Unused = void> \
  auto Name() { \
    return redgreen::Property<Unused>(text, negation, [](const auto& value) { return holds; }); \
  }
REDGREEN_PROPERTY_(IsNull, "is NULL", "isn't NULL", value == nullptr)
REDGREEN_PROPERTY_(NotNull, "isn't NULL", "is NULL", value != nullptr)
REDGREEN_PROPERTY_(IsTrue, "is true", "is false", static_cast<bool>(value))
REDGREEN_PROPERTY_(IsFalse, "is false", "is true", !static_cast<bool>(value))
REDGREEN_PROPERTY_(IsNan, "is NaN", "isn't NaN", std::isnan(value))
#undef REDGREEN_PROPERTY_

#define REDGREEN_PAIR_(Name, op, kind) \
  template <class = void> \
  auto Name() { \
    return redgreen::PairMatcher(kind, \
                                 [](const auto& a, const auto& b, MatchResultListener*) { return a op b; }); \
  }
REDGREEN_PAIR_(Eq, ==, "an equal pair")
REDGREEN_PAIR_(Ne, !=, "an unequal pair")
REDGREEN_PAIR_(Lt, <, "a pair where the first < the second")
REDGREEN_PAIR_(Le, <=, "a pair where the first <= the second")
REDGREEN_PAIR_(Gt, >, "a pair where the first > the second")
REDGREEN_PAIR_(Ge, >=, "a pair where the first >= the second")
#undef REDGREEN_PAIR_

#define REDGREEN_FLOATS_(Name, Float, nan_equals_nan) \
  template <class F = Float> \
  auto Name##Eq(Float expected) { \
    return redgreen::CloseTo<F>(expected, {nan_equals_nan, -1}); \
  } \
  template <class F = Float> \
  auto Name##Near(Float expected, Float limit) { \
    return redgreen::CloseTo<F>(expected, {nan_equals_nan, limit}); \
  } \
  template <class F = Float> \
  auto Name##Eq() { \
    return redgreen::ClosePair<F>({nan_equals_nan, -1}); \
  } \
  template <class F = Float> \
  auto Name##Near(Float limit) { \
    return redgreen::ClosePair<F>({nan_equals_nan, limit}); \
  }
REDGREEN_FLOATS_(Float, float, false)
REDGREEN_FLOATS_(Double, double, false)
REDGREEN_FLOATS_(NanSensitiveFloat, float, true)
REDGREEN_FLOATS_(NanSensitiveDouble, double, true)
#undef REDGREEN_FLOATS_

#define REDGREEN_STRING_(Name, test) \
  template <class S> \
  redgreen::StringMatcher Name(const S& text) { \
    return {redgreen::StringTest::test, text}; \
  }
REDGREEN_STRING_(StrEq, kEq)
REDGREEN_STRING_(StrNe, kNe)
REDGREEN_STRING_(StrCaseEq, kCaseEq)
REDGREEN_STRING_(StrCaseNe, kCaseNe)
REDGREEN_STRING_(HasSubstr, kSubstring)
REDGREEN_STRING_(StartsWith, kPrefix)
REDGREEN_STRING_(EndsWith, kSuffix)
#undef REDGREEN_STRING_

template <class M>
auto WhenBase64Unescaped(M inner) {
  return redgreen::ForAnyType([=](auto tag) {
    return Matching(tag, "matches after Base64Unescape $+", "does not match after Base64Unescape $+",
                    redgreen::Bind<std::string>(inner),
                    [](const auto& text, const redgreen::Node* inner, MatchResultListener* listener) {
                      std::string bytes;
                      if (redgreen::Unescape64(std::string(text), &bytes))
                        return MatchAndPrint(inner, bytes, listener);
                      *listener << "is not a valid base64 escaped string";
                      return false;
                    });
  });
}

template <class T>
auto Ref(T& variable) {
  return redgreen::ForAnyType([address = __builtin_addressof(variable)](auto tag) {
    using V = typename decltype(tag)::Type;
    const redgreen::MatchFunction match = [](const void* state, const redgreen::Node*, const void* value,
                                             MatchResultListener* listener) {
      redgreen::ExplainReference(value, listener);
      return static_cast<const V*>(static_cast<const T*>(state)) == value;
    };
    // The state is the variable itself, with no function to destroy it. Values are never copied on their way
    // to a Node, so the addresses can be compared.
    return redgreen::MakeNode(match, {(void*)address, nullptr}, "references the variable $v",
                              "does not reference the variable $v", redgreen::kPrinter<T&>, nullptr);
  });
}

template <class Predicate>
auto Truly(Predicate predicate) {
  return redgreen::ForAnyType([=](auto tag) {
    return Matching(tag, "satisfies the given predicate", "doesn't satisfy the given predicate", nullptr,
                    [=](const auto& value, const redgreen::Node*, MatchResultListener* listener) {
                      if (predicate(const_cast<typename decltype(tag)::Type&>(value))) return true;
                      *listener << "didn't satisfy the given predicate";
                      return false;
                    });
  });
}

template <class M>
auto Not(M inner) {
  return redgreen::ForAnyType(
      [=](auto tag) { return redgreen::Negate(redgreen::Bind<typename decltype(tag)::Type>(inner)); });
}

template <class IfTrue, class IfFalse>
auto Conditional(bool condition, IfTrue if_true, IfFalse if_false) {
  return redgreen::ForAnyType([=](auto tag) {
    using V = typename decltype(tag)::Type;
    return condition ? redgreen::Bind<V>(if_true) : redgreen::Bind<V>(if_false);
  });
}

#define REDGREEN_JUNCTION_(Name) \
  template <class... Ms> \
  auto Name(Ms... matchers) { \
    return redgreen::ForAnyType([=](auto tag) { \
      redgreen::Node* const nodes[] = {redgreen::Bind<typename decltype(tag)::Type>(matchers)...}; \
      return redgreen::Join(redgreen::k##Name, nodes, sizeof...(Ms)); \
    }); \
  }
REDGREEN_JUNCTION_(AllOf)
REDGREEN_JUNCTION_(AnyOf)
#undef REDGREEN_JUNCTION_

// The value is a callable. The inner Node is bound to the exception, and runs while that is being handled.
template <class Error, class M>
auto Throws(M inner) {
  return redgreen::ForAnyType([=](auto tag) {
    const std::string name = redgreen::TypeName(typeid(Error));
    return Matching(tag, "throws an exception which is a " + name + " which $+",
                    "throws an exception which is not a " + name + " which $-", redgreen::Bind<Error>(inner),
                    [=](const auto& call, const redgreen::Node* inner, MatchResultListener* listener) {
                      try {
                        (void)const_cast<typename decltype(tag)::Type&>(call)();
                      } catch (const Error& error) {
                        *listener << "throws an exception which is a " << name << " ";
                        return Match(inner, __builtin_addressof(error), listener);
                      } catch (...) {
                        redgreen::ExplainUnwantedException(listener);
                        return false;
                      }
                      *listener << "does not throw any exception";
                      return false;
                    });
  });
}

template <class Error>
auto Throws() {
  return Throws<Error>(_);
}

template <class Error, class M>
auto ThrowsMessage(M message) {
  return Throws<Error>(redgreen::ForAnyType([=](auto tag) {
    return Matching(tag, "contains .what() that $+", "contains .what() that does not $+",
                    redgreen::Bind<std::string>(message),
                    [](const auto& error, const redgreen::Node* inner, MatchResultListener* listener) {
                      const std::string what = error.what();
                      *listener << "which contains .what() (of value = " << what << ") that ";
                      return Match(inner, &what, listener);
                    });
  }));
}

}  // namespace testing
