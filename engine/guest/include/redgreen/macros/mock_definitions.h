// MATCHER and ACTION, with which users define their own.
#pragma once

#include <redgreen/macros/preprocessor.h>

#define REDGREEN_TYPENAME_(n, parameter) , class parameter##_type
#define REDGREEN_TYPE_(n, parameter) , parameter##_type
#define REDGREEN_DECLARATION_(n, parameter) , parameter##_type parameter
#define REDGREEN_MEMBER_(n, parameter) parameter##_type parameter;
#define REDGREEN_PRINTED_(n, parameter) ::redgreen::Terse(parameter),
#define REDGREEN_TYPENAMES_(...) class redgreen_unused REDGREEN_EACH_(REDGREEN_TYPENAME_, __VA_ARGS__)
#define REDGREEN_TYPES_(...) redgreen_unused REDGREEN_EACH_(REDGREEN_TYPE_, __VA_ARGS__)
#define REDGREEN_AFTER_COMMA_(...) REDGREEN_AFTER_FIRST_(__VA_ARGS__)
#define REDGREEN_AFTER_FIRST_(first, ...) __VA_ARGS__

// `name(parameters…)` makes the aggregate `Class`, which holds them.
#define REDGREEN_FACTORY_(name, Class, ...) \
  template <REDGREEN_AFTER_COMMA_(REDGREEN_EACH_(REDGREEN_TYPENAME_, __VA_ARGS__), \
                                  class redgreen_unused = void)> \
  Class<REDGREEN_TYPES_(__VA_ARGS__)> name( \
      REDGREEN_AFTER_COMMA_(REDGREEN_EACH_(REDGREEN_DECLARATION_, __VA_ARGS__))) { \
    return {__VA_ARGS__}; \
  }

#define REDGREEN_DEFINE_MATCHER_(name, Class, description, ...) \
  template <REDGREEN_TYPENAMES_(__VA_ARGS__)> \
  struct Class { \
    using is_gtest_matcher = void; \
    template <class V> \
    bool MatchAndExplain(const V& value, ::testing::MatchResultListener* listener) const { \
      return redgreen_match<const V&>(value, listener); \
    } \
    template <class arg_type> \
    bool redgreen_match(arg_type arg, ::testing::MatchResultListener* result_listener) const; \
    void DescribeTo(::std::ostream* out) const { *out << redgreen_describe(false); } \
    void DescribeNegationTo(::std::ostream* out) const { *out << redgreen_describe(true); } \
    ::std::string redgreen_describe(bool negation) const { \
      const ::std::string redgreen_text = (description); \
      if (!redgreen_text.empty()) return redgreen_text; \
      return ::redgreen::DescribeByName(negation, #name, #__VA_ARGS__, \
                                        {REDGREEN_EACH_(REDGREEN_PRINTED_, __VA_ARGS__)}); \
    } \
    REDGREEN_EACH_(REDGREEN_MEMBER_, __VA_ARGS__) \
  }; \
  REDGREEN_FACTORY_(name, Class, __VA_ARGS__) \
  template <REDGREEN_TYPENAMES_(__VA_ARGS__)> \
  template <class arg_type> \
  bool Class<REDGREEN_TYPES_(__VA_ARGS__)>::redgreen_match(arg_type arg __attribute__((unused)), \
                                                           ::testing::MatchResultListener* result_listener \
                                                           __attribute__((unused))) const

#define REDGREEN_ARG_TYPE_(i, unused) class arg##i##_type
#define REDGREEN_ARG_(i, unused) const arg##i##_type& arg##i __attribute__((__unused__))
#define REDGREEN_PERFORM_TEMPLATE_ \
  template <class function_type, class return_type, class args_type, REDGREEN_LIST_10(REDGREEN_ARG_TYPE_, )>
#define REDGREEN_PERFORM_ \
  redgreen_perform(const args_type& args __attribute__((unused)), REDGREEN_LIST_10(REDGREEN_ARG_, )) const

#define REDGREEN_DEFINE_ACTION_(name, Class, ...) \
  template <REDGREEN_TYPENAMES_(__VA_ARGS__)> \
  struct Class { \
    using redgreen_action = void; \
    template <class F> \
    ::redgreen::Deed* bind(::redgreen::Tag<F> tag) const { \
      return ::redgreen::BindDefined(*this, tag, ::std::make_index_sequence<10>()); \
    } \
    REDGREEN_PERFORM_TEMPLATE_ return_type REDGREEN_PERFORM_; \
    REDGREEN_EACH_(REDGREEN_MEMBER_, __VA_ARGS__) \
  }; \
  REDGREEN_FACTORY_(name, Class, __VA_ARGS__) \
  template <REDGREEN_TYPENAMES_(__VA_ARGS__)> \
  REDGREEN_PERFORM_TEMPLATE_ return_type Class<REDGREEN_TYPES_(__VA_ARGS__)>::REDGREEN_PERFORM_

