// Runs the built programs, and gives tests folders of their own.
#pragma once

#include <string>
#include <vector>

namespace sugi::testing {

/// A path in the build tree, such as "bin/sugi".
std::string built(const std::string& relative);
/// A path in the checkout, such as "docs/entries.md".
std::string in_source(const std::string& relative);

struct Outcome {
  int status = 0;  ///< the exit code, or 128 + the signal
  std::string out;
  std::string err;
};

/// Runs a program, found on PATH if its name has no slash, and waits for it.
Outcome run_program(const std::vector<std::string>& command, const std::string& input = "");
Outcome run_sugi(std::vector<std::string> arguments, const std::string& input = "");

std::string read_file(const std::string& path);

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// Removed with all that it holds.
class TempFolder {
 public:
  TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;
  ~TempFolder();

  const std::string& path() const { return path_; }
  std::string path(const std::string& name) const { return path_ + "/" + name; }
  /// Makes a file, and the folders on its way, and returns its path.
  std::string write(const std::string& name, const std::string& bytes) const;
  /// Runs a bash script in this folder, with the built programs first on PATH.
  Outcome shell(const std::string& script, const std::string& input = "") const;

 private:
  std::string path_;
};

}  // namespace sugi::testing
