// Where an output goes. A file changes only once all of its bytes are safely on the disk; a stream
// or device gets them as they come.
#pragma once

#include <string>

#include "engine/files.hpp"

namespace sugi::command {

class OutputFile {
 public:
  /// An empty path is standard output. Throws at once if the path cannot be written.
  explicit OutputFile(const std::string& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  /// Whether `commit` would replace a file.
  bool replaces() const { return replaces_; }

  /// Does the part that can fail for want of room, so that several files change together or not
  /// at all.
  void stage();
  void commit();

 private:
  void overwrite();
  [[noreturn]] void fail_to_open() const;
  [[noreturn]] void fail_to_write() const;

  std::string name_;
  engine::FileDescriptor stream_;
  std::string target_;  // with links followed
  bool replaces_ = false;
  std::string bytes_;
  std::string temporary_;
};

/// Throws unless all of it reaches standard output.
void print(std::string_view text);

}  // namespace sugi::command
