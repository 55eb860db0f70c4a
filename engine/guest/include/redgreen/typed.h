// Typed and type-parameterised tests.
#pragma once

#include <redgreen/test.h>

namespace testing {

template <class... Ts>
struct Types {
  using type = Types;
};

}  // namespace testing

namespace redgreen {

// A single type stands for a list of one.
template <class T>
using TypeList = std::conditional_t<kIsA<T, testing::Types>, T, testing::Types<T>>;

struct NameByIndex {
  template <class T>
  static std::string GetName(int index) {
    return std::to_string(index);
  }
};
template <class Names = NameByIndex>
using NamesOrDefault = Names;

struct TypedTest {
  const char *prefix, *suite, *name, *file;
  int line;
};

void RegisterTyped(const TypedTest& test, const Fixture* fixture, const std::type_info& type, Text type_label,
                   Body body);

template <template <class> class F, template <class> class TestClass, class Names, class... Ts>
bool RegisterForTypes(const TypedTest& test, testing::Types<Ts...>) {
  int index = 0;
  (RegisterTyped(test, &kFixture<F<Ts>>, typeid(Ts), std::string(Names::template GetName<Ts>(index++)),
                 reinterpret_cast<Body>(&TestClass<Ts>::redgreen_body)),
   ...);
  return true;
}

// The TYPED_TEST_Ps of one suite.
struct TypedPatterns;
bool DefinePattern(TypedPatterns*& patterns, const char* name, const char* file, int line);
// `names` is the text of REGISTER_TYPED_TEST_SUITE_P's list, which must have every pattern once.
bool RegisterPatternList(TypedPatterns*& patterns, const char* suite, const char* names, const char* file,
                         int line);
TypedTest ListedPattern(TypedPatterns* patterns, const char* prefix, size_t index);

template <template <class> class... TestClasses>
struct PatternList {
  template <template <class> class F, class List, class Names = NameByIndex>
  static bool Instantiate(TypedPatterns* patterns, const char* prefix) {
    size_t index = 0;
    return (
        RegisterForTypes<F, TestClasses, Names>(ListedPattern(patterns, prefix, index++), TypeList<List>()) &&
        ...);
  }
};

}  // namespace redgreen
