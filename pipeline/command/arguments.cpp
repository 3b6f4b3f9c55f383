#include "command/arguments.hpp"

#include "engine/error.hpp"
#include "engine/files.hpp"
#include "engine/flags.hpp"

namespace sugi::command {
namespace {

using engine::Flag;
using engine::Words;
using Text = const std::string&;

constexpr std::string_view short_flags =
    R"(  -Tformat                  Output format; repeat it for several (default dot)
  -ofile                    Write to a file; the nth -o goes with the nth -T
  -O                        Name each output after its input and format
  -Gname=val                Set a graph attribute; -N of nodes, -E of edges, -A of all three
  -Kengine                  Have one of Graphviz's other engines lay out, such as neato
  -lfile                    Use an external PostScript library
  -n[v], -s[v], -x          For neato: keep positions, scale them, reduce the graph
  -y                        Invert y in the output
  -q[l], -v                 Show no warnings; show what is being done
  -V, -?                    Print the version; print this help
)";

std::vector<Flag> long_flags(Arguments& to) {
  const auto choose = [&to](Action action) {
    return [&to, action](Text subject, Text) {
      to.action = action;
      to.subject = subject;
    };
  };
  return {
      {"pipeline", "NAME|FILE", "A preset, such as fast or best, or a YAML file",
       Flag::store(to.pipeline)},
      {"use", "ENTRY", "Replace the step that gives the same fact", Flag::add(to.uses)},
      {"set", "ENTRY.OPTION=VALUE", "Override one option", Flag::add(to.overrides)},
      {"plugin-dir", "DIR", "Look for plugins here first", Flag::add(to.plugin_dirs)},
      {"from", "FORMAT", "Input format, if not by extension: dot, elk, gr, sgf or ord",
       Flag::store(to.from)},
      {"filepath", "PATH", "Look for images only in these folders, by their base names",
       Flag::store(to.graphviz.file_path)},
      {"hint", "FILE", "Resemble this earlier -Tdot output", Flag::store(to.graphviz.hint_name)},
      {"seed", "N", "Seed of all random choices (default 1)",
       [&to](Text text, Text where) { to.run.seed = engine::parse_integer(text, 0, 1e18, where); }},
      {"threads", "N", "Threads to use (default 0: one per processor)",
       [&to](Text text, Text where) {
         to.run.threads = engine::parse_integer(text, 0, 1024, where);
       }},
      {"time-limit", "SECONDS", "Stop searching by then, and draw the best layout so far",
       [&to](Text text, Text where) { to.time_limit = engine::parse_real(text, 0, 1e9, where); }},
      engine::limit_flag(to.run.limits),
      {"stats", "", "Print time per phase, crossings and size as JSON on stderr",
       Flag::turn_on(to.stats)},
      {"check", "", "Run every checker after every phase", Flag::turn_on(to.run.check)},
      {"trace", "DIR", "Write a picture of the graph after each phase", Flag::store(to.trace)},
      {"server", "ADDRESS", "Let the sugid at HOST:PORT or unix:PATH do the work",
       Flag::store(to.server)},
      {"list-phases", "[=FORM]", "List entries and options as text, markdown or json",
       choose(Action::list_phases)},
      {"show-pipeline", "", "Print the chain with all its options", choose(Action::show_pipeline)},
      {"test-plugin", "ENTRY", "Test an entry's contract and determinism on generated graphs",
       choose(Action::test_plugin)},
      {"version", "", "Print the version on stdout", choose(Action::version)},
      {"help", "", "Print this help", choose(Action::help)},
  };
}

void add_attribute(graphviz::Settings& settings, char letter, Text text) {
  const std::size_t equals = text.find('=');
  if (equals == 0) engine::fail_at("", std::string("Missing name for -") + letter + " flag");
  const graphviz::Attribute attribute{
      text.substr(0, equals), equals == std::string::npos ? "true" : text.substr(equals + 1)};
  if (letter == 'G' || letter == 'A') settings.graph_attributes.push_back(attribute);
  if (letter == 'N' || letter == 'A') settings.node_attributes.push_back(attribute);
  if (letter == 'E' || letter == 'A') settings.edge_attributes.push_back(attribute);
}

// Returns the index of the flag's last word.
std::size_t apply_short_flag(Arguments& to, const Words& words, std::size_t at) {
  const std::string flag = words[at].substr(0, 2);
  const char letter = flag[1];
  std::string value = words[at].substr(2);
  if (value.empty() && std::string_view("ToKlGNEA").find(letter) != std::string_view::npos) {
    if (at + 1 == words.size() || words[at + 1].empty() || words[at + 1].starts_with('-'))
      engine::fail_at("", "Missing argument for " + flag + " flag");
    value = words[++at];
  }
  const auto number = [&](double preset) {
    return value.empty() ? preset : engine::parse_real(value, 0, 1e9, flag);
  };
  switch (letter) {
    case 'T': to.formats.push_back(value); break;
    case 'o': to.paths.push_back(value == "-" ? "" : value); break;
    case 'O': to.automatic_paths = true; break;
    case 'G':
    case 'N':
    case 'E':
    case 'A': add_attribute(to.graphviz, letter, value); break;
    case 'K': to.graphviz.engine = value; break;
    case 'l': to.graphviz.libraries.push_back(value); break;
    case 'n': to.graphviz.keep_positions = static_cast<int>(number(1)); break;
    case 's': to.graphviz.input_scale = number(0) > 0 ? number(0) : 72; break;
    case 'x': to.graphviz.reduce = true; break;
    case 'y': to.graphviz.invert_y = true; break;
    case 'q': to.log_level = number(1) > 0 ? engine::Level::error : engine::Level::warning; break;
    case 'v':
      to.log_level = value.empty() || value == "1" ? engine::Level::info : engine::Level::debug;
      break;
    case 'V': to.action = Action::dot_version; break;
    case '?': to.action = Action::help; break;
    default: engine::fail_at(to.program, "option " + flag + " unrecognized");
  }
  return at;
}

}  // namespace

