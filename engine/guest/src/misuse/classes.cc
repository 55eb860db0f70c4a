// Whether an object with virtual functions is of the class that the program takes it for. Clang's code asks
// when it has not yet seen that virtual table with that class. The layouts are those of the Itanium C++ ABI.

#include "../memory/heap.h"
#include "../memory/lifetimes.h"
#include "misuse.h"
#include "object_causes.h"
#include "sanitizer.h"

extern "C" {

// Clang's code looks here first, for the hash of the two.
uintptr_t __ubsan_vptr_type_cache[128];

// The virtual tables of `type_info` for a class with no base, with one plain base, and with any others.
extern const void* const _ZTVN10__cxxabiv117__class_type_infoE[];
extern const void* const _ZTVN10__cxxabiv120__si_class_type_infoE[];
extern const void* const _ZTVN10__cxxabiv121__vmi_class_type_infoE[];

}  // extern "C"

namespace redgreen::shadow {

// Apart from the rest, which is itself checked.
[[gnu::noinline]] static bool IsSetWord(uintptr_t address) {
  return address % sizeof(void*) == 0 && address < heap::End() && *Of(address) == kSet;
}

}  // namespace redgreen::shadow

namespace redgreen {
namespace {

using shadow::IsSetWord;

// An address below this is no object's, but serves to compute a member's offset.
constexpr uintptr_t kNullPage = 1024;

struct ClassInfo;

struct BaseInfo {
  const ClassInfo* info;
  // The offset from bit 8 on. Of a virtual base, that is where the virtual table has the real one.
  long flags;

  bool IsVirtual() const { return flags & 1; }
};

struct ClassInfo {
  const void* const* table;
  const char* name;
  union {
    const ClassInfo* only_base;
    unsigned flags;
  };
  unsigned base_count;
  BaseInfo bases[1];

  bool HasTable(const void* const* symbol) const { return table == symbol + 2; }
  bool HasOneBase() const { return HasTable(_ZTVN10__cxxabiv120__si_class_type_infoE); }
  bool ListsBases() const { return HasTable(_ZTVN10__cxxabiv121__vmi_class_type_infoE); }
  bool IsValid() const {
    return HasOneBase() || ListsBases() || HasTable(_ZTVN10__cxxabiv117__class_type_infoE);
  }
  std::string Name() const { return TypeName(*reinterpret_cast<const std::type_info*>(this)); }
};

// What lies before the address that an object has of its virtual table.
struct TablePrefix {
  ptrdiff_t offset_to_top;
  const ClassInfo* info;
};

struct ClassCheck {
  enum Purpose : uint8_t { kPointerCast = 6, kReferenceCast = 7 };

  sanitizer::Source source;
  const void* description;
  // Null if no source of the program defines it.
  const ClassInfo* wanted;
  Purpose purpose;
};

// Null unless `object` starts with the address of a virtual table.
const TablePrefix* TableOf(uintptr_t object) {
  if (!IsSetWord(object)) return nullptr;
  const uintptr_t address = shadow::WordAt(object) - sizeof(TablePrefix);
  if (!IsSetWord(address) || !IsSetWord(address + sizeof(ptrdiff_t))) return nullptr;
  const auto* prefix = reinterpret_cast<const TablePrefix*>(address);
  return IsSetWord(uintptr_t(prefix->info)) && prefix->info->IsValid() ? prefix : nullptr;
}

// Whether the object of class `info` at `object` is or has a `wanted` at `address`. Names decide, since a
// lesson's program may have a class's information once for the learner and once for the instructor.
bool Has(const ClassInfo& info, uintptr_t object, const ClassInfo& wanted, uintptr_t address) {
  if (object == address && strcmp(info.name, wanted.name) == 0) return true;
  if (info.HasOneBase()) return Has(*info.only_base, object, wanted, address);
  if (!info.ListsBases()) return false;
  for (const BaseInfo* base = info.bases; base != info.bases + info.base_count; ++base) {
    ptrdiff_t offset = base->flags >> 8;
    if (base->IsVirtual()) {
      // With no table to ask, nothing speaks against it.
      if (!TableOf(object)) return true;
      offset = shadow::WordAt(shadow::WordAt(object) + offset);
    }
    if (Has(*base->info, object + offset, wanted, address)) return true;
  }
  return false;
}

void RefuseWithoutTable(const ClassCheck& check, uintptr_t object) {
  const bool is_blank = !IsSetWord(object) || shadow::WordAt(object) == 0;
  const CheckKind kind = is_blank ? CheckKind::kNeverConstructed : CheckKind::kWrongClass;
  if (!IsChecked(kind)) return;
  const std::string wanted = check.wanted->Name();
  Misuse(kind, ObjectCause::kUse)
      .Object(reinterpret_cast<void*>(object))
      .Text(wanted.c_str())
      .Stop(check.source.file, check.source.line);
}

bool IsTemplateOf(const std::string& name, const std::string& argument) {
  const size_t start = name.find('<' + argument);
  return start != name.npos && strchr(">, ", name[start + 1 + argument.size()]);
}

// Whether every object with this table would pass.
bool Verify(const ClassCheck& check, uintptr_t object) {
  const bool is_cast = check.purpose == check.kPointerCast || check.purpose == check.kReferenceCast;
  const TablePrefix* table = TableOf(object);
  if (table && Has(*table->info, object + table->offset_to_top, *check.wanted, object)) return true;
  // A base's constructor may cast `this` to the class that it is a template of, and use that later.
  if (is_cast && !table) return false;
  if (!table) {
    shadow::RequireReadable(object, sizeof(void*));
    shadow::RequireNotDestroyed(object);
    RefuseWithoutTable(check, object);
    return false;
  }
  if (!IsChecked(CheckKind::kWrongClass)) return true;
  const std::string wanted = check.wanted->Name(), actual = table->info->Name();
  if (is_cast && IsTemplateOf(actual, wanted)) return false;
  Misuse(CheckKind::kWrongClass, is_cast ? ObjectCause::kCast : ObjectCause::kUse)
      .Object(reinterpret_cast<void*>(object + table->offset_to_top))
      .Text(wanted.c_str())
      .Text(actual.c_str())
      .Stop(check.source.file, check.source.line);
}

}  // namespace

extern "C" void __ubsan_handle_dynamic_type_cache_miss(const ClassCheck* check, uintptr_t object,
                                                       uintptr_t hash) {
  if (!shadow::IsOn() || object < kNullPage || object >= heap::End()) return;
  // In a packed structure it may lie anywhere.
  if (object % sizeof(void*) != 0) return;
  if (!check->wanted || Verify(*check, object))
    __ubsan_vptr_type_cache[hash % std::size(__ubsan_vptr_type_cache)] = hash;
}

}  // namespace redgreen
