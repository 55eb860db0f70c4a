// Messages, assertion results, traces, logs and captured output.

#include <redgreen/ctest.h>

#include <cstdarg>

#include "host.h"

using redgreen::Op;
using redgreen::Request;

namespace redgreen {

std::string Utf8(const std::wstring& text) {
  std::string bytes;
  for (const char32_t code : text) {
    const int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    bytes += static_cast<char>(more ? 0xFF80 >> more | code >> 6 * more : code);
    for (int i = more; i-- > 0;) bytes += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
  }
  return bytes;
}

void Log(const testing::Message& message) { Request(Op::kLog).String(message.GetString()).Send(); }

void LogFormatted(const char* format, ...) {
  char* text = nullptr;
  va_list arguments;
  va_start(arguments, format);
  const int size = vasprintf(&text, format, arguments);
  va_end(arguments);
  Request(Op::kLog).String(size < 0 ? format : text).Send();
  if (size >= 0) free(text);
}

}  // namespace redgreen

namespace testing {

Message::Message() : stream_(new redgreen_stream) {
  stream_->precision(std::numeric_limits<double>::max_digits10);
}
Message::Message(const Message& other) : Message() { *stream_ << other.GetString(); }
Message::Message(const char* text) : Message() { *this << text; }
Message::~Message() { delete stream_; }

Message& Message::operator<<(const char* text) { return *stream_ << (text ? text : "(null)"), *this; }
Message& Message::operator<<(const wchar_t* text) {
  return text ? *this << std::wstring(text) : *this << "(null)";
}
Message& Message::operator<<(const std::wstring& text) { return *this << redgreen::Utf8(text); }
Message& Message::operator<<(bool value) { return *this << (value ? "true" : "false"); }
Message& Message::operator<<(std::ostream& (*manipulator)(std::ostream&)) {
  return *stream_ << manipulator, *this;
}

std::string Message::GetString() const {
  std::string text;
  for (const char c : stream_->view()) c ? text += c : text += "\\0";
  return text;
}

std::ostream& operator<<(std::ostream& out, const Message& message) { return out << message.GetString(); }

AssertionResult AssertionResult::operator!() const { return AssertionResult(!success_) << message_; }
const char* AssertionResult::message() const { return message_.c_str(); }
const char* AssertionResult::failure_message() const { return message(); }
AssertionResult& AssertionResult::operator<<(std::ostream& (*manipulator)(std::ostream&)) {
  return Append(Message() << manipulator);
}
AssertionResult& AssertionResult::Append(const Message& message) {
  return message_ += message.GetString(), *this;
}

AssertionResult AssertionSuccess() { return AssertionResult(true); }
AssertionResult AssertionFailure() { return AssertionResult(false); }
AssertionResult AssertionFailure(const Message& message) { return AssertionFailure() << message; }

ScopedTrace::ScopedTrace(const char* file, int line, const char* message) {
  Push(file, line, Message(message));
}
ScopedTrace::~ScopedTrace() { Request(Op::kPopTrace).Send(); }

void ScopedTrace::Push(const char* file, int line, const Message& message) {
  Request(Op::kPushTrace).Place(file, line).String(message.GetString()).Send();
}

std::string TempDir() { return "/tmp/"; }

namespace internal {

void CaptureStdout() { fflush(stdout), Request(Op::kBeginCapture).Number(false).Send(); }
void CaptureStderr() { fflush(stderr), Request(Op::kBeginCapture).Number(true).Send(); }
std::string GetCapturedStdout() {
  return fflush(stdout), Request(Op::kEndCapture).Number(false).Send().String();
}
std::string GetCapturedStderr() {
  return fflush(stderr), Request(Op::kEndCapture).Number(true).Send().String();
}

}  // namespace internal
}  // namespace testing
