// Catch2's test cases, which run once for each leaf section and each generated value.
#pragma once

#include <redgreen/catch/assertion.h>

namespace redgreen {

// `suite` is a fixture's name, or null for the file's.
bool RegisterCase(void (*body)(), const char* suite, const char* file, int line, Text name = "",
                  Text tags = "");

template <class Case>
void RunCase() {
  Case test;
  test.redgreen_body();
}

// What the instances of a template case have in common.
struct CaseTemplate {
  const char *suite, *file;
  int line;
  std::string name;
  Text tags;

  template <class Case>
  bool Register(const std::string& instance) const {
    return RegisterCase(&RunCase<Case>, suite, file, line, name + " - " + instance, tags);
  }
  template <template <class> class Case, class... Ts>
  bool RegisterEach() const {
    return (Register<Case<Ts>>(TypeName(typeid(Ts))) && ...);
  }
  template <template <class> class Case, template <class...> class List, class... Ts>
  bool RegisterList(List<Ts...>*, const std::string& list) const {
    int index = 0;
    return (Register<Case<Ts>>(list + " - " + std::to_string(index++)) && ...);
  }
};

template <class Class, class Method>
void CallOnNew(Method Class::*method) {
  Class object;
  (object.*method)();
}

// One object serves all the passes of its test case.
void* PersistentObject(std::shared_ptr<void> (*make)());
template <class Case>
void RunPersistentCase() {
  static_cast<Case*>(PersistentObject([]() -> std::shared_ptr<void> {
    return std::make_shared<Case>();
  }))->redgreen_body();
}

bool AddTagAlias(const char* alias, const char* specification);

class Section {
 public:
  Section(const char* file, int line, Text name, Text description = "");
  Section(const Section&) = delete;
  ~Section();
  explicit operator bool() const { return tracker_ != nullptr; }

 private:
  struct Tracker* tracker_;
};

// A GENERATE's place in the test case. `next` gives null after the last value.
using Source = std::function<std::shared_ptr<void>()>;
const void* Generate(const char* file, int line, int id, const std::function<Source()>& make);

}  // namespace redgreen

namespace Catch {

// For a test program with a main() of its own.
class Session {
 public:
  int applyCommandLine(int argc, const char* const* argv);
  int run();
  int run(int argc, const char* const* argv);
};

uint32_t getSeed();
uint32_t rngSeed();

struct IResultCapture {
  std::string getCurrentTestName() const;
};
IResultCapture& getResultCapture();

class GeneratorException : public std::logic_error {
  using logic_error::logic_error;
};

namespace Generators {

namespace pf {
using std::make_unique;
}

// The base of a user's generator, which starts at its first value.
template <class T>
struct IGenerator {
  using type = T;
  virtual ~IGenerator() = default;
  virtual const T& get() const = 0;
  virtual bool next() = 0;
  virtual std::string stringifyImpl() const { return ""; }
};

template <class T>
class Generator {
 public:
  using Value = T;
  // `source` gives null after the last value.
  template <class Source, class = decltype(std::shared_ptr<T>(redgreen::Declare<Source&>()())),
            redgreen::If<!__is_same(Source, Generator)> = 0>
  Generator(Source source) : source_(source) {}  // NOLINT: converts on purpose.
  template <class Own>
  Generator(std::unique_ptr<Own> own)  // NOLINT: converts on purpose.
      : source_([own = std::shared_ptr<IGenerator<T>>(std::move(own)), has_started = false]() mutable {
          return !std::exchange(has_started, true) || own->next() ? std::make_shared<T>(own->get()) : nullptr;
        }) {}
  Generator(IGenerator<T>* own) : Generator(std::unique_ptr<IGenerator<T>>(own)) {}  // NOLINT: as upstream.

  std::shared_ptr<T> operator()() const { return source_(); }
  const T& get() const { return *(current_ ? current_ : current_ = source_()); }
  bool next() { return get(), (current_ = source_()) != nullptr; }

