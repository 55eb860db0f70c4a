// The functions behind doctest's assertions.
//
// Each check returns whether it holds. One that fails leaves what it saw with the glue, for Conclude.
#pragma once

#include <redgreen/doctest/printing.h>
#include <redgreen/doctest/reporting.h>

namespace doctest {
namespace detail {

// Whether `actual` is as `wanted`. `op` is null if there is one operand.
bool Judge(bool actual, bool wanted, redgreen::Value left, const char* op, redgreen::Value right);
// Called in `catch (...)`, where the assertion is not about exceptions.
bool JudgeUnexpected();

// What came of the statement in an assertion about exceptions.
enum class Thrown { kNothing, kWantedType, kOtherType };
// If something was thrown, this is called in its handler.
bool JudgeThrown(assertType::Enum type, Thrown thrown, const char* wanted_type,
                 const AssertData::StringContains* wanted_message);
// False with the option `no-throw`, unless the assertion is that nothing is thrown.
bool ChecksThrows(assertType::Enum type);

// Ends an assertion, and returns `holds`. A REQUIRE that fails throws instead.
bool Conclude(bool holds, assertType::Enum type, const char* file, int line, const char* source);

// A call, unlike a bare value, may be left unused without a warning.
inline bool Returned(bool holds) { return holds; }

// With no exceptions, nothing can end a test case.
constexpr assertType::Enum WithoutAbort(assertType::Enum type) {
  using namespace assertType;
  return type & is_require ? Enum(type - is_require + is_check) : type;
}

// Two sources may differ in how they compare C strings, and must then not share these templates.
#ifdef DOCTEST_CONFIG_TREAT_CHAR_STAR_AS_STRING
inline namespace comparing_texts {
#else
inline namespace comparing_pointers {
#endif

#ifdef DOCTEST_CONFIG_ASSERTION_PARAMETERS_BY_VALUE
#define REDGREEN_PARAMETER_(T) T
#else
#define REDGREEN_PARAMETER_(T) const T&
#endif

template <class A, class B>
constexpr bool kAreTexts = kCharPointersAreText&& redgreen::kIsCString<A>&& redgreen::kIsCString<B>;

// The body of a function that compares `a` with `b`, which are of the types A and B.
#define REDGREEN_COMPARE_(op, wanted) \
  bool actual; \
  if constexpr (kAreTexts<A, B>) { \
    actual = String(a) op String(b); \
  } else { \
    actual = static_cast<bool>(a op b); \
    if constexpr (redgreen::kIsCString<A> && redgreen::kIsCString<B>) { \
      if (actual != wanted) redgreen::Clue("doctest compares addresses"); \
    } \
  } \
  const bool holds = Judge(actual, wanted, {(const void*)__builtin_addressof(a), kShow<redgreen::Bare<A>>}, \
                           #op, {(const void*)__builtin_addressof(b), kShow<redgreen::Bare<B>>})

#define REDGREEN_BINARY_(Name, op) \
  template <class A, class B> \
  bool Name(REDGREEN_PARAMETER_(A) a, REDGREEN_PARAMETER_(B) b) { \
    REDGREEN_COMPARE_(op, true); \
    return holds; \
  }
REDGREEN_BINARY_(IsEqual, ==)
REDGREEN_BINARY_(IsUnequal, !=)
REDGREEN_BINARY_(IsLess, <)
REDGREEN_BINARY_(IsAtMost, <=)
REDGREEN_BINARY_(IsGreater, >)
REDGREEN_BINARY_(IsAtLeast, >=)
#undef REDGREEN_BINARY_

template <bool kWanted, class A>
bool IsUnary(REDGREEN_PARAMETER_(A) a) {
  return Judge(static_cast<bool>(a), kWanted, {(const void*)__builtin_addressof(a), kShow<A>}, nullptr, {});
}

// An assertion is `Decomposer <= a == b`, and makes no temporaries: see redgreen::decomposition.
//
// Here the left operand also converts back to itself. Where no operator of ours applies, the comparison is
// then made in the test, which may see an operator that these templates do not.
namespace decomposition {

using redgreen::Bare;
using redgreen::If;
using redgreen::decomposition::Judged;
using redgreen::decomposition::kIsChangeableObject;

template <bool kWanted>
struct Decomposer {};
template <bool kWanted>
Decomposer<kWanted> decomposer;

// A reference to one has the address of the operand itself.
template <class A, bool kWanted>
struct LeftOperand {
  operator A&() const { return *(A*)this; }  // NOLINT: converts on purpose.
};

#ifdef DOCTEST_CONFIG_ASSERTION_PARAMETERS_BY_VALUE
template <class A, bool kWanted>
struct CopiedOperand : LeftOperand<A, kWanted> {
  explicit CopiedOperand(A&& given) : value(static_cast<A&&>(given)) {}
  A value;
};
template <bool kWanted, class A, If<!__is_class(A)> = 0>
CopiedOperand<A, kWanted> operator<=(Decomposer<kWanted>&&, A a) {
  return CopiedOperand<A, kWanted>(static_cast<A&&>(a));
}
template <class A>
constexpr bool kIsReferredTo = __is_class(A);
#else
template <class A>
constexpr bool kIsReferredTo = true;
#endif

template <bool kWanted, class A, If<kIsReferredTo<A>> = 0>
LeftOperand<const A, kWanted>&& operator<=(Decomposer<kWanted>&&, const A& a) noexcept {
  return (LeftOperand<const A, kWanted> &&) * (char*)__builtin_addressof(a);
}
template <bool kWanted, class A, If<kIsChangeableObject<A>> = 0>
LeftOperand<Bare<A>, kWanted>&& operator<=(Decomposer<kWanted>&&, A&& a) noexcept {
  return (LeftOperand<Bare<A>, kWanted> &&) * (char*)__builtin_addressof(a);
}

}  // namespace decomposition

// The comparisons are made outside that namespace, whose operators would hide the global ones.
#define REDGREEN_OPERATOR_(Name, op) \
  template <bool kWanted, class A, class B> \
  auto Name(A& a, B& b)->decltype(static_cast<bool>(a op b), decomposition::Judged()) { \
    REDGREEN_COMPARE_(op, kWanted); \
    return decomposition::Judged(holds); \
  }
REDGREEN_OPERATOR_(JudgeEqual, ==)
REDGREEN_OPERATOR_(JudgeUnequal, !=)
REDGREEN_OPERATOR_(JudgeLess, <)
REDGREEN_OPERATOR_(JudgeAtMost, <=)
REDGREEN_OPERATOR_(JudgeGreater, >)
REDGREEN_OPERATOR_(JudgeAtLeast, >=)
#undef REDGREEN_OPERATOR_
#undef REDGREEN_COMPARE_

namespace decomposition {

#define REDGREEN_OPERATOR_(Name, op) \
  template <class A, bool kWanted, class B, If<kIsReferredTo<B>> = 0> \
  auto operator op(LeftOperand<A, kWanted>&& left, const B& b)->decltype(Name<kWanted>(*(A*)&left, b)) { \
    return Name<kWanted>(*(A*)&left, b); \
  } \
  template <class A, bool kWanted, class B, If<!kIsReferredTo<B>> = 0> \
  auto operator op(LeftOperand<A, kWanted>&& left, B b)->decltype(Name<kWanted>(*(A*)&left, b)) { \
    return Name<kWanted>(*(A*)&left, b); \
  } \
  template <class A, bool kWanted, class B, If<kIsChangeableObject<B>> = 0> \
  auto operator op(LeftOperand<A, kWanted>&& left, B&& b)->decltype(Name<kWanted>(*(A*)&left, b)) { \
    return Name<kWanted>(*(A*)&left, b); \
  }
REDGREEN_OPERATOR_(detail::JudgeEqual, ==)
REDGREEN_OPERATOR_(detail::JudgeUnequal, !=)
REDGREEN_OPERATOR_(detail::JudgeLess, <)
REDGREEN_OPERATOR_(detail::JudgeAtMost, <=)
REDGREEN_OPERATOR_(detail::JudgeGreater, >)
REDGREEN_OPERATOR_(detail::JudgeAtLeast, >=)
#undef REDGREEN_OPERATOR_

// Through the conversion, these would check less than the source seems to say.
#define REDGREEN_CHAIN_(op) \
  template <class A, bool kWanted, class B> \
  Judged operator op(LeftOperand<A, kWanted>&&, B&&) { \
    static_assert(sizeof(B) == 0, "an assertion cannot take apart " #op \
                                  ": put the expression in parentheses, or split it in two"); \
    return {}; \
  }
REDGREEN_CHAIN_(&&)
REDGREEN_CHAIN_(||)
#undef REDGREEN_CHAIN_

template <bool kWanted>
bool IsMet(Judged judged) {
  return static_cast<bool>(judged);
}
template <bool kWanted>
bool IsMet(bool whole) {
  return Judge(whole, kWanted, {&whole, kShow<bool>}, nullptr, {});
}
template <bool kWanted, class A>
bool IsMet(LeftOperand<A, kWanted>&& only) {
  return Judge(static_cast<bool>(*(A*)&only), kWanted, {&only, kShow<Bare<A>>}, nullptr, {});
}

}  // namespace decomposition

#undef REDGREEN_PARAMETER_

}  // namespace comparing_texts or comparing_pointers
}  // namespace detail
}  // namespace doctest
