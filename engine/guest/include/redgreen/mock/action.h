// What an action is. Like a matcher it learns its function's type late, and is then a plain function
// that gets the addresses of the arguments and constructs the result in place.
//
// The call `int f(std::string s)` reaches its action like this:
//   1. The mock method puts &s in an array of void*, and sets aside a Slot<int> for the result.
//   2. The glue chooses a Deed, and calls its PerformFunction with those two.
//   3. That function was instantiated for int(std::string), so it casts arguments[0] back, and constructs
//      the int in the slot.
//   4. The mock method takes the result out of the slot, and returns it.
//
// So the glue handles every function type with one piece of code. It never copies an argument or a result.
#pragma once

#include <redgreen/matcher.h>

namespace testing {
template <class F>
class Action;
}

namespace redgreen {

// An action for one function type. A function that takes a Deed* takes over one reference to it.
struct Deed;
// `state` is the action's own data. `result` is raw memory, in which the function must construct a result
// unless it throws.
using PerformFunction = void (*)(void* state, void** arguments, void* result);
Deed* MakeDeed(PerformFunction perform, Owned state);
Deed* Share(const Deed* deed);
void Perform(const Deed* deed, void** arguments, void* result);
// Performs each in turn; the last gives the result.
Deed* InTurn(Deed* const* deeds, size_t count);
// Stops the test, for a mistake that shows only when the action runs.
[[noreturn]] void Misused(const char* message);

// Owns one reference to a Deed. None stands for DoDefault().
class AnyAction {
 public:
  explicit AnyAction(Deed* deed = nullptr) : deed_(deed) {}
  AnyAction(const AnyAction& other);
  AnyAction& operator=(const AnyAction& other);
  ~AnyAction();
  bool IsDoDefault() const { return deed_ == nullptr; }
  const Deed* deed() const { return deed_; }

 private:
  Deed* deed_;
};

// Room for a result, where a reference is kept as a pointer.
template <class R>
struct Slot {
  // Takes a function and no value, so that the result is constructed in place.
  template <class Make>
  static void Fill(void* slot, Make&& make) {
    if constexpr (__is_reference(R)) {
      R reference = make();
      *static_cast<const void**>(slot) = (const void*)__builtin_addressof(reference);
    } else {
      ::new (slot) __remove_cv(R)(make());
    }
  }

  // Moves the result out, and destroys what is left. Call it once, and only after Fill.
  R Take() {
    if constexpr (__is_reference(R)) {
      return static_cast<R>(**reinterpret_cast<__remove_reference_t(R)**>(bytes));
    } else if constexpr (__is_trivially_destructible(R)) {
      return static_cast<Stored&&>(*reinterpret_cast<Stored*>(bytes));
    } else {
      // Its destructor runs after the return value is made from `value`.
      struct Owner {
        ~Owner() { value.~Stored(); }
        Stored& value;
      } owner{*reinterpret_cast<Stored*>(bytes)};
      return static_cast<Stored&&>(owner.value);
    }
  }

  using Stored = std::conditional_t<__is_reference(R), void*, __remove_cv(R)>;
  alignas(Stored) char bytes[sizeof(Stored)];
};

// Lets the code for a function with no result look like that for any other.
template <>
struct Slot<void> {
  template <class Make>
  static void Fill(void*, Make&& make) {
    make();
  }
  void Take() {}
  char bytes[1];
};

// The parts of a function type.
template <class F>
struct Signature;

template <class R, class... As>
struct Signature<R(As...)> {
  using Result = R;
  using ArgumentTuple = std::tuple<As...>;
  using Indices = std::index_sequence_for<As...>;
  // The function as DoAll's first actions see it: they return nothing, and may not move an argument away.
  using Borrowing = void(std::conditional_t<__is_scalar(As) || __is_reference(As), As, const As&>...);
  template <class Other>
  using Returning = Other(As...);
  template <size_t kIndex>
  using Argument = __type_pack_element<kIndex, As...>;
  static constexpr size_t kArity = sizeof...(As);

  template <class Callable>
  static constexpr bool kAccepts = kValid<CallResult, Callable, As...>;

