// Catch2's command line, as far as it picks and lists test cases.

#include <redgreen/catch/test_case.h>
#include <unistd.h>

#include "catch_cases.h"

namespace redgreen {
namespace {

// Options that change only the report, which is GoogleTest's here. The second list has those with a value.
constexpr std::string_view kWithoutEffect =
    " -s --success -i --invisibles -b --break -# --filenames-as-tags --skip-benchmarks ";
constexpr std::string_view kWithoutEffectOfValue =
    " -n --name -d --durations -D --min-duration -w --warn --order --rng-seed --use-colour"
    " --colour-mode --benchmark-samples --benchmark-resamples --benchmark-warmup-time ";

REDGREEN_FOREVER std::vector<std::pair<std::string, std::string>> aliases;

// All of the patterns of one filter must agree, and any one of the filters.
struct Pattern {
  std::string text;
  bool is_tag, is_excluded;
};
using Filter = std::vector<Pattern>;

struct Command {
  std::vector<Filter> filters;
  bool lists_tests, lists_names_only, lists_reporters, allows_no_tests, is_quiet;
};
REDGREEN_FOREVER Command command;

std::string Lowered(std::string text) {
  for (char& letter : text) letter = tolower(static_cast<unsigned char>(letter));
  return text;
}

// Adds to the last filter, and starts another at each comma.
void AddSpecification(std::string text) {
  for (const auto& [alias, meaning] : aliases) {
    for (size_t at; (at = text.find(alias)) != text.npos;) text.replace(at, alias.size(), meaning);
  }
  if (command.filters.empty()) command.filters.emplace_back();
  Pattern pattern = {};
  const auto finish = [&] {
    pattern.text.erase(pattern.text.find_last_not_of(' ') + 1);
    if (pattern.text.empty()) return;
    command.filters.back().push_back(std::exchange(pattern, {}));
  };
  bool is_quoted = false;
  for (size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    if (letter == '\\' && i + 1 < text.size()) {
      pattern.text += text[++i];
    } else if (letter == '"' && (is_quoted || pattern.text.empty())) {
      if (!(is_quoted = !is_quoted)) finish();
    } else if (is_quoted) {
      pattern.text += letter;
    } else if (letter == ',' && !pattern.is_tag) {
      finish();
      command.filters.emplace_back();
    } else if (letter == '[' || (letter == ']' && pattern.is_tag)) {
      finish();
      pattern.is_tag = letter == '[';
    } else if (pattern.text.empty() && !pattern.is_tag &&
               (letter == '~' || text.compare(i, 8, "exclude:") == 0)) {
      pattern.is_excluded = true;
      i += letter == '~' ? 0 : 7;
    } else if (letter != ' ' || !pattern.text.empty()) {
      pattern.text += letter;
    }
  }
  finish();
}

bool Matches(const Pattern& pattern, const CaseEntry& entry) {
  std::string wanted = Lowered(pattern.text);
  if (pattern.is_tag) {
    // "[.slow]" stands for "[.][slow]".
    const bool wants_hidden = wanted.starts_with('.');
    wanted.erase(0, wants_hidden);
    const auto has = [&](const char* start) {
      return Lowered(entry.tags).find(start + wanted + "]") != wanted.npos;
    };
    return (!wants_hidden || entry.IsHidden()) && (wanted.empty() || has("[") || has("[."));
  }
  const bool is_open_before = wanted.starts_with('*');
  wanted.erase(0, is_open_before);
  const bool is_open_after = wanted.ends_with('*');
  wanted.resize(wanted.size() - is_open_after);
  std::string name = Lowered(entry.name);
  name.erase(name.find_last_not_of(' ') + 1).erase(0, name.find_first_not_of(' '));
  if (is_open_before) return is_open_after ? name.find(wanted) != name.npos : name.ends_with(wanted);
  return is_open_after ? name.starts_with(wanted) : name == wanted;
}

// A hidden case runs only if a pattern asks for it.
bool IsPicked(const CaseEntry& entry) {
  const auto picks = [&](const Filter& filter) {
    const auto agrees = [&](const Pattern& pattern) {
      return Matches(pattern, entry) != pattern.is_excluded;
    };
    const bool asks = std::any_of(filter.begin(), filter.end(),
                                  [](const Pattern& pattern) { return !pattern.is_excluded; });
    return !filter.empty() && (asks || !entry.IsHidden()) &&
           std::all_of(filter.begin(), filter.end(), agrees);
  };
  return command.filters.empty() ? !entry.IsHidden()
                                 : std::any_of(command.filters.begin(), command.filters.end(), picks);
}

}  // namespace

int RunNothing() {
  Request(Op::kSilencePrinter).Send();
  testing::FLAGS_gtest_repeat = 0;
  return RUN_ALL_TESTS();
}

bool AddTagAlias(const char* alias, const char* specification) {
  return aliases.emplace_back(alias, specification), true;
}

}  // namespace redgreen

