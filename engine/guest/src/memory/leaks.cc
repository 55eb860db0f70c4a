// Finds the blocks that nothing points to.

#include "heap.h"
#include "shadow.h"
#include "slabs.h"

extern "C" {
extern char __heap_base, __heap_end;
extern char* redgreen_hook_redgreen_data_end;
}

namespace redgreen::heap {
namespace {

// Marks what can be reached from some ranges of memory. Any word that points into a block counts.
class Marker {
 public:
  Marker() {
    for (Block* block = newest; block; block = block->previous) ++count_;
    blocks_ = reinterpret_cast<Block**>(AllocateRaw((2 * count_ + live_slots) * sizeof(void*)));
    if (!blocks_) Fault(FaultKind::kOutOfMemory);
    waiting_ = reinterpret_cast<char**>(blocks_ + count_);
    for (Slot* slot = nullptr; (slot = slabs::NextLive(slot));) slot->is_reached = false;
    Block** next = blocks_;
    for (Block* block = newest; block; block = block->previous) (*next++ = block)->is_reached = false;
    std::make_heap(blocks_, blocks_ + count_);
    std::sort_heap(blocks_, blocks_ + count_);
  }
  ~Marker() { ReleaseRaw(blocks_); }

  void MarkFrom(const char* begin, const char* end) {
    for (Scan(begin, end); waiting_count_ > 0;) {
      char* payload = waiting_[--waiting_count_];
      const Slot* slot = slabs::SlotAround(uintptr_t(payload));
      Scan(payload, payload + (slot ? slot->size : reinterpret_cast<Block*>(payload)[-1].size));
    }
  }

 private:
  void Scan(const char* begin, const char* end) {
    for (; begin + sizeof(char*) <= end; begin += sizeof(char*)) {
      char* word = *reinterpret_cast<char* const*>(begin);
      // A pointer just past a payload may lie in the next slot.
      if (Slot* slot = slabs::SlotAround(uintptr_t(word) - 1)) {
        if (slot->state == Slot::kLive) Reach(*slot, word);
        continue;
      }
      Block** after = std::upper_bound(blocks_, blocks_ + count_, word,
                                       [](char* word, Block* block) { return word < block->payload(); });
      if (after != blocks_) Reach(*after[-1], word);
    }
  }

  template <class Header>
  void Reach(Header& header, const char* word) {
    if (header.is_reached || word < header.payload() || word > header.payload() + header.size) return;
    header.is_reached = true;
    waiting_[waiting_count_++] = header.payload();
  }

  // The live blocks by address, and the payloads that wait to be scanned.
  Block** blocks_;
  char** waiting_;
  size_t count_ = 0, waiting_count_ = 0;
};

template <class Header>
void Add(Leaks& leaks, const Header& block) {
  leaks.bytes += block.size;
  ++leaks.blocks;
  for (Leaks::Source& source : leaks.sources) {
    if (source.bytes != 0 && source.site != block.allocated_at) continue;
    source = {block.allocated_at, source.bytes + block.size};
    return;
  }
}

}  // namespace

void StartLeakCheck() { ++period; }

void FindLeaks(Leaks& leaks, const void* stack) {
  const bool has_new_blocks = newest && newest->period == period;
  const bool has_new_slots = live_slots > 0 && period_of_newest_slot == period;
  if (!has_new_blocks && !has_new_slots) return;
  Marker marker;
  marker.MarkFrom(static_cast<const char*>(stack), &__heap_base);
  marker.MarkFrom(&__heap_end, redgreen_hook_redgreen_data_end);
  shadow::VisitLiveFrames([](void* marker, const char* begin,
                             const char* end) { static_cast<Marker*>(marker)->MarkFrom(begin, end); },
                          &marker);
  Block* oldest = nullptr;
  for (Block* block = newest; block && block->period == period; block = block->previous) oldest = block;
  for (Block* block = oldest; block; block = block->next) {
    if (!block->is_reached) Add(leaks, *block);
  }
  for (Slot* slot = nullptr; (slot = slabs::NextLive(slot));) {
    if (!slot->is_reached && slot->period == (period & Slot::kPeriodMask)) Add(leaks, *slot);
  }
}

}  // namespace redgreen::heap
