// GoogleTest's flags: first as the host has them, then as main() and its arguments change them.

#include <charconv>

#include "registry.h"

namespace testing {

REDGREEN_FOREVER std::string FLAGS_gtest_filter, FLAGS_gtest_death_test_style = "fast",
                                                 FLAGS_gtest_color = "auto";
int32_t FLAGS_gtest_repeat, FLAGS_gtest_random_seed;
bool FLAGS_gtest_shuffle, FLAGS_gtest_also_run_disabled_tests, FLAGS_gtest_brief;
bool FLAGS_gtest_print_time, FLAGS_gtest_fail_fast, FLAGS_gtest_list_tests;

namespace {

template <class T>
using Flag = std::pair<std::string_view, T*>;

#define REDGREEN_FLAG_(name) \
  { #name, &FLAGS_gtest_##name }
constexpr Flag<std::string> kTexts[] = {REDGREEN_FLAG_(filter), REDGREEN_FLAG_(death_test_style),
                                        REDGREEN_FLAG_(color)};
constexpr Flag<int32_t> kNumbers[] = {REDGREEN_FLAG_(repeat), REDGREEN_FLAG_(random_seed)};
constexpr Flag<bool> kSwitches[] = {REDGREEN_FLAG_(shuffle),   REDGREEN_FLAG_(also_run_disabled_tests),
                                    REDGREEN_FLAG_(brief),     REDGREEN_FLAG_(print_time),
                                    REDGREEN_FLAG_(fail_fast), REDGREEN_FLAG_(list_tests)};

const bool has_read_flags = [] {
  redgreen::Reply reply = redgreen::Request(redgreen::Op::kGetOptions).Send();
  FLAGS_gtest_filter = reply.String();
  FLAGS_gtest_repeat = reply.Number();
  FLAGS_gtest_shuffle = reply.Number();
  FLAGS_gtest_random_seed = reply.Number();
  for (bool* flag : {&FLAGS_gtest_also_run_disabled_tests, &FLAGS_gtest_brief, &FLAGS_gtest_print_time,
                     &FLAGS_gtest_fail_fast, &FLAGS_gtest_list_tests}) {
    *flag = reply.Number();
  }
  return true;
}();

// Takes NAME or NAME=VALUE, and returns whether it made sense.
bool Set(std::string_view setting) {
  const size_t equals = setting.find('=');
  const bool has_value = equals != setting.npos;
  const std::string_view name = setting.substr(0, equals),
                         value = has_value ? setting.substr(equals + 1) : "";
  for (const auto& [known, flag] : kSwitches) {
    if (name == known) return *flag = value.find_first_of("0fF") != 0, true;
  }
  for (const auto& [known, flag] : kTexts) {
    if (name == known && has_value) return *flag = value, true;
  }
  for (const auto& [known, flag] : kNumbers) {
    const char* end = value.data() + value.size();
    if (name == known) return std::from_chars(value.data(), end, *flag) == std::from_chars_result{end, {}};
  }
  return false;
}

}  // namespace

void InitGoogleTest() { redgreen::ExpandParameterisedTests(); }

void InitGoogleTest(int* argc, char** argv) {
  constexpr std::string_view kPrefix = "--gtest_";
  for (int i = 1; argc && argv && i < *argc;) {
    const std::string_view argument = argv[i];
    if (!argument.starts_with(kPrefix)) {
      ++i;
    } else if (Set(argument.substr(kPrefix.size()))) {
      *std::copy(argv + i + 1, argv + (*argc)--, argv + i) = nullptr;
    } else {
      redgreen::Fault(redgreen::FaultKind::kUnsupported, ("the argument " + std::string(argument)).c_str());
    }
  }
  InitGoogleTest();
}

}  // namespace testing

void redgreen::StartRun() {
  using namespace testing;
  Request request(Op::kStartRun);
  request.String(FLAGS_gtest_filter).Number(FLAGS_gtest_repeat);
  request.Number(FLAGS_gtest_shuffle).Number(FLAGS_gtest_random_seed);
  for (bool flag : {FLAGS_gtest_also_run_disabled_tests, FLAGS_gtest_brief, FLAGS_gtest_print_time,
                    FLAGS_gtest_fail_fast, FLAGS_gtest_list_tests}) {
    request.Number(flag);
  }
  request.Number(registry.environments.size()).Send();
}
