#include "graphviz/painting/svg_filter.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

#include "graphviz/versions/library.hpp"
#include "text/utf8.hpp"

namespace sugi::graphviz {
namespace {

constexpr char32_t replacement = 0xFFFD;

bool allowed_in_xml(char32_t code) {
  if (code < 0x20) return code == '\t' || code == '\n' || code == '\r';
  return code < 0xD800 || (code >= 0xE000 && code < 0xFFFE) || (code >= 0x10000 && code < 0x110000);
}

bool is_xml_entity(std::string_view name) {
  if (!name.starts_with('#'))
    return name == "amp" || name == "lt" || name == "gt" || name == "quot" || name == "apos";
  const bool hex = name.starts_with("#x");
  const char* last = name.data() + name.size();
  std::uint32_t code = 0;
  const auto [end, error] = std::from_chars(name.data() + (hex ? 2 : 1), last, code, hex ? 16 : 10);
  return error == std::errc() && end == last && allowed_in_xml(code);
}

// Each of these appends the start of `rest` as XML allows it, and tells how many bytes that was.

// Graphviz lets through whatever looks like an entity. HTML's named ones become characters.
std::size_t mend_ampersand(std::string_view rest, std::string& mended) {
  const std::size_t end = rest.substr(0, 12).find(';');
  if (end != std::string_view::npos && is_xml_entity(rest.substr(1, end - 1))) {
    mended += '&';
    return 1;
  }
  if (end != std::string_view::npos && rest[1] != '#') {
    std::string entity(rest.substr(0, end + 1));
    const std::unique_ptr<char, decltype(&std::free)> character(latin1ToUTF8(entity.data()),
                                                                std::free);
    if (text::utf8_length(character.get()) == std::strlen(character.get())) {
      mended += character.get();
      return end + 1;
    }
  }
  mended += "&amp;";
  return 1;
}

// A byte that is not UTF-8 is taken for Latin-1, as Graphviz does in labels.
std::size_t mend_character(std::string_view rest, std::string& mended) {
  const std::size_t length = text::utf8_length(rest);
  const auto first = static_cast<unsigned char>(rest[0]);
  if (length == 0) {
    text::append_utf8(mended, first);
  } else if ((length == 1 && !allowed_in_xml(first)) || rest.starts_with("\xEF\xBF\xBE") ||
             rest.starts_with("\xEF\xBF\xBF")) {
    text::append_utf8(mended, replacement);
  } else {
    mended += rest.substr(0, length);
  }
  return std::max<std::size_t>(length, 1);
}

bool is_doubtful(char byte) {
  return byte == '&' || (static_cast<signed char>(byte) < ' ' && byte != '\n');
}

// How many bytes at the start need no mending. The compiler tests a whole block at once.
std::size_t sound_length(std::string_view svg) {
  constexpr std::size_t block = 32;
  std::size_t at = 0;
  for (; at + block <= svg.size(); at += block) {
    unsigned char doubts = 0;
    for (std::size_t i = 0; i < block; ++i) doubts |= is_doubtful(svg[at + i]) ? 1 : 0;
    if (doubts != 0) break;
  }
  return std::find_if(svg.begin() + at, svg.end(), is_doubtful) - svg.begin();
}

std::string mend(std::string_view svg) {
  std::string mended;
  mended.reserve(svg.size());
  while (true) {
    const std::size_t sound = sound_length(svg);
    mended += svg.substr(0, sound);
    svg.remove_prefix(sound);
    if (svg.empty()) return mended;
    svg.remove_prefix(svg[0] == '&' ? mend_ampersand(svg, mended) : mend_character(svg, mended));
  }
}

// False, with nothing changed, until the lines reach the end of the start tag of <svg>.
bool drop_prolog(std::string& lines) {
  const std::size_t namespaces = lines.find(" xmlns=", lines.find("\n<svg "));
  if (namespaces == std::string::npos) return false;
  lines.erase(namespaces, lines.find('>', namespaces) - namespaces);
  lines.erase(0, lines.find("<!-- Generated"));
  return true;
}

}  // namespace

SvgFilter::SvgFilter(std::function<void(std::string_view)> writer, Form form)
    : writer_(std::move(writer)), in_prolog_(form == Form::element) {
  if (form != Form::compressed) return;
  gzip_ = std::make_unique<z_stream>();
  constexpr int with_gzip_header = 16 + MAX_WBITS;
  if (deflateInit2(gzip_.get(), Z_DEFAULT_COMPRESSION, Z_DEFLATED, with_gzip_header, 8,
                   Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
}

SvgFilter::~SvgFilter() {
  if (gzip_) deflateEnd(gzip_.get());
}

void SvgFilter::write(std::string_view bytes) {
  const std::size_t whole = bytes.rfind('\n') + 1;
  held_ += bytes.substr(0, whole);
  if (in_prolog_) in_prolog_ = !drop_prolog(held_);
  if (whole > 0 && !in_prolog_) {
    pass_on(held_, false);
    held_.clear();
  }
  held_ += bytes.substr(whole);
}

void SvgFilter::finish() { pass_on(held_, true); }

void SvgFilter::pass_on(std::string_view lines, bool last) {
  std::string mended = mend(lines);
  if (!gzip_) return writer_(mended);
  gzip_->next_in = reinterpret_cast<Bytef*>(mended.data());
  gzip_->avail_in = static_cast<uInt>(mended.size());
  std::array<char, 16384> packed{};
  do {
    gzip_->next_out = reinterpret_cast<Bytef*>(packed.data());
    gzip_->avail_out = packed.size();
    deflate(gzip_.get(), last ? Z_FINISH : Z_NO_FLUSH);
    writer_({packed.data(), packed.size() - gzip_->avail_out});
  } while (gzip_->avail_out == 0);
}

}  // namespace sugi::graphviz
