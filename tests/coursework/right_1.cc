// Correct programs that manage storage and object lifetimes by hand.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <memory_resource>
#include <new>
#include <string>
#include <vector>

namespace pool {
struct Shape {
  virtual ~Shape() = default;
  virtual int sides() const = 0;
};
struct Triangle : Shape {
  int sides() const override { return 3; }
};
struct Polygon : Shape {
  explicit Polygon(int count) : count(count) {}
  int sides() const override { return count; }
  int count;
};
union Slot {
  Slot* next;
  alignas(Polygon) unsigned char bytes[sizeof(Polygon)];
};
TEST(Right, PoolThreadsFreeListThroughDeadObjects) {
  Slot slots[2];
  Shape* shape = new (&slots[0]) Polygon(5);
  shape->~Shape();
  Slot* freeList = new (&slots[0]) Slot{&slots[1]};
  EXPECT_EQ(freeList->next, &slots[1]);
  shape = new (freeList) Triangle;
  EXPECT_EQ(shape->sides(), 3);
  shape->~Shape();
}
}  // namespace pool

namespace arena {
struct Arena {
  template <class T>
  T* make(T value) {
    void* at = bytes + sizeof bytes - left;
    if (!std::align(alignof(T), sizeof(T), at, left)) return nullptr;
    left -= sizeof(T);
    return new (at) T(value);
  }
  unsigned char bytes[64];
  std::size_t left = sizeof bytes;
};
TEST(Right, ArenaAlignsMixedTypesAndRewinds) {
  Arena arena;
  EXPECT_EQ(*arena.make('x'), 'x');
  EXPECT_EQ(*arena.make(2.5), 2.5);
  arena.left = sizeof arena.bytes;
  EXPECT_EQ(*arena.make(77), 77);
}
}  // namespace arena

namespace rebuilding {
struct Shape {
  virtual ~Shape() = default;
  virtual int sides() const = 0;
};
struct Polygon : Shape {
  explicit Polygon(int count) : count(count) {}
  int sides() const override { return count; }
  int count;
};
TEST(Right, LocalDestroyedAndRebuiltInPlace) {
  Polygon polygon(4);
  Polygon& alias = polygon;
  polygon.~Polygon();
  new (&polygon) Polygon(6);
  EXPECT_EQ(alias.sides(), 6);
}
}  // namespace rebuilding

namespace maybe {
struct MaybeText {
  MaybeText() {}
  ~MaybeText() { reset(); }
  void reset() {
    if (full) std::destroy_at(&text);
    full = false;
  }
  void set(const char* value) {
    reset();
    std::construct_at(&text, value);
    full = true;
  }
  union { std::string text; };
  bool full = false;
};
TEST(Right, OptionalLikeRefilled) {
  MaybeText name;
  name.set("a name that is too long for the short buffer");
  name.set("Ada");
  EXPECT_EQ(name.text, "Ada");
}
}  // namespace maybe

namespace small_vector {
struct SmallVector {
  ~SmallVector() { if (data != local) delete[] data; }
  void push(int value) {
    if (size == capacity) {
      int* bigger = new int[capacity *= 2];
      std::memcpy(bigger, data, size * sizeof(int));
      if (data != local) delete[] data;
      data = bigger;
    }
    data[size++] = value;
  }
  int local[2];
  int* data = local;
  std::size_t size = 0, capacity = 2;
};
TEST(Right, SmallVectorSpillsToHeap) {
  SmallVector values;
  for (int i = 1; i <= 5; ++i) values.push(i);
  EXPECT_EQ(values.data[0] + values.data[4], 6);
}
}  // namespace small_vector

namespace variant_like {
union Value {
  Value() : number(1) {}
  ~Value() {}
  int number;
  std::vector<int> list;
};
TEST(Right, UnionSwitchesBetweenVectorAndInt) {
  Value value;
  new (&value.list) std::vector<int>{1, 2, 3};
  EXPECT_EQ(value.list.back(), 3);
  value.list.~vector();
  value.number = 9;
  EXPECT_EQ(value.number, 9);
}
}  // namespace variant_like

