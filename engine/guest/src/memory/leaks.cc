// Finds the blocks that nothing points to.

#include "heap.h"
#include "shadow.h"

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
    blocks_ = reinterpret_cast<Block**>(AllocateRaw(2 * count_ * sizeof(Block*)));
    if (!blocks_) Fault(FaultKind::kOutOfMemory);
    Block** next = blocks_;
    for (Block* block = newest; block; block = block->previous) (*next++ = block)->is_reached = false;
    std::make_heap(blocks_, blocks_ + count_);
    std::sort_heap(blocks_, blocks_ + count_);
  }
  ~Marker() { ReleaseRaw(blocks_); }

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

void Add(Leaks& leaks, const Block& block) {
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
  if (!newest || newest->period != period) return;
  Marker marker;
  marker.MarkFrom(static_cast<const char*>(stack), &__heap_base);
  marker.MarkFrom(&__heap_end, redgreen_hook_redgreen_data_end);
  shadow::VisitLiveFrames([](void* marker, const char* begin,
                             const char* end) { static_cast<Marker*>(marker)->MarkFrom(begin, end); },
                          &marker);
  Block* oldest = newest;
  while (oldest->previous && oldest->previous->period == period) oldest = oldest->previous;
  for (Block* block = oldest; block; block = block->next) {
    if (!block->is_reached) Add(leaks, *block);
  }
}

}  // namespace redgreen::heap
