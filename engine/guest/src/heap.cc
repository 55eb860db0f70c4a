// A checking layer over libc's allocator: it finds double frees, overruns and leaks.

#include <malloc.h>

#include <cerrno>

#include "host.h"

extern "C" {

void* __libc_malloc(size_t size);
void __libc_free(void* pointer);

// From the linkers. Memory holds the stack, the runtime's data, some heap, the user's data, and more heap.
extern char __heap_base, __heap_end;
char* redgreen_hook_redgreen_data_end;

void* (*redgreen_hook__Znwm)(size_t);
void* (*redgreen_hook__Znam)(size_t);
void (*redgreen_hook__ZdlPv)(void*);
void (*redgreen_hook__ZdaPv)(void*);
void (*redgreen_hook__ZdlPvm)(void*, size_t);
void* (*redgreen_hook__ZnwmSt11align_val_t)(size_t, std::align_val_t);
void* (*redgreen_hook__ZnamSt11align_val_t)(size_t, std::align_val_t);
void (*redgreen_hook__ZdlPvSt11align_val_t)(void*, std::align_val_t);
void (*redgreen_hook__ZdaPvSt11align_val_t)(void*, std::align_val_t);
void (*redgreen_hook__ZdlPvmSt11align_val_t)(void*, size_t, std::align_val_t);

}  // extern "C"

namespace redgreen {
namespace {

enum State : uint32_t { kLive = 0xA110CA7E, kFreed = 0xDEADF4EE };
constexpr uint64_t kCanary = 0xFDFDFDFDFDFDFDFD;
// A pointer made of these bytes lies outside the memory, so using a freed object's pointers traps.
constexpr int kPoison = 0xDD;
constexpr size_t kPoisonLimit = 1024;
// Small freed blocks wait here before they are reused, so that a second free is recognised.
constexpr size_t kQuarantineSlots = 512, kQuarantineLimit = 4096;
// A request this far beyond all that is in use is a wrong size and not a full heap, so it gets null.
constexpr size_t kAbsurd = 64 << 20;

// libc reuses the first words of a freed block, so the state comes last.
struct alignas(16) Block {
  Block *previous, *next;
  void* start;
  size_t size;
  uint32_t period, is_reached;
  State guard, state;

