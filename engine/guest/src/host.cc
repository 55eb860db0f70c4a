#include "host.h"

#include <cxxabi.h>

unsigned redgreen_site;

// The added code notes here which pages it has touched: see runner/src/instrument/locality.rs.
uint32_t redgreen_page_log[1 + 256];

// Keeps the import, for the code that is added after linking.
extern "C" int redgreen_tick(int fuel_left) { return redgreen::HostTick(fuel_left); }

namespace redgreen {

Text::Text(const char* text) : data(text), size(text ? strlen(text) : 0) {}
Text::Text(const std::string& text) : data(text.data()), size(text.size()) {}

void Fault(FaultKind kind, const char* detail, const char* file, unsigned line) {
  HostFault(kind, detail, strlen(detail), file, strlen(file), line);
  __builtin_trap();
}

bool is_on_trial;

void EndTrial() {
  if (is_on_trial && std::uncaught_exceptions() == 0) throw TrialEnded();
}

Place::Place(unsigned site) {
  Reply reply(HostLocate(site));
  file = reply.String();
  line = reply.Number();
  function = reply.String();
}

Reply::Reply(size_t size) : bytes_(size, '\0') {
  if (size > 0) HostReceive(bytes_.data());
}

unsigned Reply::Number() {
  unsigned value = 0;
  position_ += bytes_.copy(reinterpret_cast<char*>(&value), sizeof value, position_);
  return value;
}

std::string Reply::String() {
  const size_t size = Number();
  return bytes_.substr(std::exchange(position_, position_ + size), size);
}

testing::TestPartResult Reply::Part() {
  const auto type = static_cast<testing::TestPartResult::Type>(Number());
  const std::string file = String();
  const int line = Number();
  return {type, file.c_str(), file.empty() ? -1 : line, String().c_str()};
}

Request& Request::Word(unsigned value) {
  bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
  return *this;
}

Request& Request::String(Text text) {
  Word(text.size).bytes_.append(text.data ? text.data : "", text.size);
  return *this;
}

Request& Request::Strings(const std::vector<std::string>& texts) {
  Word(texts.size());
  for (const std::string& text : texts) String(text);
  return *this;
}

Reply Request::Send() {
  EndTrial();
  return Reply(HostSend(bytes_.data(), bytes_.size()));
}

std::string TypeName(const std::type_info& type) {
  char* demangled = abi::__cxa_demangle(type.name(), nullptr, nullptr, nullptr);
  std::string name = demangled ? demangled : type.name();
  free(demangled);
  // libc++'s inline namespace is noise, and GoogleTest's output has a space between closing brackets.
  for (size_t at; (at = name.find("std::__2::")) != name.npos;) name.erase(at + 5, 5);
  for (size_t at; (at = name.find(">>")) != name.npos;) name.insert(at + 1, " ");
  return name;
}

}  // namespace redgreen
