// What CMOCK_METHOD keeps for one method: the result that it was told to return.
//
// Exported projects get this file too, so it is plain C++14.
#pragma once

#include <memory>
#include <type_traits>
#include <utility>

namespace ctest {
namespace internal {

// Fails the test and ends it.
[[noreturn]] void FailForNoResult(const char* method, const char* file, int line);

template <class R>
class Stub {
  using Value = std::remove_reference_t<R>;
  using Stored = std::remove_cv_t<Value>;
  // Whether a reference result can refer to the argument itself, which saves copying it.
  template <class U>
  using Refers =
      std::integral_constant<bool, std::is_reference<R>::value && std::is_lvalue_reference<U>::value &&
                                       std::is_convertible<std::remove_reference_t<U>*, Value*>::value>;
  // A result that cannot be copied is moved out.
  using Source = std::conditional_t<std::is_convertible<Value&, R>::value, Value&, Stored&&>;

 public:
  template <class U>
  void Set(U&& result) {
    Keep(std::forward<U>(result), Refers<U>());
  }

  R Get(const char* method, const char* file, int line) const {
    if (result_) return static_cast<Source>(*const_cast<Stored*>(result_));
    return Default(method, file, line, std::is_default_constructible<R>());
  }

 private:
  template <class U>
  void Keep(U&& result, std::true_type) {
    result_ = std::addressof(result);
  }
  template <class U>
  void Keep(U&& result, std::false_type) {
    Stored converted = std::forward<U>(result);
    owner_ = std::make_shared<Stored>(std::move(converted));
    result_ = owner_.get();
  }
  template <class T = R>
  static T Default(const char*, const char*, int, std::true_type) {
    return T();
  }
  static R Default(const char* method, const char* file, int line, std::false_type) {
    FailForNoResult(method, file, line);
  }

  Value* result_ = nullptr;
  std::shared_ptr<Stored> owner_;
};

template <>
class Stub<void> {
 public:
  void Get(const char*, const char*, int) const {}
};

}  // namespace internal
}  // namespace ctest
