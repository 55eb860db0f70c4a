// Values as Unity prints them, and the functions that print for a test.

#include "unity_test.h"

namespace redgreen::unity {
namespace {

// Upstream shows the bits of an `int`, whatever the operands are.
constexpr int kShownBits = 32;

void Say(const Assertion& at) { printf("%s:%d: ", at.file, at.line); }
void Print(const std::string& text) { fputs(text.c_str(), stdout); }

std::string EscapedByte(unsigned char byte) {
  if (byte == '\n') return "\\n";
  if (byte == '\r') return "\\r";
  return byte >= ' ' && byte <= '~' ? std::string(1, byte) : Formatted("\\x%02X", byte);
}

// Prints the conversion whose letters start at `format`, and returns its last letter.
const char* PrintConversion(const char* format, va_list& values) {
  const bool is_wide = (format[0] == 'l' && format[1] == 'l') || format[0] == 'j';
  format += strspn(format, "hljztL");
  const auto next_unsigned = [&] { return is_wide ? va_arg(values, UNITY_UINT) : va_arg(values, unsigned); };
  switch (*format) {
    case 'd':
    case 'i':
      printf("%lld", is_wide ? va_arg(values, UNITY_INT) : va_arg(values, int));
      break;
    case 'u':
      printf("%llu", next_unsigned());
      break;
    case 'b':
      Print("0b" + BitsText(-1, next_unsigned()));
      break;
    case 'x':
    case 'X':
    case 'p':
      printf("0x%08llX", next_unsigned());
      break;
    case 'f':
    case 'g':
      UnityPrintFloat(va_arg(values, double));
      break;
    case 'c':
      Print(EscapedByte(va_arg(values, int)));
      break;
    case 's':
      UnityPrint(va_arg(values, const char*));
      break;
    default:
      // A second % or an unknown letter is printed as it is.
      putchar('%');
      if (*format != '%') return format - 1;
  }
  return format;
}

}  // namespace

std::string Formatted(const char* format, ...) {
  // It is only given numbers and short words.
  char text[64];
  va_list values;
  va_start(values, format);
  vsnprintf(text, sizeof text, format, values);
  va_end(values);
  return text;
}

std::string Escaped(const char* text, size_t length) {
  std::string escaped;
  for (size_t i = 0; text && i < length && text[i]; ++i) escaped += EscapedByte(text[i]);
  return escaped;
}

std::string IntegerText(UNITY_INT value, int style) {
  if (style & REDGREEN_UNITY_CHAR) return '\'' + EscapedByte(value) + '\'';
  if (style & REDGREEN_UNITY_HEX) return Formatted("0x%0*llX", 2 * (style & REDGREEN_UNITY_SIZE), value);
  return Formatted(style & REDGREEN_UNITY_SIGNED ? "%lld" : "%llu", value);
}

std::string BitsText(UNITY_UINT mask, UNITY_UINT value) {
  std::string text;
  for (int bit = kShownBits - 1; bit >= 0; --bit) text += mask >> bit & 1 ? '0' + (value >> bit & 1) : 'X';
  return text;
}

std::string RealText(double value, int style) {
  // Neither of these has a sign.
  if (value == 0 || std::isnan(value)) value = std::abs(value);
  return Formatted("%.*g", style & REDGREEN_UNITY_NINE_DIGITS ? 9 : 7, value);
}

}  // namespace redgreen::unity

using namespace redgreen::unity;

void UnityPrint(const char* text) { Print(Escaped(text)); }
void UnityPrintLen(const char* text, UNITY_UINT32 length) { Print(Escaped(text, length)); }
void UnityPrintNumberByStyle(UNITY_INT number, int style) { Print(IntegerText(number, style)); }
void UnityPrintMask(UNITY_UINT mask, UNITY_UINT number) { Print(BitsText(mask, number)); }
void UnityPrintFloat(double number) { Print(RealText(number, 0)); }

void UnityPrintNumberHex(UNITY_UINT number, char digits) {
  const std::string all = Formatted("%016llX", number);
  Print(all.substr(all.size() - std::min<size_t>(digits, all.size())));
}

void redgreen_unity_say(REDGREEN_UNITY_PLACE_) {
  Say({file, own_line, stated_line, message});
  Print(Escaped(message) + '\n');
}

void redgreen_unity_say_formatted(REDGREEN_UNITY_PLACE_, ...) {
  Say({file, own_line, stated_line, message});
  va_list values;
  va_start(values, message);
  for (const char* next = message; next && *next; ++next) {
    if (*next == '%') {
      next = PrintConversion(next + 1, values);
    } else {
      putchar(*next);
    }
  }
  va_end(values);
  putchar('\n');
}
