// GoogleTest's notation for characters, strings, bytes and collections.

#include "host.h"

namespace redgreen {
namespace {

constexpr size_t kContainerLimit = 32;
constexpr size_t kArrayLimit = 18, kArrayEnds = 8;
constexpr size_t kBytesLimit = 132, kBytesEnds = 64;

std::string Hex(unsigned long long value, int digits = 1) {
  char text[20];
  snprintf(text, sizeof text, "%0*llX", digits, value);
  return text;
}

// The character as it is written between `quote`s.
std::string Escaped(char32_t code, char quote) {
  const std::string_view named("\0\a\b\f\n\r\t\v\\", 9);
  if (const size_t at = code < 128 ? named.find(static_cast<char>(code)) : named.npos; at != named.npos)
    return {'\\', "0abfnrtv\\"[at]};
  if (code == static_cast<char32_t>(quote)) return {'\\', quote};
  return code >= ' ' && code <= '~' ? std::string(1, static_cast<char>(code)) : "\\x" + Hex(code);
}

char32_t CharacterAt(const void* text, size_t index, size_t width) {
  char32_t code = 0;
  memcpy(&code, static_cast<const char*>(text) + index * width, width);
  return code;
}

size_t Length(const void* text, size_t width) {
  size_t length = 0;
  while (CharacterAt(text, length, width) != 0) ++length;
  return length;
}

// Returns whether it needed a hexadecimal escape.
bool PrintLiteral(const void* text, size_t length, size_t width, const char* prefix, std::ostream* out) {
  bool after_hex = false, has_hex = false;
  std::string literal = prefix + std::string("\"");
  for (size_t i = 0; i < length; ++i) {
    const char32_t code = CharacterAt(text, i, width);
    // A digit would read as part of the escape before it, so the literal is split there.
    if (after_hex && code < 128 && isxdigit(code)) literal += "\" " + std::string(prefix) + '"';
    const std::string escaped = Escaped(code, '"');
    has_hex |= after_hex = escaped.starts_with("\\x");
    literal += escaped;
  }
  *out << literal << '"';
  return has_hex;
}

bool IsReadableUtf8(const char* text, size_t length) {
  for (size_t i = 0, size; i < length; i += size) {
    const unsigned char lead = text[i];
    size = std::max(std::countl_one(lead), 1);
    if (lead < 0x80 ? iscntrl(lead) && lead != '\t' && lead != '\n' && lead != '\r'
                    : lead < 0xC2 || lead > 0xF4)
      return false;
    if (i + size > length) return false;
    for (size_t next = 1; next < size; ++next) {
      if ((text[i + next] & 0xC0) != 0x80) return false;
    }
    // Longer forms than needed, surrogates, and what lies beyond Unicode.
    const unsigned char second = size > 2 ? text[i + 1] : 0;
    if ((lead == 0xE0 && second < 0xA0) || (lead == 0xED && second >= 0xA0)) return false;
    if ((lead == 0xF0 && second < 0x90) || (lead == 0xF4 && second >= 0x90)) return false;
  }
  return true;
}

}  // namespace

std::string Printed(Value value) {
  std::ostringstream out;
  value.print(value.address, &out);
  return out.str();
}

void PrintRaw(const char* text, std::ostream* out) { *out << text; }

void PrintCharacter(long long code, const char* prefix, std::ostream* out) {
  const std::string escaped = Escaped(*prefix ? code : code & 0xFF, '\'');
  *out << prefix << '\'' << escaped << '\'';
  if (code == 0) return;
  *out << " (" << code << (escaped.starts_with("\\x") || (code >= 1 && code <= 9) ? "" : ", 0x" + Hex(code))
       << ')';
}

void PrintCodePoint(char32_t code, std::ostream* out) { *out << "U+" << Hex(code, 4); }

void PrintCharacters(const void* text, size_t length, size_t width, const char* prefix, std::ostream* out) {
  const char* bytes = static_cast<const char*>(text);
  if (PrintLiteral(text, length, width, prefix, out) && !*prefix && testing::FLAGS_gtest_print_utf8 &&
      IsReadableUtf8(bytes, length)) {
    *out << "\n    As Text: \"" << std::string_view(bytes, length) << '"';
  }
}

void PrintCharacterArray(const void* text, size_t length, size_t width, const char* prefix,
                         std::ostream* out) {
  const bool is_terminated = length > 0 && CharacterAt(text, length - 1, width) == 0;
  PrintLiteral(text, length - is_terminated, width, prefix, out);
  if (!is_terminated) *out << " (no terminating NUL)";
}

void PrintCString(const void* text, size_t width, const char* prefix, std::ostream* out) {
  PrintAddress(text, out);
  if (!text) return;
  *out << " pointing to ";
  PrintLiteral(text, Length(text, width), width, prefix, out);
}

std::string TerseCString(const void* text, size_t width, const char* prefix) {
  if (!text) return "NULL";
  std::ostringstream out;
  PrintCharacters(text, Length(text, width), width, prefix, &out);
  return out.str();
}

void PrintAddress(const void* address, std::ostream* out) { address ? *out << address : *out << "NULL"; }

void PrintPointerAt(const void* pointer, std::ostream* out) {
  PrintAddress(*static_cast<const void* const*>(pointer), out);
}

void PrintBytes(const void* object, size_t size, std::ostream* out) {
  const auto range = [&](size_t first, size_t end) {
    for (size_t i = first; i < end; ++i)
      *out << (i == first ? "" : i % 2 ? "-" : " ") << Hex(CharacterAt(object, i, 1), 2);
  };
  *out << size << "-byte object <";
  range(0, size < kBytesLimit ? size : kBytesEnds);
  if (size >= kBytesLimit) {
    *out << " ... ";
    range((size - kBytesEnds + 1) / 2 * 2, size);
  }
  *out << '>';
}

// Six digits, if those say all there is to say of a number of ordinary size, and otherwise enough to tell any
// two apart.
void PrintFloat(double value, bool is_float, std::ostream* out) {
  char text[32];
  snprintf(text, sizeof text, "%.6g", value);
  const bool is_exact =
      (is_float ? strtof(text, nullptr) : strtod(text, nullptr)) == value && std::abs(value) < 1e10;
  const int old = out->precision(is_exact && (std::abs(value) >= 1e-10 || value == 0) ? 6
                                 : is_float                                           ? 9
                                                                                      : 17);
  *out << value;
  out->precision(old);
}

void PrintWide(unsigned __int128 value, bool is_signed, std::ostream* out) {
  if (is_signed && value >> 127) *out << '-', value = -value;
  if (value >= 10) PrintWide(value / 10, false, out);
  *out << static_cast<int>(value % 10);
}

void PrintArray(Value first, size_t length, size_t stride, std::ostream* out) {
  for (size_t i = 0; i < length; ++i) {
    if (length > kArrayLimit && i == kArrayEnds) *out << ", ...", i = length - kArrayEnds;
    *out << (i ? ", " : "{ ");
    first.print(static_cast<const char*>(first.address) + i * stride, out);
  }
  *out << (length ? " }" : "{}");
}

void PrintFields(std::initializer_list<Value> fields, std::ostream* out) {
  *out << '(';
  for (const Value& field : fields)
    field.print(field.address, &(*out << (&field == fields.begin() ? "" : ", ")));
  *out << ')';
}

void PrintSmartPointer(Value pointee, std::ostream* out) {
  if (!pointee.address) return PrintRaw("(nullptr)", out);
  *out << (pointee.print ? "(ptr = " : "(") << pointee.address;
  if (pointee.print) pointee.print(pointee.address, &(*out << ", value = "));
  *out << ')';
}

void PrintAlternative(const std::type_info& type, size_t index, Value value, std::ostream* out) {
  *out << "('" << TypeName(type) << "(index = " << index << ")' with value " << Printed(value) << ')';
}

bool PrintSeparator(size_t index, std::ostream* out) {
  *out << (index == 0 ? "{ " : index < kContainerLimit ? ", " : ", ...");
  return index < kContainerLimit;
}

}  // namespace redgreen
