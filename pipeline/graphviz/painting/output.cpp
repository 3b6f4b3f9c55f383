#include "graphviz/painting/output.hpp"

#include <stdio_ext.h>

#include <stdexcept>
#include <utility>

#include "graphviz/context.hpp"
#include "graphviz/fonts/loading.hpp"
#include "graphviz/fonts/measurer.hpp"
#include "graphviz/messages.hpp"
#include "graphviz/painting/painters.hpp"
#include "graphviz/painting/svg_stream.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

// The context has one list of jobs, so only one output has a document open.
std::function<void()> close_open_document;

// The writer of -Tplain puts each label among the graph's strings, lets go of it, and then prints
// it. A reference of ours, which ends with the graph, keeps it alive.
void hold_label_texts(Agraph_t* root) {
  for (Agnode_t* node : nodes_of(root))
    if (ND_label(node) != nullptr) agstrdup(root, ND_label(node)->text);
  for (Agedge_t* edge : edges_of(root))
    if (ED_label(edge) != nullptr) agstrdup(root, ED_label(edge)->text);
}

// Not every version has this format, so it is made from SVG.
constexpr std::string_view inline_svg = "svg_inline";

bool is_inline_svg(std::string_view format) {
  return format == inline_svg || format == "svg_inline:svg" || format == "svg_inline:svg:core";
}

// Each with a space before it. For a name with a colon, they are the variants of that format.
std::string formats_like(const std::string& format) {
  std::string names = gvplugin_list(context(), API_device, format.substr(0, 60).c_str());
  if (const std::size_t svg = names.find(" svg ");
      svg != std::string::npos && names.find(inline_svg) == std::string::npos)
    names.insert(names.find(' ', svg + 1), " " + std::string(inline_svg));
  return names;
}

// Loads the format's plugins. The job that this makes is the caller's to delete.
GVJ_t* make_job(const std::string& format) {
  if (close_open_document) std::exchange(close_open_document, nullptr)();
  const char* name = is_inline_svg(format) ? "svg:svg" : format.c_str();
  // Graphviz does not end its copy of a longer name.
  if (format.size() < 60 && gvjobs_output_langname(context(), name) != 0) {
    GVJ_t* job = gvjobs_first(context());
    gvrender_select(job, name);
    return job;
  }
  gvjobs_delete(context());
  throw std::runtime_error("Format: \"" + format +
                           "\" not recognized. Use one of:" + formats_like(format));
}

// gd opens a font name as a path, vrml writes a picture of each node, and windows browse for files.
bool touches_files(const GVJ_t& job) {
  const std::string_view renderer = job.render.type;
  return renderer == "gd" || renderer == "vrml" || (job.flags & GVDEVICE_EVENTS) != 0;
}

}  // namespace

void check_format(const std::string& format) {
  // Only loading the painter tells whether it needs fonts, and by then half of the gain is lost.
  if (format == "png" || format == "pdf") start_font_configuration();
  const bool paints_glyphs = std::string_view(make_job(format)->render.type) == "cairo";
  gvjobs_delete(context());
  if (paints_glyphs) start_loading_fonts();
}

bool needs_layout(const std::string& format) {
  const int flags = make_job(format)->flags;
  gvjobs_delete(context());
  return (flags & LAYOUT_NOT_REQUIRED) == 0;
}

std::string file_suffix(std::string_view format) {
  std::string suffix;
  for (std::size_t colon = 0; colon != std::string_view::npos; format = format.substr(0, colon)) {
    colon = format.rfind(':');
    suffix.append(".").append(format.substr(colon + 1));
  }
  return suffix;
}

void warm_up() {
  for (const char* format : {"svg", "png"}) check_format(format);
  load_fonts();
}

Output::State::State(std::string format, Writer writer)
    : format_(std::move(format)), writer_(std::move(writer)) {}

Output::State::~State() {
  writer_ = [](std::string_view) {};
  close_job();
}

// Graphviz exits if a write fails, so the failure waits here until it has returned.
void Output::State::write(std::string_view bytes) try {
  if (!failure_) writer_(bytes);
} catch (...) {
  failure_ = std::current_exception();
}

void Output::State::open_file(GVJ_t& job) {
  const auto pass_on = [](void* state, const char* bytes, std::size_t count) {
    // Beside SVG, only shape=epsf writes here: PostScript, which has no place in it.
    if (auto& self = *static_cast<State*>(state); !self.svg_) self.write({bytes, count});
    return static_cast<ssize_t>(count);
  };
  job.output_file = file_ = fopencookie(this, "w", {.write = pass_on});
  if (file_ == nullptr) throw std::bad_alloc();
  // The painters write a few bytes at a time.
  static char buffer[1 << 16];
  std::setvbuf(file_, buffer, _IOFBF, sizeof buffer);
  __fsetlocking(file_, FSETLOCKING_BYCALLER);
}

void Output::State::open_job(const Settings& settings) {
  GVJ_t* job = make_job(format_);
  if (!settings.file_access && touches_files(*job)) {
    gvjobs_delete(context());
    throw std::runtime_error("format " + format_ + " needs access to files, which is turned off");
  }
  open_file(*job);
  if (std::string_view(job->render.type) == "svg") {
    auto form = is_inline_svg(format_) ? SvgFilter::Form::element : SvgFilter::Form::document;
    if ((job->flags & GVDEVICE_COMPRESSED_FORMAT) != 0) form = SvgFilter::Form::compressed;
    svg_ = std::make_unique<SvgStream>(
        *job, [this](std::string_view bytes) { write(bytes); }, form, settings.threads);
    job->output_langname = "svg:svg";
    job->flags = 0;
  }
  job_ = job;
  close_open_document = [this] { close_job(); };
}

void Output::State::close_job() {
  if (job_ == nullptr) return;
  job_ = nullptr;
  close_open_document = nullptr;
  gvFinalize(context());
  std::fclose(file_);
  try {
    if (svg_) svg_->finish();
  } catch (...) {
    failure_ = std::current_exception();
  }
  svg_.reset();
  gvjobs_delete(context());
}

void Output::State::paint(Agraph_t* root, bool our_layout, const Settings& settings) {
  wait_for_fonts();
  if (job_ == nullptr) open_job(settings);
  if (format_.starts_with("plain")) hold_label_texts(root);
  // A context starts with the part that it shares with plugins.
  auto& common = *reinterpret_cast<GVCOMMON_t*>(context());
  common.lib = Lib;
  common.cmdname = c_text("sugi");
  int status = 0;
  {
    const AdaptedPainter painter(*job_, svg_.get(), root, our_layout, settings.threads);
    status = gvRenderJobs(context(), root);
  }
  if ((job_->flags & GVDEVICE_DOES_PAGES) == 0 || failure_) finish();
  report_messages(settings);
  if (status != 0) throw std::runtime_error("Graphviz could not paint the graph as " + format_);
}

void Output::State::finish() {
  close_job();
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

Output::Output(std::string format, Writer writer)
    : state_(std::make_unique<State>(std::move(format), std::move(writer))) {}

Output::~Output() = default;

void Output::finish() { state_->finish(); }

}  // namespace sugi::graphviz
