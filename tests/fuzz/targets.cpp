#include "fuzz/targets.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <stdexcept>

#include "daemon/kroki.hpp"
#include "daemon/render.hpp"
#include "daemon/wire.hpp"
#include "engine/error.hpp"
#include "engine/plan.hpp"
#include "formats/elk/json.hpp"
#include "generated/draw.hpp"
#include "graphviz/fonts/font_cache.hpp"
#include "support/program.hpp"
#include "text/decode.hpp"

namespace sugi::testing {
namespace {

void expect(bool holds, const std::string& otherwise) {
  if (!holds) throw std::logic_error(otherwise);
}

// A Fault is not the input's, and neither is a phase that fails for any reason but a limit.
bool accepts(const std::function<void()>& parse) try {
  parse();
  return true;
} catch (const engine::Fault&) {
  throw;
} catch (const std::runtime_error& error) {
  const std::string message = error.what();
  expect(!message.empty(), "an error without a message");
  const std::string first = message.substr(0, message.find(' '));
  const bool of_a_phase = contains(first, "/") && message.starts_with(first + " failed: ");
  expect(!of_a_phase || contains(message, "the limit on"), message);
  return false;
}

// Fonts with fuzzed names stay out of the user's cache.
const TempFolder& own_cache() {
  static const TempFolder folder;
  setenv("SUGI_CACHE_DIR", folder.path().c_str(), 1);
  return folder;
}

// Low enough that every run is short, and that the fuzzer reaches them.
engine::Limits small_limits() {
  engine::Limits limits;
  limits.bytes.value = 1 << 16;
  limits.nesting.value = 20;
  limits.nodes.value = limits.edges.value = limits.layers.value = 100;
  limits.span.value = 500;
  return limits;
}

// What a reader accepts is laid out too, since its values are the reader's to vouch for.
bool draws(job::Input input, const std::vector<std::string>& formats,
           std::string* output = nullptr) {
  own_cache();
  return accepts([&] {
    const Result result = draw(std::move(input), formats,
                               {.graphviz = {.file_access = false},
                                .run = {.threads = 1, .limits = small_limits()},
                                .pipeline = &presets().preset("fast", "")});
    if (output != nullptr) *output = result.output;
  });
}

job::Input input_in(const std::string& format, const std::string& bytes) {
  return {{"fuzz", bytes}, job::find_reader(format, "")};
}

// Graphviz's other engines are not ours to test.
bool may_name_an_engine(std::string text) {
  std::erase(text, '\0');
  return contains(engine::lower_case(text), "layout");
}

bool fuzz_text(const std::string& bytes) {
  return accepts([&] {
    const std::string text = text::decode(bytes, "fuzz").text;
    expect(text.find('\0') == std::string::npos && !contains(text, "\r"), "a NUL or CR is left");
    expect(!text.starts_with("\xEF\xBB\xBF"), "a byte-order mark is left");
  });
}

// The scan before Graphviz's parser, and the mending of labels and numbers after it.
bool fuzz_dot(const std::string& bytes) {
  return !may_name_an_engine(bytes) && draws(input_in("dot", bytes), {"svg", "xdot"});
}

bool fuzz_elk(const std::string& bytes) {
  std::string output;
  if (!draws(input_in("elk", bytes), {"elk"}, &output)) return false;
  formats::elk::parse_json({"the output", output, {}});
  return true;
}

bool fuzz_gr(const std::string& bytes) { return draws(input_in("gr", bytes), {"sol"}); }

bool fuzz_sgf(const std::string& bytes) { return draws(input_in("sgf", bytes), {"ord"}); }

bool fuzz_ord(const std::string& bytes) {
  job::Input input = input_in("dot", R"(digraph { a -> c; b -> "d e"; a -> b })");
  input.ord = job::Text{"fuzz.ord", bytes};
  return draws(std::move(input), {"ord"});
}

bool fuzz_pipeline(const std::string& bytes) {
  return accepts([&] {
    // No file but a preset is opened, and no library but a built-in one.
    for (const engine::Yaml& item : engine::parse_yaml(text::decode(bytes, "").text, "").items)
      if (item.key.starts_with("plugin") || (item.key == "extends" && contains(item.text, "/")))
        engine::fail_at(item.where, "this names a file");
    const engine::Pipeline pipeline = engine::parse_pipeline(bytes, own_cache().path("fuzz.yaml"));
    engine::plan(engine::resolve(pipeline), {});
  });
}

// The bytes are a whole file, or, after a "+", what a file holds behind its checksum and the
// font's hash. No fuzzer would guess those two.
bool fuzz_font_cache(const std::string& bytes) {
  constexpr std::size_t hash_size = sizeof(std::uint64_t);
  const std::string font = "a font";
  static const TempFolder folder;
  setenv("SUGI_CACHE_DIR", folder.path().c_str(), 1);
  graphviz::save_font_sizes(font, {});
  const std::string name = engine::stems_in(folder.path(), "").at(0);
  std::string file = bytes;
  if (bytes.starts_with('+')) {
    file = read_file(folder.path(name)).substr(0, 2 * hash_size) + bytes.substr(1);
    // Tables of advances are longer than any fuzzed input.
    while (bytes.ends_with('+') && file.size() < sizeof(graphviz::Advances) + 100) file += bytes;
    const std::uint64_t checksum = std::hash<std::string>()(file.substr(hash_size));
    std::memcpy(file.data(), &checksum, hash_size);
  }
  folder.write(name, file);
  const graphviz::FontSizes sizes = graphviz::load_font_sizes(font);
  if (sizes.advances)
    for (const char* words : {"office AV", "1.5", "~"}) sizes.advances->size(words);
  return sizes.studied || sizes.advances || !sizes.of_text.empty();
}

// Beast reads the framing of HTTP, so here a request is its method and target on one line, a line
// for each field, an empty line and the body.
bool fuzz_request(const std::string& bytes) {
  const std::size_t end = std::min(bytes.find("\n\n"), bytes.size());
  http::Request request{.body = bytes.substr(std::min(end + 2, bytes.size()))};
  for (const std::string& line : engine::split(bytes.substr(0, end), '\n')) {
    const std::string first = line.substr(0, line.find_first_of(": "));
    const std::string rest =
        line.substr(std::min(line.find_first_not_of(": ", first.size()), line.size()));
    if (request.method.empty())
      request.method = first, request.target = rest;
    else
      request.fields.emplace_back(first, rest);
  }
  daemon::Settings settings;
  settings.limits = small_limits();
  settings.time_limit = 1;
  daemon::Diagram diagram;
  if (!accepts([&] { diagram = daemon::read_diagram(request, settings.limits.bytes); }))
    return false;
  for (const auto& option : diagram.options) diagram.source += option.first;
  if (may_name_an_engine(diagram.source)) return false;

  own_cache();
  engine::Progress progress;
  daemon::Workshop workshop{settings, presets(), progress, [](double) {}};
  const http::Response response = daemon::render(request, workshop);
  expect(response.status < 500, response.body);
  return response.status == 200;
}

bool fuzz_wire(const std::string& bytes) {
  engine::Words parts;
  try {
    parts = daemon::frame_parts(bytes);
  } catch (const engine::Fault&) {
    return false;
  }
  const auto expect_same = [&](const std::string& frame) {
    expect(frame.substr(sizeof(daemon::Length)) == bytes, "a frame does not read back");
  };
  expect_same(daemon::make_frame(std::vector<std::string_view>(parts.begin(), parts.end())));
  if (parts.size() < 2) return false;
  if (parts.size() % 2 == 0) return accepts([&] { daemon::to_response(parts); });
  expect_same(daemon::make_frame(daemon::to_request(parts)));
  return true;
}

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
  static constexpr auto all = std::to_array<FuzzTarget>({{"text", fuzz_text},
                                                         {"dot", fuzz_dot},
                                                         {"elk", fuzz_elk},
                                                         {"gr", fuzz_gr},
                                                         {"sgf", fuzz_sgf},
                                                         {"ord", fuzz_ord},
                                                         {"pipeline", fuzz_pipeline},
                                                         {"font-cache", fuzz_font_cache},
                                                         {"request", fuzz_request},
                                                         {"wire", fuzz_wire}});
  return all;
}

}  // namespace sugi::testing
