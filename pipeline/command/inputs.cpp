#include "command/inputs.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstring>

#include "engine/files.hpp"

namespace sugi::command {
namespace {

bool has_extension(const std::string& path, std::string_view extension) {
  return engine::lower_case(path).ends_with(extension);
}

std::string stem(const std::string& path) {
  const std::size_t mark = path.find_last_of("./");
  return mark != std::string::npos && path[mark] == '.' ? path.substr(0, mark) : path;
}

const formats::Reader* reader_for(const std::string& path, const std::string& from) {
  if (!from.empty()) return job::find_reader(from == "ord" ? "dot" : from, "--from");
  for (const formats::Reader& reader : formats::readers())
    if (has_extension(path, reader.extension)) return &reader;
  return nullptr;
}

std::string graph_beside(const std::string& ord) {
  for (const char* extension : {".dot", ".gv"})
    if (engine::is_file(stem(ord) + extension)) return stem(ord) + extension;
  engine::fail_at(
      ord, "there is no " + stem(ord) + ".dot or .gv with its graph; name the DOT file before it");
}

// The DOT file that the .ord file at `at` is for: a neighbour, best one of the same stem.
InputFile* partner_of(std::vector<InputFile>& files, std::size_t at) {
  InputFile* partner = nullptr;
  for (const std::size_t near : {at - 1, at + 1}) {
    if (near >= files.size()) continue;
    InputFile& file = files[near];
    if (file.reader != nullptr || !file.ord_path.empty() || has_extension(file.path, ".ord"))
      continue;
    if (partner == nullptr || stem(file.path) == stem(files[at].path)) partner = &file;
  }
  return partner;
}

job::Text read_text(const std::string& path, const Arguments& arguments) {
  const engine::Limit& limit = arguments.run.limits.bytes;
  if (path == "-") return {"<stdin>", engine::read_all(STDIN_FILENO, "<stdin>", limit)};
  const engine::FileDescriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file)
    throw CannotOpen(arguments.program + ": can't open " + path + ": " + std::strerror(errno));
  return {path, engine::read_all(file.get(), path, limit)};
}

}  // namespace

std::vector<InputFile> list_inputs(const Arguments& arguments) {
  std::vector<InputFile> files;
  for (const std::string& path : arguments.inputs)
    files.push_back({path, reader_for(path, arguments.from)});
  if (!arguments.from.empty() && arguments.from != "ord" && arguments.from != "dot") return files;

  for (std::size_t at = 0; at < files.size(); ++at) {
    const std::string path = files[at].path;
    if (!has_extension(path, ".ord")) continue;
    if (InputFile* partner = partner_of(files, at)) {
      partner->ord_path = path;
      files.erase(files.begin() + at--);
    } else {
      files[at] = {graph_beside(path), nullptr, path};
    }
  }
  for (InputFile& file : files) {
    if (arguments.from != "ord" || !file.ord_path.empty()) continue;
    if (file.path == "-") engine::fail_at("--from ord", "name the .ord file, as in: - layers.ord");
    file.ord_path = stem(file.path) + ".ord";
  }
  return files;
}

job::Input read_input(const InputFile& file, const Arguments& arguments) {
  job::Input input{read_text(file.path, arguments), file.reader};
  if (!file.ord_path.empty())
    input.ord = read_text(file.ord_path, arguments);
  else if (file.reader == nullptr && arguments.from.empty())
    input.reader = formats::recognise(input.text.bytes);
  return input;
}

}  // namespace sugi::command
