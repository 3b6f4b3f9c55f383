// The file formats that Graphviz does not handle. Any reader's graph can go to any writer.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <sugi/model/store.hpp>
#include <vector>

#include "engine/limits.hpp"

namespace sugi::formats {

struct Source {
  std::string name;       ///< for messages: the file's path, or "<stdin>"
  std::string_view text;  ///< UTF-8 with LF line ends; lives only as long as the call
  engine::Limits limits;
};

/// A graph as it was read. A reader derives from this to keep more for its own writer.
struct Document {
  virtual ~Document() = default;

  /// To be called once the store is routed, before it is written or painted. A reader that gave
  /// the phases other sizes than it wants drawn puts them right here.
  virtual void finish() {}

  GraphStore store;
  /// Steps that the input asks for, spelled as for --use. They yield to the user's own choices.
  std::vector<std::string> uses;
};

struct Reader {
  std::string_view name;       ///< for --from
  std::string_view extension;  ///< with its dot
  /// Throws a std::runtime_error that starts with "NAME:LINE: ", or engine::LimitExceeded.
  std::unique_ptr<Document> (*read)(const Source& source);
};

struct Writer {
  std::string_view name;        ///< for -T, and the extension under -O
  std::string_view needs;       ///< the fact that the layout must reach
  std::string_view media_type;  ///< for HTTP
  /// `document` is null if the input was DOT; otherwise `graph` is its store's.
  std::string (*write)(const Graph& graph, const Document* document);
};

std::span<const Reader> readers();
std::span<const Writer> writers();

/// The reader for an input that has no name to go by, in any encoding; null for DOT.
const Reader* recognise(std::string_view bytes);

/// Gives a graph that was read from DOT the layers and order of an .ord file. Throws as a reader.
void apply_ord(const Source& ord, GraphStore& store);

}  // namespace sugi::formats
