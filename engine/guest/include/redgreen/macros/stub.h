// CMOCK_METHOD. Exported projects get this file too, so it is plain C++14.
#pragma once

#define CMOCK_METHOD(result, name, parameters, ...) \
 public: \
  ::ctest::internal::Stub<result> cmock_##name##_; \
  template <class CmockValue = std::decay_t<result>, class CmockResult = result, \
            class = std::enable_if_t<!std::is_void<CmockResult>::value>> \
  void SetReturn_##name(CmockValue&& value) { \
    static_cast<std::conditional_t<true, decltype(cmock_##name##_), CmockValue>&>(cmock_##name##_) \
        .Set(std::forward<CmockValue>(value)); \
  } \
  _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wunused-parameter\"") \
      result name parameters __VA_ARGS__ { \
    return cmock_##name##_.Get(#name, __FILE__, __LINE__); \
  } \
  _Pragma("GCC diagnostic pop") static_assert(true, "")
