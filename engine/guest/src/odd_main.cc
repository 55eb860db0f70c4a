// Calls a `main` that returns nothing or has one parameter, as C compilers allow. WebAssembly checks the type
// of each call, so the linker gives the runtime the adapter for that type: see runner/src/link/hooks.rs.

namespace {

template <class Result, class... Arguments>
Result Call(void* main, Arguments... arguments) {
  return reinterpret_cast<Result (*)(Arguments...)>(main)(arguments...);
}

}  // namespace

extern "C" {

void* redgreen_odd_main;

int redgreen_void_main_0(int, char**, char**) { return Call<void>(redgreen_odd_main), 0; }
int redgreen_void_main_1(int count, char**, char**) { return Call<void>(redgreen_odd_main, count), 0; }
int redgreen_void_main_2(int count, char** words, char**) {
  return Call<void>(redgreen_odd_main, count, words), 0;
}
int redgreen_void_main_3(int count, char** words, char** variables) {
  return Call<void>(redgreen_odd_main, count, words, variables), 0;
}
int redgreen_int_main_1(int count, char**, char**) { return Call<int>(redgreen_odd_main, count); }

}  // extern "C"
