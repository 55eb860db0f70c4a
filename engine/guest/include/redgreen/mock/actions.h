// gMock's built-in actions.
//
// Most have one of three shapes:
//   - A plain lambda, where the action needs no argument and its result converts.
//   - ForAnyFunction([](auto tag) {...}), where it must know the function's type. The lambda runs in
//     WillOnce, and returns a Deed from Performing or Doing, whose own lambda runs at each call.
//   - Returned<T>, a named class so that the commonest action can be precompiled.
//
// `template <class = void>` keeps a function with no parameters from being instantiated until it is called.
#pragma once

#include <cerrno>

#include <redgreen/mock/action.h>

namespace redgreen {

// Marks the argument of Return(ByMove(value)).
template <class T>
struct Moved {
  T value;
};

// A PerformFunction whose state is the result itself.
template <class R>
void CopyResult(void* value, void**, void* result) {
  ::new (result) R(*static_cast<const R*>(value));
}

// A value and what it converts to, which may point into it, as a string_view does.
template <class T, class R>
struct Converted {
  explicit Converted(const T& given) : value(given), result(Convert(value)) {}
  static R Convert(const T& value) { return value; }
  const T value;
  const R result;
};

template <class T>
struct Returned {
  using redgreen_action = void;

  // As upstream, the value is converted to the result type once, here, if that type can be copied.
  template <class F>
  Deed* bind(Tag<F> tag) const {
    using R = __remove_cv(ResultOf<F>);
    if constexpr (__is_reference(R)) {
      static_assert(!__is_reference(R),
                    "the mock function returns a reference: use ReturnRef in place of Return");
    } else if constexpr (__is_void(R)) {
      static_assert(!__is_void(R), "the mock function returns void, so Return takes no value");
    } else if constexpr (!__is_convertible(const T&, R)) {
      static_assert(__is_convertible(const T&, R), "Return's value has the wrong type for the mock function");
    } else if constexpr (__is_same(T, R) || __is_arithmetic(R)) {
      return MakeDeed(&CopyResult<R>, {new R(value), &Destroy<R>});
    } else if constexpr (__is_constructible(R, const R&)) {
      const PerformFunction copy = [](void* state, void**, void* result) {
        ::new (result) R(static_cast<Converted<T, R>*>(state)->result);
      };
      return MakeDeed(copy, {new Converted<T, R>(value), &Destroy<Converted<T, R>>});
    } else {
      return Performing(tag, [value = value](void**) -> R { return value; });
    }
    return nullptr;
  }

  T value;
};

// The Deed that does `effect(arguments)` and returns nothing.
template <class F, class Effect>
Deed* Doing(Tag<F>, Effect effect) {
  static_assert(__is_void(ResultOf<F>), "this action returns nothing: use DoAll(action, Return(value))");
  return Performing(Tag<void()>(), effect);
}

// What an ACTION gets for the arguments that its function lacks.
struct NoArgument {};

template <size_t kIndex, class... As>
decltype(auto) ArgumentOrNone(const std::tuple<As...>& arguments) {
  if constexpr (kIndex < sizeof...(As)) {
    return std::get<kIndex>(arguments);
  } else {
    return NoArgument();
  }
}

// Binds the class that an ACTION macro defines.
template <class Definition, class R, class... As, size_t... kIndex>
Deed* BindDefined(const Definition& definition, Tag<R(As...)>, std::index_sequence<kIndex...>) {
  return BindAction<R(As...)>([definition](As... arguments) -> R {
    using Tuple = std::tuple<As...>;
    const Tuple tuple(static_cast<As&&>(arguments)...);
    // The body of an ACTION always has arg0 to arg9, so the list is padded.
    using Types = Signature<void(As..., decltype(kIndex, NoArgument())...)>;
    return definition
        .template redgreen_perform<R(As...), R, Tuple, typename Types::template Argument<kIndex>...>(
            tuple, ArgumentOrNone<kIndex>(tuple)...);
  });
}

}  // namespace redgreen

