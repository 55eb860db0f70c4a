// Observes the random numbers and the orders that differ between libraries.

#include <__redgreen_platform>

#include "observation.h"
#include "platform_causes.h"

namespace redgreen::shadow {
namespace {

void ObserveDraw(RandomSource source, const char* function = nullptr) {
  if (IsNews(Difference::kRandomNumbers, static_cast<unsigned>(source)))
    Observe(Difference::kRandomNumbers, source, {.text = function});
}

// One line may go through many containers, and tells of about so many.
constexpr uint32_t kContainersPerLine = 4;

// A node of libc++'s hash table. Its key follows, once that is aligned.
struct HashNode {
  const HashNode* next;
  size_t hash;
};

// A container's first keys, as the frameworks print them, each on a line.
class KeyList {
 public:
  // Returns whether the key was added.
  bool Add(const void* key, int type) {
    if (type == _REDGREEN_STRING_KEYS) {
      const std::string& text = *static_cast<const std::string*>(key);
      return AddLine(text.data(), text.size());
    }
    if (type == _REDGREEN_CHAR_KEYS) return AddLine(static_cast<const char*>(key), 1);
    switch (type) {
      case -2:
        return AddNumber(*static_cast<const int16_t*>(key));
      case 2:
        return AddNumber(*static_cast<const uint16_t*>(key));
      case -4:
        return AddNumber(*static_cast<const int32_t*>(key));
      case 4:
        return AddNumber(*static_cast<const uint32_t*>(key));
      case -8:
      case 8:
        return AddNumber(*static_cast<const int64_t*>(key));
      default:
        return false;
    }
  }

  const char* Text() { return text_[size_] = '\0', text_; }

 private:
  bool AddNumber(int64_t number) {
    char digits[sizeof "-9223372036854775808"];
    char* start = digits + sizeof digits;
    uint64_t rest = number < 0 ? 0 - uint64_t(number) : number;
    do *--start = '0' + rest % 10;
    while (rest /= 10);
    if (number < 0) *--start = '-';
    return AddLine(start, digits + sizeof digits - start);
  }

  // Volatile, or the loop becomes a call of memcpy, which is checked.
  bool AddLine(const volatile char* line, size_t size) {
    if (size >= sizeof text_ - size_ - 1) return false;
    for (size_t index = 0; index < size; ++index) text_[size_++] = line[index];
    return text_[size_++] = '\n';
  }

  char text_[1024];
  size_t size_ = 0;
};

void ObserveKeys(const HashNode* first, size_t alignment, int key_type) {
  if (!first || !first->next || !IsNews(Difference::kUnorderedOrder, first->hash % kContainersPerLine))
    return;
  const size_t offset = alignment > sizeof(HashNode) ? alignment : sizeof(HashNode);
  KeyList keys;
  const HashNode* node = first;
  while (node && keys.Add(reinterpret_cast<const char*>(node) + offset, key_type)) node = node->next;
  Observe(Difference::kUnorderedOrder, 0, {.text = keys.Text()});
}

}  // namespace
}  // namespace redgreen::shadow

using redgreen::RandomSource;
using redgreen::shadow::ObserveDraw;

extern "C" {

void __redgreen_observe_draw() noexcept { ObserveDraw(RandomSource::kDistribution); }
void __redgreen_observe_default_engine() noexcept { ObserveDraw(RandomSource::kDefaultEngine); }

void __redgreen_observe_keys(const void* first_node, unsigned node_alignment, int key_type) noexcept {
  using namespace redgreen::shadow;
  ObserveKeys(static_cast<const HashNode*>(first_node), node_alignment, key_type);
}

// The linker sends the user's calls of NAME to redgreen_checked_NAME.
int redgreen_checked_rand() { return ObserveDraw(RandomSource::kCLibrary, "rand"), rand(); }
long redgreen_checked_random() { return ObserveDraw(RandomSource::kCLibrary, "random"), random(); }
int redgreen_checked_rand_r(unsigned* seed) {
  return ObserveDraw(RandomSource::kCLibrary, "rand_r"), rand_r(seed);
}

}  // extern "C"
