// A layer over libc's allocator, which keeps a header before each block. Once there are very many blocks, the
// small ones go in slabs.
//
// The linker does not check namespace `heap`, which works between the blocks, but it does count its work.
#pragma once

#include "../host.h"

namespace redgreen::heap {

struct alignas(16) Block {
  enum State : uint32_t { kLive = 0xA110CA7E, kFreed = 0xDEADF4EE };

  // Among the live blocks, or those that wait to be reused.
  Block *previous, *next;
  void* start;
  size_t size;
  unsigned allocated_at;
  // The stretch of time, between two starts of a leak check, in which it was allocated.
  uint32_t period : 29;
  uint32_t family : 2;
  uint32_t is_reached : 1;
  union {
    State guard;
    unsigned freed_at;
  };
  // libc reuses the first words of a freed block, so this comes last.
  State state;

  [[gnu::always_inline]] char* payload() { return reinterpret_cast<char*>(this + 1); }
};

extern Block* newest;
extern uint32_t period;
// How many blocks are in slots, and the period of the latest that was put in one.
extern size_t live_slots;
extern uint32_t period_of_newest_slot;

// Null only for a size that is plainly wrong. A full heap stops the program.
void* Allocate(size_t size, Family family, size_t alignment = alignof(Block));
// `size` is what the program takes the block's to be, or zero.
void Release(void* pointer, Family family, size_t size = 0);
// As Release, for an array that starts with its count, at the end of a header as wide as its alignment.
void ReleaseCountedArray(void* pointer, Family family, size_t size, size_t least_header, size_t most_header);
size_t SizeOf(void* pointer);

// For the checks' own use: it has no header, and stays forbidden to the program.
char* AllocateRaw(size_t size);
void ReleaseRaw(void* pointer);

// The end of the memory that the program can use.
uintptr_t End();
bool StartsBlock(uintptr_t address);

}  // namespace redgreen::heap
