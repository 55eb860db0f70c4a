// With the checks on, all around a block is forbidden, and so is a freed one, which is not reused for a long
// time. Without them, marks in the memory itself still find most double frees and some overruns.

#include "heap.h"

#include <cerrno>

#include "shadow.h"
#include "slabs.h"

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
size_t live_slots;
uint32_t period_of_newest_slot;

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
// With so many live blocks, the room around each small one would soon fill the heap.
constexpr size_t kManyBlocks = 1 << 18;

size_t bytes_in_use, live_blocks;
Block *oldest_freed, *newest_freed;
size_t bytes_freed;
Slot *oldest_freed_slot, *newest_freed_slot;
size_t slot_bytes_freed;

[[gnu::always_inline]] inline size_t QuarantineLimit() {
  return shadow::IsOn() ? kQuarantine : kUncheckedQuarantine;
}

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
  const size_t limit = QuarantineLimit(), size = sizeof(Block) + block->size;
  Drain(size < limit ? limit - size : 0);
  block->next = nullptr;
  (oldest_freed ? newest_freed->next : oldest_freed) = block;
  newest_freed = block;
  bytes_freed += size;
}

void DrainSlots(size_t limit) {
  while (slot_bytes_freed > limit) {
    Slot* slot = oldest_freed_slot;
    oldest_freed_slot = slot->next;
    slot_bytes_freed -= Slot::Stride(slot->size);
    if (void* slab = slabs::Vacate(slot)) __real___libc_free(slab);
  }
}

void Quarantine(Slot* slot) {
  const size_t size = Slot::Stride(slot->size);
  DrainSlots(QuarantineLimit() - size);
  slot->next = nullptr;
  (oldest_freed_slot ? newest_freed_slot->next : oldest_freed_slot) = slot;
  newest_freed_slot = slot;
  slot_bytes_freed += size;
}

bool IsStatic(const void* address) {
  return address < &__heap_base + sizeof(Block) ||
         (address >= &__heap_end && address < redgreen_hook_redgreen_data_end);
}