#define MATCHER(name, description) REDGREEN_DEFINE_MATCHER_(name, name##Matcher, description, )
#define ACTION(name) REDGREEN_DEFINE_ACTION_(name, name##Action, )
#define MATCHER_P(name, a, description) REDGREEN_DEFINE_MATCHER_(name, name##MatcherP, description, a)
#define MATCHER_P2(name, a, b, description) REDGREEN_DEFINE_MATCHER_(name, name##MatcherP2, description, a, b)
#define MATCHER_P3(name, a, b, c, description) \
  REDGREEN_DEFINE_MATCHER_(name, name##MatcherP3, description, a, b, c)
#define MATCHER_P4(name, a, b, c, d, description) \
  REDGREEN_DEFINE_MATCHER_(name, name##MatcherP4, description, a, b, c, d)
#define MATCHER_P5(name, a, b, c, d, e, description) \
  REDGREEN_DEFINE_MATCHER_(name, name##MatcherP5, description, a, b, c, d, e)
#define MATCHER_P6(name, a, b, c, d, e, f, description) \
  REDGREEN_DEFINE_MATCHER_(name, name##MatcherP6, description, a, b, c, d, e, f)
#define MATCHER_P7(name, a, b, c, d, e, f, g, description) \
  REDGREEN_DEFINE_MATCHER_(name, name##MatcherP7, description, a, b, c, d, e, f, g)
#define MATCHER_P8(name, a, b, c, d, e, f, g, h, description) \
  REDGREEN_DEFINE_MATCHER_(name, name##MatcherP8, description, a, b, c, d, e, f, g, h)
#define MATCHER_P9(name, a, b, c, d, e, f, g, h, i, description) \
  REDGREEN_DEFINE_MATCHER_(name, name##MatcherP9, description, a, b, c, d, e, f, g, h, i)
#define MATCHER_P10(name, a, b, c, d, e, f, g, h, i, j, description) \
  REDGREEN_DEFINE_MATCHER_(name, name##MatcherP10, description, a, b, c, d, e, f, g, h, i, j)
#define ACTION_P(name, ...) REDGREEN_DEFINE_ACTION_(name, name##ActionP, __VA_ARGS__)
#define ACTION_P2(name, ...) REDGREEN_DEFINE_ACTION_(name, name##ActionP2, __VA_ARGS__)
#define ACTION_P3(name, ...) REDGREEN_DEFINE_ACTION_(name, name##ActionP3, __VA_ARGS__)
#define ACTION_P4(name, ...) REDGREEN_DEFINE_ACTION_(name, name##ActionP4, __VA_ARGS__)
#define ACTION_P5(name, ...) REDGREEN_DEFINE_ACTION_(name, name##ActionP5, __VA_ARGS__)
#define ACTION_P6(name, ...) REDGREEN_DEFINE_ACTION_(name, name##ActionP6, __VA_ARGS__)
#define ACTION_P7(name, ...) REDGREEN_DEFINE_ACTION_(name, name##ActionP7, __VA_ARGS__)
#define ACTION_P8(name, ...) REDGREEN_DEFINE_ACTION_(name, name##ActionP8, __VA_ARGS__)
#define ACTION_P9(name, ...) REDGREEN_DEFINE_ACTION_(name, name##ActionP9, __VA_ARGS__)
#define ACTION_P10(name, ...) REDGREEN_DEFINE_ACTION_(name, name##ActionP10, __VA_ARGS__)

// ACTION_TEMPLATE's second argument becomes two: its parameters as they are declared, and their names.
#define HAS_1_TEMPLATE_PARAMS(k0, n0) (k0 n0), (n0)
#define HAS_2_TEMPLATE_PARAMS(k0, n0, k1, n1) (k0 n0, k1 n1), (n0, n1)
#define HAS_3_TEMPLATE_PARAMS(k0, n0, k1, n1, k2, n2) (k0 n0, k1 n1, k2 n2), (n0, n1, n2)
#define HAS_4_TEMPLATE_PARAMS(k0, n0, k1, n1, k2, n2, k3, n3) (k0 n0, k1 n1, k2 n2, k3 n3), (n0, n1, n2, n3)
#define HAS_5_TEMPLATE_PARAMS(k0, n0, k1, n1, k2, n2, k3, n3, k4, n4) \
  (k0 n0, k1 n1, k2 n2, k3 n3, k4 n4), (n0, n1, n2, n3, n4)
#define HAS_6_TEMPLATE_PARAMS(k0, n0, k1, n1, k2, n2, k3, n3, k4, n4, k5, n5) \
  (k0 n0, k1 n1, k2 n2, k3 n3, k4 n4, k5 n5), (n0, n1, n2, n3, n4, n5)
#define HAS_7_TEMPLATE_PARAMS(k0, n0, k1, n1, k2, n2, k3, n3, k4, n4, k5, n5, k6, n6) \
  (k0 n0, k1 n1, k2 n2, k3 n3, k4 n4, k5 n5, k6 n6), (n0, n1, n2, n3, n4, n5, n6)
#define HAS_8_TEMPLATE_PARAMS(k0, n0, k1, n1, k2, n2, k3, n3, k4, n4, k5, n5, k6, n6, k7, n7) \
  (k0 n0, k1 n1, k2 n2, k3 n3, k4 n4, k5 n5, k6 n6, k7 n7), (n0, n1, n2, n3, n4, n5, n6, n7)
#define HAS_9_TEMPLATE_PARAMS(k0, n0, k1, n1, k2, n2, k3, n3, k4, n4, k5, n5, k6, n6, k7, n7, k8, n8) \
  (k0 n0, k1 n1, k2 n2, k3 n3, k4 n4, k5 n5, k6 n6, k7 n7, k8 n8), (n0, n1, n2, n3, n4, n5, n6, n7, n8)
#define HAS_10_TEMPLATE_PARAMS(k0, n0, k1, n1, k2, n2, k3, n3, k4, n4, k5, n5, k6, n6, k7, n7, k8, n8, k9, \
                               n9) \
  (k0 n0, k1 n1, k2 n2, k3 n3, k4 n4, k5 n5, k6 n6, k7 n7, k8 n8, k9 n9), \
      (n0, n1, n2, n3, n4, n5, n6, n7, n8, n9)
#define AND_0_VALUE_PARAMS(...) __VA_ARGS__
#define AND_1_VALUE_PARAMS(...) __VA_ARGS__
#define AND_2_VALUE_PARAMS(...) __VA_ARGS__
#define AND_3_VALUE_PARAMS(...) __VA_ARGS__
#define AND_4_VALUE_PARAMS(...) __VA_ARGS__
#define AND_5_VALUE_PARAMS(...) __VA_ARGS__
#define AND_6_VALUE_PARAMS(...) __VA_ARGS__
#define AND_7_VALUE_PARAMS(...) __VA_ARGS__
#define AND_8_VALUE_PARAMS(...) __VA_ARGS__
#define AND_9_VALUE_PARAMS(...) __VA_ARGS__
#define AND_10_VALUE_PARAMS(...) __VA_ARGS__
#define ACTION_TEMPLATE(name, templates, values) \
  REDGREEN_ACTION_TEMPLATE_(name, REDGREEN_JOIN_(name##ActionT, REDGREEN_COUNT_(values)), templates, values)
#define REDGREEN_ACTION_TEMPLATE_(name, Class, declared, names, ...) \
  template <REDGREEN_UNWRAP_(declared), REDGREEN_TYPENAMES_(__VA_ARGS__)> \
  struct Class { \
    using redgreen_action = void; \
    template <class F> \
    ::redgreen::Deed* bind(::redgreen::Tag<F> tag) const { \
      return ::redgreen::BindDefined(*this, tag, ::std::make_index_sequence<10>()); \
    } \
    REDGREEN_PERFORM_TEMPLATE_ return_type REDGREEN_PERFORM_; \
    REDGREEN_EACH_(REDGREEN_MEMBER_, __VA_ARGS__) \
  }; \
  template <REDGREEN_UNWRAP_(declared) REDGREEN_EACH_(REDGREEN_TYPENAME_, __VA_ARGS__), \
            class redgreen_unused = void> \
  Class<REDGREEN_UNWRAP_(names), REDGREEN_TYPES_(__VA_ARGS__)> name( \
      REDGREEN_AFTER_COMMA_(REDGREEN_EACH_(REDGREEN_DECLARATION_, __VA_ARGS__))) { \
    return {__VA_ARGS__}; \
  } \
  template <REDGREEN_UNWRAP_(declared), REDGREEN_TYPENAMES_(__VA_ARGS__)> \
  REDGREEN_PERFORM_TEMPLATE_ return_type \
      Class<REDGREEN_UNWRAP_(names), REDGREEN_TYPES_(__VA_ARGS__)>::REDGREEN_PERFORM_
