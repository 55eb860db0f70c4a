// Exceptions in the bodies of tests, whose handlers the linker turns into branches.
#include <gtest/gtest.h>

#include <cstdio>
#include <exception>
#include <stdexcept>
#include <string>

struct Noisy {
  const char* name;
  ~Noisy() { std::printf("~%s with %d in flight\n", name, std::uncaught_exceptions()); }
};

template <class T>
T Give(T value, bool throws) {
  if (throws) throw value;
  return value;
}

struct Shape {
  virtual ~Shape() = default;
  virtual double Area() const { throw std::logic_error("no area"); }
};

TEST(Exceptions, DestroyWhatWasMadeInReverse) {
  try {
    Noisy first{"first"};
    Noisy second{Give("second", false)};
    Noisy third{Give("third", true)};
  } catch (const char* name) {
    std::printf("caught %s\n", name);
  }
}

TEST(Exceptions, PassHandlersOfOtherTypes) {
  try {
    Noisy outer{"outer"};
    try {
      Noisy inner{"inner"};
      Give(2.5, true);
    } catch (int) {
      ADD_FAILURE();
    }
  } catch (double value) {
    std::printf("caught %g\n", value);
  }
}

TEST(Exceptions, AreThrownAgainOrReplacedInAHandler) {
  try {
    try {
      try {
        Give(1LL << 40, true);
      } catch (...) {
        Noisy local{"local"};
        throw;
      }
    } catch (long long value) {
      Give(std::to_string(value), true);
    }
  } catch (const std::string& text) {
    std::printf("caught %s\n", text.c_str());
  }
}

TEST(Exceptions, SurviveAnotherThatADestructorCatches) {
  struct Careful {
    ~Careful() { EXPECT_THROW(Give(2, true), int); }
  };
  try {
    Noisy outer{"outer"};
    Careful careful;
    Give(1, true);
  } catch (int value) {
    std::printf("caught %d\n", value);
  }
}

TEST(Exceptions, LeaveResultsOfEveryTypeAlone) {
  Noisy guard{"guard"};
  std::printf("%d %lld %g %g\n", Give(1, false), Give(1LL << 40, false), Give(1.5F, false), Give(2.5, false));
}

TEST(Exceptions, ComeThroughAVirtualCall) {
  Shape shape;
  const Shape& some = shape;
  EXPECT_THROW(some.Area(), std::logic_error);
}