  char* payload() { return reinterpret_cast<char*>(this + 1); }
};

Block* newest;
size_t bytes_in_use;
uint32_t period;
void* quarantine[kQuarantineSlots];
size_t quarantine_next;

void* Allocate(size_t size, size_t alignment = alignof(Block)) {
  const size_t padding = alignment > alignof(Block) ? alignment : 0;
  void* start = size < SIZE_MAX / 4 && padding < SIZE_MAX / 4
                    ? __libc_malloc(padding + sizeof(Block) + size + sizeof kCanary)
                    : nullptr;
  if (!start) {
    if (size / 4 < bytes_in_use || size < kAbsurd) Fault(FaultKind::kOutOfMemory);
    errno = ENOMEM;
    return nullptr;
  }
  char* payload = __builtin_align_up(static_cast<char*>(start) + sizeof(Block), padding ? alignment : 1);
  Block* block =
      new (payload - sizeof(Block)) Block{newest, nullptr, start, size, period, false, kLive, kLive};
  if (newest) newest->next = block;
  newest = block;
  bytes_in_use += size;
  memcpy(payload + size, &kCanary, sizeof kCanary);
  return payload;
}

bool IsStatic(const void* address) {
  return address < &__heap_base + sizeof(Block) ||
         (address >= &__heap_end && address < redgreen_hook_redgreen_data_end);
}

// A virtual table comes after a zero and the address of its class's type_info.
bool StartsWithVirtualTable(const Block* block) {
  if (block->size < sizeof(void*)) return false;
  const auto table = *reinterpret_cast<const void* const* const*>(block + 1);
  const auto is_data = [](const void* address) {
    return address > __builtin_frame_address(0) && IsStatic(address) && __builtin_is_aligned(address, 4);
  };
  return is_data(table) && !table[-2] && is_data(table[-1]);
}

// The table of a deleted object. A virtual destructor has this signature; other calls trap.
constexpr auto kDeletedTable = [] {
  std::array<void (*)(void*), 64> table;
  table.fill(
      [](void*) { Fault(FaultKind::kDoubleFree, "or use after free: this object was already deleted"); });
  return table;
}();

Block* LiveBlock(void* pointer) {
  const auto address = reinterpret_cast<uintptr_t>(pointer);
  if (address >> 16 == (kPoison << 8 | kPoison))
    Fault(FaultKind::kDoubleFree, "of the object that owns this memory");
  if (IsStatic(pointer) || address >> 16 >= __builtin_wasm_memory_size(0)) Fault(FaultKind::kBadFree);
  Block* block = static_cast<Block*>(pointer) - 1;
  if (block->state == kFreed) Fault(FaultKind::kDoubleFree);
  if (block->state != kLive && block->guard != kLive) Fault(FaultKind::kBadFree);
  if (block->state != block->guard)
    Fault(FaultKind::kHeapOverflow, "something wrote before the start of the block that is freed here");
  if (memcmp(block->payload() + block->size, &kCanary, sizeof kCanary) != 0) {
    Fault(FaultKind::kHeapOverflow, "something wrote past the end of the block that is freed here");
  }
  return block;
}

void Release(void* pointer) {
  if (!pointer) return;
  Block* block = LiveBlock(pointer);
  (block->next ? block->next->previous : newest) = block->previous;
  if (block->previous) block->previous->next = block->next;
  bytes_in_use -= block->size;
  block->state = kFreed;
  const bool is_polymorphic = StartsWithVirtualTable(block);
  memset(pointer, kPoison, std::min(block->size, kPoisonLimit));
  if (is_polymorphic) *static_cast<const void**>(pointer) = kDeletedTable.data();
  __libc_free(block->size > kQuarantineLimit
                  ? block->start
                  : std::exchange(quarantine[quarantine_next++ % kQuarantineSlots], block->start));
}

// An array whose elements have destructors starts with their count, at the end of a header as wide as their
// alignment. The count is left as zero, so that a second delete[] destroys nothing and reaches Release.
void ReleaseCountedArray(void* pointer, size_t size, std::initializer_list<size_t> possible_headers) {
  if (!pointer) return;
  LiveBlock(pointer);
  size_t* counts[3] = {};
  size_t** next = counts;
  for (const size_t header : possible_headers) {
    if (size < header) break;
    size_t* count = static_cast<size_t*>(pointer) + header / sizeof(size_t) - 1;
    if (*count ? (size - header) % *count == 0 : size == header) *next++ = count;
  }
  Release(pointer);
  while (next != counts) **--next = 0;
}

void* New(size_t size, size_t alignment = alignof(Block)) {
  for (;;) {
    if (void* pointer = Allocate(size, alignment)) return pointer;
    if (!std::get_new_handler()) throw std::bad_alloc();
    std::get_new_handler()();
  }
}

// Marks what can be reached from some ranges of memory. Any word that points into a block counts.
class Marker {
 public:
  Marker() {
    for (Block* block = newest; block; block = block->previous) ++count_;
    blocks_ = static_cast<Block**>(__libc_malloc(2 * count_ * sizeof(Block*)));
    if (!blocks_) Fault(FaultKind::kOutOfMemory);
    Block** next = blocks_;
    for (Block* block = newest; block; block = block->previous) (*next++ = block)->is_reached = false;
    std::make_heap(blocks_, blocks_ + count_);
    std::sort_heap(blocks_, blocks_ + count_);
  }
  ~Marker() { __libc_free(blocks_); }

  void MarkFrom(const char* begin, const char* end) {
    for (Scan(begin, end); waiting_ > 0;) {
      Block* block = blocks_[count_ + --waiting_];
      Scan(block->payload(), block->payload() + block->size);
    }
  }

 private:
  void Scan(const char* begin, const char* end) {
    for (; begin + sizeof(char*) <= end; begin += sizeof(char*)) {
      char* word = *reinterpret_cast<char* const*>(begin);
      Block** after = std::upper_bound(blocks_, blocks_ + count_, word,
                                       [](char* word, Block* block) { return word < block->payload(); });
      if (after == blocks_ || after[-1]->is_reached || word > after[-1]->payload() + after[-1]->size)
        continue;
      (blocks_[count_ + waiting_++] = after[-1])->is_reached = true;
    }
  }

