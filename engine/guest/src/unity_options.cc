// The command lines of UnityMain and of generated runners.

#include "unity_test.h"

namespace redgreen::unity {
namespace {

// Each is null, or the value of an option.
const char *group_part, *name_part, *included, *excluded;
bool includes_whole_names;

// The value of the option at `index`, which is then that of its last word.
const char* TakeValue(int argc, const char* const* argv, int& index) {
  if (argv[index][2] == '=') return argv[index] + 3;
  return index + 1 < argc ? argv[++index] : nullptr;
}

// The letter of an option such as -n or -n=NAME, and otherwise zero.
char LetterOf(const char* word) {
  return word[0] == '-' && word[1] && (word[2] == 0 || word[2] == '=') ? word[1] : 0;
}

bool Matches(std::string_view name, std::string_view pattern) {
  return includes_whole_names ? name == pattern
                              : name.find(pattern.substr(0, pattern.find('*'))) != name.npos;
}

// Whether the current test is in `list`, which has commas between a file, a test, or FILE:TEST.
bool IsListed(std::string_view list) {
  const std::string_view file = Unity.TestFile ?: "", name = Unity.CurrentTestName ?: "";
  for (size_t start = 0, end = 0; start < list.size(); start = end + 1) {
    end = std::min(list.find(',', start), list.size());
    const std::string_view item = list.substr(start, end - start);
    const size_t colon = item.find(':');
    if (colon == item.npos
            ? Matches(file, item) || Matches(name, item)
            : file.find(item.substr(0, colon)) != file.npos && Matches(name, item.substr(colon + 1)))
      return true;
  }
  return false;
}

}  // namespace

bool IsSelected(const char* group, const char* name) {
  return (!group_part || strstr(group, group_part)) && (!name_part || strstr(name, name_part));
}

}  // namespace redgreen::unity

using namespace redgreen::unity;

int redgreen_unity_main(int argc, const char* const* argv, void (*run_all)()) {
  int rounds = 1;
  group_part = name_part = nullptr;
  for (int i = 1; i < argc; ++i) {
    const char letter = LetterOf(argv[i]);
    if (letter == 'r') rounds = i + 1 < argc && isdigit(argv[i + 1][0]) ? atoi(argv[++i]) : 2;
    if (letter != 'g' && letter != 'n') continue;
    if (!((letter == 'g' ? group_part : name_part) = TakeValue(argc, argv, i))) return EXIT_FAILURE;
  }
  int failures = 0;
  for (int round = 0; round < rounds; ++round) {
    UnityBegin(nullptr);
    run_all();
    failures = UnityEnd();
  }
  return failures;
}

int UnityParseOptions(int argc, char** argv) {
  constexpr int kListTests = -1;
  for (int i = 1; i < argc; ++i) {
    const char letter = LetterOf(argv[i]);
    if (letter == 'l') return kListTests;
    if (letter == 'n' || letter == 'f') includes_whole_names = letter == 'n';
    if (letter != 'n' && letter != 'f' && letter != 'x') continue;
    if (!((letter == 'x' ? excluded : included) = TakeValue(argc, argv, i))) return EXIT_FAILURE;
  }
  return 0;
}

int UnityTestMatches() { return (!included || IsListed(included)) && !(excluded && IsListed(excluded)); }
