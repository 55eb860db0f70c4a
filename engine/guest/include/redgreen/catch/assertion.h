// Catch2's assertions: taking an expression apart, and showing its operands.
#pragma once

#include <redgreen/matcher.h>

namespace Catch {

template <class T, class = void>
struct StringMaker;

namespace Detail {

template <class T>
std::string stringify(const T& value) {
  return StringMaker<T>::convert(value);
}

// The name of `value` among those that CATCH_REGISTER_ENUM lists.
std::string EnumName(const char* names, std::initializer_list<long long> values, long long value);
std::string FloatText(double value, bool is_float);

template <class... Enums>
std::string EnumNameAmong(const char* names, long long value, Enums... values) {
  return EnumName(names, {static_cast<long long>(values)...}, value);
}

}  // namespace Detail

template <class T, class>
struct StringMaker {
  static std::string convert(const T& value) {
    constexpr bool kIsText = __is_convertible(const T&, std::string) || redgreen::kIsString<T>;
    if constexpr (__is_floating_point(T)) {
      return Detail::FloatText(value, __is_same(T, float));
    } else if constexpr (__is_enum(T) && !redgreen::kValid<redgreen::Streamed, T>) {
      return std::to_string(static_cast<long long>(value));
    } else if constexpr (!kIsText && redgreen::IsContainer<T>() && !redgreen::kValid<redgreen::Streamed, T>) {
      std::string text;
      for (const auto& element : value) text += (text.empty() ? " " : ", ") + Detail::stringify(element);
      return "{" + text + " }";
    } else if constexpr (std::is_base_of<std::exception, T>::value &&
                         !redgreen::kValid<redgreen::Streamed, T>) {
      return value.what();
    } else if constexpr (redgreen::kIsCString<T>) {
      return redgreen::Terse<const char*>(value);
    } else if constexpr (!kIsText && redgreen::IsContainer<T>()) {
      return (testing::Message() << value).GetString();
    } else {
      return redgreen::Terse(value);
    }
  }
};

class Approx {
 public:
  template <class T, redgreen::If<__is_constructible(double, T)> = 0>
  explicit Approx(const T& value) : value_(static_cast<double>(value)) {}
  static Approx custom() { return Approx(0); }

  Approx& epsilon(double epsilon);
  Approx& margin(double margin);
  Approx& scale(double scale);
  Approx operator()(double value) const;
  Approx operator-() const { return (*this)(-value_); }
  bool Accepts(double other) const;

#define REDGREEN_APPROX_(op, with_value_first, with_value_last) \
  template <class T, redgreen::If<__is_constructible(double, T)> = 0> \
  friend bool operator op(const T& other, const Approx& approx) { \
    return approx.Holds(static_cast<double>(other), redgreen::with_value_first); \
  } \
  template <class T, redgreen::If<__is_constructible(double, T)> = 0> \
  friend bool operator op(const Approx& approx, const T& other) { \
    return approx.Holds(static_cast<double>(other), redgreen::with_value_last); \
  }
  REDGREEN_APPROX_(==, kEq, kEq)
  REDGREEN_APPROX_(!=, kNe, kNe)
  REDGREEN_APPROX_(<=, kLe, kGe)
  REDGREEN_APPROX_(>=, kGe, kLe)
#undef REDGREEN_APPROX_

  friend std::ostream& operator<<(std::ostream& out, const Approx& approx);

 private:
  bool Holds(double other, redgreen::Relation relation) const;

  double value_, epsilon_ = FLT_EPSILON * 100, margin_ = 0, scale_ = 0;
};

namespace Detail {
using Catch::Approx;
using std::make_unique;
using std::unique_ptr;
}  // namespace Detail

namespace literals {
Approx operator""_a(long double value);
Approx operator""_a(unsigned long long value);
}  // namespace literals

}  // namespace Catch

