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

// No DOT starts with a brace. Byte-order marks and the zeros of wide encodings are passed over.
const Reader* recognise(std::string_view bytes) {
  using namespace std::string_view_literals;
  const std::size_t first = bytes.find_first_not_of(" \t\r\n\0\xef\xbb\xbf\xfe\xff"sv);
  return first != std::string_view::npos && bytes[first] == '{' ? readers().data() : nullptr;
}

std::span<const Writer> writers() {
  static constexpr std::array<Writer, 3> all{{{"elk", "routed", "application/json", elk::write},
                                              {"ord", "ordered", "text/plain", write_ord},
                                              {"sol", "ordered", "text/plain", write_sol}}};
  return all;
}

}  // namespace sugi::formats
