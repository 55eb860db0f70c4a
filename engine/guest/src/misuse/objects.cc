#include "objects.h"

#include "misuse.h"

namespace redgreen::shadow {
namespace {

const void* At(uintptr_t address) { return reinterpret_cast<const void*>(address); }

}  // namespace

void StopForDestroyed(ObjectCause cause, uintptr_t object, unsigned class_number, unsigned site) {
  Misuse(CheckKind::kAlreadyDestroyed, cause).Object(At(object)).Number(class_number).Site(site).Stop();
}

void StopForUnconstructed(uintptr_t object, unsigned class_number) {
  Misuse(CheckKind::kNeverConstructed, ObjectCause::kUse).Object(At(object)).Number(class_number).Stop();
}

void StopForWrongDelete(uintptr_t block, unsigned made, unsigned taken_for) {
  Misuse(CheckKind::kDeleteThroughBase).Object(At(block)).Number(made).Number(taken_for).Stop();
}

void StopForUninitialised(uintptr_t address, bool is_write) {
  Misuse(CheckKind::kInitOrder, is_write ? ObjectCause::kWrite : ObjectCause::kUse)
      .Object(At(address))
      .Stop();
}

}  // namespace redgreen::shadow
