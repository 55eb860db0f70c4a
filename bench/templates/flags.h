// A parser of typed command-line flags. A workload of the benchmark: much of the standard library,
// <regex> included, is instantiated for it.
#pragma once

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <regex>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

namespace flags {

struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};
struct BadName : Error {
  explicit BadName(const std::string& name) : Error("a flag cannot be called '" + name + "'") {}
};
struct Unknown : Error {
  explicit Unknown(const std::string& name) : Error("there is no flag '" + name + "'") {}
};
struct Missing : Error {
  explicit Missing(const std::string& name) : Error("'" + name + "' has no value") {}
};
struct BadValue : Error {
  explicit BadValue(const std::string& text) : Error("cannot read '" + text + "'") {}
};

inline std::vector<std::string> Split(const std::string& text) {
  static const std::regex comma(" *, *");
  return {std::sregex_token_iterator(text.begin(), text.end(), comma, -1), {}};
}

// Reads a T from text. Anything that a stream can read will do.
template <class T, class = void>
struct Reader {
  static T Read(const std::string& text) {
    std::istringstream stream(text);
    T value;
    if (!(stream >> value)) throw BadValue(text);
    return value;
  }
};

template <>
struct Reader<std::string> {
  static std::string Read(const std::string& text) { return text; }
};

template <>
struct Reader<bool> {
  static bool Read(const std::string& text) {
    static const std::regex yes("true|yes|1"), no("false|no|0");
    if (std::regex_match(text, yes)) return true;
    if (std::regex_match(text, no)) return false;
    throw BadValue(text);
  }
};

template <class T>
struct Reader<T, std::enable_if_t<std::is_integral_v<T> && !std::is_same_v<T, bool>>> {
  static T Read(const std::string& text) {
    static const std::regex integer("(-)?(0x)?([0-9a-f]{1,15})");
    std::smatch parts;
    if (!std::regex_match(text, parts, integer)) throw BadValue(text);
    const long long size = std::stoll(parts[3], nullptr, parts[2].matched ? 16 : 10);
    const long long value = parts[1].matched ? -size : size;
    if (!std::in_range<T>(value)) throw BadValue(text);
    return static_cast<T>(value);
  }
};

template <class T>
struct Reader<std::optional<T>> {
  static std::optional<T> Read(const std::string& text) {
    if (text == "none") return std::nullopt;
    return Reader<T>::Read(text);
  }
};

template <class T>
struct Reader<std::vector<T>> {
  static std::vector<T> Read(const std::string& text) {
    std::vector<T> values;
    for (const std::string& part : Split(text)) values.push_back(Reader<T>::Read(part));
    return values;
  }
};

class Value : public std::enable_shared_from_this<Value> {
 public:
  virtual ~Value() = default;
  virtual std::shared_ptr<Value> Parse(const std::string& text) const = 0;
  virtual bool IsSwitch() const = 0;

  std::shared_ptr<Value> Default(std::string text) {
    fallback = std::move(text);
    return shared_from_this();
  }

  std::optional<std::string> fallback;
};

template <class T>
class TypedValue : public Value {
 public:
  std::shared_ptr<Value> Parse(const std::string& text) const override {
    auto parsed = std::make_shared<TypedValue>(*this);
    parsed->content = std::make_shared<T>(Reader<T>::Read(text));
    return parsed;
  }
  bool IsSwitch() const override { return std::is_same_v<T, bool>; }

  std::shared_ptr<T> content;
};

template <class T>
std::shared_ptr<Value> Of() {
  return std::make_shared<TypedValue<T>>();
}

struct Flag {
  std::vector<std::string> names;
  std::string description;
  std::shared_ptr<const Value> type;
};

class Parsed {
 public:
  std::size_t Count(const std::string& name) const {
    return std::count_if(given.begin(), given.end(),
                         [&](const auto& pair) { return pair.first == name; });
  }

  template <class T>
  const T& Get(const std::string& name) const {
    const auto found = values.find(name);
    if (found == values.end()) throw Missing(name);
    return *dynamic_cast<const TypedValue<T>&>(*found->second).content;
  }

  std::unordered_map<std::string, std::shared_ptr<Value>> values;
  std::vector<std::pair<std::string, std::string>> given;
  std::vector<std::string> rest;
};

class Parser {
 public:
  explicit Parser(std::string program) : program_(std::move(program)) {}

  Parser& Add(const std::string& names, const std::string& description,
              std::shared_ptr<const Value> type = Of<bool>(), const std::string& group = "") {
    static const std::regex word("[[:alpha:]][-_[:alnum:]]*");
    const auto flag = std::make_shared<Flag>(Flag{Split(names), description, std::move(type)});
    for (const std::string& name : flag->names) {
      if (!std::regex_match(name, word) || !by_name_.emplace(name, flag).second) throw BadName(name);
    }
    groups_[group].push_back(flag);
    return *this;
  }

  Parsed Parse(const std::vector<const char*>& arguments) const {
    static const std::regex shape("--?([[:alpha:]][-_[:alnum:]]*)(=(.*))?");
    Parsed parsed;
    std::unordered_set<std::shared_ptr<Flag>> seen;
    for (auto next = arguments.begin(); next != arguments.end();) {
      const char* argument = *next++;
      std::cmatch parts;
      if (!std::regex_match(argument, parts, shape)) {
        parsed.rest.emplace_back(argument);
        continue;
      }
      const auto found = by_name_.find(parts[1]);
      if (found == by_name_.end()) throw Unknown(parts[1]);
      const Flag& flag = *found->second;
      std::string text = parts[2].matched ? parts[3].str() : "true";
      if (!parts[2].matched && !flag.type->IsSwitch()) {
        if (next == arguments.end()) throw Missing(parts[1]);
        text = *next++;
      }
      parsed.values[flag.names.back()] = flag.type->Parse(text);
      parsed.given.emplace_back(flag.names.back(), text);
      seen.insert(found->second);
    }
    for (const auto& [name, flag] : by_name_) {
      if (!seen.contains(flag) && flag->type->fallback) {
        parsed.values[flag->names.back()] = flag->type->Parse(*flag->type->fallback);
      }
    }
    return parsed;
  }

  std::string Help() const {
    std::ostringstream text;
    text << "Usage: " << program_ << " [FLAGS]\n";
    for (auto [group, members] : groups_) {
      std::sort(members.begin(), members.end(),
                [](const auto& a, const auto& b) { return a->names.back() < b->names.back(); });
      text << group << "\n";
      for (const auto& flag : members) {
        text << "  --" << flag->names.back() << "  " << flag->description << "\n";
      }
    }
    return text.str();
  }

 private:
  std::string program_;
  std::unordered_map<std::string, std::shared_ptr<Flag>> by_name_;
  std::map<std::string, std::vector<std::shared_ptr<Flag>>> groups_;
};

}  // namespace flags
