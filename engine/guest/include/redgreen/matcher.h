// What a matcher is. A matcher learns the type of its value late, in Bind, which gives a Node: from
// there on the value is a `const void*`, and the glue does the composing and the describing.
//
// EXPECT_THAT(x, Gt(1)) with a long x goes like this:
//   1. Gt(1) is a Comparison<kGt, int>. It holds the 1, and does not know what it will be compared with.
//   2. Bind<long> calls its bind(Tag<long>), which instantiates Related<kGt, long, int>.
//   3. The glue gets that function and a heap copy of the 1, and makes a Node of them.
//   4. Match(node, &x) calls the function, which casts both pointers back.
//
// Nothing checks those casts, so one rule holds everywhere: a Node from Bind<V> is given only pointers to a
// V. In return a test instantiates one small function for each matcher, and no class with virtual functions.
#pragma once

#include <redgreen/check.h>

namespace testing {

// Collects a matcher's explanation. With no stream nobody wants one, and a matcher can spare the work.
class MatchResultListener {
 public:
  explicit MatchResultListener(std::ostream* stream) : stream_(stream) {}
  MatchResultListener(const MatchResultListener&) = delete;
  virtual ~MatchResultListener();

  template <class T>
  MatchResultListener& operator<<(const T& value) {
    if (stream_) *stream_ << value;
    return *this;
  }
  MatchResultListener& operator<<(const char* text);
  std::ostream* stream() { return stream_; }
  bool IsInterested() const { return stream_ != nullptr; }

 private:
  std::ostream* const stream_;
};

class StringMatchResultListener : public MatchResultListener {
 public:
  StringMatchResultListener();
  ~StringMatchResultListener() override;
  std::string str() const;
  void Clear();
};

class MatcherDescriberInterface {
 public:
  virtual ~MatcherDescriberInterface();
  virtual void DescribeTo(std::ostream* out) const = 0;
  virtual void DescribeNegationTo(std::ostream* out) const;
};

template <class T>
class MatcherInterface : public MatcherDescriberInterface {
 public:
  virtual bool MatchAndExplain(T value, MatchResultListener* listener) const = 0;
};

template <class T>
class Matcher;

}  // namespace testing

namespace redgreen {

using Listener = testing::MatchResultListener;

// A matcher for one type. A function that takes a Node* takes over one reference to it.
struct Node;
// `state` is the matcher's own data, and `inner` the Node that it wraps, if any. `value` points to a V.
using MatchFunction = bool (*)(const void* state, const Node* inner, const void* value, Listener* listener);
using DescribeFunction = void (*)(const void* state, bool negated, std::ostream* out);

// In `text` and `negation`, $v stands for the state as `show` prints it, and $+ and $- for the
// description of `inner` and for its negation.
Node* MakeNode(MatchFunction match, Owned state, Text text, Text negation, PrintFunction show, Node* inner);
// For a matcher that describes itself.
Node* MakeNode(MatchFunction match, Owned state, DescribeFunction describe);
// Adds a reference, for a function that will take one over.
Node* Share(const Node* node);

bool Match(const Node* node, const void* value, Listener* listener);
// Matches, and tells `listener` the value, its type if that is short, and the explanation.
bool MatchAndPrint(const Node* node, Value value, const std::type_info& type, Listener* listener);

template <class T>
bool MatchAndPrint(const Node* node, const T& value, Listener* listener) {
  return MatchAndPrint(node, redgreen::ValueOf(value), typeid(T), listener);
}

// Owns one reference to a Node.
class AnyMatcher {
 public:
  explicit AnyMatcher(Node* node = nullptr) : node_(node) {}
  AnyMatcher(const AnyMatcher& other);
  AnyMatcher& operator=(const AnyMatcher& other);
  ~AnyMatcher();

  void DescribeTo(std::ostream* out) const;
  void DescribeNegationTo(std::ostream* out) const;
  const Node* node() const { return node_; }

 protected:
  bool MatchInto(const void* value, std::ostream* out) const;

