#include "job/output.hpp"

namespace sugi::job {

const formats::Writer* find_writer(std::string_view format) {
  for (const formats::Writer& writer : formats::writers())
    if (writer.name == format) return &writer;
  return nullptr;
}

void check_format(const std::string& format) try {
  if (find_writer(format) == nullptr) graphviz::check_format(format);
} catch (const std::runtime_error& error) {
  std::string message = error.what();
  if (format.find(':') == std::string::npos)
    for (const formats::Writer& writer : formats::writers()) message.append(" ") += writer.name;
  throw std::runtime_error(message);
}

Output::Output(const std::string& format, const graphviz::Output::Writer& write)
    : writer_(find_writer(format)), write_(write) {
  if (writer_ == nullptr) painted_.emplace(format, write);
}

void Output::write(const Graph& graph, const formats::Document* document) {
  write_(writer_->write(graph, document));
}

void Output::paint(graphviz::Drawing& drawing) { drawing.paint(*painted_); }

void Output::finish() {
  if (painted_) painted_->finish();
}

}  // namespace sugi::job
