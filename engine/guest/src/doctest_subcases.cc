// Chooses the subcases and the generated values of each pass through a doctest case.
//
// This differs from Catch2's sections in two ways. A loop enters the chosen subcase each time round. And only
// the last pass tells what is left, so the subcases after a failed REQUIRE do not run.

#include "doctest_subcases.h"

#include <redgreen/doctest/test_case.h>

#include "doctest_state.h"

namespace doctest::detail {

using namespace redgreen;

namespace {

struct Candidate {
  bool IsAt(const char* other_file, int other_line) const {
    return line == other_line && !strcmp(file, other_file);
  }
  std::string Key() const { return name + '\n' + file + '\n' + std::to_string(line); }

  const char* file = nullptr;
  int line = 0;
  std::string name;
  // How many subcases came before it at its level.
  size_t position = 0;
};

// The choice among the subcases, or the values, at one depth.
struct Level {
  Candidate chosen, next;
  std::map<std::string, int> finished;
  size_t value = 0;
  // These are of the current pass.
  size_t value_count = 0, subcases_met = 0;
  bool has_entered = false;
};

REDGREEN_FOREVER std::vector<std::unique_ptr<Level>> levels;
// A GENERATE adds to the first for the rest of the subcase around it.
size_t depth, open_subcases;

Level& CurrentLevel() {
  if (!is_running_in_test) Fault(FaultKind::kUnsupported, "a SUBCASE or GENERATE outside a TEST_CASE");
  if (depth == levels.size()) levels.emplace_back(new Level);
  return *levels[depth];
}

bool Enters(Level& level, const char* file, int line, const char* name) {
  const size_t position = level.subcases_met++;
  Candidate& chosen = level.chosen;
  if (!chosen.file) chosen = {file, line, name, position};
  if (chosen.IsAt(file, line) && chosen.name == name) return true;
  if (level.has_entered ? level.next.file != nullptr : position != chosen.position) return false;
  const Candidate candidate = {file, line, name, position};
  if (level.finished.count(candidate.Key())) return false;
  if (level.has_entered) return level.next = candidate, false;
  // Its name has changed since the last pass, as one with an address in it may.
  return chosen.IsAt(file, line) && (chosen = candidate, true);
}

}  // namespace

void StartSubcases() { levels.clear(), depth = open_subcases = 0; }

bool ChooseNextSubcases() {
  for (; !levels.empty(); levels.pop_back()) {
    Level& last = *levels.back();
    if (last.next.file) {
      last.finished[last.chosen.Key()];
      last.chosen = last.next;
      break;
    } else if (++last.value < last.value_count) {
      last.finished.clear();
      last.chosen.file = nullptr;
      break;
    }
  }
  for (const auto& level : levels) {
    level->next.file = nullptr;
    level->value_count = level->subcases_met = 0;
    level->has_entered = false;
  }
  depth = open_subcases = 0;
  return !levels.empty();
}

size_t ChooseValue(size_t count) {
  Level& level = CurrentLevel();
  ++depth;
  level.value_count = count;
  return level.value < count ? level.value : 0;
}

Subcase::Subcase(const char* file, int line, const char* name) : file_(file), line_(line), depth_(depth) {
  Level& level = CurrentLevel();
  const ContextState& options = Options();
  const bool is_admitted =
      open_subcases >= size_t(options.subcase_filter_levels) || options.Admits(options.subcases, name);
  is_entered_ = is_admitted && Enters(level, file, line, name);
  if (!is_entered_) return;
  level.has_entered = true;
  ++depth, ++open_subcases;
  ForgetUnwound();
  Request(Op::kPushTrace).Place(file, line).String(WithoutIndent(name)).Send();
  for (IReporter* listener : listeners) listener->subcase_start({name, file, line});
}

Subcase::~Subcase() {
  if (!is_entered_) return;
  depth = depth_, --open_subcases;
  Request(Op::kPopTrace).Send();
  const char* const name = levels[depth]->chosen.name.c_str();
  if (std::uncaught_exceptions() > 0) KeepUnwound(file_, line_, WithoutIndent(name));
  for (IReporter* listener : listeners) listener->subcase_end();
}

}  // namespace doctest::detail
