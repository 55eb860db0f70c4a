// A value or an error, with the usual combinators. A workload of the benchmark: many small instantiations.
#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <type_traits>
#include <utility>

namespace result {

template <class T, class E>
class Result;

template <class E>
struct Failure {
  E error;
};
template <class E>
Failure(E) -> Failure<E>;

// The value of a function that returns nothing.
struct Unit {
  friend constexpr bool operator==(Unit, Unit) = default;
};

struct NoValue : std::exception {
  const char* what() const noexcept override { return "the result holds an error"; }
};

namespace detail {

template <class T>
struct IsResult : std::false_type {};
template <class T, class E>
struct IsResult<Result<T, E>> : std::true_type {};
template <class T>
struct IsFailure : std::false_type {};
template <class E>
struct IsFailure<Failure<E>> : std::true_type {};

template <class T, class From>
using EnableIfValue =
    std::enable_if_t<std::conjunction_v<std::negation<IsResult<std::decay_t<From>>>,
                                        std::negation<IsFailure<std::decay_t<From>>>,
                                        std::is_constructible<T, From&&>>>;

struct ValueTag {};
struct ErrorTag {};

template <class T, class E,
          bool = std::is_trivially_copyable_v<T> && std::is_trivially_copyable_v<E>>
struct Storage {
  template <class... Arguments>
  constexpr Storage(ValueTag, Arguments&&... arguments)
      : value(std::forward<Arguments>(arguments)...), has_value(true) {}
  template <class... Arguments>
  constexpr Storage(ErrorTag, Arguments&&... arguments)
      : error(std::forward<Arguments>(arguments)...), has_value(false) {}

  union {
    T value;
    E error;
  };
  bool has_value;
};

template <class T, class E>
struct Storage<T, E, false> {
  template <class... Arguments>
  Storage(ValueTag, Arguments&&... arguments)
      : value(std::forward<Arguments>(arguments)...), has_value(true) {}
  template <class... Arguments>
  Storage(ErrorTag, Arguments&&... arguments)
      : error(std::forward<Arguments>(arguments)...), has_value(false) {}
  Storage(const Storage& other) { Construct(other); }
  Storage(Storage&& other) noexcept { Construct(std::move(other)); }
  Storage& operator=(Storage other) noexcept {
    Destroy();
    Construct(std::move(other));
    return *this;
  }
  ~Storage() { Destroy(); }

  template <class Other>
  void Construct(Other&& other) {
    has_value = other.has_value;
    if (has_value) {
      std::construct_at(std::addressof(value), std::forward<Other>(other).value);
    } else {
      std::construct_at(std::addressof(error), std::forward<Other>(other).error);
    }
  }

  void Destroy() {
    if (has_value) {
      std::destroy_at(std::addressof(value));
    } else {
      std::destroy_at(std::addressof(error));
    }
  }

  union {
    T value;
    E error;
  };
  bool has_value;
};

// Calls `function`, and gives a Unit in place of void.
template <class F, class Argument>
constexpr auto Call(F&& function, Argument&& argument) {
  if constexpr (std::is_void_v<std::invoke_result_t<F, Argument>>) {
    std::invoke(std::forward<F>(function), std::forward<Argument>(argument));
    return Unit{};
  } else {
    return std::invoke(std::forward<F>(function), std::forward<Argument>(argument));
  }
}

template <class Self, class F>
constexpr auto Map(Self&& self, F&& function) {
  using Value = decltype(Call(std::forward<F>(function), *std::forward<Self>(self)));
  using Mapped = Result<Value, typename std::decay_t<Self>::Error>;
  if (!self) return Mapped(Failure{std::forward<Self>(self).error()});
  return Mapped(Call(std::forward<F>(function), *std::forward<Self>(self)));
}

template <class Self, class F>
constexpr auto MapError(Self&& self, F&& function) {
  using Error = decltype(Call(std::forward<F>(function), std::forward<Self>(self).error()));
  using Mapped = Result<typename std::decay_t<Self>::Value, Error>;
  if (self) return Mapped(*std::forward<Self>(self));
  return Mapped(Failure{Call(std::forward<F>(function), std::forward<Self>(self).error())});
}

template <class Self, class F>
constexpr auto AndThen(Self&& self, F&& function) {
  using Next = std::invoke_result_t<F, decltype(*std::forward<Self>(self))>;
  static_assert(IsResult<Next>::value, "the function must return a Result");
  if (!self) return Next(Failure{std::forward<Self>(self).error()});
  return std::invoke(std::forward<F>(function), *std::forward<Self>(self));
}

template <class Self, class F>
constexpr auto OrElse(Self&& self, F&& function) {
  using Next = std::invoke_result_t<F, decltype(std::forward<Self>(self).error())>;
  static_assert(IsResult<Next>::value, "the function must return a Result");
  if (self) return Next(*std::forward<Self>(self));
  return std::invoke(std::forward<F>(function), std::forward<Self>(self).error());
}

}  // namespace detail

// A member for each kind of reference to the result, which forwards to the function in `detail`.
#define RESULT_COMBINATOR(Name)                                       \
  template <class F>                                                  \
  constexpr auto Name(F&& function)& {                                \
    return detail::Name(*this, std::forward<F>(function));            \
  }                                                                   \
  template <class F>                                                  \
  constexpr auto Name(F&& function) const& {                          \
    return detail::Name(*this, std::forward<F>(function));            \
  }                                                                   \
  template <class F>                                                  \
  constexpr auto Name(F&& function)&& {                               \
    return detail::Name(std::move(*this), std::forward<F>(function)); \
  }                                                                   \
  template <class F>                                                  \
  constexpr auto Name(F&& function) const&& {                         \
    return detail::Name(std::move(*this), std::forward<F>(function)); \
  }

template <class T, class E>
class Result {
 public:
  using Value = T;
  using Error = E;

  template <class From = T, class = detail::EnableIfValue<T, From>>
  constexpr Result(From&& value) : storage_(detail::ValueTag{}, std::forward<From>(value)) {}
  template <class From, class = std::enable_if_t<std::is_constructible_v<E, From&&>>>
  constexpr Result(Failure<From> failure)
      : storage_(detail::ErrorTag{}, std::move(failure.error)) {}

  constexpr explicit operator bool() const { return storage_.has_value; }

  constexpr T& operator*() & { return storage_.value; }
  constexpr const T& operator*() const& { return storage_.value; }
  constexpr T&& operator*() && { return std::move(storage_.value); }
  constexpr const T&& operator*() const&& { return std::move(storage_.value); }

  constexpr E& error() & { return storage_.error; }
  constexpr const E& error() const& { return storage_.error; }
  constexpr E&& error() && { return std::move(storage_.error); }
  constexpr const E&& error() const&& { return std::move(storage_.error); }

  constexpr const T& value() const {
    if (!*this) throw NoValue();
    return **this;
  }

  RESULT_COMBINATOR(Map)
  RESULT_COMBINATOR(MapError)
  RESULT_COMBINATOR(AndThen)
  RESULT_COMBINATOR(OrElse)

 private:
  detail::Storage<T, E> storage_;
};

#undef RESULT_COMBINATOR

}  // namespace result
