// Catch2's benchmarks. Time is counted here and not measured, so each just runs once.
#pragma once

#include <redgreen/catch/assertion.h>

namespace Catch {
namespace Benchmark {

template <class F>
using CalledWithIndex = decltype(redgreen::Declare<F&>()(0));

struct Chronometer {
  template <class F>
  void measure(F&& body) {
    if constexpr (redgreen::kValid<CalledWithIndex, F>) {
      (void)body(0);
    } else {
      (void)body();
    }
  }
  int runs() const { return 1; }
};

template <class F>
using CalledWithMeter = decltype(redgreen::Declare<F&>()(Chronometer()));

struct Benchmark {
  explicit Benchmark(const std::string&) {}
  explicit operator bool() const { return true; }
  template <class F>
  void operator=(F body) const {
    if constexpr (redgreen::kValid<CalledWithMeter, F>) {
      body(Chronometer());
    } else {
      Chronometer().measure(body);
    }
  }
};

template <class T>
class storage_for {
 public:
  template <class... Arguments>
  void construct(Arguments&&... arguments) {
    object_.reset(new T(static_cast<Arguments&&>(arguments)...));
  }
  void destruct() { object_.reset(); }
  T& stored_object() { return *object_; }
  const T& stored_object() const { return *object_; }

 private:
  std::unique_ptr<T> object_;
};

template <class T>
using destructable_object = storage_for<T>;

template <class T>
void keep_memory(T*) {}
template <class T>
void deoptimize_value(T&&) {}

}  // namespace Benchmark
}  // namespace Catch
