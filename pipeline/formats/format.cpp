#include "formats/format.hpp"

#include <array>

#include "formats/elk/elk.hpp"
#include "formats/layered/layered.hpp"

namespace sugi::formats {

std::span<const Reader> readers() {
  static constexpr std::array<Reader, 3> all{
      {{"elk", ".json", elk::read}, {"gr", ".gr", read_gr}, {"sgf", ".sgf", read_sgf}}};
  return all;
}

std::span<const Writer> writers() {
  static constexpr std::array<Writer, 3> all{{{"elk", "routed", "application/json", elk::write},
                                              {"ord", "ordered", "text/plain", write_ord},
                                              {"sol", "ordered", "text/plain", write_sol}}};
  return all;
}

}  // namespace sugi::formats
