// With the checks on, all around a block is forbidden, and so is a freed one, which is not reused for a long
// time. Without them, marks in the memory itself still find most double frees and some overruns.

#include "heap.h"

#include <cerrno>

#include "shadow.h"

extern "C" {

void* __real___libc_malloc(size_t size);
void __real___libc_free(void* pointer);

// From the linkers. Memory holds the stack, the runtime's data, some heap, the user's data, and more heap.
extern char __heap_base, __heap_end;
char* redgreen_hook_redgreen_data_end;

}  // extern "C"

namespace redgreen::heap {

Block* newest;
uint32_t period;

namespace {

using Canary [[gnu::aligned(1)]] = uint64_t;
constexpr uint64_t kCanary = 0xFDFDFDFDFDFDFDFD;
// A pointer made of these bytes lies outside the memory, so using a freed object's pointers traps.
constexpr int kPoison = 0xDD;
constexpr size_t kPoisonLimit = 1024;
// How many bytes of freed blocks wait before they are reused, with the checks and without them.
constexpr size_t kQuarantine = 8 << 20, kUncheckedQuarantine = 64 << 10;
// A larger block gets more room after it, since its elements may be larger too.
constexpr size_t kRedzoneShare = 16, kRedzoneLimit = 1024;
// A request this far beyond all that is in use is a wrong size and not a full heap, so it gets null.
constexpr size_t kAbsurd = 64 << 20;
constexpr size_t kPage = 1 << 16;

size_t bytes_in_use;
Block *oldest_freed, *newest_freed;
size_t bytes_freed;

// Hands the blocks that have waited longest back to libc, until at most `limit` bytes wait.
void Drain(size_t limit) {
  while (bytes_freed > limit) {
    Block* block = oldest_freed;
    oldest_freed = block->next;
    bytes_freed -= sizeof(Block) + block->size;
    __real___libc_free(block->start);
  }
}

void Quarantine(Block* block) {
  const size_t limit = shadow::IsOn() ? kQuarantine : kUncheckedQuarantine,
               size = sizeof(Block) + block->size;
  Drain(size < limit ? limit - size : 0);
  block->next = nullptr;
  (oldest_freed ? newest_freed->next : oldest_freed) = block;
  newest_freed = block;
  bytes_freed += size;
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
constexpr struct DeletedTable {
  constexpr DeletedTable() {
    for (auto& entry : entries) {
      entry = [](void*) {
        Fault(FaultKind::kDoubleFree, "or use after free: this object was already deleted");
      };
    }
  }
  void (*entries[64])(void*);
} kDeletedTable;

Block* CheckedBlock(void* pointer, Family family, size_t size) {
  Block* block = static_cast<Block*>(pointer) - 1;
  const auto agrees = [&] {
    const bool is_any = family == Family::kAny || Family(block->family) == Family::kAny;
    return is_any || (Family(block->family) == family && (size == 0 || size == block->size));
  };
  if (!StartsBlock(uintptr_t(pointer)) || !agrees())
    shadow::Report(MemoryMistake::kRelease, uintptr_t(pointer), size, family);
  return block;
}

Block* UncheckedBlock(void* pointer) {
  const auto address = reinterpret_cast<uintptr_t>(pointer);
  if (address >> 16 == (kPoison << 8 | kPoison))
    Fault(FaultKind::kDoubleFree, "of the object that owns this memory");
  if (IsStatic(pointer) || address >= End()) Fault(FaultKind::kBadFree);
  Block* block = static_cast<Block*>(pointer) - 1;
  if (block->state == Block::kFreed) Fault(FaultKind::kDoubleFree);
  if (block->state != Block::kLive && block->guard != Block::kLive) Fault(FaultKind::kBadFree);
  if (block->state != block->guard) {
    Fault(FaultKind::kHeapOverflow, "something wrote before the start of the block that is freed here");
  }
  if (*reinterpret_cast<Canary*>(block->payload() + block->size) != kCanary) {
    Fault(FaultKind::kHeapOverflow, "something wrote past the end of the block that is freed here");
  }
  return block;
}

Block* LiveBlock(void* pointer, Family family, size_t size) {
  return shadow::IsOn() ? CheckedBlock(pointer, family, size) : UncheckedBlock(pointer);
}

void Poison(Block* block) {
  const bool is_polymorphic = StartsWithVirtualTable(block);
  __builtin_memset(block->payload(), kPoison, block->size < kPoisonLimit ? block->size : kPoisonLimit);
  if (is_polymorphic) *reinterpret_cast<const void**>(block->payload()) = kDeletedTable.entries;
}

}  // namespace

uintptr_t End() { return __builtin_wasm_memory_size(0) * kPage - redgreen_shadow_distance; }

bool StartsBlock(uintptr_t address) {
  if (address % alignof(Block) != 0 || address >= End() || IsStatic(reinterpret_cast<void*>(address)))
    return false;
  return *shadow::Of(address - 1) == shadow::kForbidden &&
         reinterpret_cast<Block*>(address)[-1].state == Block::kLive;
}

char* AllocateRaw(size_t size) {
  if (void* room = __real___libc_malloc(size)) return static_cast<char*>(room);
  Drain(0);
  return static_cast<char*>(__real___libc_malloc(size));
}

void ReleaseRaw(void* pointer) { __real___libc_free(pointer); }

void* Allocate(size_t size, Family family, size_t alignment) {
  const size_t padding = alignment > alignof(Block) ? alignment : 0;
  const size_t redzone = !shadow::IsOn()                        ? 0
                         : size / kRedzoneShare < kRedzoneLimit ? size / kRedzoneShare
                                                                : kRedzoneLimit;
  const bool is_possible = size < SIZE_MAX / 4 && padding < SIZE_MAX / 4;
  char* start =
      is_possible ? AllocateRaw(padding + sizeof(Block) + size + sizeof kCanary + redzone) : nullptr;
  if (!start) {
    if (size / 4 < bytes_in_use || size < kAbsurd) Fault(FaultKind::kOutOfMemory);
    errno = ENOMEM;
    return nullptr;
  }
  char* payload = __builtin_align_up(start + sizeof(Block), padding ? alignment : 1);
  Block* block = reinterpret_cast<Block*>(payload) - 1;
  *block = {newest, nullptr,          start, size,           redgreen_site,
            period, uint32_t(family), false, {Block::kLive}, Block::kLive};
  if (newest) newest->next = block;
  newest = block;
  bytes_in_use += size;
  *reinterpret_cast<Canary*>(payload + size) = kCanary;
  if (shadow::IsOn()) shadow::Mark(uintptr_t(payload), size, shadow::kUnset);
  return payload;
}

void Release(void* pointer, Family family, size_t size) {
  if (!pointer) return;
  Block* block = LiveBlock(pointer, family, size);
  (block->next ? block->next->previous : newest) = block->previous;
  if (block->previous) block->previous->next = block->next;
  bytes_in_use -= block->size;
  block->state = Block::kFreed;
  block->freed_at = redgreen_site;
  shadow::IsOn() ? shadow::Mark(uintptr_t(pointer), block->size, shadow::kForbidden) : Poison(block);
  Quarantine(block);
}

// Without the checks the count is left as zero, so that a second delete[] destroys nothing and gets here.
void ReleaseCountedArray(void* pointer, Family family, size_t size, size_t least_header, size_t most_header) {
  if (!pointer || shadow::IsOn()) return Release(pointer, family, size);
  UncheckedBlock(pointer);
  const auto count_in = [&](size_t header) -> size_t& {
    return static_cast<size_t*>(pointer)[header / sizeof(size_t) - 1];
  };
  size_t fitting_headers = 0;
  for (size_t header = least_header; header <= most_header && header <= size; header *= 2) {
    if (count_in(header) ? (size - header) % count_in(header) == 0 : size == header)
      fitting_headers |= header;
  }
  Release(pointer, family, size);
  for (size_t header = least_header; header <= most_header; header *= 2) {
    if (fitting_headers & header) count_in(header) = 0;
  }
}

size_t SizeOf(void* pointer) { return pointer ? LiveBlock(pointer, Family::kAny, 0)->size : 0; }

}  // namespace redgreen::heap

// Finds the nearest block. Running off an end is likelier than off a start.
bool redgreen::shadow::FindBlock(Facts& facts) {
  using heap::Block;
  size_t least = 4 * heap::kRedzoneLimit;
  for (Block* block = heap::newest ? heap::newest : heap::oldest_freed; block;) {
    const uintptr_t start = uintptr_t(block->payload()), end = start + block->size;
    const bool is_freed = block->state == Block::kFreed,
               is_inside = facts.address < end || facts.address == start;
    const size_t distance = facts.address < start ? 3 * (start - facts.address)
                            : is_inside           ? 0
                                                  : facts.address + 1 - end;
    if (distance < least) {
      least = distance;
      const bool is_spare = distance == 0 && *Of(facts.address) == kSpare;
      facts.region = is_freed ? Region::kFreed : is_spare ? Region::kSpare : Region::kHeap;
      facts.start = start, facts.extent = block->size, facts.family = Family(block->family);
      facts.began = block->allocated_at, facts.ended = is_freed ? block->freed_at : 0;
    }
    block = is_freed ? block->next : block->previous ? block->previous : heap::oldest_freed;
  }
  return facts.region != Region::kUnknown;
}

// libc's allocator gets its memory here. With the checks on, the memory grows by as much shadow, and the
// heap grows into the room that the host has left before that.
extern "C" void* sbrk(intptr_t size) {
  using namespace redgreen;
  const uintptr_t end = heap::End();
  const bool has_room = !shadow::IsOn() || uintptr_t(size) <= redgreen_shadow_distance - end;
  if (size < 0 || !has_room || __builtin_wasm_memory_grow(0, size / heap::kPage) == SIZE_MAX) {
    errno = ENOMEM;
    return reinterpret_cast<void*>(-1);
  }
  if (shadow::IsOn()) shadow::Mark(end, size, shadow::kForbidden);
  return reinterpret_cast<void*>(end);
}
