// doctest's run: which test cases it has, who listens to it, and the lists that can take its place.

#include "catch_cases.h"
#include "doctest_state.h"

namespace doctest {
namespace detail {

using namespace redgreen;

REDGREEN_FOREVER std::vector<IReporter*> listeners;

namespace {

struct ReporterEntry {
  const char* name;
  int priority;
  bool is_reporter;
  IReporter* (*make)(const ContextOptions&);
};

REDGREEN_FOREVER std::vector<ReporterEntry> reporters;
ContextState* in_force;

void MakeListeners(const ContextState& state) {
  const Filter& wanted = state.reporters;
  const auto is_wanted = [&](const char* name) {
    return !wanted.included.empty() && state.Admits(wanted, name);
  };
  bool is_known = wanted.included.empty() || is_wanted("console");
  for (const ReporterEntry& entry : reporters) {
    if (entry.is_reporter && !is_wanted(entry.name)) continue;
    is_known |= entry.is_reporter;
    listeners.push_back(entry.make(state));
  }
  // Where CTest or a recipe starts the program, the host sees these two options and writes the file.
  if (is_wanted("junit") && state.out.size() > 0) return;
  if (!is_known || state.out.size() > 0)
    Fault(FaultKind::kUnsupported,
          "doctest's option --reporters or --out, except for --reporters=junit --out=FILE");
}

// Those that the filters admit, in the order of the option `order-by`, which `first` and `last` count in.
std::vector<const TestCaseData*> Pick(const ContextState& state) {
  const bool is_by_name = state.order_by == "name", is_by_suite = is_by_name || state.order_by == "suite";
  const bool is_by_file = state.order_by != "none";
  std::map<std::string, int> order;
  for (size_t index = 0; index < cases.size(); ++index) {
    const CaseEntry& entry = *cases[index];
    if (!state.Admits(state.files, entry.m_file.c_str()) || !state.Admits(state.suites, entry.m_test_suite) ||
        !state.Admits(state.cases, entry.m_name))
      continue;
    std::string key = (is_by_name ? entry.name : "") + '\n' + (is_by_suite ? entry.suite : "") + '\n';
    char numbers[32];
    snprintf(numbers, sizeof numbers, "\n%10u%10zu", is_by_file ? entry.m_line : 0, index);
    order[key + (is_by_file ? entry.m_file.c_str() : "") + numbers] = index;
  }
  std::vector<const TestCaseData*> picked;
  unsigned& position = run_stats.numTestCasesPassingFilters;
  for (const auto& [key, index] : order) {
    position += !cases[index]->IsSkipped();
    if (position >= state.first && (position <= state.last || state.first > state.last))
      picked.push_back(cases[index]);
  }
  return picked;
}

const CaseEntry& EntryOf(const TestCaseData* data) { return *static_cast<const CaseEntry*>(data); }

// Tools such as doctest_discover_tests read the lines that are no rule and do not start with "[doctest] ".
void Answer(const ContextState& state, std::vector<const TestCaseData*> picked) {
  std::erase_if(picked, [](const TestCaseData* data) { return EntryOf(data).IsSkipped(); });
  const std::string rule = std::string(79, '=') + '\n';
  std::string text = "[doctest] Redgreen stands in for doctest " DOCTEST_VERSION_STR "\n";
  if (state.help) {
    text += "[doctest] Its reference page for doctest lists the options\n";
  } else if (state.list_reporters) {
    text += rule + "console\n";
    for (const ReporterEntry& entry : reporters) text = text + entry.name + '\n';
  } else if (!state.version) {
    std::map<std::string, int> suites;
    text += rule;
    for (const TestCaseData* data : picked) {
      if (state.count) break;
      const CaseEntry& entry = EntryOf(data);
      if (state.list_test_cases) {
        text += entry.name + '\n';
      } else if (!entry.suite.empty() && !suites[entry.suite]++) {
        text += entry.suite + '\n';
      }
    }
    text += rule + "[doctest] unskipped test cases passing the current filters: " +
            std::to_string(run_stats.numTestCasesPassingFilters) + '\n';
  }
  *state.cout << text << std::flush;
  for (IReporter* listener : listeners)
    listener->report_query({&run_stats, picked.data(), static_cast<unsigned>(picked.size())});
}

bool IsQuery(const ContextOptions& options) {
  return options.help || options.version || options.count || options.list_test_cases ||
         options.list_test_suites || options.list_reporters;
}

int RunPicked(const ContextState& state, const std::vector<const TestCaseData*>& picked) {
  std::vector<char> is_picked(registry.tests.size());
  for (const TestCaseData* data : picked) is_picked[EntryOf(data).test->index] = true;
  // Another framework's tests run too, unless a filter has left something out.
  if (picked.size() < cases.size() || cases.size() == registry.tests.size()) {
    for (const Op op : {Op::kChoose, Op::kOrder}) {
      Request request(op);
      request.Number(picked.size());
      for (const TestCaseData* data : picked) request.Number(EntryOf(data).test->index);
      request.Send();
    }
  }
  if (state.order_by == "rand") {
    testing::FLAGS_gtest_shuffle = true;
    if (state.rand_seed != 0) testing::FLAGS_gtest_random_seed = state.rand_seed;
  }
  for (IReporter* listener : listeners) {
    listener->test_run_start();
    for (const CaseEntry* entry : cases) {
      if (!is_picked[entry->test->index] || entry->IsSkipped()) listener->test_case_skipped(*entry);
    }
  }
  const int code = RUN_ALL_TESTS();
  for (IReporter* listener : listeners) listener->test_run_end(run_stats);
  return state.no_exitcode ? 0 : code;
}

}  // namespace

ContextState& Options() {
  REDGREEN_FOREVER static ContextState defaults;
  return in_force ? *in_force : defaults;
}

int AddReporter(const char* name, int priority, bool is_reporter, IReporter* (*make)(const ContextOptions&)) {
  // One that a header registers comes once for each source.
  for (const ReporterEntry& entry : reporters) {
    if (entry.priority == priority && entry.is_reporter == is_reporter && !strcmp(entry.name, name)) return 0;
  }
  reporters.push_back({name, priority, is_reporter, make});
  return 0;
}

}  // namespace detail

using namespace detail;

const ContextOptions* getContextOptions() { return &Options(); }

Context::Context(int argc, const char* const* argv) : state_(new ContextState) {
  applyCommandLine(argc, argv);
}

Context::~Context() {
  if (in_force == state_) in_force = nullptr;
  delete state_;
}

bool Context::shouldExit() { return state_->exit || IsQuery(*state_); }
void Context::setAsDefaultForAssertsOutOfTestCases() { in_force = state_; }
void Context::setAssertHandler(assert_handler handler) { state_->handler = handler; }
void Context::setCout(std::ostream* out) { state_->cout = out; }

int Context::run() {
  // If main() itself keeps the tests from running, the engine says so, and the run does not pass unseen.
  if (state_->no_run && !IsQuery(*state_)) return state_->was_told_not_to_run ? RunNothing() : 0;
  static bool has_run;
  if (std::exchange(has_run, true))
    Fault(FaultKind::kUnsupported, "a second call of doctest::Context::run()");
  ContextState* const outer = std::exchange(in_force, state_);
  run_stats = {};
  run_stats.numTestCases = cases.size();
  MakeListeners(*state_);
  const std::vector<const TestCaseData*> picked = Pick(*state_);
  const int code = IsQuery(*state_) ? (Answer(*state_, picked), RunNothing()) : RunPicked(*state_, picked);
  for (IReporter* listener : std::exchange(listeners, {})) delete listener;
  in_force = outer;
  return code;
}

}  // namespace doctest