namespace Catch {

using namespace redgreen;

int Session::applyCommandLine(int count, const char* const* given) {
  std::vector<char*> arguments(const_cast<char**>(given), const_cast<char**>(given + count));
  testing::InitGoogleTest(&count, arguments.data());
  bool is_junit = false, has_file = false;
  for (int i = 1; i < count; ++i) {
    // Upstream's script for CTest passes empty arguments, and an option with its value as one.
    const std::string argument = arguments[i];
    const size_t end = argument.find_first_of("= ");
    const std::string option = " " + argument.substr(0, end) + " ";
    const auto take_value = [&] {
      return Lowered(end != argument.npos ? argument.substr(end + 1) : ++i < count ? arguments[i] : "");
    };
    if (argument.empty()) continue;
    if (!argument.starts_with('-')) {
      AddSpecification(argument);
    } else if (argument == "-l" || argument == "--list-tests" || argument == "--list-test-names-only") {
      command.lists_tests = true;
      command.lists_names_only = argument == "--list-test-names-only";
    } else if (argument == "--list-reporters") {
      command.lists_reporters = true;
    } else if (argument == "--allow-running-no-tests") {
      command.allows_no_tests = true;
    } else if (argument == "-a" || argument == "--abort") {
      testing::FLAGS_gtest_fail_fast = true;
    } else if (option == " -v " || option == " --verbosity ") {
      command.is_quiet = take_value() == "quiet";
    } else if (option == " -r " || option == " --reporter ") {
      is_junit = take_value() == "junit";
    } else if (option == " -o " || option == " --out ") {
      has_file = !take_value().empty();
    } else if (kWithoutEffectOfValue.find(option) != option.npos) {
      take_value();
    } else if (kWithoutEffect.find(option) == option.npos) {
      Fault(FaultKind::kUnsupported, ("Catch2's option " + argument).c_str());
    }
  }
  // Where CTest or a recipe starts the program, the host sees these two options and writes the file.
  if (has_file && !is_junit)
    Fault(FaultKind::kUnsupported, "Catch2's option --out, except with --reporter junit");
  return 0;
}

int Session::run() {
  std::vector<const CaseEntry*> picked;
  for (const CaseEntry& entry : cases) {
    if (IsPicked(entry)) picked.push_back(&entry);
  }
  if (command.lists_reporters)
    return puts("Available reporters:\n  console: GoogleTest's report"), RunNothing();
  if (command.lists_tests) {
    const bool is_bare = command.lists_names_only || command.is_quiet;
    if (!is_bare) puts("Matching test cases:");
    for (const CaseEntry* entry : picked) {
      printf("%s%s\n", is_bare ? "" : "  ", entry->name.c_str());
      if (!is_bare && !entry->tags.empty()) printf("      %s\n", entry->tags.c_str());
    }
    return RunNothing();
  }
  if (!command.filters.empty()) {
    Request request(Op::kChoose);
    request.Number(picked.size());
    for (const CaseEntry* entry : picked) request.Number(entry->test->index);
    request.Send();
  }
  // The engine would otherwise put the cases of one fixture together.
  if (cases.size() == registry.tests.size()) {
    Request request(Op::kOrder);
    request.Number(cases.size());
    for (const CaseEntry& entry : cases) request.Number(entry.test->index);
    request.Send();
  }
  TellObservers({CaseEvent::kRunStart});
  const int code = RUN_ALL_TESTS();
  TellObservers({CaseEvent::kRunEnd});
  // Catch2's code for a filter that matches nothing is 2.
  return picked.empty() && !command.filters.empty() && !command.allows_no_tests ? 2 : code;
}

int Session::run(int count, const char* const* arguments) {
  return applyCommandLine(count, arguments), run();
}

uint32_t getSeed() {
  static const uint32_t seed = Generators::RandomFraction() * UINT32_MAX;
  return seed;
}
uint32_t rngSeed() { return getSeed(); }

std::string IResultCapture::getCurrentTestName() const {
  const auto entry = std::find_if(cases.begin(), cases.end(),
                                  [](const CaseEntry& each) { return each.test == registry.current_test; });
  return entry == cases.end() ? "" : entry->name;
}

IResultCapture& getResultCapture() {
  static IResultCapture capture;
  return capture;
}

}  // namespace Catch
