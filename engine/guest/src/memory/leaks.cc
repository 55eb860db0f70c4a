// Finds the blocks and the open streams that nothing points to.

#include "../misuse/misuse.h"
#include "heap.h"
#include "shadow.h"
#include "slabs.h"

extern "C" {
extern char __heap_base, __heap_end;
extern char* redgreen_hook_redgreen_data_end;
// libc's list of the streams that are open.
FILE** __ofl_lock();
}

namespace redgreen::heap {
namespace {

// The start of libc's FILE.
struct Stream {
  void* buffer_and_functions[12];
  Stream *previous, *next;
};

[[gnu::always_inline]] inline Stream* Inverted(Stream* stream) {
  return reinterpret_cast<Stream*>(~uintptr_t(stream));
}

Stream** FirstStream() { return reinterpret_cast<Stream**>(__ofl_lock()); }

// Inverts the pointers of libc's list, so that it keeps no stream from counting as lost.
void HideStreams() {
  for (Stream** link = FirstStream(); *link;) {
    Stream* stream = *link;
    *link = Inverted(stream), stream->previous = Inverted(stream->previous);
    link = &stream->next;
  }
}

// Puts the list back, and adds those of its streams that were opened in this period and not reached.
void FindLostStreams(Leaks& leaks) {
  for (Stream** link = FirstStream(); *link; link = &(*link)->next) {
    Stream* stream = *link = Inverted(*link);
    stream->previous = Inverted(stream->previous);
    const Block& block = reinterpret_cast<Block*>(stream)[-1];
    if (block.is_reached || block.period != period || !IsChecked(CheckKind::kUnclosedFile)) continue;
    // The list starts with the newest.
    for (size_t index = std::size(leaks.opened_at) - 1; index > 0; --index)
      leaks.opened_at[index] = leaks.opened_at[index - 1];
    leaks.opened_at[0] = block.allocated_at;
    ++leaks.files;
  }
}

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
  HideStreams();
  marker.MarkFrom(static_cast<const char*>(stack), &__heap_base);
  marker.MarkFrom(&__heap_end, redgreen_hook_redgreen_data_end);
  shadow::VisitLiveFrames([](void* marker, const char* begin,
                             const char* end) { static_cast<Marker*>(marker)->MarkFrom(begin, end); },
                          &marker);
  FindLostStreams(leaks);
  // A lost stream is no leak of memory besides.
  for (Stream** link = FirstStream(); *link; link = &(*link)->next)
    marker.MarkFrom(reinterpret_cast<char*>(link), reinterpret_cast<char*>(link + 1));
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