namespace redgreen {

template <class T>
void Stringify(const void* value, std::ostream* out) {
  *out << Catch::Detail::stringify(*(const T*)value);
}

// Returns whether `actual` is as `wanted`, and starts a failure that shows the operands if not.
bool Expanded(bool actual, bool wanted, Value left, const char* op, Value right);

// What `Decomposer{wanted} <= a == b` comes to. It converts to nothing, so `a == b && c` does not compile.
struct Judged {
  bool Holds() const { return holds; }
  bool holds;
};

// Such an operand is passed on as it is, since its operators may lack their `const`. A bit-field cannot be.
template <class T>
constexpr bool kIsChangeableObject = __is_class(Bare<T>) && !__is_const(__remove_reference_t(T));

template <class A>
struct LeftOperand {
  bool Holds() const {
    return Expanded(static_cast<bool>(a), wanted, {(const void*)__builtin_addressof(a), &Stringify<Bare<A>>},
                    nullptr, {});
  }

#define REDGREEN_OPERATOR_(Name, op) \
  template <class B> \
  friend Judged operator op(LeftOperand&& left, const B& b) { \
    return left.Name(b); \
  } \
  template <class B, If<kIsChangeableObject<B>> = 0> \
  friend Judged operator op(LeftOperand&& left, B&& b) { \
    return left.Name(b); \
  } \
  template <class Right> \
  Judged Name(Right& b) const { \
    using B = __remove_cv(Right); \
    const LeftOperand& left = *this; \
    const Value shown_left = {(const void*)__builtin_addressof(left.a), &Stringify<Bare<A>>}, \
                shown_right = {(const void*)__builtin_addressof(b), &Stringify<Bare<B>>}; \
    if constexpr (__is_pointer(Bare<A>) && __is_integral(B)) { \
      return {Expanded(left.a op reinterpret_cast<Bare<A>>(b), left.wanted, shown_left, #op, shown_right)}; \
    } else if constexpr (__is_integral(Bare<A>) && __is_pointer(B)) { \
      return {Expanded(reinterpret_cast<B>(left.a) op b, left.wanted, shown_left, #op, shown_right)}; \
    } else { \
      return {Expanded(static_cast<bool>(left.a op b), left.wanted, shown_left, #op, shown_right)}; \
    } \
  }
  REDGREEN_OPERATOR_(Equal, ==)
  REDGREEN_OPERATOR_(Unequal, !=)
  REDGREEN_OPERATOR_(Less, <)
  REDGREEN_OPERATOR_(AtMost, <=)
  REDGREEN_OPERATOR_(Greater, >)
  REDGREEN_OPERATOR_(AtLeast, >=)
  REDGREEN_OPERATOR_(And, &)
  REDGREEN_OPERATOR_(Or, |)
  REDGREEN_OPERATOR_(Xor, ^)
#undef REDGREEN_OPERATOR_

  A& a;
  bool wanted;
};

template <class T>
constexpr bool kIsPartOfAssertion = __is_same(Bare<T>, Judged) || kIsA<Bare<T>, LeftOperand>;
#define REDGREEN_CHAIN_(op) \
  template <class A, class B, If<kIsPartOfAssertion<A>> = 0> \
  Judged operator op(A&&, B&&) { \
    static_assert(sizeof(A) == 0, "an assertion cannot take apart " #op \
                                  ": put the expression in parentheses, or split it in two"); \
    return {}; \
  }
REDGREEN_CHAIN_(&&)
REDGREEN_CHAIN_(||)
#undef REDGREEN_CHAIN_

struct Decomposer {
  template <class A>
  friend LeftOperand<const A> operator<=(Decomposer&& decomposer, const A& a) {
    return {a, decomposer.wanted};
  }
  template <class A, If<kIsChangeableObject<A>> = 0>
  friend LeftOperand<Bare<A>> operator<=(Decomposer&& decomposer, A&& a) {
    return {a, decomposer.wanted};
  }
  bool wanted;
};

// Called in `catch (...)`: the current exception's message. TestAborted passes through.
std::string CaughtMessage();
// `translate` is called in `catch (...)`, and throws the exception on unless it is of its own type.
bool AddTranslator(std::function<std::string()> translate);
template <class Parameter>
bool AddTranslatorOf(std::string (*translate)(Parameter)) {
  return AddTranslator([=] {
    try {
      throw;
    } catch (__remove_reference_t(Parameter) & error) {
      return translate(error);
    }
  });
}

// UNSCOPED_INFO's messages last until the next assertion.
extern bool has_unscoped_info;
void AddUnscopedInfo(const testing::Message& message);
const char* UnscopedInfo();

bool RefuteExpansion(const char* label, const std::string& expansion);
std::string Captured(const char* names, std::initializer_list<std::string> values);

template <class... Ts>
std::string Capture(const char* names, const Ts&... values) {
  return Captured(names, {Catch::Detail::stringify(values)...});
}

}  // namespace redgreen
