// Page faults take a fifth of the time of a large graph. Huge pages save most of them.
#pragma once

#include <cstddef>

namespace sugi::command {

/// Readies the heap for drawing an input of this size. A small one is left alone, as clearing one
/// huge page would cost it more than its faults.
void prepare_heap(std::size_t input_bytes);

}  // namespace sugi::command
