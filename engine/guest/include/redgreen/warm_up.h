// Uses the templates that most exercises use. What is instantiated here is stored in the precompiled
// header and compiled into the runtime, so that no source has to do either.
#pragma once

namespace redgreen {
namespace warm_up {

template <class T>
void Compare(const T& a, const T& b) {
  Equal(a, b), Unequal(a, b), Less(a, b), AtMost(a, b), Greater(a, b), AtLeast(a, b), redgreen::Terse(a);
  testing::Message() << a;
}

template <class T>
void Mock(const T& value) {
  const testing::Matcher<T> by_value[] = {
      value, testing::_, testing::Eq(value), testing::Gt(value), testing::Lt(value), testing::Ge(value)};
  const testing::Matcher<const T&> by_reference[] = {value, testing::_};
  testing::Return(value), CopyResult<T>(nullptr, nullptr, nullptr), testing::DefaultValue<T>::Make(nullptr),
      Slot<T>().Take();
}

template <class T>
void Sequence(const T& value) {
  std::vector<T> a, b{value}, c(b), d(std::move(c)), e(1), f(1, value), g(b.begin(), b.end());
  const std::vector<T>& fixed = a;
  a.push_back(value), a.push_back(T()), a.pop_back(), a.clear(), a.reserve(1), a.resize(1), a = b,
                                                                                            a = std::move(b);
  a.erase(a.begin()), a.insert(a.begin(), value), std::reverse(a.begin(), a.end());
  a[0], a.at(0), a.front(), a.back(), a.size(), a.empty(), fixed[0], fixed.at(0), fixed.front(), fixed.back();
  for (T& element : a) element = value;
  for (const T& element : fixed) a.push_back(element);
  std::find(a.begin(), a.end(), value) == a.end(),
      std::find(fixed.begin(), fixed.end(), value) != fixed.end();
  Equal(a, b), That(a, testing::ElementsAre(value, value));
}

template <class K, class V>
void Map(const K& key, const V& value) {
  std::map<K, V> a, b{{key, value}}, c(b);
  const std::map<K, V>& fixed = a;
  a[key] = value, a[K()], a.at(key), a.count(key), a.erase(key), a.insert({key, value}), a.size(), a.empty(),
  a.clear();
  a.find(key) == a.end(), a.find(key)->second, fixed.find(key) != fixed.end(), fixed.find(key)->second,
      fixed.at(key);
  for (auto& entry : a) entry.second = value;
  for (const auto& entry : fixed) a.erase(a.find(entry.first));
}

template <class T>
void Stack(const T& value) {
  std::stack<T> a;
  a.push(value), a.push(T()), a.top(), a.pop(), a.size(), a.empty();
}

inline void Queue(int value) {
  std::queue<int> a;
  a.push(value), a.push(0), a.front(), a.back(), a.pop(), a.size(), a.empty();
}

template <class A, class B>
void Decompose(A&& a, B&& b) {
  std::move(decomposition::wanting_true) <= a == b;
}

inline void CatchAssertions(std::string text, const std::string& fixed) {
  using namespace decomposition;
  IsMet(std::move(wanting_true) <= true), IsMet(std::move(wanting_false) <= true);
  Decompose(0, 0), Decompose(size_t(), 0), Decompose(size_t(), size_t()), Decompose(true, true);
  Decompose(0.0, 0.0), Decompose(0.0, Catch::Approx(0.0));
  Decompose(text, text), Decompose(fixed, fixed);
  CatchThat(text, Catch::Matchers::StartsWith(text));
}

inline void Strings(std::string a, const std::string& b) {
  std::string c("text"), d(1, 'c'), e(std::move(c));
  a + b, a + "text", "text" + b, a + 'c', a + b + b, a + b + "text", a + (b + b), "text" + (a + b),
      (a + b) + (a + b), a + b + 'c';
  a += b, a += "text", a += 'c', a = "text", a = std::move(d), a == b, a == "text", a != b, a != "text",
                                 a < b;
  a[0], b[0], a.size(), a.length(), a.empty(), a.c_str(), a.substr(1), a.find(b), a.find('c'), a.find("text"),
      a.back(), b.back(), b.front();
  for (char& letter : a) letter = 'c';
  for (char letter : b) a.push_back(letter);
  std::ostringstream out;
  std::istringstream in(a);
  std::stringstream both;
  out << a << "text" << 'c' << 1 << 1.0 << std::endl, out.str(), both.str(), in >> a, std::getline(in, a);
  That(a, testing::HasSubstr(b)), That(a, testing::StartsWith("text"));
}

inline void All() {
  Compare(0, 0), Compare(0.0, 0.0), Compare(size_t(), size_t()), Compare(std::string(), std::string());
  Equal(size_t(), 0u), Equal(size_t(), 0), Equal(0u, 0u), Equal(true, true), Equal('a', 'a'), Equal(0LL, 0),
      Equal(0LL, 0LL), Equal(0.0, 0);
  Mock(0), Mock(true), Mock(0.0), Mock(std::string());
  Sequence(0), Sequence(0.0), Sequence(std::string());
  Map(std::string(), 0), Map(0, 0), Map(std::string(), std::string());
  Stack(0), Stack('c');
  std::max(0, 0), std::min(0, 0), std::max(0.0, 0.0), std::min(0.0, 0.0);
}

}  // namespace warm_up
}  // namespace redgreen
