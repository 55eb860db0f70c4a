// Room for small blocks in a program that has very many of them.
//
// An ordinary block takes 48 bytes or more, which keeps its neighbours far away. A slot takes 16 or more.
#pragma once

#include "../host.h"

namespace redgreen::heap {

// It lies before its payload, and is all that keeps that apart from the one before.
struct Slot {
  enum State : uint32_t { kVacant, kLive, kFreed };
  static constexpr size_t kLargestPayload = 56;
  static constexpr uint32_t kPeriodMask = (1 << 21) - 1;

  // With the checks on, the payload of a freed slot holds this.
  struct History {
    unsigned allocated_at, freed_at;
  };

  union {
    unsigned allocated_at;
    // Among the freed slots, or the vacant ones of its slab.
    Slot* next;
  };
  uint32_t size : 6;
  uint32_t family : 2;
  State state : 2;
  uint32_t is_reached : 1;
  // The low bits of what a Block has.
  uint32_t period : 21;

  [[gnu::always_inline]] char* payload() { return reinterpret_cast<char*>(this + 1); }
  [[gnu::always_inline]] History& history() { return *reinterpret_cast<History*>(this + 1); }
  // The distance between the slots for payloads of `size` bytes.
  [[gnu::always_inline]] static size_t Stride(size_t size) { return (sizeof(Slot) + size + 15) & ~15; }
};

// Slabs are cut into slots of one stride. Their memory comes from the caller, and goes back to it.
namespace slabs {

constexpr size_t kSlabBytes = 1 << 16;
// Of the table that finds the slab at an address.
constexpr size_t kIndexBytes = (size_t{1} << 31) / kSlabBytes * sizeof(void*);

bool HasIndex();
void SetIndex(char* room);
void Add(char* room, size_t size);

// Null if no slab for this size has a vacant slot.
Slot* Take(size_t size);
// Returns the slab's memory if that was its last slot in use.
void* Vacate(Slot* slot);

// The slot that has the address in its header, its payload or its padding, if any.
Slot* SlotAround(uintptr_t address);
// Goes through the live slots by address. Null stands for both ends.
Slot* NextLive(Slot* slot);

}  // namespace slabs
}  // namespace redgreen::heap