  // The live blocks by address, and after them those that wait to be scanned.
  Block** blocks_;
  size_t count_ = 0, waiting_ = 0;
};

}  // namespace

void StartLeakCheck() { ++period; }

std::pair<size_t, size_t> FindLeaks() {
  if (!newest || newest->period != period) return {};
  Marker marker;
  marker.MarkFrom(static_cast<char*>(__builtin_frame_address(0)), &__heap_base);
  marker.MarkFrom(&__heap_end, redgreen_hook_redgreen_data_end);
  size_t bytes = 0, blocks = 0;
  for (Block* block = newest; block && block->period == period; block = block->previous) {
    if (!block->is_reached) bytes += block->size, ++blocks;
  }
  return {bytes, blocks};
}

}  // namespace redgreen

extern "C" {

void* malloc(size_t size) { return redgreen::Allocate(size); }
void free(void* pointer) { redgreen::Release(pointer); }
void* aligned_alloc(size_t alignment, size_t size) {
  return std::has_single_bit(alignment) ? redgreen::Allocate(size, alignment) : nullptr;
}
size_t malloc_usable_size(void* pointer) { return pointer ? redgreen::LiveBlock(pointer)->size : 0; }

int posix_memalign(void** pointer, size_t alignment, size_t size) {
  if (!std::has_single_bit(alignment)) return EINVAL;
  return (*pointer = redgreen::Allocate(size, alignment)) ? 0 : ENOMEM;
}

void* calloc(size_t count, size_t size) {
  if (__builtin_mul_overflow(count, size, &size)) size = SIZE_MAX;
  void* pointer = redgreen::Allocate(size);
  return pointer ? memset(pointer, 0, size) : nullptr;
}

void* realloc(void* old, size_t size) {
  const size_t kept = std::min(malloc_usable_size(old), size);
  void* pointer = redgreen::Allocate(size);
  if (!pointer) return nullptr;
  if (old) memcpy(pointer, old, kept);
  redgreen::Release(old);
  return pointer;
}

}  // extern "C"

// A program may replace these, and the library's own allocations must then go through its versions.
void* operator new(size_t size) {
  return redgreen_hook__Znwm ? redgreen_hook__Znwm(size) : redgreen::New(size);
}
void* operator new[](size_t size) {
  return redgreen_hook__Znam ? redgreen_hook__Znam(size) : operator new(size);
}
void operator delete(void* pointer) noexcept {
  redgreen_hook__ZdlPv ? redgreen_hook__ZdlPv(pointer) : redgreen::Release(pointer);
}
void operator delete[](void* pointer) noexcept {
  redgreen_hook__ZdaPv ? redgreen_hook__ZdaPv(pointer) : operator delete(pointer);
}
void operator delete(void* pointer, size_t size) noexcept {
  redgreen_hook__ZdlPvm ? redgreen_hook__ZdlPvm(pointer, size) : operator delete(pointer);
}

void* operator new(size_t size, std::align_val_t alignment) {
  const auto replaced = redgreen_hook__ZnwmSt11align_val_t;
  return replaced ? replaced(size, alignment) : redgreen::New(size, static_cast<size_t>(alignment));
}
void* operator new[](size_t size, std::align_val_t alignment) {
  const auto replaced = redgreen_hook__ZnamSt11align_val_t;
  return replaced ? replaced(size, alignment) : operator new(size, alignment);
}
void operator delete(void* pointer, std::align_val_t alignment) noexcept {
  const auto replaced = redgreen_hook__ZdlPvSt11align_val_t;
  replaced ? replaced(pointer, alignment) : redgreen::Release(pointer);
}
void operator delete[](void* pointer, std::align_val_t alignment) noexcept {
  const auto replaced = redgreen_hook__ZdaPvSt11align_val_t;
  replaced ? replaced(pointer, alignment) : operator delete(pointer, alignment);
}
void operator delete(void* pointer, size_t size, std::align_val_t alignment) noexcept {
  const auto replaced = redgreen_hook__ZdlPvmSt11align_val_t;
  replaced ? replaced(pointer, size, alignment) : operator delete(pointer, alignment);
}

// Clang gives the size of an array only where it has stored the count.
void operator delete[](void* pointer, size_t size) noexcept {
  if (redgreen_hook__ZdaPv || redgreen_hook__ZdlPv) return operator delete[](pointer);
  redgreen::ReleaseCountedArray(pointer, size, {4, 8, 16});
}
void operator delete[](void* pointer, size_t size, std::align_val_t alignment) noexcept {
  if (redgreen_hook__ZdaPvSt11align_val_t || redgreen_hook__ZdlPvSt11align_val_t)
    return operator delete[](pointer, alignment);
  redgreen::ReleaseCountedArray(pointer, size, {static_cast<size_t>(alignment)});
}
