// MOCK_METHOD, and its spellings from before gMock 1.10.
//
// MOCK_METHOD(int, Get, (long), (const)) gives a class these members, where ID is a name of our making:
//
//   using ID_type = int(long);
//   int Get(long) const;                                     // Passes the call to ID.
//   Pattern<ID_type> gmock_Get(const Matcher<long>&) const;  // For EXPECT_CALL(mock, Get(1)).
//   Pattern<ID_type> gmock_Get(WithoutMatchers, ...) const;  // For EXPECT_CALL(mock, Get).
//   mutable MockMethod ID;
//
// The parameters of gmock_Get choose among overloads, and bind each matcher to its argument's type.
#pragma once

#include <redgreen/macros/preprocessor.h>

// The number of arguments picks the macro, so that a wrong number gets one plain error.
#define MOCK_METHOD(...) REDGREEN_JOIN_(REDGREEN_MOCK_, REDGREEN_COUNT_(__VA_ARGS__))(__VA_ARGS__)
#define REDGREEN_MOCK_3(result, name, parameters) REDGREEN_MOCK_4(result, name, parameters, ())
#define REDGREEN_MOCK_4(result, name, parameters, specifiers) \
  REDGREEN_JOIN_(REDGREEN_MOCK_IF_, \
                 REDGREEN_JOIN_(REDGREEN_IS_WRAPPED_(parameters), REDGREEN_IS_WRAPPED_(specifiers))) \
  (result, name, parameters, specifiers)
#define REDGREEN_MOCK_IF_11(result, name, parameters, specifiers) \
  REDGREEN_METHOD_(name, REDGREEN_COUNT_ parameters, \
                   REDGREEN_ID_(name, REDGREEN_COUNT_ parameters, specifiers), specifiers, \
                   ::redgreen::Same<REDGREEN_UNWRAP_(result)>(REDGREEN_PARAMETERS_ parameters))
#define REDGREEN_MOCK_MISTAKE_(...) \
  static_assert(false, \
                "MOCK_METHOD takes 3 or 4 arguments: (result, Name, (parameters), (specifiers)). " \
                "A type with a comma needs parentheses of its own.")
#define REDGREEN_MOCK_IF_00 REDGREEN_MOCK_MISTAKE_
#define REDGREEN_MOCK_IF_01 REDGREEN_MOCK_MISTAKE_
#define REDGREEN_MOCK_IF_10 REDGREEN_MOCK_MISTAKE_
#define REDGREEN_MOCK_0 REDGREEN_MOCK_MISTAKE_
#define REDGREEN_MOCK_1 REDGREEN_MOCK_MISTAKE_
#define REDGREEN_MOCK_2 REDGREEN_MOCK_MISTAKE_
#define REDGREEN_MOCK_5 REDGREEN_MOCK_MISTAKE_
#define REDGREEN_MOCK_6 REDGREEN_MOCK_MISTAKE_
#define REDGREEN_MOCK_7 REDGREEN_MOCK_MISTAKE_
#define REDGREEN_MOCK_8 REDGREEN_MOCK_MISTAKE_

// 1 if the argument starts with parentheses. Only then is the probe a call, which moves a 1 into second
// place.
#define REDGREEN_IS_WRAPPED_(...) REDGREEN_FIELD_(REDGREEN_FIELD_1, REDGREEN_PROBE_ __VA_ARGS__, 0, , )
#define REDGREEN_PROBE_(...) , 1,

// The parameters without the parentheses that protect a comma. Each gets a comma before it, and the first is
// dropped.
#define REDGREEN_PARAMETERS_(...) \
  __VA_OPT__(REDGREEN_FIELD_(REDGREEN_TAIL_, REDGREEN_EACH_(REDGREEN_PARAMETER_TYPE_, __VA_ARGS__)))
#define REDGREEN_PARAMETER_TYPE_(n, parameter) , REDGREEN_UNWRAP_(parameter)
#define REDGREEN_TAIL_(first, ...) __VA_ARGS__

