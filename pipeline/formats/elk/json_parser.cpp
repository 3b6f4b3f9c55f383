// Builds a JsonTree from the events of nlohmann's parser, which is slow to compile and so is
// included here alone. O(text).
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/elk/json.hpp"
#include "formats/messages.hpp"

namespace sugi::formats::elk {
namespace {

/// Counts lines as the parser reads, which its events do not tell.
struct Cursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char& operator*() const { return *at; }
  Cursor& operator++() {
    if (*at++ == '\n') ++*line;
    return *this;
  }
  bool operator==(const Cursor& other) const { return at == other.at; }

  const char* at;
  std::int64_t* line;
};

class Events {
 public:
  explicit Events(const Source& source) : source_(source) {}

  JsonTree parse() {
    const char* const text = source_.text.data();
    nlohmann::json::sax_parse(Cursor{text, &line_}, Cursor{text + source_.text.size(), &line_},
                              this);
    return std::move(tree_);
  }

  bool null() { return add(Json::Kind::literal, "null"); }
  bool boolean(bool value) { return add(Json::Kind::literal, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(Json::Kind::number, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) {
    return add(Json::Kind::number, std::to_string(value));
  }
  bool number_float(double /*value*/, std::string spelling) {
    // The parser has put in the decimal mark of the locale.
    std::replace(spelling.begin(), spelling.end(), ',', '.');
    return add(Json::Kind::number, std::move(spelling));
  }
  bool string(std::string& text) { return add(Json::Kind::string, std::move(text)); }
  bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return add(Json::Kind::object, {}); }
  bool start_array(std::size_t /*size*/) { return add(Json::Kind::array, {}); }
  bool end_object() { return end_array(); }
  bool end_array() {
    open_.pop_back();
    return true;
  }
  bool key(std::string& text) {
    key_ = std::move(text);
    key_line_ = line_;
    return true;
  }

  bool parse_error(std::size_t bytes_read, const std::string& /*token*/,
                   const std::exception& error) const {
    const std::string_view before =
        source_.text.substr(0, std::max<std::size_t>(bytes_read, 1) - 1);
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    const auto column =
        1 + std::count_if(line.begin(), line.end(), [](char c) { return (c & 0xc0) != 0x80; });
    // The library's text is "[its code] its position - the cause; last read: 'any bytes'...".
    std::string_view cause = error.what();
    cause = cause.substr(0, cause.find("; last read"));
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    fail_at(
        source_, 1 + std::count(before.begin(), before.end(), '\n'),
        "bad JSON at column " + std::to_string(column) + ": " + std::string(cause.substr(0, 200)));
  }

 private:
  bool add(Json::Kind kind, std::string text) {
    Json* const parent = open_.empty() ? nullptr : open_.back();
    const bool is_member = parent != nullptr && parent->kind == Json::Kind::object;
    Json& value = tree_.add(parent, kind, std::exchange(key_, {}), std::move(text));
    value.line = is_member ? key_line_ : line_;
    if (kind >= Json::Kind::array) open_.push_back(&value);
    source_.limits.nesting.check(std::ssize(open_));
    return true;
  }

  const Source& source_;
  JsonTree tree_;
  std::vector<Json*> open_;
  std::string key_;
  std::int64_t line_ = 1;
  std::int64_t key_line_ = 1;
};

}  // namespace

JsonTree parse_json(const Source& source) { return Events(source).parse(); }

}  // namespace sugi::formats::elk
