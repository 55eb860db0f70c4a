// GoogleTest's flags: first as the host has them, then as main() and its arguments change them.

#include <charconv>

#include "registry.h"

namespace testing {

REDGREEN_FOREVER std::string FLAGS_gtest_filter, FLAGS_gtest_output, FLAGS_gtest_death_test_style = "fast";
REDGREEN_FOREVER std::string FLAGS_gtest_color = "auto", FLAGS_gmock_verbose = "warning";
int32_t FLAGS_gtest_repeat, FLAGS_gtest_random_seed;
int32_t FLAGS_gtest_stack_trace_depth = 100, FLAGS_gmock_default_mock_behavior = 1;
bool FLAGS_gtest_shuffle, FLAGS_gtest_also_run_disabled_tests, FLAGS_gtest_brief;
bool FLAGS_gtest_print_time, FLAGS_gtest_fail_fast, FLAGS_gtest_list_tests;
bool FLAGS_gtest_break_on_failure, FLAGS_gtest_throw_on_failure,
    FLAGS_gtest_recreate_environments_when_repeating;
bool FLAGS_gtest_death_test_use_fork, FLAGS_gtest_fail_if_no_test_linked;
bool FLAGS_gtest_install_failure_signal_handler, FLAGS_gtest_show_internal_stack_frames;
bool FLAGS_gtest_print_utf8 = true, FLAGS_gtest_catch_exceptions = true,
     FLAGS_gmock_catch_leaked_mocks = true;

namespace {

template <class T>
using Flag = std::pair<std::string_view, T*>;

// clang-format off
#define REDGREEN_FLAG_(name) {#name, &FLAGS_##name}
constexpr Flag<std::string> kTexts[] = {
    REDGREEN_FLAG_(gtest_filter), REDGREEN_FLAG_(gtest_death_test_style), REDGREEN_FLAG_(gtest_color),
    REDGREEN_FLAG_(gtest_output), REDGREEN_FLAG_(gmock_verbose)};
constexpr Flag<int32_t> kNumbers[] = {
    REDGREEN_FLAG_(gtest_repeat), REDGREEN_FLAG_(gtest_random_seed), REDGREEN_FLAG_(gtest_stack_trace_depth),
    REDGREEN_FLAG_(gmock_default_mock_behavior)};
constexpr Flag<bool> kSwitches[] = {
    REDGREEN_FLAG_(gtest_shuffle), REDGREEN_FLAG_(gtest_also_run_disabled_tests), REDGREEN_FLAG_(gtest_brief),
    REDGREEN_FLAG_(gtest_print_time), REDGREEN_FLAG_(gtest_fail_fast), REDGREEN_FLAG_(gtest_list_tests),
    REDGREEN_FLAG_(gtest_break_on_failure), REDGREEN_FLAG_(gtest_throw_on_failure), REDGREEN_FLAG_(gtest_print_utf8),
    REDGREEN_FLAG_(gtest_recreate_environments_when_repeating), REDGREEN_FLAG_(gtest_catch_exceptions),
    REDGREEN_FLAG_(gtest_death_test_use_fork), REDGREEN_FLAG_(gtest_fail_if_no_test_linked),
    REDGREEN_FLAG_(gtest_install_failure_signal_handler), REDGREEN_FLAG_(gtest_show_internal_stack_frames),
    REDGREEN_FLAG_(gmock_catch_leaked_mocks)};
// clang-format on

bool Set(std::string_view setting);

// A file has one flag on each line.
bool SetFromFile(const std::string& path) {
  FILE* file = fopen(path.c_str(), "r");
  bool is_right = file;
  for (char line[4096]; is_right && fgets(line, sizeof line, file);) {
    const std::string_view flag(line, strcspn(line, "\r\n"));
    is_right = flag.empty() ||
               (flag.starts_with("--") && !flag.starts_with("--gtest_flagfile") && Set(flag.substr(2)));
  }
  if (file) fclose(file);
  return is_right;
}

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
  return name == "gtest_flagfile" && SetFromFile(std::string(value));
}

void SetOrStop(std::string_view setting) {
  if (!Set(setting))
    redgreen::Fault(redgreen::FaultKind::kUnsupported, ("the argument --" + std::string(setting)).c_str());
}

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
  while (!reply.AtEnd()) SetOrStop(reply.String());
  return true;
}();

// Takes the arguments that are flags out of `argv`.
template <class Character>
void Initialise(int* argc, Character** argv) {
  for (int i = 1; argc && argv && i < *argc;) {
    const std::basic_string_view<Character> given = argv[i];
    const std::string argument(given.begin(), given.end());
    if (argument.starts_with("--gtest_") || argument.starts_with("--gmock_")) {
      SetOrStop(std::string_view(argument).substr(2));
      *std::copy(argv + i + 1, argv + (*argc)--, argv + i) = nullptr;
    } else {
      ++i;
    }
  }
  InitGoogleTest();
}

}  // namespace

void InitGoogleTest() { redgreen::ExpandParameterisedTests(); }
void InitGoogleTest(int* argc, char** argv) { Initialise(argc, argv); }
void InitGoogleTest(int* argc, wchar_t** argv) { Initialise(argc, argv); }

}  // namespace testing

void redgreen::StartRun(Op op) {
  using namespace testing;
  Request request(op);
  request.String(FLAGS_gtest_filter).Number(FLAGS_gtest_repeat);
  request.Number(FLAGS_gtest_shuffle).Number(FLAGS_gtest_random_seed);
  const bool stops = FLAGS_gtest_fail_fast || FLAGS_gtest_break_on_failure || FLAGS_gtest_throw_on_failure;
  for (bool flag : {FLAGS_gtest_also_run_disabled_tests, FLAGS_gtest_brief, FLAGS_gtest_print_time, stops,
                    FLAGS_gtest_list_tests}) {
    request.Number(flag);
  }
  request.Number(registry.environments.size());
  for (const auto& [name, flag] : kTexts) request.String(name.data()).String(*flag);
  for (const auto& [name, flag] : kNumbers) request.String(name.data()).String(std::to_string(*flag));
  for (const auto& [name, flag] : kSwitches) request.String(name.data()).String(*flag ? "1" : "0");
  request.Send();
}
