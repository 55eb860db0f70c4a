// Runs a Catch2 test case again and again, until each leaf section has run with each generated value.

#include <redgreen/catch/test_case.h>

#include "catch_cases.h"
#include "platform/observation.h"

namespace redgreen {

// What tells a section or a generator from its siblings. Only a section has a name, and only a generator an
// ID.
struct TrackerKey {
  const char* file;
  int line, id;
  const char* name;
};

// The test case, a section, or a generator, which lasts until the section around it ends.
struct Tracker {
  bool Has(const TrackerKey& key) const {
    return line == key.line && id == key.id && name == key.name &&
           (file == key.file || !strcmp(file, key.file));
  }

  const char* file = "";
  int line = 0, id = 0;
  std::string name;
  Tracker* parent = nullptr;
  std::vector<std::unique_ptr<Tracker>> children;
  // A pass mostly meets the children in the order of the last one, so the search for one starts here.
  size_t next_child = 0;
  bool is_done = false;
  // In this pass: whether a child was entered, and whether one was left by an exception, which may
  // have hidden its later siblings.
  bool entered_child = false, was_cut_short = false;
  Source source;
  std::shared_ptr<void> value;
};

REDGREEN_FOREVER std::vector<CaseEntry> cases;
CaseObserver* observers;

namespace {

REDGREEN_FOREVER std::shared_ptr<void> persistent;
Tracker* current;
// Once a section has ended, no other is entered in the same pass.
bool is_pass_over;

constexpr int kSectionId = -1;

Tracker& Child(const TrackerKey& key) {
  if (!current) Fault(FaultKind::kUnsupported, "a SECTION or GENERATE outside a TEST_CASE");
  auto& children = current->children;
  for (size_t tried = 0; tried < children.size(); ++tried) {
    if (current->next_child >= children.size()) current->next_child = 0;
    if (Tracker& child = *children[current->next_child++]; child.Has(key)) return child;
  }
  Tracker& child = *children.emplace_back(new Tracker);
  child.file = key.file, child.line = key.line, child.id = key.id, child.name = key.name;
  child.parent = current;
  return child;
}

void Enter(Tracker& tracker) {
  tracker.entered_child = tracker.was_cut_short = false;
  if (tracker.parent) tracker.parent->entered_child = true;
  current = &tracker;
}

// Leaves `tracker`, and first the generators inside it.
void Leave(Tracker& tracker) {
  while (current != &tracker) Leave(*current);
  const auto is_done = [](const auto& child) { return child->is_done; };
  const bool has_more =
      tracker.was_cut_short || !std::all_of(tracker.children.begin(), tracker.children.end(), is_done);
  // A pass that entered no child would enter none the next time either.
  tracker.is_done = !has_more || !tracker.entered_child;
  current = tracker.parent;
  if (tracker.is_done && tracker.source && (tracker.value = tracker.source())) {
    tracker.is_done = false;
    tracker.children.clear();
  }
}

enum class Failing { kFails, kMayFail, kShouldFail };

struct Case : testing::Test {
  Case(void (*body)(), Failing failing, size_t index) : body(body), failing(failing), index(index) {}

  void TestBody() override {
    if (failing == Failing::kFails) return RunAllPasses();
    Request(Op::kBeginIntercept).Send();
    RunAllPasses();
    bool failed = false;
    for (Reply parts = Request(Op::kEndIntercept).Send(); !parts.AtEnd();) failed |= parts.Part().failed();
    if (failing == Failing::kShouldFail && !failed) {
      const TestEntry& test = *registry.current_test;
      submit = Announce(kNonFatal, test.source.c_str(), test.source_line,
                        "The test case is tagged [!shouldfail], and it passed.");
    }
  }

