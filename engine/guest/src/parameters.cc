// Expands value- and type-parameterised tests, and fails those that were never instantiated.

#include "registry.h"

namespace redgreen {
namespace {

struct Definition {
  std::string name;
  const char* file;
  int line;
  Body body;
};

struct Instantiation {
  std::string prefix;
  void (*expand)(Instances&);
};

struct ValueSuite {
  const Fixture* fixture;
  Definition place;
  std::vector<Definition> patterns;
  std::vector<Instantiation> instantiations;
};

REDGREEN_FOREVER std::vector<ValueSuite> value_suites;
REDGREEN_FOREVER std::vector<TypedPatterns*> typed_suites;
REDGREEN_FOREVER std::vector<std::string> allowed;

ValueSuite& FindSuite(const Fixture* fixture, const char* name, const char* file, int line) {
  for (ValueSuite& suite : value_suites) {
    if (suite.fixture == fixture && suite.place.name == name) return suite;
  }
  return value_suites.emplace_back(ValueSuite{fixture, {name, file, line, nullptr}, {}, {}});
}

[[noreturn]] void Refuse(const Definition& place, const std::string& reason) {
  Fault(FaultKind::kAbort, reason.c_str(), place.file, place.line);
}

// Adds a test that fails with `complaint`, unless the suite is allowed to have no instances.
void Complain(const Definition& suite, const char* kind, const std::string& complaint) {
  struct Complaint : testing::Test {
    void TestBody() override { submit = Announce(kNonFatal, place.file, place.line, text.c_str()); }
    Definition place;
    std::string text;
  };
  if (std::count(allowed.begin(), allowed.end(), suite.name)) return;
  const std::string text =
      complaint +
      "\n\nTo suppress this error for this test suite, insert the following line (in a non-header) in the "
      "namespace it is defined in:\n\nGTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(" +
      suite.name + ");";
  RegisterFactory(nullptr, "GoogleTestVerification", (kind + ("<" + suite.name + ">")).c_str(), nullptr,
                  nullptr, suite.file, suite.line, [=] {
                    auto* test = new Complaint;
                    test->place = suite, test->text = text;
                    return test;
                  });
}

}  // namespace

struct Instances {
  const ValueSuite& suite;
  const Definition& pattern;
  const Instantiation& instantiation;
  std::set<std::string> names;
};

struct TypedPatterns {
  Definition suite;
  std::vector<Definition> defined, listed;
};

Parameters::Parameters() : values_(new std::vector<std::shared_ptr<void>>) {}
Parameters::Parameters(const Parameters&) = default;
Parameters& Parameters::operator=(const Parameters&) = default;
Parameters::~Parameters() = default;
void Parameters::Add(Owned value) { values_->emplace_back(value.object, value.destroy); }
size_t Parameters::size() const { return values_->size(); }
const void* Parameters::at(size_t index) const { return (*values_)[index].get(); }

const void* CurrentParameter() {
  const TestEntry* test = registry.current_test;
  if (!test || test->parameters.size() == 0) {
    Fault(FaultKind::kAbort,
          "GetParam() can only be called inside a value-parameterized test -- did you intend to write TEST_P "
          "instead of TEST_F?");
  }
  return test->parameters.at(test->parameter);
}

bool RegisterPattern(const Fixture* fixture, const char* suite, const char* name, const char* file, int line,
                     Body body) {
  FindSuite(fixture, suite, file, line).patterns.push_back({name, file, line, body});
  return true;
}

bool RegisterInstantiation(const Fixture* fixture, const char* suite, const char* prefix, const char* file,
                           int line, void (*expand)(Instances&)) {
  FindSuite(fixture, suite, file, line)
      .instantiations.push_back({*prefix ? prefix + std::string("/") : "", expand});
  return true;
}

bool AllowUninstantiated(const char* suite) { return allowed.emplace_back(suite), true; }

void AddInstance(Instances& instances, const Parameters& owner, size_t index, Text printed, Text given) {
  const Definition& pattern = instances.pattern;
  const std::string name = given.data ? std::string(given.data, given.size) : std::to_string(index);
  if (name.empty() ||
      !std::all_of(name.begin(), name.end(), [](unsigned char c) { return isalnum(c) || c == '_'; })) {
    Refuse(pattern,
           "Parameterized test name '" + name + "' is invalid: use only letters, digits and underscores");
  }
  if (!instances.names.insert(name).second)
    Refuse(pattern, "Duplicate parameterized test name '" + name + "'");
  const std::string suite = instances.instantiation.prefix + instances.suite.place.name;
  TestEntry* test = NewTest(instances.suite.fixture, suite, pattern.name + "/" + name, pattern.file,
                            pattern.line, pattern.body);
  test->value.assign(printed.data, printed.size);
  test->parameters = owner, test->parameter = index;
  Enrol(test);
}

void ExpandParameterisedTests() {
  for (const ValueSuite& suite : std::exchange(value_suites, {})) {
    const size_t before = registry.tests.size();
    for (const Definition& pattern : suite.patterns) {
      for (const Instantiation& instantiation : suite.instantiations) {
        Instances instances{suite, pattern, instantiation, {}};
        instantiation.expand(instances);
      }
    }
    if (registry.tests.size() > before) continue;
    const char* const no_instances =
        " is defined via TEST_P, but never instantiated. None of the test cases will run. Either no "
        "INSTANTIATE_TEST_SUITE_P is "
        "provided or the only ones provided expand to nothing.\n\nIdeally, TEST_P definitions should only "
        "ever be included as part "
        "of binaries that intend to use them. (As opposed to, for example, being placed in a library that "
        "may be linked in to get "
        "other utilities.)";
    const char* const no_tests =
        " is instantiated via INSTANTIATE_TEST_SUITE_P, but no tests are defined via TEST_P . No test cases "
        "will run.\n\nIdeally, "
        "INSTANTIATE_TEST_SUITE_P should only ever be invoked from code that always depend on code that "
        "provides TEST_P. Failing "
        "to do so is often an indication of dead code, e.g. the last TEST_P was removed but the rest got "
        "left behind.";
    Complain(
        suite.place, "UninstantiatedParameterizedTestSuite",
        "Parameterized test suite " + suite.place.name + (suite.patterns.empty() ? no_tests : no_instances));
  }
  for (const TypedPatterns* patterns : std::exchange(typed_suites, {})) {
    const auto instantiates = [&](const TestEntry* test) {
      return ("/" + test->suite_name).find("/" + patterns->suite.name + "/") != std::string::npos;
    };
    if (std::any_of(registry.tests.begin(), registry.tests.end(), instantiates)) continue;
    Complain(patterns->suite, "UninstantiatedTypeParameterizedTestSuite",
             "Type parameterized test suite " + patterns->suite.name +
                 " is defined via REGISTER_TYPED_TEST_SUITE_P, but never instantiated via "
                 "INSTANTIATE_TYPED_TEST_SUITE_P. None of the "
                 "test cases will run.\n\nIdeally, TYPED_TEST_P definitions should only ever be included as "
                 "part of binaries that "
                 "intend to use them. (As opposed to, for example, being placed in a library that may be "
                 "linked in to get other "
                 "utilities.)");
  }
}

void RegisterTyped(const TypedTest& typed, const Fixture* fixture, const std::type_info& type,
                   Text type_label, Body body) {
  const std::string suite =
      typed.prefix + std::string(*typed.prefix ? "/" : "") + typed.suite + "/" + type_label.data;
  TestEntry* test = NewTest(fixture, suite, typed.name, typed.file, typed.line, body);
  test->type = TypeName(type);
  Enrol(test);
}

bool DefinePattern(TypedPatterns*& patterns, const char* name, const char* file, int line) {
  if (!patterns) patterns = new TypedPatterns();
  patterns->defined.push_back({name, file, line, nullptr});
  if (patterns->suite.file)
    Refuse(patterns->defined.back(), "a TYPED_TEST_P must come before REGISTER_TYPED_TEST_SUITE_P");
  return true;
}

bool RegisterPatternList(TypedPatterns*& patterns, const char* suite, const char* names, const char* file,
                         int line) {
  patterns->suite = {suite, file, line, nullptr};
  std::vector<Definition>& unlisted = patterns->defined;
  std::istringstream list(names);
  for (std::string name; std::getline(list >> std::ws, name, ',');) {
    std::erase(name, ' ');
    const auto found = std::find_if(unlisted.begin(), unlisted.end(),
                                    [&](const Definition& pattern) { return pattern.name == name; });
    if (found == unlisted.end()) Refuse(patterns->suite, "Test " + name + " is listed more than once");
    patterns->listed.push_back(*found);
    unlisted.erase(found);
  }
  if (!unlisted.empty()) Refuse(patterns->suite, "You forgot to list test " + unlisted[0].name);
  // A suite in a header is registered once for each file that includes it.
  const auto is_same = [&](const TypedPatterns* other) { return other->suite.name == suite; };
  if (std::none_of(typed_suites.begin(), typed_suites.end(), is_same)) typed_suites.push_back(patterns);
  return true;
}

TypedTest ListedPattern(TypedPatterns* patterns, const char* prefix, size_t index) {
  const Definition& pattern = patterns->listed[index];
  return {prefix, patterns->suite.name.c_str(), pattern.name.c_str(), pattern.file, pattern.line};
}

}  // namespace redgreen

testing::internal::ParamGenerator<bool> testing::Bool() { return Values(false, true); }
