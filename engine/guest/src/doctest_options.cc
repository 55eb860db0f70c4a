// doctest's options, from its command line and from Context::setOption.

#include "doctest_state.h"

namespace doctest {
namespace detail {
namespace {

const char* option_prefix = "dt-";
PrefixUse prefix_use = kOptional;

template <class T, class Owner = ContextOptions>
struct Option {
  bool IsCalled(const std::string& given) const { return given == name || given == short_name; }

  const char *name, *short_name;
  T Owner::*field;
};

using All = ContextOptions;
// clang-format off
constexpr Option<bool> kSwitches[] = {
    {"success", "s", &All::success}, {"case-sensitive", "cs", &All::case_sensitive}, {"exit", "e", &All::exit},
    {"duration", "d", &All::duration}, {"minimal", "m", &All::minimal}, {"quiet", "q", &All::quiet},
    {"no-throw", "nt", &All::no_throw}, {"no-exitcode", "ne", &All::no_exitcode}, {"no-run", "nr", &All::no_run},
    {"no-skip", "ns", &All::no_skip}, {"no-colors", "nc", &All::no_colors}, {"no-breaks", "nb", &All::no_breaks},
    {"no-line-numbers", "nln", &All::no_line_numbers}, {"no-path-filenames", "npf", &All::no_path_in_filenames},
    {"help", "h", &All::help}, {"help", "?", &All::help}, {"version", "v", &All::version},
    {"count", "c", &All::count}, {"list-test-cases", "ltc", &All::list_test_cases},
    {"list-test-suites", "lts", &All::list_test_suites}, {"list-reporters", "lr", &All::list_reporters}};
constexpr Option<unsigned> kPositions[] = {
    {"rand-seed", "rs", &All::rand_seed}, {"first", "f", &All::first}, {"last", "l", &All::last}};
constexpr Option<int> kLimits[] = {
    {"abort-after", "aa", &All::abort_after}, {"subcase-filter-levels", "scfl", &All::subcase_filter_levels}};
constexpr Option<String> kTexts[] = {{"out", "o", &All::out}, {"order-by", "ob", &All::order_by}};
constexpr Option<Filter, ContextState> kFilters[] = {
    {"source-file", "sf", &ContextState::files}, {"test-suite", "ts", &ContextState::suites},
    {"test-case", "tc", &ContextState::cases}, {"subcase", "sc", &ContextState::subcases},
    {"reporters", "r", &ContextState::reporters}};
// clang-format on

// Splits at the commas. A backslash makes the next comma or backslash part of the pattern.
void AddPatterns(std::vector<std::string>& patterns, const char* text) {
  for (std::string pattern;; ++text) {
    if (*text == '\\' && (text[1] == ',' || text[1] == '\\')) {
      pattern += *++text;
    } else if (*text && *text != ',') {
      pattern += *text;
    } else if (!pattern.empty()) {
      patterns.push_back(std::exchange(pattern, {}));
    }
    if (!*text) return;
  }
}

bool IsAmong(const char* value, std::initializer_list<const char*> words) {
  return std::any_of(words.begin(), words.end(), [=](const char* word) { return !strcasecmp(value, word); });
}

// `value` is null for a bare flag. As upstream, an unknown option is the program's own, and is passed over.
void Set(ContextState& state, const std::string& name, const char* value) {
  for (const auto& option : kSwitches) {
    if (!option.IsCalled(name)) continue;
    if (!value || IsAmong(value, {"1", "true", "on", "yes"})) state.*option.field = true;
    if (value && IsAmong(value, {"0", "false", "off", "no"})) state.*option.field = false;
  }
  if (!value || !*value) return;
  const int number = atoi(value);
  for (const auto& option : kPositions) {
    if (option.IsCalled(name) && number != 0) state.*option.field = number;
  }
  for (const auto& option : kLimits) {
    if (option.IsCalled(name) && number != 0) state.*option.field = number;
  }
  for (const auto& option : kTexts) {
    if (option.IsCalled(name)) state.*option.field = value;
  }
  for (const auto& option : kFilters) {
    Filter& filter = state.*option.field;
    const bool excludes =
        name == option.name + std::string("-exclude") || name == option.short_name + std::string("e");
    if (excludes || option.IsCalled(name)) AddPatterns(excludes ? filter.excluded : filter.included, value);
  }
}

// `*` is any text, and `?` any character. Only the latest star needs a second try.
bool Matches(const char* pattern, const char* name, bool minds_case) {
  const char *after_star = nullptr, *retry = nullptr;
  while (*name) {
    const unsigned char wanted = *pattern, letter = *name;
    if (wanted == '*') {
      after_star = ++pattern, retry = name;
    } else if (wanted == '?' || (minds_case ? wanted == letter : tolower(wanted) == tolower(letter))) {
      ++pattern, ++name;
    } else if (after_star) {
      pattern = after_star, name = ++retry;
    } else {
      return false;
    }
  }
  return !pattern[strspn(pattern, "*")];
}

}  // namespace

bool ContextState::Admits(const Filter& filter, const char* name) const {
  const auto has_match = [&](const std::vector<std::string>& patterns) {
    for (const std::string& pattern : patterns) {
      if (Matches(WithoutIndent(pattern.c_str()), WithoutIndent(name), case_sensitive)) return true;
    }
    return false;
  };
  return (filter.included.empty() || has_match(filter.included)) && !has_match(filter.excluded);
}

bool SetOptionPrefix(const char* prefix, PrefixUse use) {
  return option_prefix = prefix, prefix_use = use, true;
}

}  // namespace detail

using namespace detail;

void Context::applyCommandLine(int count, const char* const* given) {
  if (count <= 0) return;
  state_->binary_name = given[0];
  std::vector<char*> arguments(const_cast<char**>(given), const_cast<char**>(given + count));
  arguments.push_back(nullptr);
  testing::InitGoogleTest(&count, arguments.data());
  // Of an option that comes twice, the last counts.
  std::map<std::string, int> seen;
  const bool was_not_to_run = state_->no_run;
  while (count--) {
    const char* text = arguments[count];
    if (*text != '-') continue;
    text += strspn(text, "-");
    const bool is_prefixed = std::string_view(text).starts_with(option_prefix);
    if (!is_prefixed && prefix_use == kRequired) continue;
    if (is_prefixed) text += strlen(option_prefix);
    const std::string name(text, strcspn(text, "="));
    if (!seen[name]++) Set(*state_, name, text[name.size()] ? text + name.size() + 1 : nullptr);
  }
  state_->was_told_not_to_run |= state_->no_run && !was_not_to_run;
}

void Context::setOption(const char* option, const char* value) { Set(*state_, option, value); }
void Context::setOption(const char* option, bool value) { setOption(option, value ? "true" : "false"); }
void Context::setOption(const char* option, int value) { setOption(option, std::to_string(value).c_str()); }
void Context::addFilter(const char* filter, const char* patterns) { setOption(filter, patterns); }

void Context::clearFilters() {
  for (const auto& option : kFilters) state_->*option.field = {};
}

}  // namespace doctest
