// Text that a test streams together, and the result of a custom assertion.
#pragma once

#include <redgreen/print.h>

// Being global, it lets a message find a global operator<< for a type of another namespace.
struct redgreen_stream : std::ostringstream {};

namespace testing {

class Message {
 public:
  Message();
  Message(const Message& other);
  explicit Message(const char* text);
  Message& operator=(const Message&) = delete;
  ~Message();

  template <class T>
  Message& operator<<(const T& value) {
    if constexpr (__is_pointer(T)) {
      if (value == nullptr) return *this << "(null)";
    }
    *stream_ << value;
    return *this;
  }
  Message& operator<<(const char* text);
  Message& operator<<(const wchar_t* text);
  Message& operator<<(wchar_t* text) { return *this << static_cast<const wchar_t*>(text); }
  Message& operator<<(const std::wstring& text);
  Message& operator<<(bool value);
  Message& operator<<(std::ostream& (*manipulator)(std::ostream&));

  std::string GetString() const;

 private:
  redgreen_stream* stream_;
};

std::ostream& operator<<(std::ostream& out, const Message& message);

class AssertionResult {
 public:
  template <class T, redgreen::If<!__is_convertible(T, AssertionResult)> = 0>
  explicit AssertionResult(const T& success) : success_(success) {}

  operator bool() const { return success_; }  // NOLINT: converts on purpose.
  AssertionResult operator!() const;
  const char* message() const;
  const char* failure_message() const;

  template <class T>
  AssertionResult& operator<<(const T& value) {
    return Append(Message() << value);
  }
  AssertionResult& operator<<(std::ostream& (*manipulator)(std::ostream&));

 private:
  AssertionResult& Append(const Message& message);

  bool success_;
  std::string message_;
};

AssertionResult AssertionSuccess();
AssertionResult AssertionFailure();
AssertionResult AssertionFailure(const Message& message);

class ScopedTrace {
 public:
  template <class T>
  ScopedTrace(const char* file, int line, const T& message) {
    Push(file, line, Message() << message);
  }
  ScopedTrace(const char* file, int line, const char* message);
  ScopedTrace(const ScopedTrace&) = delete;
  ~ScopedTrace();

 private:
  static void Push(const char* file, int line, const Message& message);
};

}  // namespace testing
