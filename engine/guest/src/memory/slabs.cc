#include "slabs.h"

namespace redgreen::heap::slabs {
namespace {

// The slots follow it, and their payloads are aligned to 16 bytes.
struct Slab {
  // Among the slabs of its stride that have room.
  Slab *previous, *next;
  Slot* vacant;
  size_t stride, in_use;
  // From here on, no slot has been used yet.
  uintptr_t untouched;

  [[gnu::always_inline]] uintptr_t first() { return uintptr_t(this + 1); }
  [[gnu::always_inline]] bool IsFull() {
    return !vacant && untouched + stride > uintptr_t(this) + kSlabBytes;
  }
};
static_assert((sizeof(Slab) + sizeof(Slot)) % 16 == 0);

constexpr size_t kIndexSize = kIndexBytes / sizeof(Slab*);

// For each stretch of kSlabBytes, the slab that starts in it.
Slab** starting_in;
Slab* with_room[(sizeof(Slot) + Slot::kLargestPayload) / 16];

[[gnu::always_inline]] inline Slab*& ListFor(size_t stride) { return with_room[stride / 16 - 1]; }

void Link(Slab* slab) {
  Slab*& head = ListFor(slab->stride);
  slab->previous = nullptr, slab->next = head;
  if (head) head->previous = slab;
  head = slab;
}

void Unlink(Slab* slab) {
  (slab->previous ? slab->previous->next : ListFor(slab->stride)) = slab->next;
  if (slab->next) slab->next->previous = slab->previous;
}

[[gnu::always_inline]] inline Slab* SlabAround(uintptr_t address) {
  const size_t stretch = address / kSlabBytes;
  if (!starting_in || stretch == 0 || stretch >= kIndexSize) return nullptr;
  Slab* slab = starting_in[stretch];
  if (!slab || uintptr_t(slab) > address) slab = starting_in[stretch - 1];
  return slab && address - uintptr_t(slab) < kSlabBytes ? slab : nullptr;
}

}  // namespace

bool HasIndex() { return starting_in; }

void SetIndex(char* room) { starting_in = static_cast<Slab**>(__builtin_memset(room, 0, kIndexBytes)); }

void Add(char* room, size_t size) {
  Slab* slab = starting_in[uintptr_t(room) / kSlabBytes] = reinterpret_cast<Slab*>(room);
  *slab = {nullptr, nullptr, nullptr, Slot::Stride(size), 0, slab->first()};
  Link(slab);
}

Slot* Take(size_t size) {
  Slab* slab = ListFor(Slot::Stride(size));
  if (!slab) return nullptr;
  Slot* slot = slab->vacant;
  if (slot) {
    slab->vacant = slot->next;
  } else {
    slot = reinterpret_cast<Slot*>(slab->untouched);
    slab->untouched += slab->stride;
  }
  ++slab->in_use;
  if (slab->IsFull()) Unlink(slab);
  return slot;
}

void* Vacate(Slot* slot) {
  Slab* slab = SlabAround(uintptr_t(slot));
  if (slab->IsFull()) Link(slab);
  slot->state = Slot::kVacant;
  slot->next = slab->vacant;
  slab->vacant = slot;
  if (--slab->in_use > 0) return nullptr;
  Unlink(slab);
  starting_in[uintptr_t(slab) / kSlabBytes] = nullptr;
  return slab;
}

Slot* SlotAround(uintptr_t address) {
  Slab* slab = SlabAround(address);
  if (!slab || address < slab->first() || address >= slab->untouched) return nullptr;
  return reinterpret_cast<Slot*>(address - (address - slab->first()) % slab->stride);
}

Slot* NextLive(Slot* slot) {
  if (!starting_in) return nullptr;
  Slab* const own = SlabAround(uintptr_t(slot));
  for (size_t stretch = uintptr_t(own) / kSlabBytes; stretch < kIndexSize; ++stretch) {
    Slab* slab = starting_in[stretch];
    if (!slab) continue;
    uintptr_t address = slab == own ? uintptr_t(slot) + slab->stride : slab->first();
    for (; address < slab->untouched; address += slab->stride) {
      if (reinterpret_cast<Slot*>(address)->state == Slot::kLive) return reinterpret_cast<Slot*>(address);
    }
  }
  return nullptr;
}

}  // namespace redgreen::heap::slabs
