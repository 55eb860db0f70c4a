// The text of doctest's INFO, MESSAGE and FAIL.
#pragma once

#include <redgreen/doctest/printing.h>
#include <redgreen/doctest/reporting.h>

namespace doctest {
namespace detail {

// Takes the parts of a message after `<<` or a comma. It stays an rvalue, so that a user's operator<< for any
// stream is no rival.
struct MessageBuilder {
  template <class T>
  MessageBuilder&& operator<<(const T& value) && {
    if constexpr (redgreen::kIsCString<T> && __is_pointer(T)) {
      *out << (value ? value : "nullptr");
    } else if constexpr (__is_same(T, char) || __is_same(T, std::string)) {
      *out << value;
    } else if constexpr (__is_function(T)) {
      // Each part is printed on its own, so a manipulator such as std::hex would change nothing.
    } else if constexpr (__is_array(T)) {
      *out << doctest::toString(value);
    } else {
      Show<__remove_cv(T)>((const void*)__builtin_addressof(value), out);
    }
    return static_cast<MessageBuilder&&>(*this);
  }
  MessageBuilder&& operator<<(std::ostream& (*ending)(std::ostream&)) && {
    return *out << ending, static_cast<MessageBuilder&&>(*this);
  }
  template <class T>
  MessageBuilder&& operator,(const T& value) && {
    return static_cast<MessageBuilder&&>(*this) << value;
  }

  std::ostream* out;
};

// An INFO. Its message is worked out only when something is reported in its scope.
class ContextScopeBase : public IContextScope {
 public:
  ContextScopeBase(const ContextScopeBase&) = delete;

  const char* const file;
  const int line;

 protected:
  ContextScopeBase(const char* file, int line);
  // Called while `stringify` still works, since an exception that ends the scope needs the text.
  void End();
};

template <class Write>
class ContextScope final : public ContextScopeBase {
 public:
  ContextScope(const char* file, int line, const Write& write)
      : ContextScopeBase(file, line), write_(write) {}
  ~ContextScope() { End(); }
  void stringify(std::ostream* out) const override { write_(out); }

 private:
  Write write_;
};

template <class Write>
ContextScope<Write> MakeContextScope(const char* file, int line, const Write& write) {
  return {file, line, write};
}

// A MESSAGE or a FAIL.
class Message {
 public:
  Message();
  Message(const Message&) = delete;
  ~Message();
  MessageBuilder Builder() const { return {text_}; }
  void Send(assertType::Enum level, const char* file, int line) const;

 private:
  std::ostringstream* text_;
};

}  // namespace detail
}  // namespace doctest