namespace testing {

template <class T>
redgreen::Moved<T> ByMove(T value) {
  return {static_cast<T&&>(value)};
}

template <class T>
std::reference_wrapper<T> ByRef(T& variable) {
  return variable;
}

template <class T, redgreen::If<__is_constructible(T, const T&)> = 0>
redgreen::Returned<T> Return(T value) {
  return {static_cast<T&&>(value)};
}

// The value is behind a shared_ptr, since binding copies the lambda and the value cannot be copied.
template <class T>
auto Return(redgreen::Moved<T> moved) {
  return redgreen::ForAnyFunction([value = std::make_shared<T>(static_cast<T&&>(moved.value))](auto tag) {
    return Performing(tag, [value = value](void**) mutable {
      if (!value) redgreen::Misused("Return() can give away a value that is moved only once");
      T result = static_cast<T&&>(*value);
      value = nullptr;
      return result;
    });
  });
}

template <class T, redgreen::If<!__is_constructible(T, const T&) && !redgreen::kIsA<T, redgreen::Moved>> = 0>
auto Return(T value) {
  return testing::Return(testing::ByMove(static_cast<T&&>(value)));
}

template <class = void>
auto Return() {
  return redgreen::ForAnyFunction([](auto tag) { return Doing(tag, [](void**) {}); });
}

template <class = void>
auto ReturnNull() {
  return redgreen::ForAnyFunction([](auto tag) { return Performing(tag, [](void**) { return nullptr; }); });
}

template <class T>
auto ReturnRef(T& variable) {
  return redgreen::ForAnyFunction([&variable](auto tag) {
    static_assert(__is_reference(redgreen::ResultOf<typename decltype(tag)::Type>),
                  "the mock function returns a value: use Return in place of ReturnRef");
    return Performing(tag, [&variable](void**) -> T& { return variable; });
  });
}
template <class T>
void ReturnRef(const T&&) = delete;

template <class T>
auto ReturnRefOfCopy(const T& value) {
  return [copy = value]() mutable -> auto& { return copy; };
}

template <class Pointer>
auto ReturnPointee(Pointer pointer) {
  return [=]() -> decltype(auto) { return *pointer; };
}

template <class T>
auto ReturnRoundRobin(std::vector<T> values) {
  if (values.empty()) redgreen::Misused("ReturnRoundRobin requires at least one element");
  return [values, next = std::make_shared<size_t>()]() -> T { return values[(*next)++ % values.size()]; };
}
template <class T>
auto ReturnRoundRobin(std::initializer_list<T> values) {
  return ReturnRoundRobin(std::vector<T>(values));
}

template <class T, class... Arguments>
auto ReturnNew(Arguments... arguments) {
  return [=] { return new T(arguments...); };
}

template <size_t kIndex>
auto ReturnArg() {
  return redgreen::ForAnyFunction([](auto tag) {
    using Argument = redgreen::ArgumentOf<typename decltype(tag)::Type, kIndex>;
    return Performing(tag, [=](void** arguments) -> Argument&& {
      return static_cast<Argument&&>(redgreen::ArgumentAt<kIndex>(tag, arguments));
    });
  });
}

// It never fills the slot, so one Deed serves for any function.
template <class Error>
auto Throw(Error error) {
  return redgreen::ForAnyFunction(
      [=](auto) { return Performing(redgreen::Tag<void()>(), [=](void**) { throw error; }); });
}

template <class = void>
auto Rethrow(std::exception_ptr error) {
  return redgreen::ForAnyFunction([=](auto) {
    return Performing(redgreen::Tag<void()>(), [=](void**) { std::rethrow_exception(error); });
  });
}

template <class T>
auto SetErrnoAndReturn(int number, T result) {
  return [=] {
    errno = number;
    return result;
  };
}

// The glue takes a missing Deed for the default action.
template <class = void>
auto DoDefault() {
  return redgreen::ForAnyFunction([](auto) -> redgreen::Deed* { return nullptr; });
}

// The actions that do `effect` with `argument`, which is the one at kIndex, and their own `parameter`.
#define REDGREEN_EFFECT_(Name, effect) \
  template <size_t kIndex, class T> \
  auto Name(T parameter) { \
    return redgreen::ForAnyFunction([=](auto tag) { \
      return Doing(tag, [=](void** arguments) { \
        auto& argument = redgreen::ArgumentAt<kIndex>(tag, arguments); \
        effect; \
      }); \
    }); \
  }
REDGREEN_EFFECT_(SetArgPointee, *argument = parameter)
REDGREEN_EFFECT_(SetArgumentPointee, *argument = parameter)
REDGREEN_EFFECT_(SaveArg, *parameter = argument)
REDGREEN_EFFECT_(SaveArgByMove, *parameter = std::move(argument))
REDGREEN_EFFECT_(SaveArgPointee, *parameter = *argument)
REDGREEN_EFFECT_(SetArgReferee, argument = parameter; static_assert(
                     __is_lvalue_reference(redgreen::ArgumentOf<typename decltype(tag)::Type, kIndex>),
                     "SetArgReferee needs an argument that is a reference"))
#undef REDGREEN_EFFECT_

template <size_t kIndex, class Iterator>
auto SetArrayArgument(Iterator first, Iterator last) {
  return redgreen::ForAnyFunction([=](auto tag) {
    return Doing(
        tag, [=](void** arguments) { std::copy(first, last, redgreen::ArgumentAt<kIndex>(tag, arguments)); });
  });
}

template <size_t kIndex>
auto DeleteArg() {
  return redgreen::ForAnyFunction([](auto tag) {
    return Doing(tag, [=](void** arguments) { delete redgreen::ArgumentAt<kIndex>(tag, arguments); });
  });
}

template <class Variable, class T>
auto Assign(Variable* variable, T value) {
  return [=] { *variable = value; };
}

template <class Callable>
__decay(Callable) Invoke(Callable&& callable) {
  return static_cast<Callable&&>(callable);
}
template <class Class, class Method>
auto Invoke(Class* object, Method method) {
  return [=](auto&&... arguments) -> decltype((object->*method)(
                                      static_cast<decltype(arguments)>(arguments)...)) {
    return (object->*method)(static_cast<decltype(arguments)>(arguments)...);
  };
}

template <class Callable>
auto InvokeWithoutArgs(Callable callable) {
  return [=]() mutable -> decltype(auto) { return callable(); };
}
template <class Class, class Method>
auto InvokeWithoutArgs(Class* object, Method method) {
  return [=]() -> decltype(auto) { return (object->*method)(); };
}

template <size_t kIndex, class... Ts>
auto InvokeArgument(Ts... values) {
  return redgreen::ForAnyFunction([=](auto tag) {
    return Performing(tag, [=](void** arguments) -> decltype(auto) {
      return redgreen::ArgumentAt<kIndex>(tag, arguments)(values...);
    });
  });
}

// The inner action is bound to a function with just those parameters. Selecting them then takes no types: it
// is a shorter array of addresses.
template <size_t... kIndex, class A>
auto WithArgs(A action) {
  return redgreen::ForAnyFunction([action = static_cast<A&&>(action)](auto tag) {
    using F = typename decltype(tag)::Type;
    const redgreen::AnyAction inner(
        redgreen::BindAction<redgreen::ResultOf<F>(redgreen::ArgumentOf<F, kIndex>...)>(action));
    const redgreen::PerformFunction select = [](void* inner, void** arguments, void* result) {
      void* selected[] = {arguments[kIndex]..., nullptr};
      Perform(static_cast<redgreen::AnyAction*>(inner)->deed(), selected, result);
    };
    return MakeDeed(select, redgreen::Own(inner));
  });
}
template <size_t kIndex, class A>
auto WithArg(A action) {
  return WithArgs<kIndex>(static_cast<A&&>(action));
}
template <class A>
auto WithoutArgs(A action) {
  return WithArgs<>(static_cast<A&&>(action));
}

template <class A>
auto IgnoreResult(A action) {
  return redgreen::ForAnyFunction([=](auto tag) {
    using F = typename decltype(tag)::Type;
    static_assert(__is_void(redgreen::ResultOf<F>),
                  "IgnoreResult gives no result, and the mock function needs one");
    if constexpr (redgreen::kIsA<A, redgreen::Returned>) {
      return Doing(tag, [](void**) {});
    } else {
      return redgreen::BindAction<F>(action);
    }
  });
}

template <class Last>
Last DoAll(Last last) {
  return last;
}
// Pairs the first action with a DoAll of the rest.
template <class First, class... Rest, redgreen::If<(sizeof...(Rest) > 0)> = 0>
auto DoAll(First first, Rest... rest) {
  return redgreen::ForAnyFunction([first, rest = DoAll(static_cast<Rest&&>(rest)...)](auto tag) {
    using F = typename decltype(tag)::Type;
    redgreen::Deed* const deeds[] = {redgreen::BindAction<typename redgreen::Signature<F>::Borrowing>(first),
                                     redgreen::BindAction<F>(rest)};
    return InTurn(deeds, 2);
  });
}

}  // namespace testing
