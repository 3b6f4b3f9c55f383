#include "command/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <utility>

namespace sugi::command {

void prepare_heap(std::size_t input_bytes) {
  constexpr int megabyte = 1 << 20;
  constexpr int reserve = 192 * megabyte;
  static bool prepared = false;
  if (input_bytes < 16'000 || std::exchange(prepared, true)) return;
  // Large blocks come from the heap too, and what is freed stays there for the next phase.
  mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);
  // One growth of the heap reserves addresses, not memory.
  char* start = static_cast<char*>(sbrk(0));
  mallopt(M_TOP_PAD, reserve);
  void* volatile block = std::malloc(16 * std::size_t{megabyte});
  std::free(block);
  mallopt(M_TOP_PAD, megabyte);
  start -= reinterpret_cast<std::uintptr_t>(start) % getpagesize();
  madvise(start, static_cast<char*>(sbrk(0)) - start, MADV_HUGEPAGE);
}

}  // namespace sugi::command