Arguments parse_arguments(const Words& words) {
  Arguments to;
  to.program = words.empty() ? "sugi" : words[0].substr(words[0].rfind('/') + 1);
  if (engine::has(engine::split("neato fdp sfdp twopi circo osage patchwork"), to.program))
    to.graphviz.engine = to.program;

  const std::vector<Flag> flags = long_flags(to);
  bool only_files = false;
  for (std::size_t at = 1; at < words.size(); ++at) {
    if (only_files || words[at].size() < 2 || words[at][0] != '-')
      to.inputs.push_back(words[at]);
    else if (words[at] == "--")
      only_files = true;
    else if (words[at][1] == '-')
      at = engine::apply_flag(flags, words, at);
    else
      at = apply_short_flag(to, words, at);
    // As in dot, these two end the reading of flags.
    if (to.action == Action::help || to.action == Action::dot_version) break;
  }

  if (to.automatic_paths) to.paths.clear();
  if (to.formats.empty()) to.formats.emplace_back("dot");
  while (to.formats.size() < to.paths.size()) to.formats.push_back(std::string(to.formats.back()));
  to.paths.resize(to.formats.size());
  if (to.inputs.empty()) to.inputs.emplace_back("-");
  return to;
}

job::Settings job_settings(const Arguments& arguments, engine::Pipelines& pipelines) {
  job::Settings settings{arguments.graphviz, arguments.run};
  settings.overrides = arguments.overrides;
  settings.uses = arguments.uses;
  if (!arguments.graphviz.hint_name.empty())
    settings.graphviz.hint =
        engine::read_file(arguments.graphviz.hint_name, arguments.run.limits.bytes);
  if (!arguments.pipeline.empty())
    settings.pipeline = &pipelines.preset_or_file(arguments.pipeline, "--pipeline");
  return settings;
}

std::string usage(const std::string& program) {
  Arguments unused;
  return "Usage: " + program +
         " [-Vv?] [-(GNE)name=val] [-(KTlso)<val>] [--flag...] <dot files>\n" +
         "Draws each graph of the files, or of standard input, in layers.\n\n" +
         std::string(short_flags) + "\n" + engine::describe_flags(long_flags(unused));
}

}  // namespace sugi::command
