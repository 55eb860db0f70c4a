#include "c_members.h"

namespace redgreen::shadow {

unsigned marked_arrays;

namespace {

// runner/src/compiler/marks/arrays.rs has these too.
enum ArrayUse { kReadAsText = 1, kMayBeExtended = 2, kForBuiltIn = 4 };

struct Array {
  uintptr_t start;
  size_t size;
  // Of the structure that has it as a member, or zero.
  size_t owner_size;
  int use;
  const char* name;
  unsigned site;
};

// One call of scanf may fill several, and its arguments may make calls of their own.
constexpr unsigned kMarkLimit = 8;
Array marks[kMarkLimit];

// A call comes within so many bytes of code after its mark. Any other mark was for a function that the
// program has replaced.
constexpr unsigned kCallDistance = 4096;

// Whether the array may be the last member of a structure that was allocated with room to spare.
bool IsExtended(const Array& array) {
  if (!(array.use & kMayBeExtended)) return false;
  static Facts block;
  block.address = array.start, block.region = Region::kUnknown;
  const bool is_on_heap = FindBlock(block) && block.region == Region::kHeap;
  const uintptr_t owner_end = block.start + array.owner_size, end = array.start + array.size;
  block.address = block.start = 0;
  return is_on_heap && block.extent > array.owner_size && owner_end - end < alignof(double);
}

void Report(const Array& array, const char* function, Overrun overrun, size_t needed) {
  // Where the object ends too, the memory checks have more to say.
  if (!IsReadable(*Of(array.start + array.size))) return;
  if (!IsChecked(CheckKind::kMemberOverflow) || IsExtended(array)) return;
  Misuse(CheckKind::kMemberOverflow, overrun)
      .Text(function)
      .Text(array.name)
      .Number(array.size)
      .Number(needed)
      .Object(reinterpret_cast<const void*>(array.start))
      .Stop();
}

// A zero just after the array counts, since a member may be there for that purpose.
bool HasEnd(uintptr_t start, size_t size) {
  size_t length = 0;
  while (length < size && IsReadable(Of(start)[length]) && Of(start)[length] != kUnset &&
         reinterpret_cast<const char*>(start)[length] != 0) {
    ++length;
  }
  CountWork(length);
  return length < size || (Of(start)[size] != kUnset && reinterpret_cast<const char*>(start)[size] == 0);
}

void Forget(unsigned index) {
  marks[index] = marks[--marked_arrays];
  marks[marked_arrays].start = 0;
}

}  // namespace

void CheckMarkedArray(const char* function, Overrun overrun, const void* start, size_t size,
                      bool is_built_in) {
  for (unsigned index = marked_arrays; index-- > 0;) {
    const Array& array = marks[index];
    const size_t offset = uintptr_t(start) - array.start;
    const bool is_for_call =
        bool(array.use & kForBuiltIn) == is_built_in && redgreen_site - array.site <= kCallDistance;
    if (!is_for_call || offset > array.size) continue;
    // The end of one member is also the start of the next.
    if (offset == array.size) return Forget(index);
    // A first member stands for its structure when whole structures are copied or cleared.
    const bool is_whole = overrun != Overrun::kWritesText && array.owner_size && size % array.owner_size == 0;
    if (size > array.size - offset && !is_whole) Report(array, function, overrun, offset + size);
    return Forget(index);
  }
}

extern "C" void* __sanitizer_mark_array(void* start, size_t size, size_t owner_size, int use,
                                        const char* name) {
  if (size == 0 || !IsOn()) return start;
  if (marked_arrays == kMarkLimit) marked_arrays = 0;
  Array& array = marks[marked_arrays++];
  array = {uintptr_t(start), size, owner_size, use, name, redgreen_site};
  if (use & kReadAsText) {
    if (!HasEnd(array.start, size)) Report(array, "", Overrun::kReadsText, 0);
    Forget(marked_arrays - 1);
  }
  return start;
}

}  // namespace redgreen::shadow
