// The values of Catch2's generators.

#include <redgreen/catch/generators.h>
#include <unistd.h>

namespace redgreen {
namespace {

std::shared_ptr<void> Share(Owned owned) {
  return owned.object ? std::shared_ptr<void>(owned.object, owned.destroy) : nullptr;
}

// A copy has a copy of the function's state.
class Caller {
 public:
  explicit Caller(Series::Function function) : function_(function) {}
  Caller(const Caller& other) : function_(other.function_) {
    function_.state = function_.copy(other.function_.state.object);
  }
  Caller& operator=(const Caller&) = delete;
  ~Caller() { function_.state.destroy(function_.state.object); }

  std::shared_ptr<void> operator()() { return Share(function_.call(function_.state.object)); }

 private:
  Series::Function function_;
};

}  // namespace

struct Series::Parts {
  std::vector<Source> sources;
  size_t index = 0;
  bool has_started = false;
  std::shared_ptr<void> latest;
};

Series::Series() : parts_(new Parts) {}
Series::Series(const Series& other) : parts_(new Parts(*other.parts_)) {}
Series& Series::operator=(const Series& other) { return *parts_ = *other.parts_, *this; }
Series::~Series() { delete parts_; }

void Series::Add(Owned value) {
  parts_->sources.push_back([shared = Share(value)]() mutable { return std::move(shared); });
}

void Series::Add(const Series& values) { AddFirst(SIZE_MAX, values); }

void Series::Add(Function function) { parts_->sources.push_back(Caller(function)); }

void Series::AddFirst(size_t count, const Series& values) {
  parts_->sources.push_back([=]() mutable { return count > 0 ? (--count, values.NextShared()) : nullptr; });
}

void* Series::Next() const { return NextShared().get(); }

std::shared_ptr<void> Series::NextShared() const {
  Parts& parts = *parts_;
  parts.has_started = true;
  while (parts.index < parts.sources.size() && !(parts.latest = parts.sources[parts.index]())) ++parts.index;
  return parts.latest;
}

void* Series::Latest() const { return parts_->has_started ? parts_->latest.get() : Next(); }

const void* Generate(const char* file, int line, int id, Series (*make)(void*), void* maker) {
  return Generate(file, line, id,
                  [=]() -> Source { return [values = make(maker)] { return values.NextShared(); }; });
}

}  // namespace redgreen

double Catch::Generators::RandomFraction() {
  uint64_t bits = 0;
  getentropy(&bits, sizeof bits);
  return std::ldexp(static_cast<double>(bits >> 11), -53);
}
