// doctest's string, and the test for a part of one.
#pragma once

#include <redgreen/erasure.h>

namespace doctest {

// Its operators are friends, so that they hide none of the user's from the templates in this namespace.
class String {
 public:
  using size_type = unsigned;
  static constexpr size_type npos = -1;

  String() noexcept {}
  String(const char* text) : text_(text ? text : "") {}  // NOLINT: converts on purpose.
  String(const std::string& text) : text_(text) {}       // NOLINT
  String(const char* text, size_type size) : text_(text, size) {}
  String(std::istream& in, size_type size) : text_(size, '\0') { in.read(&text_[0], size); }

  const char* c_str() const { return text_.c_str(); }
  char* c_str() { return &text_[0]; }
  size_type size() const { return text_.size(); }
  size_type capacity() const { return text_.capacity(); }
  char operator[](size_type index) const { return text_[index]; }
  char& operator[](size_type index) { return text_[index]; }
  String substr(size_type start, size_type count = npos) const { return text_.substr(start, count); }
  size_type find(char letter, size_type start = 0) const { return text_.find(letter, start); }
  size_type rfind(char letter, size_type start = npos) const { return text_.rfind(letter, start); }
  int compare(const String& other, bool ignores_case = false) const {
    return ignores_case ? strcasecmp(c_str(), other.c_str()) : strcmp(c_str(), other.c_str());
  }
  String& operator+=(const String& other) { return text_ += other.text_, *this; }

  friend String operator+(String left, const String& right) { return left += right; }
  friend bool operator==(const String& left, const String& right) { return left.compare(right) == 0; }
  friend bool operator!=(const String& left, const String& right) { return left.compare(right) != 0; }
  friend bool operator<(const String& left, const String& right) { return left.compare(right) < 0; }
  friend bool operator<=(const String& left, const String& right) { return left.compare(right) <= 0; }
  friend bool operator>(const String& left, const String& right) { return left.compare(right) > 0; }
  friend bool operator>=(const String& left, const String& right) { return left.compare(right) >= 0; }
  friend std::ostream& operator<<(std::ostream& out, const String& text) { return out << text.c_str(); }

 private:
  std::string text_;
};

// Equal to every text that has `string` in it.
class Contains {
 public:
  explicit Contains(const String& part) : string(part) {}
  bool checkWith(const String& whole) const { return strstr(whole.c_str(), string.c_str()) != nullptr; }

  friend bool operator==(const String& whole, const Contains& part) { return part.checkWith(whole); }
  friend bool operator==(const Contains& part, const String& whole) { return part.checkWith(whole); }
  friend bool operator!=(const String& whole, const Contains& part) { return !part.checkWith(whole); }
  friend bool operator!=(const Contains& part, const String& whole) { return !part.checkWith(whole); }
  friend std::ostream& operator<<(std::ostream& out, const Contains& part) {
    return out << "Contains( " << part.string << " )";
  }

  String string;
};

}  // namespace doctest
