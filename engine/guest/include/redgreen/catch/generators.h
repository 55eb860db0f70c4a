// Catch2's generators. The glue keeps their values with no types, so that each one instantiates little.
#pragma once

#include <redgreen/catch/test_case.h>

namespace redgreen {

// Values, one after another. A copy goes on from the same place, by itself.
class Series {
 public:
  // Gives a value at each call, and one with no object after the last.
  struct Function {
    Owned state;
    Owned (*copy)(const void* state);
    Owned (*call)(void* state);
  };

  Series();
  Series(const Series& other);
  Series& operator=(const Series& other);
  ~Series();

  void Add(Owned value);
  void Add(const Series& values);
  void Add(Function function);
  void AddFirst(size_t count, const Series& values);

  // Null after the last value. It lives until the next call.
  void* Next() const;
  // The same, but it lives as long as it is wanted.
  std::shared_ptr<void> NextShared() const;
  // The value that the latest of those calls gave, or else the first.
  void* Latest() const;

 private:
  struct Parts;
  Parts* parts_;
};

template <class F>
Owned CopyState(const void* state) {
  return redgreen::Own(*static_cast<const F*>(state));
}

template <class F>
Owned CallState(void* state) {
  return (*static_cast<F*>(state))();
}

template <class F>
Series Calling(F function) {
  Series series;
  series.Add({redgreen::Own(function), &CopyState<F>, &CallState<F>});
  return series;
}

// The value of a GENERATE in this pass. `make` is called with `maker` when its values start.
const void* Generate(const char* file, int line, int id, Series (*make)(void*), void* maker);

}  // namespace redgreen

namespace Catch {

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
class Generator : public redgreen::Series {
 public:
  using Value = T;
  explicit Generator(const Series& values) : Series(values) {}
  // `source` gives null after the last value.
  template <class Source, class = decltype(std::shared_ptr<T>(redgreen::Declare<Source&>()())),
            redgreen::If<!__is_same(Source, Generator)> = 0>
  Generator(Source source)  // NOLINT: converts on purpose.
      : Series(redgreen::Calling([source]() mutable {
          const std::shared_ptr<T> value = source();
          return value ? redgreen::Own(*value) : redgreen::Owned();
        })) {}
  template <class Own>
  Generator(std::unique_ptr<Own> own)  // NOLINT: converts on purpose.
      : Series(redgreen::Calling(
            [own = std::shared_ptr<IGenerator<T>>(std::move(own)), has_started = false]() mutable {
              return !std::exchange(has_started, true) || own->next() ? redgreen::Own(own->get())
                                                                      : redgreen::Owned();
            })) {}
  Generator(IGenerator<T>* own) : Generator(std::unique_ptr<IGenerator<T>>(own)) {}  // NOLINT: as upstream.

  std::shared_ptr<T> operator()() const { return std::static_pointer_cast<T>(NextShared()); }
  const T& get() const { return *static_cast<const T*>(Latest()); }
  bool next() { return Latest(), Next() != nullptr; }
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
  redgreen::Series values;
  for (; first != last; ++first) values.Add(redgreen::Own<const T&>(*first));
  return Generator<T>(values);
}
template <class Range>
auto from_range(const Range& range) {
  return from_range(std::begin(range), std::end(range));
}
template <class T>
Generator<T> values(std::initializer_list<T> list) {
  return from_range(list.begin(), list.end());
}
template <class T>
Generator<T> value(T only) {
  return from_range(__builtin_addressof(only), __builtin_addressof(only) + 1);
}
template <class... Ts>
auto table(std::initializer_list<std::tuple<__decay(Ts)...>> rows) {
  return values(rows);
}

template <class T>
Generator<T> range(T first, T end, T step) {
  return Generator<T>(redgreen::Calling([=]() mutable {
    const bool has_more = step > 0 ? first < end : first > end;
    return has_more ? redgreen::Own(std::exchange(first, first + step)) : redgreen::Owned();
  }));
}
template <class T>
Generator<T> range(T first, T end) {
  return range(first, end, T(first < end ? 1 : -1));
}

// From 0 to 1, but never 1.
double RandomFraction();

template <class T>
Generator<T> random(T low, T high) {
  return Generator<T>(redgreen::Calling([=] {
    const double offset = RandomFraction() * (static_cast<double>(high) - low + __is_integral(T));
    return redgreen::Own(
        std::min(high, static_cast<T>(low + (__is_integral(T) ? std::floor(offset) : offset))));
  }));
}

template <class T>
Generator<T> take(size_t count, Generator<T> source) {
  redgreen::Series values;
  values.AddFirst(count, source);
  return Generator<T>(values);
}

template <class T, class Holds>
Generator<T> filter(Holds holds, Generator<T> source) {
  return Generator<T>(redgreen::Calling([=] {
    while (T* value = static_cast<T*>(source.Next())) {
      if (holds(*value)) return redgreen::Own(*value);
    }
    return redgreen::Owned();
  }));
}

template <class Wanted = void, class F, class T>
auto map(F function, Generator<T> source) {
  using R = std::conditional_t<__is_void(Wanted), redgreen::Bare<redgreen::CallResult<F, T&>>, Wanted>;
  return Generator<R>(redgreen::Calling([=] {
    T* value = static_cast<T*>(source.Next());
    return value ? redgreen::Owned{new R(function(*value)), &redgreen::Destroy<R>} : redgreen::Owned();
  }));
}

template <class T>
Generator<T> repeat(size_t times, Generator<T> source) {
  redgreen::Series once, all;
  while (T* value = static_cast<T*>(source.Next())) once.Add(redgreen::Own(*value));
  while (times-- > 0) all.Add(once);
  return Generator<T>(all);
}

template <class T>
Generator<std::vector<T>> chunk(size_t size, Generator<T> source) {
  return Generator<std::vector<T>>(redgreen::Calling([=] {
    std::vector<T> values;
    for (T* value; values.size() < size && (value = static_cast<T*>(source.Next()));)
      values.push_back(*value);
    return values.size() == size ? redgreen::Own(values) : redgreen::Owned();
  }));
}

template <class T, class Part>
void AppendPart(redgreen::Series& values, Part& part) {
  if constexpr (redgreen::kIsA<Part, Generator>) {
    const Generator<T>& of_the_same_type = part;
    values.Add(of_the_same_type);
  } else if constexpr (!redgreen::kIsA<Part, as>) {
    values.Add(redgreen::Own(T(part)));
  }
}

// The values and generators of one GENERATE, one after another. The first gives the type.
template <class First, class... Rest>
auto Chain(First first, Rest... rest) {
  using T = typename std::conditional_t<redgreen::kIsA<First, Generator> || redgreen::kIsA<First, as>, First,
                                        as<First>>::Value;
  redgreen::Series values;
  Generators::AppendPart<T>(values, first), (Generators::AppendPart<T>(values, rest), ...);
  return Generator<T>(values);
}

template <class Make>
redgreen::Series CallMaker(void* make) {
  return (*static_cast<Make*>(make))();
}

template <class Make>
auto Current(const char* file, int line, int id, Make make) {
  using T = typename decltype(make())::Value;
  return *static_cast<const T*>(redgreen::Generate(file, line, id, &CallMaker<Make>, &make));
}

}  // namespace Generators
}  // namespace Catch
