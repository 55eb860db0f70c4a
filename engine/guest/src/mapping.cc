// mmap, on the heap. Pages cannot be protected, so all of a mapping may be read and written.

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "fallback.h"

namespace {

struct Mapping {
  char* start;
  // As it was asked for, and how much of its pages has not been unmapped.
  size_t size, mapped;
  // Where changes go, or -1.
  int file;
  off_t offset;
  Mapping* next;
};

Mapping* mappings;

size_t InPages(size_t size) { return (size + getpagesize() - 1) & -getpagesize(); }
void* Failed(int error) { return errno = error, MAP_FAILED; }

// The link to the mapping that has `address`, which is null if there is none.
Mapping*& Find(const void* address) {
  Mapping** link = &mappings;
  while (*link && uintptr_t(address) - uintptr_t((*link)->start) >= InPages((*link)->size))
    link = &(*link)->next;
  return *link;
}

// A mapping never makes its file longer.
void WriteBack(const Mapping& mapping) {
  struct stat status;
  if (mapping.file < 0 || fstat(mapping.file, &status) != 0 || status.st_size <= mapping.offset) return;
  pwrite(mapping.file, mapping.start, std::min<off_t>(mapping.size, status.st_size - mapping.offset),
         mapping.offset);
}

}  // namespace

extern "C" {

void* REDGREEN_FALLBACK(mmap)(void*, size_t size, int access, int flags, int file, off_t offset) {
  if (size == 0 || flags & MAP_FIXED) return Failed(EINVAL);
  if (size > PTRDIFF_MAX) return Failed(ENOMEM);
  const bool has_file = !(flags & MAP_ANONYMOUS);
  struct stat status;
  if (has_file && fstat(file, &status) != 0) return MAP_FAILED;
  auto* start = static_cast<char*>(aligned_alloc(getpagesize(), InPages(size)));
  if (!start) return Failed(ENOMEM);
  memset(start, 0, InPages(size));
  if (has_file && pread(file, start, size, offset) < 0) return free(start), Failed(EACCES);
  const bool is_shared = has_file && flags & MAP_SHARED && access & PROT_WRITE;
  auto* mapping = static_cast<Mapping*>(malloc(sizeof(Mapping)));
  *mapping = {start, size, InPages(size), is_shared ? dup(file) : -1, offset, mappings};
  mappings = mapping;
  return start;
}

// The memory is freed with the last of its parts.
int REDGREEN_FALLBACK(munmap)(void* address, size_t size) {
  if (size == 0 || uintptr_t(address) % getpagesize() != 0) return errno = EINVAL, -1;
  Mapping*& link = Find(address);
  Mapping* mapping = link;
  if (!mapping) return 0;
  WriteBack(*mapping);
  mapping->mapped -= std::min(mapping->mapped, InPages(size));
  if (mapping->mapped > 0) return 0;
  link = mapping->next;
  if (mapping->file >= 0) close(mapping->file);
  free(mapping->start);
  free(mapping);
  return 0;
}

int REDGREEN_FALLBACK(msync)(void* address, size_t, int) {
  const Mapping* mapping = Find(address);
  return mapping ? (WriteBack(*mapping), 0) : (errno = ENOMEM, -1);
}

int REDGREEN_FALLBACK(mprotect)(void*, size_t, int) { return 0; }
int REDGREEN_FALLBACK(madvise)(void*, size_t, int) { return 0; }

}  // extern "C"
