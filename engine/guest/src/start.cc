// The program's entry. The linker fills each redgreen_hook_NAME with the user's function NAME, if any.

#include <wasi/api.h>

#include "host.h"

extern "C" {

void (*redgreen_hook_redgreen_initialise)();
int (*redgreen_hook___main_void)();
int (*redgreen_hook___main_argc_argv)(int, char**);

void __wasm_call_ctors();

}  // extern "C"

namespace redgreen {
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
    detail = ", for an uncaught exception";
  }
  Fault(FaultKind::kTerminate, detail.c_str());
}

int Main() {
  if (redgreen_hook___main_void) return redgreen_hook___main_void();
  if (!redgreen_hook___main_argc_argv) return RUN_ALL_TESTS();
  size_t count = 0, size = 0;
  (void)__wasi_args_sizes_get(&count, &size);
  auto* arguments = static_cast<uint8_t**>(calloc(count + 1, sizeof(char*)));
  (void)__wasi_args_get(arguments, static_cast<uint8_t*>(malloc(size)));
  return redgreen_hook___main_argc_argv(count, reinterpret_cast<char**>(arguments));
}

}  // namespace
}  // namespace redgreen

extern "C" void _start() {
  // Unbuffered, so that what was printed before a crash is kept, in order with the report.
  setvbuf(stdout, nullptr, _IONBF, 0);
  __wasm_call_ctors();
  std::set_terminate(redgreen::Terminate);
  try {
    redgreen_hook_redgreen_initialise();
    exit(redgreen::Main());
  } catch (...) {
    std::terminate();
  }
}
