// Typed names for the graph's tables and columns.
#pragma once

#include <sugi/abi.h>

#include <cstdint>
#include <type_traits>

namespace sugi {

/// A row of a table.
using Id = std::int32_t;
inline constexpr Id none = -1;

struct Table {
  const char* name;
};

/// T is `double`, `std::int32_t`, `bool`, or an enum of one byte.
template <class T>
struct Column {
  static_assert(std::is_same_v<T, double> || std::is_same_v<T, std::int32_t> || sizeof(T) == 1);

  constexpr Column(Table table, const char* name, T fill = T{})
      : raw{table.name, name, type(), static_cast<double>(fill)} {}

  sugi_column raw;

 private:
  static constexpr std::uint32_t type() {
    if (std::is_same_v<T, double>) return SUGI_REAL;
    return sizeof(T) == 1 ? SUGI_BYTE : SUGI_INT;
  }
};

}  // namespace sugi