 private:
  Node* node_;
};

// A matcher for any type: `bind(Tag<V>())` gives its Node for values of type V.
template <class F>
struct Polymorphic {
  F bind;
};

template <class F>
Polymorphic<F> ForAnyType(F bind) {
  return {bind};
}

// The Node for `match(value, inner, listener)`.
template <class V, class F>
Node* Matching(Tag<V>, Text text, Text negation, Node* inner, F match) {
  // A lambda with no captures converts to a plain function. What `match` captured travels as the state.
  const MatchFunction call = [](const void* state, const Node* inner, const void* value,
                                Listener* listener) -> bool {
    return (*static_cast<const F*>(state))(*(const V*)value, inner, listener);
  };
  return MakeNode(call, redgreen::Own(match), text, negation, nullptr, inner);
}

enum Relation { kEq, kNe, kLt, kLe, kGt, kGe };

// A MatchFunction whose state is the bound, a B. It unwraps a std::ref, so that Eq(std::ref(x)) sees later
// changes to x.
template <Relation kRelation, class A, class B>
bool Related(const void* right, const Node*, const void* left, Listener*) {
  const A& a = *(const A*)left;
  const auto& b = static_cast<const std::__unwrap_ref_decay_t<B>&>(*static_cast<const B*>(right));
  if constexpr (kRelation == kEq) return static_cast<bool>(a == b);
  if constexpr (kRelation == kNe) return static_cast<bool>(a != b);
  if constexpr (kRelation == kLt) return static_cast<bool>(a < b);
  if constexpr (kRelation == kLe) return static_cast<bool>(a <= b);
  if constexpr (kRelation == kGt) return static_cast<bool>(a > b);
  if constexpr (kRelation == kGe) return static_cast<bool>(a >= b);
}

// The glue words all six relations, so that no text is instantiated here.
Node* MakeComparison(Relation relation, MatchFunction match, Owned bound, PrintFunction print);

template <class T>
void PrintUnwrapped(const void* wrapper, std::ostream* out) {
  Print<Bare<typename T::type>>(__builtin_addressof(static_cast<const T*>(wrapper)->get()), out);
}

template <Relation kRelation, class A, class B>
Node* Compare(const B& bound) {
  if constexpr (kIsA<B, std::reference_wrapper>) {
    return MakeComparison(kRelation, &Related<kRelation, A, B>, redgreen::Own(bound), &PrintUnwrapped<B>);
  } else {
    return MakeComparison(kRelation, &Related<kRelation, A, B>, redgreen::Own(bound), &Print<B>);
  }
}

// What Eq(bound) and its kin return. It is a named class and no Polymorphic, since it is common enough to
// precompile, and each lambda has a type of its own.
template <Relation kRelation, class B>
struct Comparison {
  using redgreen_matcher = void;
  template <class V>
  Node* bind(Tag<V>) const {
    return Compare<kRelation, V>(bound);
  }
  B bound;
};

// The kinds of thing that can stand for a matcher, as tests for kValid. Ours with a `bind` have the member
// `redgreen_matcher`; a user's has gMock's `is_gtest_matcher`, or a conversion to Matcher<T>.
template <class M>
using IsBuiltIn = typename M::redgreen_matcher;
template <class M>
using IsUsers = typename M::is_gtest_matcher;
template <class M, class T>
using ConvertsItself = decltype(Declare<const M&>().operator testing::Matcher<T>());
template <class M, class V>
using ExplainsToStream =
    decltype(Declare<const M&>().MatchAndExplain(Declare<V&>(), Declare<std::ostream*>()));
template <class M>
constexpr bool kBinds = kIsA<M, Polymorphic> || kValid<IsBuiltIn, M>;

#if __cplusplus >= 201703L
template <class V>
constexpr bool kIsString = __is_same(V, std::string) || __is_same(V, std::string_view);
#else
template <class V>
constexpr bool kIsString = __is_same(V, std::string);
#endif

// These two adapt a class of the user's to DescribeFunction and MatchFunction. Its MatchAndExplain may take a
// stream or a listener.
template <class M>
void DescribeUsers(const void* matcher, bool negated, std::ostream* out) {
  negated ? static_cast<const M*>(matcher)->DescribeNegationTo(out)
          : static_cast<const M*>(matcher)->DescribeTo(out);
}

template <class M, class V>
bool MatchUsers(const void* matcher, const Node*, const void* value, Listener* listener) {
  if constexpr (kValid<ExplainsToStream, M, V>) {
    return static_cast<const M*>(matcher)->MatchAndExplain(*(V*)value, listener->stream());
  } else {
    return static_cast<const M*>(matcher)->MatchAndExplain(*(V*)value, listener);
  }
}

// The Node of `matcher` for values of type V. A plain value stands for Eq(value).
template <class V, class M>
Node* Bind(const M& matcher) {
  if constexpr (kBinds<M>) {
    return matcher.bind(Tag<V>());
  } else if constexpr (kIsA<M, testing::Matcher>) {
    using Wanted = typename M::Matched;
    if constexpr (__is_same(Bare<Wanted>, V)) {
      return Share(matcher.node());
    } else {
      // Its Node wants a pointer to another type, so an outer Node converts the value first.
      return Matching(
          Tag<V>(), "$+", "$-", Share(matcher.node()),
          [](const V& value, const Node* inner, Listener* listener) {
            using Cast =
                std::conditional_t<__is_convertible(const V&, const Bare<Wanted>&), const V&, Bare<Wanted>>;
            const Bare<Wanted>& converted = static_cast<Cast>(value);
            return Match(inner, __builtin_addressof(converted), listener);
          });
    }
  } else if constexpr (kValid<IsUsers, M>) {
    return MakeNode(&MatchUsers<M, V>, redgreen::Own(matcher), &DescribeUsers<M>);
  } else if constexpr (kValid<ConvertsItself, M, const V&>) {
    return Share(matcher.operator testing::Matcher<const V&>().node());
  } else if constexpr (kValid<ConvertsItself, M, V>) {
    return Share(matcher.operator testing::Matcher<V>().node());
  } else if constexpr (kIsString<V> && __is_constructible(std::string, const M&)) {
    // A literal is copied, so that the letters are compared and not the addresses.
    return Compare<kEq, V, std::string>(std::string(matcher));
  } else if constexpr (__is_convertible(const M&, V) && !kIsA<M, std::reference_wrapper>) {
    return Compare<kEq, V, V>(matcher);
  } else {
    return Compare<kEq, V, __decay(const M)>(matcher);
  }
}

// Whether an M converts to a matcher of V with no cast. Other values go through Matcher's constructor from V,
// so that they convert as an argument of that type would.
template <class M, class V>
constexpr bool ConvertsToMatcher() {
  if constexpr (kIsA<M, testing::Matcher>) return __is_same(Bare<typename M::Matched>, V);
  return kBinds<M> || kValid<IsUsers, M> || kIsA<M, std::reference_wrapper> ||
         (kIsString<V> && __is_constructible(std::string, const M&) && !__is_same(M, std::nullptr_t));
}

}  // namespace redgreen

