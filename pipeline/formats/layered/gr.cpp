// Reads the one-sided instances of the PACE 2024 challenge: "p ocr FIXED FREE EDGES", then an edge
// on each line. Vertices count from 1, the fixed ones first. O(file).
#include <algorithm>

#include "formats/layered/given_layers.hpp"
#include "formats/layered/layered.hpp"
#include "formats/messages.hpp"

namespace sugi::formats {
namespace {

constexpr const char* header_form = "p ocr FIXED FREE EDGES";

struct Header {
  Id fixed = 0;
  Id vertices = 0;
  std::int64_t edges = 0;
  /// The parameterised track adds a cutwidth, and lists the vertices in an order that has it.
  bool cutwidth = false;
};

Header read_header(Records& records, const engine::Limits& limits) {
  if (!records.next() || records.words()[0] != "p")
    records.fail(std::string("the file must start with \"") + header_form + "\"");
  const bool cutwidth = records.words().size() == 6;
  if (cutwidth) records.number(5, "the cutwidth");
  if (!cutwidth) records.expect(5, header_form);
  if (records.words()[1] != "ocr")
    records.fail("the problem must be \"ocr\", not " + quoted(records.words()[1]));
  const std::int64_t fixed = records.number(2, "the number of fixed vertices");
  const std::int64_t vertices = fixed + records.number(3, "the number of free vertices");
  const std::int64_t edges = records.number(4, "the number of edges");
  limits.nodes.check(vertices);
  limits.edges.check(edges);
  if (vertices > std::numeric_limits<Id>::max()) records.fail("too many vertices");
  return {static_cast<Id>(fixed), static_cast<Id>(vertices), edges, cutwidth};
}

Id read_vertex(const Records& records, std::size_t word, const Header& header) {
  const std::int64_t vertex = records.number(word, "a vertex");
  if (vertex < 1 || vertex > header.vertices)
    records.fail("vertex " + std::to_string(vertex) + " is out of the range 1 to " +
                 std::to_string(header.vertices));
  return static_cast<Id>(vertex - 1);
}

std::vector<std::pair<Id, Id>> read_edges(Records& records, const Header& header) {
  const std::string promised = std::to_string(header.edges) + " edges that the header gives";
  std::vector<std::pair<Id, Id>> ends;
  while (records.next()) {
    if (records.words()[0] == "p") records.fail("a second header");
    records.expect(2, "FIXED_VERTEX FREE_VERTEX");
    const Id a = read_vertex(records, 0, header);
    const Id b = read_vertex(records, 1, header);
    if ((a < header.fixed) == (b < header.fixed))
      records.fail(std::string("both ends of the edge lie in the ") +
                   (a < header.fixed ? "fixed" : "free") + " layer");
    if (std::ssize(ends) == header.edges) records.fail("more than the " + promised);
    ends.emplace_back(std::min(a, b), std::max(a, b));
  }
  if (std::ssize(ends) < header.edges)
    records.fail("the file ends after " + std::to_string(ends.size()) + " of the " + promised);
  return ends;
}

}  // namespace

std::unique_ptr<Document> read_gr(const Source& source) {
  Records records(source);
  const Header header = read_header(records, source.limits);
  for (Id listed = 0; header.cutwidth && listed < header.vertices; ++listed) {
    if (!records.next()) records.fail("the file ends within the list of vertices");
    records.expect(1, "VERTEX");
    read_vertex(records, 0, header);
  }

  auto document = std::make_unique<Document>();
  Graph graph = document->store.graph();
  set_edges(graph, read_edges(records, header));
  graph.write(settings::directed)[0] = false;
  graph.resize(nodes::table, header.vertices);
  const auto layer = graph.write(nodes::layer);
  const auto order = graph.write(nodes::given_order);
  const auto pinned = graph.write(nodes::pinned);
  std::ranges::fill(graph.write(nodes::outline), Outline::ellipse);
  for (Id node = 0; node < header.vertices; ++node) {
    pinned[node] = node < header.fixed;
    layer[node] = pinned[node] ? 0 : 1;
    order[node] = pinned[node] ? node : node - header.fixed;
    document->store.set_name(nodes::table, node, std::to_string(node + 1));
  }
  fix_layers(graph, source.limits);
  return document;
}

}  // namespace sugi::formats
