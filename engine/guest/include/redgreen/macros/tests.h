// The macros that define and instantiate tests.
#pragma once

#include <redgreen/macros/preprocessor.h>

#define REDGREEN_CLASS_(suite, name) suite##_##name##_Test
#define REDGREEN_TEST_(registration, fixture, parent, suite, name) \
  static_assert(sizeof(#suite) > 1 && sizeof(#name) > 1, "a test needs a suite and a name"); \
  class REDGREEN_CLASS_(suite, name) : public parent { \
    void redgreen_body(); \
    static const bool redgreen_registered; \
  }; \
  const bool REDGREEN_CLASS_(suite, name)::redgreen_registered = ::redgreen::registration( \
      fixture, #suite, #name, __FILE__, __LINE__, \
      reinterpret_cast<::redgreen::Body>(&REDGREEN_CLASS_(suite, name)::redgreen_body)); \
  void REDGREEN_CLASS_(suite, name)::redgreen_body()

#define GTEST_TEST(suite, name) REDGREEN_TEST_(Register, nullptr, ::testing::Test, suite, name)
#if !GTEST_DONT_DEFINE_TEST
#define TEST(suite, name) GTEST_TEST(suite, name)
#endif
#define GTEST_TEST_F(fixture, name) \
  REDGREEN_TEST_(Register, &::redgreen::kFixture<fixture>, fixture, fixture, name)
#if !GTEST_DONT_DEFINE_TEST_F
#define TEST_F(fixture, name) REDGREEN_TEST_(Register, &::redgreen::kFixture<fixture>, fixture, fixture, name)
#endif
#define TEST_P(fixture, name) \
  REDGREEN_TEST_(RegisterPattern, &::redgreen::kFixture<fixture>, fixture, fixture, name)

#define INSTANTIATE_TEST_SUITE_P(prefix, fixture, ...) \
  static const bool redgreen_##prefix##_##fixture __attribute__((unused)) = \
      ::redgreen::RegisterInstantiation(&::redgreen::kFixture<fixture>, #fixture, #prefix, __FILE__, \
                                        __LINE__, [](::redgreen::Instances& redgreen_instances) { \
                                          ::redgreen::Instantiate<fixture::ParamType>(redgreen_instances, \
                                                                                      __VA_ARGS__); \
                                        })
#define GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(suite) \
  static const bool redgreen_allow_##suite __attribute__((unused)) = ::redgreen::AllowUninstantiated(#suite)

#define TYPED_TEST_SUITE(fixture, types, ...) \
  using redgreen_types_##fixture = ::redgreen::TypeList<types>; \
  using redgreen_names_##fixture = ::redgreen::NamesOrDefault<__VA_ARGS__>
#define REDGREEN_TYPED_CLASS_(fixture, name) \
  template <class TypeParam> \
  class name : public fixture<TypeParam> { \
    using TestFixture = fixture<TypeParam>; \
\
   public: \
    void redgreen_body(); \
  }
#define TYPED_TEST(fixture, name) \
  REDGREEN_TYPED_CLASS_(fixture, REDGREEN_CLASS_(fixture, name)); \
  static const bool redgreen_##fixture##_##name __attribute__((unused)) = \
      ::redgreen::RegisterForTypes<fixture, REDGREEN_CLASS_(fixture, name), redgreen_names_##fixture>( \
          {"", #fixture, #name, __FILE__, __LINE__}, redgreen_types_##fixture()); \
  template <class TypeParam> \
  void REDGREEN_CLASS_(fixture, name)<TypeParam>::redgreen_body()

#define TYPED_TEST_SUITE_P(fixture) static ::redgreen::TypedPatterns* redgreen_patterns_##fixture
#define TYPED_TEST_P(fixture, name) \
  namespace redgreen_suite_##fixture { \
    REDGREEN_TYPED_CLASS_(fixture, name); \
    static const bool redgreen_##name __attribute__((unused)) = \
        ::redgreen::DefinePattern(redgreen_patterns_##fixture, #name, __FILE__, __LINE__); \
  } \
  template <class TypeParam> \
  void redgreen_suite_##fixture::name<TypeParam>::redgreen_body()
#define REGISTER_TYPED_TEST_SUITE_P(fixture, ...) \
  namespace redgreen_suite_##fixture { \
    using redgreen_list = ::redgreen::PatternList<__VA_ARGS__>; \
  } \
  static const bool redgreen_listed_##fixture __attribute__((unused)) = ::redgreen::RegisterPatternList( \
      redgreen_patterns_##fixture, #fixture, #__VA_ARGS__, __FILE__, __LINE__)
#define INSTANTIATE_TYPED_TEST_SUITE_P(prefix, fixture, ...) \
  static const bool redgreen_##prefix##_##fixture __attribute__((unused)) = \
      redgreen_suite_##fixture::redgreen_list::Instantiate<fixture, __VA_ARGS__>( \
          redgreen_patterns_##fixture, #prefix)

// The spellings from before GoogleTest 1.10.
#define INSTANTIATE_TEST_CASE_P INSTANTIATE_TEST_SUITE_P
#define TYPED_TEST_CASE TYPED_TEST_SUITE
#define TYPED_TEST_CASE_P TYPED_TEST_SUITE_P
#define REGISTER_TYPED_TEST_CASE_P REGISTER_TYPED_TEST_SUITE_P
#define INSTANTIATE_TYPED_TEST_CASE_P INSTANTIATE_TYPED_TEST_SUITE_P