namespace testing {

// A Node that remembers its type, and so keeps the rule that it is given only a V. Matcher<T> and
// Matcher<const T&> hold the same kind of Node.
template <class T>
class Matcher : public redgreen::AnyMatcher {
  using V = redgreen::Bare<T>;

 public:
  using Matched = T;

  explicit Matcher() = default;
  // A scalar is copied, so that a class's static constant needs no definition.
  Matcher(std::conditional_t<__is_scalar(V), V, const V&> value)
      : AnyMatcher(redgreen::Bind<V>(value)) {}  // NOLINT
  template <class M, redgreen::If<redgreen::ConvertsToMatcher<M, V>()> = 0>
  Matcher(const M& matcher) : AnyMatcher(redgreen::Bind<V>(matcher)) {}  // NOLINT
  // Takes ownership.
  template <class U>
  explicit Matcher(const MatcherInterface<U>* matcher)
      : AnyMatcher(redgreen::MakeNode(
            &redgreen::MatchUsers<MatcherInterface<U>, V>,
            {const_cast<MatcherInterface<U>*>(matcher), &redgreen::Destroy<MatcherInterface<U>>},
            &redgreen::DescribeUsers<MatcherInterface<U>>)) {}
  // Adopts a Node from Bind<V>. The tag keeps it apart from a matcher of pointers.
  Matcher(redgreen::Tag<void>, redgreen::Node* node) : AnyMatcher(node) {}

  bool MatchAndExplain(const V& value, MatchResultListener* listener) const {
    return redgreen::Match(node(), __builtin_addressof(value), listener);
  }
  bool Matches(const V& value) const { return MatchInto(__builtin_addressof(value), nullptr); }
  void ExplainMatchResultTo(const V& value, std::ostream* out) const {
    MatchInto(__builtin_addressof(value), out);
  }
};

template <class T>
std::ostream& operator<<(std::ostream& out, const Matcher<T>& matcher) {
  matcher.DescribeTo(&out);
  return out;
}

// gMock's wrapper for a class whose MatchAndExplain is a template.
template <class Impl>
class PolymorphicMatcher {
 public:
  using redgreen_matcher = void;
  explicit PolymorphicMatcher(const Impl& impl) : impl_(impl) {}
  Impl& mutable_impl() { return impl_; }
  const Impl& impl() const { return impl_; }
  template <class V>
  redgreen::Node* bind(redgreen::Tag<V>) const {
    return redgreen::MakeNode(&redgreen::MatchUsers<Impl, V>, redgreen::Own(impl_),
                              &redgreen::DescribeUsers<Impl>);
  }

 private:
  Impl impl_;
};

template <class T>
Matcher<T> MakeMatcher(const MatcherInterface<T>* matcher) {
  return Matcher<T>(matcher);
}

template <class Impl>
PolymorphicMatcher<Impl> MakePolymorphicMatcher(const Impl& impl) {
  return PolymorphicMatcher<Impl>(impl);
}

#define REDGREEN_COMPARISON_(Name) \
  template <class T> \
  redgreen::Comparison<redgreen::k##Name, T> Name(T bound) { \
    return {static_cast<T&&>(bound)}; \
  }
REDGREEN_COMPARISON_(Eq)
REDGREEN_COMPARISON_(Ne)
REDGREEN_COMPARISON_(Lt)
REDGREEN_COMPARISON_(Le)
REDGREEN_COMPARISON_(Gt)
REDGREEN_COMPARISON_(Ge)
#undef REDGREEN_COMPARISON_

template <class T, class Bound>
Matcher<T> TypedEq(const Bound& bound) {
  return Eq(bound);
}

}  // namespace testing
