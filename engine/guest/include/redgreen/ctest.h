// The classes and checks behind the CTEST macros.
#pragma once

#include <redgreen/parameters.h>
#include <redgreen/stub.h>

namespace ctest {

class Fixture : public testing::Test {
 protected:
  Fixture();
  virtual void SetUpTest();
  virtual void TearDownTest();

 private:
  friend struct redgreen::Steps;
};

template <class T>
class TestWithParam : public Fixture, public testing::WithParamInterface<T> {};

using testing::Bool;
using testing::Combine;
using testing::Range;
using testing::Values;
using testing::ValuesIn;

}  // namespace ctest

namespace redgreen {

// By content. A null C string equals only another.
bool TextsAre(TextRelation relation, Text a, Text b);
// Whether `a` and `b` differ by at most `limit`, which NaN never does.
bool Within(double a, double b, double limit);
bool FloatsWithin(float a, float b, float limit);
void Log(const testing::Message& message);
void LogFormatted(const char* format, ...) __attribute__((format(printf, 1, 2)));

}  // namespace redgreen
