// A program replaces only the array forms. The sized and nothrow ones must reach them, and no others.
#include <gtest/gtest.h>

#include <new>

struct Calls { int made, freed; } plain, aligned;

void* operator new[](size_t size) { return ++plain.made, operator new(size); }
void operator delete[](void* pointer) noexcept { ++plain.freed, operator delete(pointer); }
void* operator new[](size_t size, std::align_val_t to) { return ++aligned.made, operator new(size, to); }
void operator delete[](void* pointer, std::align_val_t to) noexcept { ++aligned.freed, operator delete(pointer, to); }

template <size_t kAlignment>
void ExpectOnlyArraysReach(Calls& calls) {
  struct alignas(kAlignment) Element {
    ~Element() { EXPECT_EQ(reinterpret_cast<uintptr_t>(this) % kAlignment, 0u); }
  };
  calls = {};
  delete new Element;
  delete[] new Element[2];
  delete[] new (std::nothrow) Element[2];
  const Calls seen = calls;
  EXPECT_EQ(seen.made, 2);
  EXPECT_EQ(seen.freed, 2);
}

TEST(Replaced, Arrays) { ExpectOnlyArraysReach<4>(plain); }
TEST(Replaced, AlignedArrays) { ExpectOnlyArraysReach<256>(aligned); }
