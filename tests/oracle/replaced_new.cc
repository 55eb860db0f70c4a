// A program replaces only the single-object forms. Every other form, and the library, must reach them.
#include <gtest/gtest.h>

#include <cstdlib>
#include <memory_resource>
#include <new>

struct Calls { int made, freed; } plain, aligned;

void* operator new(size_t size) { return ++plain.made, malloc(size); }
void operator delete(void* pointer) noexcept { ++plain.freed, free(pointer); }
void* operator new(size_t size, std::align_val_t) { return ++aligned.made, aligned_alloc(64, (size + 63) / 64 * 64); }
void operator delete(void* pointer, std::align_val_t) noexcept { ++aligned.freed, free(pointer); }

template <class T>
void ExpectEveryFormReaches(Calls& calls) {
  calls = {};
  delete new T;
  delete[] new T[2];
  delete new (std::nothrow) T;
  delete[] new (std::nothrow) T[2];
  const Calls seen = calls;
  EXPECT_EQ(seen.made, 4);
  EXPECT_EQ(seen.freed, 4);
}

struct Counted { ~Counted() {} };
struct alignas(64) Wide {};
struct alignas(64) WideCounted : Counted {};

TEST(Replaced, Plain) { ExpectEveryFormReaches<int>(plain); }
TEST(Replaced, WithDestructors) { ExpectEveryFormReaches<Counted>(plain); }
TEST(Replaced, Aligned) { ExpectEveryFormReaches<Wide>(aligned); }
TEST(Replaced, AlignedWithDestructors) { ExpectEveryFormReaches<WideCounted>(aligned); }

TEST(Replaced, AlignedInTheLibrary) {
  aligned = {};
  std::pmr::memory_resource& heap = *std::pmr::new_delete_resource();
  heap.deallocate(heap.allocate(64, 64), 64, 64);
  EXPECT_EQ(aligned.made, 1);
  EXPECT_EQ(aligned.freed, 1);
}