  void RunAllPasses() {
    const CaseEntry& entry = cases[index];
    TellObservers({CaseEvent::kCaseStart, entry.test->source.c_str(), entry.test->source_line,
                   entry.name.c_str(), entry.fixture, entry.tags.c_str()});
    for (Tracker root; !root.is_done; Leave(root)) {
      is_pass_over = false;
      Enter(root);
      TellObservers({CaseEvent::kPassStart});
      try {
        body();
      } catch (...) {
        ReportEscaped();
      }
      has_unscoped_info = false;
      TellObservers({CaseEvent::kPassEnd});
      shadow::ForgetObservations();
    }
    persistent = nullptr;
    TellObservers({CaseEvent::kCaseEnd});
  }

  void (*body)();
  Failing failing;
  size_t index;
};

}  // namespace

bool AddObserver(CaseObserver* observer) {
  CaseObserver** end = &observers;
  while (*end) end = &(*end)->next;
  return *end = observer;
}

void TellObservers(const CaseEvent& event) {
  for (CaseObserver* observer = observers; observer; observer = observer->next) observer->Hear(event);
}

void ReportEscaped() {
  const std::optional<std::string> text = Translated();
  if (!text) return ReportCaught("the test body");
  const Place place(ThrowSite());
  submit = Announce(kFatal, place.file.c_str(), place.line, "Unexpected exception with message:")
           << "  " << *text;
}

bool RegisterCase(void (*body)(), const char* fixture, const char* file, int line, Text given_name,
                  Text given_tags) {
  const std::string tags = given_tags.data, path = file, stem = path.substr(path.rfind('/') + 1);
  const auto has = [&](const char* tag) { return tags.find(tag) != tags.npos; };
  const Failing failing = has("[!shouldfail]") ? Failing::kShouldFail
                          : has("[!mayfail]")  ? Failing::kMayFail
                                               : Failing::kFails;
  const std::string suite = fixture ? fixture : stem.substr(0, stem.rfind('.'));
  const std::string name =
      given_name.size ? given_name.data : "Anonymous test case at line " + std::to_string(line);
  CaseEntry entry = {name, tags, nullptr, fixture ? fixture : ""};
  const std::string shown = (entry.IsHidden() ? "DISABLED_" : "") + name;
  RegisterFactory(nullptr, suite.c_str(), shown.c_str(), nullptr, nullptr, file, line,
                  [=, index = cases.size()] { return new Case(body, failing, index); });
  entry.test = registry.tests.back();
  cases.push_back(entry);
  return true;
}

bool RegisterCase(void (*body)(), const char* fixture, const char* file, int line, const char* name,
                  const char* tags) {
  return RegisterCase(body, fixture, file, line, Text(name), Text(tags));
}

void* PersistentObject(std::shared_ptr<void> (*make)()) {
  return (persistent ? persistent : persistent = make()).get();
}

Section::Section(const char* file, int line, Text name, Text)
    : tracker_(&Child({file, line, kSectionId, name.data})) {
  if (is_pass_over || tracker_->is_done) {
    tracker_ = nullptr;
    return;
  }
  Enter(*tracker_);
  Request(Op::kPushTrace).Place(file, line).String(name).Send();
  TellObservers({CaseEvent::kSectionStart, file, line, name.data});
}

Section::Section(const char* file, int line, const char* name, const char* description)
    : Section(file, line, Text(name), Text(description)) {}

Section::~Section() {
  if (!tracker_) return;
  Request(Op::kPopTrace).Send();
  if (std::uncaught_exceptions() > 0 && !is_pass_over) tracker_->parent->was_cut_short = true;
  Leave(*tracker_);
  is_pass_over = true;
  TellObservers({CaseEvent::kSectionEnd});
}

const void* Generate(const char* file, int line, int id, const std::function<Source()>& make) {
  const TrackerKey key = {file, line, id, ""};
  // In a loop, a GENERATE gives the same value each time round.
  for (const Tracker* open = current; open; open = open->parent) {
    if (open->Has(key)) return open->value.get();
  }
  Tracker& generator = Child(key);
  if (!generator.value) generator.value = (generator.source = make())();
  if (!generator.value) submit = Announce(kAbort, file, line, "The generator has no values.");
  Enter(generator);
  // The sections after it have yet to get their turn with this value.
  generator.entered_child = is_pass_over;
  return generator.value.get();
}

}  // namespace redgreen