  // Undoes the erasure of the arguments. One that was passed by value is moved, since it is the mock method's
  // own copy.
  template <class Callable, size_t... kIndex>
  static decltype(auto) Apply(Callable&& callable, void** arguments, std::index_sequence<kIndex...>) {
    return static_cast<Callable&&>(callable)(
        static_cast<As&&>(*static_cast<__remove_reference_t(As)*>(arguments[kIndex]))...);
  }
};

template <class F>
using ResultOf = typename Signature<F>::Result;
template <class F, size_t kIndex>
using ArgumentOf = typename Signature<F>::template Argument<kIndex>;

// The argument at `kIndex`, as an lvalue.
template <size_t kIndex, class F>
auto& ArgumentAt(Tag<F>, void** arguments) {
  static_assert(kIndex < Signature<F>::kArity,
                "the mock function has no argument with this index; they count from 0");
  return *static_cast<__remove_reference_t(ArgumentOf<F, kIndex>)*>(arguments[kIndex]);
}

// The Deed for a function F that returns what `perform(arguments)` gives.
template <class F, class Perform>
Deed* Performing(Tag<F>, Perform perform) {
  using R = ResultOf<F>;
  constexpr bool kFits = __is_void(R) || __is_convertible(CallResult<Perform&, void**>, R);
  static_assert(kFits, "this action does not give the type that the mock function returns");
  // After a failed static_assert the body is left empty, so that the user sees that one error.
  const PerformFunction call = [](void* state, void** arguments, void* result) {
    if constexpr (__is_void(R)) {
      (void)(*static_cast<Perform*>(state))(arguments);
    } else if constexpr (kFits) {
      Slot<R>::Fill(result, [&]() -> R { return (*static_cast<Perform*>(state))(arguments); });
    }
  };
  return MakeDeed(call, redgreen::Own(static_cast<Perform&&>(perform)));
}

// An action for any function: `bind(Tag<F>())` gives its Deed.
template <class Bind>
struct PolymorphicDeed {
  Bind bind;
};

template <class Bind>
PolymorphicDeed<Bind> ForAnyFunction(Bind bind) {
  return {static_cast<Bind&&>(bind)};
}

// Tests for kValid: a class of ours with a `bind`, and a user's that converts to Action<F>.
template <class A>
using IsBuiltInAction = typename A::redgreen_action;
template <class A, class F>
using ConvertsToAction = decltype(Declare<const A&>().operator testing::Action<F>());

// The Deed of `action` for functions of type F. `kOnce` allows a callable that is used up by a call.
template <class F, bool kOnce = false, class Given>
Deed* BindAction(Given&& action) {
  using A = __decay(Given);
  using Called = std::conditional_t<kOnce, A&&, A&>;
  if constexpr (kIsA<A, PolymorphicDeed> || kValid<IsBuiltInAction, A>) {
    return action.bind(Tag<F>());
  } else if constexpr (__is_same(A, testing::Action<F>)) {
    return Share(action.deed());
  } else if constexpr (kIsA<A, testing::Action>) {
    // Its Deed expects the arguments of another function type, so they go through a typed call that converts
    // them.
    return BindAction<F>([action](auto&&... arguments) -> decltype(auto) {
      return action.Call(static_cast<decltype(arguments)>(arguments)...);
    });
  } else if constexpr (kValid<ConvertsToAction, A, F>) {
    return Share(action.operator testing::Action<F>().deed());
  } else if constexpr (Signature<F>::template kAccepts<Called>) {
    return Performing(
        Tag<F>(), [callable = A(static_cast<Given&&>(action))](void** arguments) mutable -> decltype(auto) {
          return Signature<F>::Apply(static_cast<Called>(callable), arguments,
                                     typename Signature<F>::Indices());
        });
  } else if constexpr (kValid<CallResult, Called>) {
    // As upstream, a callable may ignore all of the arguments.
    return Performing(Tag<F>(),
                      [callable = A(static_cast<Given&&>(action))](void**) mutable -> decltype(auto) {
                        return static_cast<Called>(callable)();
                      });
  } else {
    static_assert(sizeof(A) == 0,
                  "this is not an action for this mock function: use Return(value), or a callable that takes "
                  "its arguments");
    return nullptr;
  }
}

}  // namespace redgreen

namespace testing {

template <class F>
class ActionInterface {
 public:
  using Result = redgreen::ResultOf<F>;
  using ArgumentTuple = typename redgreen::Signature<F>::ArgumentTuple;
  virtual ~ActionInterface() = default;
  virtual Result Perform(const ArgumentTuple& arguments) = 0;
};

// A Deed that remembers its function's type.
template <class R, class... As>
class Action<R(As...)> : public redgreen::AnyAction {
 public:
  using Result = R;
  using ArgumentTuple = std::tuple<As...>;

  Action() = default;
  // Clang 21 ignores a condition in this place if __decay is spelt out in it.
  template <class A, redgreen::If<!std::is_same<std::decay_t<A>, Action>::value &&
                                  !__is_convertible(A, ActionInterface<R(As...)>*)> = 0>
  Action(A&& action) : AnyAction(redgreen::BindAction<R(As...)>(static_cast<A&&>(action))) {}  // NOLINT
  // Takes ownership.
  explicit Action(ActionInterface<R(As...)>* action)
      : Action([owner = std::shared_ptr<ActionInterface<R(As...)>>(action)](As... arguments) -> R {
          return owner->Perform(ArgumentTuple(static_cast<As&&>(arguments)...));
        }) {}

  R Call(As... arguments) const {
    // The last entry keeps the array from being empty.
    void* addresses[] = {(void*)__builtin_addressof(arguments)..., nullptr};
    redgreen::Slot<R> result;
    redgreen::Perform(deed(), addresses, result.bytes);
    return result.Take();
  }
  R Perform(ArgumentTuple arguments) const { return Unpack(arguments, std::index_sequence_for<As...>()); }

 private:
  template <size_t... kIndex>
  R Unpack(ArgumentTuple& arguments, std::index_sequence<kIndex...>) const {
    return Call(static_cast<As&&>(std::get<kIndex>(arguments))...);
  }
};

template <class F>
using OnceAction = Action<F>;

// gMock's wrapper for a class whose Perform is a template, and takes the arguments as a tuple.
template <class Impl>
struct PolymorphicAction {
  using redgreen_action = void;
  template <class R, class... As>
  redgreen::Deed* bind(redgreen::Tag<R(As...)>) const {
    return redgreen::BindAction<R(As...)>([impl = impl](As... arguments) mutable -> R {
      return impl.template Perform<R>(std::tuple<As...>(static_cast<As&&>(arguments)...));
    });
  }
  Impl impl;
};

template <class F>
Action<F> MakeAction(ActionInterface<F>* action) {
  return Action<F>(action);
}

template <class Impl>
PolymorphicAction<Impl> MakePolymorphicAction(const Impl& impl) {
  return {impl};
}

// Stands for an argument that a callable does not need.
struct Unused {
  template <class T>
  Unused(const T&) {}  // NOLINT: converts on purpose.
};

}  // namespace testing
