#include "command/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <utility>

namespace sugi::command {
namespace {

constexpr int megabyte = 1 << 20;

// How much of the heap gets huge pages. Past it, a graph pays a fault for every small page again.
int reserve_for(std::size_t input_bytes) {
  // About what a graph without labels takes.
  constexpr std::size_t memory_per_byte = 200;
  // Long edges make a short text need much.
  constexpr int least = 192 * megabyte;
  // mallopt takes an int, and is given twice the reserve.
  constexpr int most = 1000 * megabyte;
  return static_cast<int>(std::clamp<std::size_t>(input_bytes * memory_per_byte, least, most));
}

}  // namespace

void prepare_heap(std::size_t input_bytes) {
  static bool prepared = false;
  if (input_bytes < 16'000 || std::exchange(prepared, true)) return;
  const int reserve = reserve_for(input_bytes);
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
