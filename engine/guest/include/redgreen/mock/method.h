// A mocked method, and the classes that act on whole mock objects.
//
// A call is turned into addresses at once. The glue then asks the engine which expectations may take it,
// tries their Nodes on the arguments, and performs the Deed that the engine chooses. All that it needs to
// know of the types is in one constant FunctionType.
#pragma once

#include <redgreen/mock/expectation.h>

namespace testing {

// What a call returns when no action says. The value is kept as an action with no arguments, which spares a
// second kind of erasure.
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
  static bool IsNaggy(const void* object);
  static bool IsNice(const void* object);
  static bool IsStrict(const void* object);
};

void InitGoogleMock(int* argc, char** argv);
void InitGoogleMock(int* argc, wchar_t** argv);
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

// What the glue needs of a signature, to report a call and to answer one that has no action.
struct FunctionType {
  size_t arity;
  const Declared* arguments;
  // With no `print` for void.
  Declared result;
  bool (*make_default)(void* slot);
};

// Constant data, shared by all methods of one type. The last entry keeps the array from being empty.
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

// Adds the function type, so that WillOnce knows what to bind its action to. ExpectCall and OnCall have no
// data of their own, so the Rule that the glue made serves as either.
template <class F>
struct Pattern {
  // EXPECT_CALL always appends `(WithoutMatchers(), nullptr)` to its second argument. After a list of
  // matchers that calls this, which changes nothing.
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
  // `object` is the mock object, by whose address the engine knows its strictness and its other methods.
  CallPattern& Prepare(const void* object, std::initializer_list<const AnyMatcher*> matchers);
  void Invoke(const void* object, const char* name, const FunctionType& type, void** arguments, void* result);

  // The null function pointer only carries the signature, so that a macro need not take it apart.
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
  // Made on first use, so that a mock with many methods is cheap to construct.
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

// What MOCK_METHOD(R, Call, (As...)) would expand to, which is the easiest way to read that macro.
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