namespace raw_storage {
struct Shape {
  virtual ~Shape() = default;
  virtual int sides() const = 0;
};
struct Polygon : Shape {
  explicit Polygon(int count) : count(count) {}
  int sides() const override { return count; }
  int count;
};
TEST(Right, MallocThenPlacementNew) {
  void* block = std::malloc(sizeof(Polygon));
  Shape* shape = new (block) Polygon(8);
  EXPECT_EQ(static_cast<Polygon*>(shape)->count, 8);
  shape->~Shape();
  std::memset(block, 0xdd, sizeof(Polygon));
  std::free(block);
}
}  // namespace raw_storage

namespace counted {
struct Counted {
  void release() { if (--owners == 0) delete this; }
  ~Counted() { ++*deaths; }
  int* deaths;
  int owners = 2;
};
TEST(Right, LastOwnerDeletesThis) {
  int deaths = 0;
  Counted* object = new Counted{&deaths};
  object->release();
  object->release();
  EXPECT_EQ(deaths, 1);
}
}  // namespace counted

namespace erased_deleter {
struct Base { int id = 1; };
struct Derived : Base { std::shared_ptr<int> held; };
TEST(Right, SharedPointerNeedsNoVirtualDestructor) {
  auto token = std::make_shared<int>(0);
  std::shared_ptr<Base> base(new Derived{{}, token});
  base.reset();
  EXPECT_EQ(token.use_count(), 1);
}
}  // namespace erased_deleter

namespace trailing {
struct Message {
  static Message* create(const char* text) {
    char* block = static_cast<char*>(::operator new(sizeof(Message) + std::strlen(text) + 1));
    return new (block) Message{std::strcpy(block + sizeof(Message), text)};
  }
  static void operator delete(void* block) { ::operator delete(block); }
  const char* text;
};
TEST(Right, ObjectSharesItsBlockWithTrailingText) {
  Message* message = Message::create("hello there");
  EXPECT_STREQ(message->text, "hello there");
  delete message;
}
}  // namespace trailing

namespace resources {
TEST(Right, MonotonicBufferServesTwoVectorsInTurn) {
  alignas(std::max_align_t) std::byte buffer[512];
  for (int round = 1; round <= 2; ++round) {
    std::pmr::monotonic_buffer_resource resource(buffer, sizeof buffer);
    std::pmr::vector<int> values(&resource);
    values.reserve(16);
    values.assign(round == 1 ? 2 : 12, round);
    EXPECT_EQ(values.back(), round);
  }
}
}  // namespace resources

namespace laundering {
struct Shape {
  virtual ~Shape() = default;
  virtual int sides() const = 0;
};
struct Triangle : Shape {
  int sides() const override { return 3; }
};
struct Polygon : Shape {
  explicit Polygon(int count) : count(count) {}
  int sides() const override { return count; }
  int count;
};
TEST(Right, BufferHoldsOneClassThenAnother) {
  alignas(Polygon) unsigned char buffer[sizeof(Polygon)];
  new (buffer) Triangle;
  std::launder(reinterpret_cast<Triangle*>(buffer))->~Triangle();
  new (buffer) Polygon(7);
  Polygon* polygon = std::launder(reinterpret_cast<Polygon*>(buffer));
  EXPECT_EQ(polygon->sides(), 7);
  polygon->~Polygon();
}
}  // namespace laundering

namespace extension {
struct Shape {
  virtual ~Shape() = default;
  virtual int sides() const = 0;
};
struct Polygon : Shape {
  explicit Polygon(int count) : count(count) {}
  int sides() const override { return count; }
  int count;
};
struct Holder { const std::string& text; };
TEST(Right, TemporariesLiveAsLongAsTheirReferences) {
  const Shape& shape = Polygon(9);
  const int& member = Polygon(4).count;
  Holder holder{std::string("short")};
  EXPECT_EQ(shape.sides() + member, 13);
  EXPECT_EQ(holder.text[4], 't');
}
}  // namespace extension

namespace partly_built {
TEST(Right, AllocatorStorageOnlyPartlyConstructed) {
  std::allocator<std::string> allocator;
  std::string* slots = allocator.allocate(8);
  std::uninitialized_fill_n(slots, 3, "ab");
  std::destroy_at(slots + 2);
  std::construct_at(slots + 2, slots[0] + slots[1]);
  EXPECT_EQ(slots[2], "abab");
  std::destroy_n(slots, 3);
  allocator.deallocate(slots, 8);
}
}  // namespace partly_built
