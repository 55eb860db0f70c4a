#include "sanitizer.h"

namespace redgreen::sanitizer {

bool Type::Is(std::string_view spelling) const {
  std::string_view last = name;
  last = last.substr(0, last.rfind('\''));
  last.remove_prefix(last.rfind('\'') + 1);
  for (const std::string_view qualifier : {"const ", "volatile "}) {
    if (last.starts_with(qualifier)) last.remove_prefix(qualifier.size());
  }
  return last == spelling;
}

uint64_t Integer(const Type* type, Handle handle) {
  const unsigned bits = type->Bits();
  if (bits > 32) return *reinterpret_cast<uint64_t*>(handle);
  return type->IsSigned() ? static_cast<int32_t>(handle << (32 - bits)) >> (32 - bits) : int64_t{handle};
}

std::string Number(const Type* type, Handle handle) {
  if (type->Bits() > 64) return "a " + std::to_string(type->Bits()) + "-bit number";
  const uint64_t value = Integer(type, handle);
  return type->IsSigned() ? std::to_string(static_cast<int64_t>(value)) : std::to_string(value);
}

void Stop(FaultKind kind, const std::string& detail, const Source& source) {
  Fault(kind, detail.c_str(), source.file ? source.file : "", source.line);
}

}  // namespace redgreen::sanitizer
