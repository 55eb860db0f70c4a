// A mocked method, and the classes that act on whole mock objects.
#pragma once

#include <redgreen/mock/expectation.h>

namespace testing {

template <class T>
class DefaultValue {
 public:
  static void Set(T value) {
    if constexpr (__is_reference(T)) {
      Install([&value]() -> T { return value; });
    } else {
      Install([value]() -> T { return value; });
    }
  }
  static void SetFactory(T (*factory)()) { Install(factory); }
  static void Clear() { delete std::exchange(action_, nullptr); }
  static bool IsSet() { return action_ != nullptr; }
  static bool Exists() { return IsSet() || __is_constructible(T); }
  static T Get() {
    redgreen::Slot<T> slot;
    if (!Make(slot.bytes))
      redgreen::Misused("DefaultValue::Get() was called for a type with no default value");
    return slot.Take();
  }

  // Constructs the default value in `slot`, if there is one.
  static bool Make(void* slot) {
    if (action_) return Perform(action_->deed(), nullptr, slot), true;
    if constexpr (__is_constructible(T)) ::new (slot) __remove_cv(T)();
    return __is_constructible(T);
  }

 private:
  template <class Factory>
  static void Install(Factory factory) {
    Clear();
    action_ = new redgreen::AnyAction(redgreen::BindAction<T()>(factory));
  }

  static inline redgreen::AnyAction* action_ = nullptr;
};

class Mock {
 public:
  static void AllowLeak(const void* object);
  static bool VerifyAndClearExpectations(void* object);
  static bool VerifyAndClear(void* object);
};

void InitGoogleMock(int* argc, char** argv);
void InitGoogleMock();

template <class T>
const T& Const(const T& object) {
  return object;
}

}  // namespace testing

namespace redgreen {

// How to print an argument or a result.
struct Declared {
  PrintFunction print;
  bool is_reference;
};

struct FunctionType {
  size_t arity;
  const Declared* arguments;
  // With no `print` for void.
  Declared result;
  bool (*make_default)(void* slot);
};

template <class... As>
constexpr Declared kDeclared[] = {{&Print<Bare<As>>, __is_lvalue_reference(As)}..., {}};
template <class R, class... As>
constexpr FunctionType kFunctionType = {
    sizeof...(As), kDeclared<As...>, {&Print<Bare<R>>, __is_reference(R)}, &testing::DefaultValue<R>::Make};
template <class... As>
constexpr FunctionType kFunctionType<void, As...> = {sizeof...(As), kDeclared<As...>, {}, nullptr};

// Selects the overload behind EXPECT_CALL(mock, Method) with no argument list.
struct WithoutMatchers {};

// The matchers of an EXPECT_CALL or ON_CALL, which the macro turns into one or the other.
struct CallPattern {
  Rule& Expect(const char* file, int line, const char* source);
  Rule& Default(const char* file, int line);
};

template <class F>
struct Pattern {
  Pattern operator()(WithoutMatchers, void*) const { return *this; }
  ExpectCall<F>& Expect(const char* file, int line, const char* source) const {
    return static_cast<ExpectCall<F>&>(pattern.Expect(file, line, source));
  }
  OnCall<F>& Default(const char* file, int line) const {
    return static_cast<OnCall<F>&>(pattern.Default(file, line));
  }
  CallPattern& pattern;
};

// The member that MOCK_METHOD adds. It verifies its expectations when it is destroyed.
class MockMethod {
 public:
  MockMethod() = default;
  MockMethod(const MockMethod&) = delete;
  MockMethod& operator=(const MockMethod&) = delete;
  ~MockMethod();

  // With no matchers, any arguments match.
  CallPattern& Prepare(const void* object, std::initializer_list<const AnyMatcher*> matchers);
  void Invoke(const void* object, const char* name, const FunctionType& type, void** arguments, void* result);

  template <class R, class... As>
  R Call(R (*)(As...), const void* object, const char* name, __remove_reference_t(As) & ... arguments) {
    void* addresses[] = {(void*)__builtin_addressof(arguments)..., nullptr};
    Slot<R> result;
    Invoke(object, name, kFunctionType<R, As...>, addresses, result.bytes);
    return result.Take();
  }

  // Reports and drops its expectations. Returns whether all were met.
  bool Verify(bool clear_defaults);

  struct Rules;

 private:
  Rules* rules_ = nullptr;
};

// Being an empty first base, it has the mock object's address and outlives it.
template <Reaction kReaction>
struct Reacting {
  Reacting();
  ~Reacting();
};

}  // namespace redgreen

namespace testing {

#define REDGREEN_STRICTNESS_(Name, reaction) \
  template <class MockClass> \
  class Name : private redgreen::Reacting<redgreen::Reaction::reaction>, public MockClass { \
   public: \
    template <class... Arguments> \
    Name(Arguments&&... arguments) : MockClass(static_cast<Arguments&&>(arguments)...) {} \
  };
REDGREEN_STRICTNESS_(NiceMock, kAllow)
REDGREEN_STRICTNESS_(NaggyMock, kWarn)
REDGREEN_STRICTNESS_(StrictMock, kFail)
#undef REDGREEN_STRICTNESS_

template <class F>
class MockFunction;

template <class R, class... As>
class MockFunction<R(As...)> {
 public:
  R Call(As... arguments) {
    return method_.Call(static_cast<R (*)(As...)>(nullptr), this, "Call", arguments...);
  }
  std::function<R(As...)> AsStdFunction() {
    return [this](As... arguments) -> R { return Call(static_cast<As&&>(arguments)...); };
  }
  redgreen::Pattern<R(As...)> gmock_Call(const Matcher<As>&... matchers) {
    return {method_.Prepare(this, {&matchers...})};
  }
  redgreen::Pattern<R(As...)> gmock_Call(redgreen::WithoutMatchers, R (*)(As...)) {
    return {method_.Prepare(this, {})};
  }

 private:
  redgreen::MockMethod method_;
};

template <class F>
class MockFunction<std::function<F>> : public MockFunction<F> {};

}  // namespace testing
