// Catch2's template test cases. Each is a class template `Case` in a namespace of its own.
#pragma once

#include <redgreen/macros/preprocessor.h>

// `signature` is `(parameters), names…`, and `base` and `registration` are in parentheses. The latter may use
// `redgreen_shared`.
#define REDGREEN_TEMPLATE_(...) REDGREEN_TEMPLATE_IN_(REDGREEN_UNIQUE_(redgreen_case_), __VA_ARGS__)
#define REDGREEN_TEMPLATE_IN_(id, suite, base, name, tags, registration, parameters, ...) \
  namespace { \
  namespace id { \
  template <REDGREEN_UNWRAP_(parameters)> \
  struct Case REDGREEN_UNWRAP_(base) { \
    void redgreen_body(); \
  }; \
  const ::redgreen::CaseTemplate redgreen_shared{suite, __FILE__, __LINE__, name, tags}; \
  REDGREEN_UNWRAP_(registration) \
  } \
  } \
  template <REDGREEN_UNWRAP_(parameters)> \
  void id::Case<__VA_ARGS__>::redgreen_body()
#define REDGREEN_OF_TYPE_(suite, base, name, tags, registration) \
  REDGREEN_TEMPLATE_(suite, base, name, tags, registration, (class TestType), TestType)
#define REDGREEN_NAMES_OF_(parameters, ...) __VA_ARGS__
#define REDGREEN_PARAMETERS_OF_(parameters, ...) REDGREEN_UNWRAP_(parameters)
#define REDGREEN_DONE_ const bool redgreen_registered __attribute__((unused)) =

#define REDGREEN_CASE_TYPE_(n, type) , REDGREEN_UNWRAP_(type)
#define REDGREEN_TYPES_OF_CASE_(...) \
  (REDGREEN_DONE_ redgreen_shared.RegisterEach<Case REDGREEN_EACH_(REDGREEN_CASE_TYPE_, __VA_ARGS__)>();)
#define REDGREEN_CASE_VALUES_(n, values) &&redgreen_shared.Register<Case<REDGREEN_UNWRAP_(values)>>(#values)
#define REDGREEN_VALUES_OF_CASE_(...) \
  (REDGREEN_DONE_ true REDGREEN_EACH_(REDGREEN_CASE_VALUES_, __VA_ARGS__);)
#define REDGREEN_LIST_OF_CASE_(list) \
  (REDGREEN_DONE_ redgreen_shared.RegisterList<Case>(static_cast<list*>(nullptr), #list);)

#define REDGREEN_TEXT_(...) REDGREEN_TEXT_EXPANDED_(__VA_ARGS__)
#define REDGREEN_TEXT_EXPANDED_(...) #__VA_ARGS__
#define REDGREEN_PRODUCT_ARGUMENTS_(n, arguments) \
  &&redgreen_shared.Register<Case<redgreen_template<REDGREEN_UNWRAP_(arguments)>>>( \
      redgreen_name + "<" REDGREEN_TEXT_(REDGREEN_UNWRAP_(arguments)) ">")
#define REDGREEN_PRODUCT_TEMPLATE_(n, one) &&RegisterWith<one>(#one)
#define REDGREEN_EACH_IN_(f, ...) REDGREEN_EACH_(f, __VA_ARGS__)
#define REDGREEN_PRODUCT_OF_CASE_(parameters, templates, arguments) \
  (template <template <REDGREEN_UNWRAP_(parameters)> class redgreen_template> \
   bool RegisterWith(const ::std::string& redgreen_name) { \
     return true REDGREEN_EACH_IN_(REDGREEN_PRODUCT_ARGUMENTS_, REDGREEN_UNWRAP_(arguments)); \
   } REDGREEN_DONE_ true REDGREEN_EACH_IN_(REDGREEN_PRODUCT_TEMPLATE_, REDGREEN_UNWRAP_(templates));)

#define CATCH_TEMPLATE_TEST_CASE(name, tags, ...) \
  REDGREEN_OF_TYPE_(nullptr, (), name, tags, REDGREEN_TYPES_OF_CASE_(__VA_ARGS__))
#define CATCH_TEMPLATE_TEST_CASE_METHOD(fixture, name, tags, ...) \
  REDGREEN_OF_TYPE_(#fixture, ( : fixture<TestType>), name, tags, REDGREEN_TYPES_OF_CASE_(__VA_ARGS__))
#define CATCH_TEMPLATE_TEST_CASE_SIG(name, tags, signature, ...) \
  REDGREEN_TEMPLATE_(nullptr, (), name, tags, REDGREEN_VALUES_OF_CASE_(__VA_ARGS__), \
                     REDGREEN_UNWRAP_(signature))
#define CATCH_TEMPLATE_TEST_CASE_METHOD_SIG(fixture, name, tags, signature, ...) \
  REDGREEN_TEMPLATE_(#fixture, \
                     ( \
                         : fixture<REDGREEN_NAMES_OF_ signature>), \
                     name, tags, REDGREEN_VALUES_OF_CASE_(__VA_ARGS__), REDGREEN_UNWRAP_(signature))
#define CATCH_TEMPLATE_LIST_TEST_CASE(name, tags, list) \
  REDGREEN_OF_TYPE_(nullptr, (), name, tags, REDGREEN_LIST_OF_CASE_(list))
#define CATCH_TEMPLATE_LIST_TEST_CASE_METHOD(fixture, name, tags, list) \
  REDGREEN_OF_TYPE_(#fixture, ( : fixture<TestType>), name, tags, REDGREEN_LIST_OF_CASE_(list))
#define CATCH_TEMPLATE_PRODUCT_TEST_CASE(name, tags, templates, arguments) \
  REDGREEN_OF_TYPE_(nullptr, (), name, tags, REDGREEN_PRODUCT_OF_CASE_((class...), templates, arguments))
#define CATCH_TEMPLATE_PRODUCT_TEST_CASE_METHOD(fixture, name, tags, templates, arguments) \
  REDGREEN_OF_TYPE_(#fixture, \
                    ( \
                        : fixture<TestType>), \
                    name, tags, REDGREEN_PRODUCT_OF_CASE_((class...), templates, arguments))
#define CATCH_TEMPLATE_PRODUCT_TEST_CASE_SIG(name, tags, signature, templates, arguments) \
  REDGREEN_OF_TYPE_(nullptr, (), name, tags, \
                    REDGREEN_PRODUCT_OF_CASE_((REDGREEN_PARAMETERS_OF_ signature), templates, arguments))
#define CATCH_TEMPLATE_PRODUCT_TEST_CASE_METHOD_SIG(fixture, name, tags, signature, templates, arguments) \
  REDGREEN_OF_TYPE_(#fixture, \
                    ( \
                        : fixture<TestType>), \
                    name, tags, \
                    REDGREEN_PRODUCT_OF_CASE_((REDGREEN_PARAMETERS_OF_ signature), templates, arguments))