 private:
  std::function<std::shared_ptr<T>()> source_;
  mutable std::shared_ptr<T> current_;
};

template <class T>
using GeneratorWrapper = Generator<T>;

template <class T>
struct as {
  using Value = T;
};

template <class Iterator>
auto from_range(Iterator first, Iterator last) {
  using T = typename std::iterator_traits<Iterator>::value_type;
  return Generator<T>{[values = std::vector<T>(first, last), index = size_t()]() mutable {
    return index < values.size() ? std::make_shared<T>(values[index++]) : nullptr;
  }};
}
template <class Range>
auto from_range(const Range& range) {
  return from_range(std::begin(range), std::end(range));
}
template <class T>
Generator<T> values(std::initializer_list<T> list) {
  return from_range(list);
}
template <class T>
Generator<T> value(T only) {
  return values({only});
}
template <class... Ts>
auto table(std::initializer_list<std::tuple<__decay(Ts)...>> rows) {
  return values(rows);
}

template <class T>
Generator<T> range(T first, T end, T step) {
  return {[=]() mutable {
    return (step > 0 ? first < end : first > end) ? std::make_shared<T>(std::exchange(first, first + step))
                                                  : nullptr;
  }};
}
template <class T>
Generator<T> range(T first, T end) {
  return range(first, end, T(first < end ? 1 : -1));
}

// From 0 to 1, but never 1.
double RandomFraction();

template <class T>
Generator<T> random(T low, T high) {
  return {[=] {
    const double offset = RandomFraction() * (static_cast<double>(high) - low + __is_integral(T));
    return std::make_shared<T>(
        std::min(high, static_cast<T>(low + (__is_integral(T) ? std::floor(offset) : offset))));
  }};
}

template <class T>
Generator<T> take(size_t count, Generator<T> source) {
  return {[=]() mutable { return count > 0 ? (--count, source()) : nullptr; }};
}

template <class T, class Holds>
Generator<T> filter(Holds holds, Generator<T> source) {
  return {[=] {
    std::shared_ptr<T> value;
    while ((value = source()) && !holds(*value)) {
    }
    return value;
  }};
}

template <class Wanted = void, class F, class T>
auto map(F function, Generator<T> source) {
  using R = std::conditional_t<__is_void(Wanted), redgreen::Bare<redgreen::CallResult<F, T&>>, Wanted>;
  return Generator<R>{[=] {
    const std::shared_ptr<T> value = source();
    return value ? std::make_shared<R>(function(*value)) : nullptr;
  }};
}

template <class T>
Generator<T> repeat(size_t times, Generator<T> source) {
  std::vector<T> once, all;
  while (const std::shared_ptr<T> value = source()) once.push_back(*value);
  while (times-- > 0) all.insert(all.end(), once.begin(), once.end());
  return from_range(all);
}

template <class T>
Generator<std::vector<T>> chunk(size_t size, Generator<T> source) {
  return {[=] {
    auto values = std::make_shared<std::vector<T>>();
    for (std::shared_ptr<T> value; values->size() < size && (value = source());) values->push_back(*value);
    return values->size() == size ? values : nullptr;
  }};
}

template <class T, class Part>
void AppendPart(std::vector<Generator<T>>& parts, Part part) {
  if constexpr (redgreen::kIsA<Part, Generator>) {
    parts.push_back(part);
  } else if constexpr (!redgreen::kIsA<Part, as>) {
    parts.push_back(value<T>(T(part)));
  }
}

// The values and generators of one GENERATE, one after another. The first gives the type.
template <class First, class... Rest>
auto Chain(First first, Rest... rest) {
  using T = typename std::conditional_t<redgreen::kIsA<First, Generator> || redgreen::kIsA<First, as>, First,
                                        as<First>>::Value;
  std::vector<Generator<T>> parts;
  AppendPart(parts, first), (AppendPart(parts, rest), ...);
  return Generator<T>{[parts, index = size_t()]() mutable {
    std::shared_ptr<T> value;
    while (index < parts.size() && !(value = parts[index]())) ++index;
    return value;
  }};
}

template <class Make>
auto Current(const char* file, int line, int id, Make make) {
  return *static_cast<const typename decltype(make())::Value*>(redgreen::Generate(file, line, id, make));
}

}  // namespace Generators
}  // namespace Catch
