// Reading files and folders, with errors that name the path and the cause.
#pragma once

#include <string>
#include <utility>

#include "engine/limits.hpp"
#include "engine/words.hpp"

namespace sugi::engine {

/// Owns a file descriptor, or -1.
class FileDescriptor {
 public:
  explicit FileDescriptor(int number = -1) : number_(number) {}
  FileDescriptor(FileDescriptor&& other) noexcept : number_(other.release()) {}
  FileDescriptor& operator=(FileDescriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~FileDescriptor();

  int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_;
};

/// Throws "WHAT: " and the text of errno.
[[noreturn]] void fail_with_errno(const std::string& what);

/// Reads to the end, but stops as soon as the limit is passed. `name` is for messages.
std::string read_all(int descriptor, const std::string& name, const Limit& bytes);
std::string read_file(const std::string& path, const Limit& bytes = Limits().bytes);
/// False, with errno set, unless all was written.
bool write_all(int descriptor, std::string_view bytes);

bool is_file(const std::string& path);
bool is_folder(const std::string& path);
/// With links followed; the path itself if it does not exist.
std::string real_path(const std::string& path);
/// "a/b" gives "a", "b" gives ".".
std::string folder_of(const std::string& path);
/// `path` as seen from `folder`, unless it is absolute.
std::string path_from(const std::string& folder, const std::string& path);
/// The sorted names in a folder that end in `extension`, without it. None if it cannot be read.
Words stems_in(const std::string& folder, std::string_view extension);

}  // namespace sugi::engine
