#include "formats/elk/elk.hpp"

#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {
namespace {

struct ElkDocument : Document {
  void finish() override {
    take_layout(diagram, store.graph());
    prepare_painting(diagram, store);
    fill_json(diagram);
  }

  Diagram diagram;
};

}  // namespace

std::unique_ptr<Document> read(const Source& source) {
  auto document = std::make_unique<ElkDocument>();
  document->diagram = read_diagram(source);
  arrange_shapes(document->diagram);
  build_graph(document->diagram, document->store);
  document->uses = document->diagram.strategy.uses;
  return document;
}

std::string write(const Graph& graph, const Document* document) {
  if (const auto* own = dynamic_cast<const ElkDocument*>(document)) return own->diagram.json.text();
  Diagram diagram = describe(graph);
  fill_json(diagram);
  return diagram.json.text();
}

}  // namespace sugi::formats::elk