// Specifiers come in any order. Each expands to four fields, in the order that C++ wants them but for
// noexcept, which is last so that its condition stays with it.
#define REDGREEN_SPECIFIER_const const, , ,
#define REDGREEN_SPECIFIER_ref(qualifier) , qualifier, ,
#define REDGREEN_SPECIFIER_override , , override,
#define REDGREEN_SPECIFIER_final , , final,
#define REDGREEN_SPECIFIER_noexcept , , , noexcept
#define REDGREEN_SPECIFIER_Calltype(convention) , , ,
#define REDGREEN_FIELD_(pick, ...) pick(__VA_ARGS__)
#define REDGREEN_FIELD_0(a, ...) a
#define REDGREEN_FIELD_1(a, b, ...) b
#define REDGREEN_FIELD_2(a, b, c, ...) c
#define REDGREEN_FIELD_3(a, b, c, d, ...) d
#define REDGREEN_CONST_(n, specifier) \
  REDGREEN_FIELD_(REDGREEN_FIELD_0, REDGREEN_SPECIFIER_##specifier, , , , )
#define REDGREEN_REF_(n, specifier) REDGREEN_FIELD_(REDGREEN_FIELD_1, REDGREEN_SPECIFIER_##specifier, , , , )
#define REDGREEN_VIRTUAL_(n, specifier) \
  REDGREEN_FIELD_(REDGREEN_FIELD_2, REDGREEN_SPECIFIER_##specifier, , , , )
#define REDGREEN_NOEXCEPT_(n, specifier) \
  REDGREEN_FIELD_(REDGREEN_FIELD_3, REDGREEN_SPECIFIER_##specifier, , , , )
#define REDGREEN_SPECIFIERS_(kind, specifiers) REDGREEN_EACH_(kind, REDGREEN_UNWRAP_(specifiers))
#define REDGREEN_QUALIFIERS_(specifiers) \
  REDGREEN_SPECIFIERS_(REDGREEN_CONST_, specifiers) REDGREEN_SPECIFIERS_(REDGREEN_REF_, specifiers)

// The user's parameters may have names or none, so ours are declared anew from the function type.
#define REDGREEN_PARAMETER_(i, F) ::redgreen::ArgumentOf<F, i> redgreen_##i
#define REDGREEN_MATCHER_(i, F) const ::testing::Matcher<::redgreen::ArgumentOf<F, i>>& redgreen_##i
#define REDGREEN_ARGUMENT_(i, prefix) prefix redgreen_##i
#define REDGREEN_CALL_(...) __VA_OPT__(, ) __VA_ARGS__

// Overloads that one macro declares share a line, so the arity and constness are in the name too.
#define REDGREEN_ID_(name, arity, specifiers) \
  REDGREEN_JOIN_( \
      REDGREEN_JOIN_(redgreen_##name##_, __LINE__), \
      REDGREEN_JOIN_(REDGREEN_JOIN_(_, arity), REDGREEN_SPECIFIERS_(REDGREEN_CONST_, specifiers)))
#define REDGREEN_METHOD_(name, arity, id, specifiers, ...) \
  REDGREEN_METHOD_NAMED_(name, arity, id, REDGREEN_JOIN_(id, _type), specifiers, __VA_ARGS__)
#define REDGREEN_METHOD_NAMED_(name, arity, id, F, specifiers, ...) \
  using F = __VA_ARGS__; \
  static_assert(::redgreen::Signature<F>::kArity == arity, \
                "the method does not take " #arity \
                " parameters: write () for none, and put a type with a comma in parentheses"); \
  ::redgreen::ResultOf<F> name(REDGREEN_LIST_(arity, REDGREEN_PARAMETER_, F)) \
      REDGREEN_QUALIFIERS_(specifiers) REDGREEN_SPECIFIERS_(REDGREEN_NOEXCEPT_, specifiers) \
          REDGREEN_SPECIFIERS_(REDGREEN_VIRTUAL_, specifiers) { \
    return id.Call(static_cast<F*>(nullptr), this, \
                   #name REDGREEN_CALL_(REDGREEN_LIST_(arity, REDGREEN_ARGUMENT_, ))); \
  } \
  ::redgreen::Pattern<F> gmock_##name(REDGREEN_LIST_(arity, REDGREEN_MATCHER_, F)) \
      REDGREEN_QUALIFIERS_(specifiers) { \
    return {id.Prepare(this, {REDGREEN_LIST_(arity, REDGREEN_ARGUMENT_, &)})}; \
  } \
  ::redgreen::Pattern<F> gmock_##name(::redgreen::WithoutMatchers, \
                                      REDGREEN_SPECIFIERS_(REDGREEN_CONST_, specifiers)::redgreen::Tag<F>*) \
      const REDGREEN_SPECIFIERS_(REDGREEN_REF_, specifiers) { \
    return {id.Prepare(this, {})}; \
  } \
  mutable ::redgreen::MockMethod id

#define REDGREEN_OLD_METHOD_(arity, specifiers, name, ...) \
  REDGREEN_METHOD_(name, arity, REDGREEN_ID_(name, arity, specifiers), specifiers, __VA_ARGS__)
#define MOCK_METHOD0(...) REDGREEN_OLD_METHOD_(0, (), __VA_ARGS__)
#define MOCK_CONST_METHOD0(...) REDGREEN_OLD_METHOD_(0, (const), __VA_ARGS__)
#define MOCK_METHOD0_T MOCK_METHOD0
#define MOCK_CONST_METHOD0_T MOCK_CONST_METHOD0
#define MOCK_METHOD1(...) REDGREEN_OLD_METHOD_(1, (), __VA_ARGS__)
#define MOCK_CONST_METHOD1(...) REDGREEN_OLD_METHOD_(1, (const), __VA_ARGS__)
#define MOCK_METHOD1_T MOCK_METHOD1
#define MOCK_CONST_METHOD1_T MOCK_CONST_METHOD1
#define MOCK_METHOD2(...) REDGREEN_OLD_METHOD_(2, (), __VA_ARGS__)
#define MOCK_CONST_METHOD2(...) REDGREEN_OLD_METHOD_(2, (const), __VA_ARGS__)
#define MOCK_METHOD2_T MOCK_METHOD2
#define MOCK_CONST_METHOD2_T MOCK_CONST_METHOD2
#define MOCK_METHOD3(...) REDGREEN_OLD_METHOD_(3, (), __VA_ARGS__)
#define MOCK_CONST_METHOD3(...) REDGREEN_OLD_METHOD_(3, (const), __VA_ARGS__)
#define MOCK_METHOD3_T MOCK_METHOD3
#define MOCK_CONST_METHOD3_T MOCK_CONST_METHOD3
#define MOCK_METHOD4(...) REDGREEN_OLD_METHOD_(4, (), __VA_ARGS__)
#define MOCK_CONST_METHOD4(...) REDGREEN_OLD_METHOD_(4, (const), __VA_ARGS__)
#define MOCK_METHOD4_T MOCK_METHOD4
#define MOCK_CONST_METHOD4_T MOCK_CONST_METHOD4
#define MOCK_METHOD5(...) REDGREEN_OLD_METHOD_(5, (), __VA_ARGS__)
#define MOCK_CONST_METHOD5(...) REDGREEN_OLD_METHOD_(5, (const), __VA_ARGS__)
#define MOCK_METHOD5_T MOCK_METHOD5
#define MOCK_CONST_METHOD5_T MOCK_CONST_METHOD5
#define MOCK_METHOD6(...) REDGREEN_OLD_METHOD_(6, (), __VA_ARGS__)
#define MOCK_CONST_METHOD6(...) REDGREEN_OLD_METHOD_(6, (const), __VA_ARGS__)
#define MOCK_METHOD6_T MOCK_METHOD6
#define MOCK_CONST_METHOD6_T MOCK_CONST_METHOD6
#define MOCK_METHOD7(...) REDGREEN_OLD_METHOD_(7, (), __VA_ARGS__)
#define MOCK_CONST_METHOD7(...) REDGREEN_OLD_METHOD_(7, (const), __VA_ARGS__)
#define MOCK_METHOD7_T MOCK_METHOD7
#define MOCK_CONST_METHOD7_T MOCK_CONST_METHOD7
#define MOCK_METHOD8(...) REDGREEN_OLD_METHOD_(8, (), __VA_ARGS__)
#define MOCK_CONST_METHOD8(...) REDGREEN_OLD_METHOD_(8, (const), __VA_ARGS__)
#define MOCK_METHOD8_T MOCK_METHOD8
#define MOCK_CONST_METHOD8_T MOCK_CONST_METHOD8
#define MOCK_METHOD9(...) REDGREEN_OLD_METHOD_(9, (), __VA_ARGS__)
#define MOCK_CONST_METHOD9(...) REDGREEN_OLD_METHOD_(9, (const), __VA_ARGS__)
#define MOCK_METHOD9_T MOCK_METHOD9
#define MOCK_CONST_METHOD9_T MOCK_CONST_METHOD9
#define MOCK_METHOD10(...) REDGREEN_OLD_METHOD_(10, (), __VA_ARGS__)
#define MOCK_CONST_METHOD10(...) REDGREEN_OLD_METHOD_(10, (const), __VA_ARGS__)
#define MOCK_METHOD10_T MOCK_METHOD10
#define MOCK_CONST_METHOD10_T MOCK_CONST_METHOD10
