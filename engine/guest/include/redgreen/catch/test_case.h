// Catch2's test cases, which run once for each leaf section and each generated value.
#pragma once

#include <redgreen/catch/assertion.h>

namespace redgreen {

// `suite` is a fixture's name, or null for the file's.
bool RegisterCase(void (*body)(), const char* suite, const char* file, int line, Text name, Text tags = "");
// Here and in Section, the form for literals spares the caller two temporaries.
bool RegisterCase(void (*body)(), const char* suite, const char* file, int line, const char* name = "",
                  const char* tags = "");

template <class Case>
void RunCase() {
  Case test;
  // Not a direct call: where a large source is compiled without this body, Clang would take it that nothing
  // is thrown, and leave out the fixture's destruction.
  auto body = &Case::redgreen_body;
  (test.*body)();
}

// What the instances of a template case have in common.
struct CaseTemplate {
  const char *suite, *file;
  int line;
  std::string name;
  Text tags;

  template <class Case>
  bool Register(const std::string& instance) const {
    return RegisterCase(&RunCase<Case>, suite, file, line, name + " - " + instance, tags);
  }
  template <template <class> class Case, class... Ts>
  bool RegisterEach() const {
    return (Register<Case<Ts>>(TypeName(typeid(Ts))) && ...);
  }
  template <template <class> class Case, template <class...> class List, class... Ts>
  bool RegisterList(List<Ts...>*, const std::string& list) const {
    int index = 0;
    return (Register<Case<Ts>>(list + " - " + std::to_string(index++)) && ...);
  }
};

template <class Class, class Method>
void CallOnNew(Method Class::*method) {
  Class object;
  (object.*method)();
}

// One object serves all the passes of its test case.
void* PersistentObject(std::shared_ptr<void> (*make)());
template <class Case>
void RunPersistentCase() {
  static_cast<Case*>(PersistentObject([]() -> std::shared_ptr<void> {
    return std::make_shared<Case>();
  }))->redgreen_body();
}

bool AddTagAlias(const char* alias, const char* specification);

class Section {
 public:
  Section(const char* file, int line, Text name, Text description = "");
  Section(const char* file, int line, const char* name, const char* description = "");
  Section(const Section&) = delete;
  ~Section();
  explicit operator bool() const noexcept { return tracker_ != nullptr; }

 private:
  struct Tracker* tracker_;
};

// Gives null after the last value.
using Source = std::function<std::shared_ptr<void>()>;
// A GENERATE's place in the test case.
const void* Generate(const char* file, int line, int id, const std::function<Source()>& make);

}  // namespace redgreen

namespace Catch {

// For a test program with a main() of its own.
class Session {
 public:
  int applyCommandLine(int argc, const char* const* argv);
  int run();
  int run(int argc, const char* const* argv);
};

uint32_t getSeed();
uint32_t rngSeed();

struct IResultCapture {
  std::string getCurrentTestName() const;
};
IResultCapture& getResultCapture();

}  // namespace Catch
