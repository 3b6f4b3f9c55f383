// Numbers as printf writes them, but without trailing zeros, and without its cost.
#pragma once

#include <span>
#include <string>

namespace sugi::graphviz {

/// As "%.Nf", for up to 4 decimals.
void append_fixed(std::string& text, double value, int decimals = 2);

/// As "%.5g", which is how dot writes positions, but never coarser than a tenth.
void append_position(std::string& text, double value);

/// Two digits a byte.
void append_hex(std::string& text, std::span<const unsigned char> bytes);

}  // namespace sugi::graphviz
