// The program's entry. The linker fills each redgreen_hook_NAME with the user's function NAME, if any.

#include <redgreen/catch/test_case.h>
#include <unistd.h>
#include <wasi/api.h>
#include <wasi/libc-environ.h>

#include "catch_cases.h"
#include "doctest_state.h"
#include "memory/heap.h"
#include "memory/lifetimes.h"
#include "memory/shadow.h"

extern "C" {

void (*redgreen_hook_redgreen_initialise)();
int (*redgreen_hook___main_void)();
int (*redgreen_hook___main_argc_argv)(int, char**);
// Clang renames every other form of `main`.
int (*redgreen_hook_main)(int, char**, char**);

// See LinkOptions::shift in runner/src/link.
size_t redgreen_hook_redgreen_shift;

extern char __stack_high;
void __wasm_call_ctors();

}  // extern "C"

namespace redgreen {

Arguments ProgramArguments() {
  // Static and volatile, so that they never count as leaked.
  static char** volatile arguments;
  static uint8_t* volatile texts;
  if (!arguments) {
    size_t count = 0, size = 0;
    (void)__wasi_args_sizes_get(&count, &size);
    arguments = static_cast<char**>(calloc(count + 1, sizeof(char*)));
    texts = static_cast<uint8_t*>(malloc(size));
    (void)__wasi_args_get(reinterpret_cast<uint8_t**>(arguments), texts);
  }
  int count = 0;
  while (arguments[count]) ++count;
  return {count, arguments};
}

namespace {

[[noreturn]] void Terminate() {
  std::string detail;
  try {
    if (std::current_exception()) throw;
  } catch (const std::exception& error) {
    const std::string name = TypeName(typeid(error));
    fprintf(stderr, "terminate called after throwing an instance of '%s'\n  what():  %s\n", name.c_str(),
            error.what());
    detail = ", for an uncaught " + name + " (\"" + error.what() + "\")";
  } catch (const TestAborted&) {
    detail = ", for a failed assertion that could not end the test from where it is";
  } catch (...) {
    detail = ", for an uncaught exception of type " + ThrownType();
  }
  const Place place(std::current_exception() ? ThrowSite() : 0);
  Fault(FaultKind::kTerminate, detail.c_str(), place.file.c_str(), place.line);
}

int Main() {
  if (redgreen_hook___main_void) return redgreen_hook___main_void();
  auto [argc, arguments] = ProgramArguments();
  if (redgreen_hook___main_argc_argv) return redgreen_hook___main_argc_argv(argc, arguments);
  if (redgreen_hook_main) return redgreen_hook_main(argc, arguments, __wasilibc_get_environ());
  if (!cases.empty()) return Catch::Session().run(argc, arguments);
  if (!doctest::detail::cases.empty()) return doctest::Context(argc, arguments).run();
  testing::InitGoogleTest(&argc, arguments);
  return RUN_ALL_TESTS();
}

// Where the stack ends, once `main` has returned.
const void* stack_after_main;

// This runs after the destructors of the user's static objects. A program with tests has each one checked.
void ReportLeaksOfProgram() {
  if (registry.tests.empty())
    ReportLeaks("program", stack_after_main ?: __builtin_frame_address(0), nullptr, 0);
}

[[gnu::noinline]] void Run() {
  const size_t shift = redgreen_hook_redgreen_shift * alignof(heap::Block);
  void* volatile unused[] = {__builtin_alloca(shift), shift ? heap::AllocateRaw(shift) : nullptr};
  (void)unused;
  // Unbuffered, so that what was printed before a crash is kept, in order with the report.
  setvbuf(stdout, nullptr, _IONBF, 0);
  __wasm_call_ctors();
  std::set_terminate(Terminate);
  if (const char* folder = getenv("PWD")) (void)chdir(folder);
  if (HostFindsLeaks()) atexit(ReportLeaksOfProgram);
  heap::StartLeakCheck();
  try {
    redgreen_hook_redgreen_initialise();
    const int code = Main();
    stack_after_main = &__stack_high;
    shadow::is_exiting = true;
    exit(code);
  } catch (...) {
    std::terminate();
  }
}

}  // namespace
}  // namespace redgreen

// The linker leaves this as it is, since nothing can be checked before there is a shadow.
extern "C" void _start() {
  redgreen::shadow::Start();
  redgreen::Run();
}