// A virtual table comes after a zero and the address of its class's type_info.
bool StartsWithVirtualTable(const char* payload, size_t size) {
  if (size < sizeof(void*)) return false;
  const auto table = *reinterpret_cast<const void* const* const*>(payload);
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

// Whether what was allocated so may be released so.
[[gnu::always_inline]] inline bool Agree(Family own, size_t own_size, Family family, size_t size) {
  return family == Family::kAny || own == Family::kAny || (own == family && (size == 0 || size == own_size));
}

Block* CheckedBlock(void* pointer, Family family, size_t size) {
  Block* block = static_cast<Block*>(pointer) - 1;
  if (!StartsBlock(uintptr_t(pointer)) || !Agree(Family(block->family), block->size, family, size))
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

// A slot has one byte of canary, if its payload leaves room for that.
[[gnu::always_inline]] inline bool HasCanary(const Slot* slot) {
  return sizeof(Slot) + slot->size < Slot::Stride(slot->size);
}

// Null for a pointer that is not into a slab.
Slot* LiveSlot(void* pointer, Family family, size_t size) {
  Slot* slot = slabs::SlotAround(uintptr_t(pointer));
  if (!slot) return nullptr;
  if (shadow::IsOn()) {
    if (!StartsBlock(uintptr_t(pointer)) || !Agree(Family(slot->family), slot->size, family, size))
      shadow::Report(MemoryMistake::kRelease, uintptr_t(pointer), size, family);
  } else if (pointer != slot->payload()) {
    Fault(FaultKind::kBadFree);
  } else if (slot->state != Slot::kLive) {
    Fault(FaultKind::kDoubleFree);
  } else if (HasCanary(slot) && slot->payload()[slot->size] != char(kCanary)) {
    Fault(FaultKind::kHeapOverflow, "something wrote past the end of the block that is freed here");
  }
  return slot;
}

void Poison(char* payload, size_t size) {
  const bool is_polymorphic = StartsWithVirtualTable(payload, size);
  __builtin_memset(payload, kPoison, size < kPoisonLimit ? size : kPoisonLimit);
  if (is_polymorphic) *reinterpret_cast<const void**>(payload) = kDeletedTable.entries;
}

char* RoomForSlabs(size_t size) {
  char* room = AllocateRaw(size);
  if (!room) Fault(FaultKind::kOutOfMemory);
  return room;
}

void* AllocateSlot(size_t size, Family family) {
  Slot* slot = slabs::Take(size);
  if (!slot) {
    if (!slabs::HasIndex()) slabs::SetIndex(RoomForSlabs(slabs::kIndexBytes));
    slabs::Add(RoomForSlabs(slabs::kSlabBytes), size);
    slot = slabs::Take(size);
  }
  *slot = {{redgreen_site}, size, uint32_t(family), Slot::kLive, false, period & Slot::kPeriodMask};
  ++live_slots;
  period_of_newest_slot = period;
  bytes_in_use += size;
  if (HasCanary(slot)) slot->payload()[size] = char(kCanary);
  if (shadow::IsOn()) shadow::Mark(uintptr_t(slot->payload()), size, shadow::kUnset);
  return slot->payload();
}

void ReleaseSlot(Slot* slot) {
  --live_slots;
  bytes_in_use -= slot->size;
  slot->state = Slot::kFreed;
  if (shadow::IsOn()) {
    slot->history() = {slot->allocated_at, redgreen_site};
    shadow::Mark(uintptr_t(slot->payload()), slot->size, shadow::kForbidden);
  } else {
    Poison(slot->payload(), slot->size);
  }
  Quarantine(slot);
}

}  // namespace

uintptr_t End() { return __builtin_wasm_memory_size(0) * kPage - redgreen_shadow_distance; }

bool StartsBlock(uintptr_t address) {
  if (address % alignof(Block) != 0 || address >= End() || IsStatic(reinterpret_cast<void*>(address)))
    return false;
  if (Slot* slot = slabs::SlotAround(address))
    return uintptr_t(slot->payload()) == address && slot->state == Slot::kLive;
  return *shadow::Of(address - 1) == shadow::kForbidden &&
         reinterpret_cast<Block*>(address)[-1].state == Block::kLive;
}

char* AllocateRaw(size_t size) {
  if (void* room = __real___libc_malloc(size)) return static_cast<char*>(room);
  Drain(0);
  DrainSlots(0);
  return static_cast<char*>(__real___libc_malloc(size));
}

void ReleaseRaw(void* pointer) { __real___libc_free(pointer); }

void* Allocate(size_t size, Family family, size_t alignment) {
  if (live_blocks >= kManyBlocks && size <= Slot::kLargestPayload && alignment <= alignof(Block))
    return AllocateSlot(size, family);
  const size_t padding = alignment > alignof(Block) ? alignment : 0;
  const size_t redzone = !shadow::IsOn()                        ? 0
                         : size / kRedzoneShare < kRedzoneLimit ? size / kRedzoneShare
                                                                : kRedzoneLimit;
  const bool is_possible = size < SIZE_MAX / 4 && padding < SIZE_MAX / 4;
  char* start =
      is_possible ? AllocateRaw(padding + sizeof(Block) + size + sizeof kCanary + redzone) : nullptr;
  if (!start) {
    if (size / 4 < bytes_in_use || size < kAbsurd || HostHeapIsCrowded(size)) Fault(FaultKind::kOutOfMemory);
    errno = ENOMEM;
    return nullptr;
  }
  char* payload = __builtin_align_up(start + sizeof(Block), padding ? alignment : 1);
  Block* block = reinterpret_cast<Block*>(payload) - 1;
  *block = {newest, nullptr,          start, size,           redgreen_site,
            period, uint32_t(family), false, {Block::kLive}, Block::kLive};
  if (newest) newest->next = block;
  newest = block;
  ++live_blocks;
  bytes_in_use += size;
  *reinterpret_cast<Canary*>(payload + size) = kCanary;
  if (shadow::IsOn()) shadow::Mark(uintptr_t(payload), size, shadow::kUnset);
  return payload;
}

void Release(void* pointer, Family family, size_t size) {
  if (!pointer) return;
  if (Slot* slot = LiveSlot(pointer, family, size)) return ReleaseSlot(slot);
  Block* block = LiveBlock(pointer, family, size);
  --live_blocks;
  (block->next ? block->next->previous : newest) = block->previous;
  if (block->previous) block->previous->next = block->next;
  bytes_in_use -= block->size;
  block->state = Block::kFreed;
  block->freed_at = redgreen_site;
  shadow::IsOn() ? shadow::Mark(uintptr_t(pointer), block->size, shadow::kForbidden)
                 : Poison(block->payload(), block->size);
  Quarantine(block);
}

// Without the checks the count is left as zero, so that a second delete[] destroys nothing and gets here.
void ReleaseCountedArray(void* pointer, Family family, size_t size, size_t least_header, size_t most_header) {
  if (!pointer || shadow::IsOn()) return Release(pointer, family, size);
  if (!LiveSlot(pointer, family, size)) UncheckedBlock(pointer);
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

size_t SizeOf(void* pointer) {
  if (!pointer) return 0;
  if (Slot* slot = LiveSlot(pointer, Family::kAny, 0)) return slot->size;
  return LiveBlock(pointer, Family::kAny, 0)->size;
}

void TellUse() {
  static size_t told_bytes, told_end;
  if (told_bytes != bytes_in_use || told_end != End())
    HostHeapUse(told_bytes = bytes_in_use, told_end = End());
}

// In a slab, a slot's header counts as lying past the end of the block before it, if there is one.
static bool FindSlot(shadow::Facts& facts) {
  Slot *slot = slabs::SlotAround(facts.address), *before = slabs::SlotAround(facts.address - sizeof(Slot));
  if (before && before->state != Slot::kVacant) slot = before;
  if (!slot || slot->state == Slot::kVacant) return false;
  const bool is_freed = slot->state == Slot::kFreed, is_spare = *shadow::Of(facts.address) == shadow::kSpare;
  facts.region = is_freed ? Region::kFreed : is_spare ? Region::kSpare : Region::kHeap;
  facts.start = uintptr_t(slot->payload()), facts.extent = slot->size, facts.family = Family(slot->family);
  facts.began = is_freed ? slot->history().allocated_at : slot->allocated_at;
  facts.ended = is_freed ? slot->history().freed_at : 0;
  return true;
}

}  // namespace redgreen::heap

// Finds the nearest block. Running off an end is likelier than off a start.
bool redgreen::shadow::FindBlock(Facts& facts) {
  using heap::Block;
  if (heap::FindSlot(facts)) return true;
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
