#include "command/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <climits>
#include <cstdio>

namespace sugi::command {
namespace {

using engine::FileDescriptor;

// The links in /proc name open descriptors, not files, so they are not followed.
std::string follow_links(std::string path) {
  constexpr int most_links = 40;
  std::array<char, PATH_MAX> link{};
  for (int count = 0; count < most_links; ++count) {
    const std::string folder = engine::real_path(engine::folder_of(path));
    if (folder.starts_with("/proc/")) return folder + "/" + path.substr(path.rfind('/') + 1);
    const ssize_t length = readlink(path.c_str(), link.data(), link.size());
    if (length < 0) break;
    path = engine::path_from(folder, std::string(link.data(), length));
  }
  return path;
}

// A duplicate keeps the descriptor's position and mode, and works on a socket.
int open_stream(const std::string& path) {
  const std::string own = engine::real_path("/proc/self/fd") + "/";
  if (path.starts_with(own))
    if (const auto number = engine::parse_number(path.substr(own.size()));
        number && *number < INT_MAX)
      return fcntl(static_cast<int>(*number), F_DUPFD_CLOEXEC, 3);
  return open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY);
}

// False if a new file cannot take the old one's place in every respect.
bool adopt_identity(int descriptor, const std::string& old_path) {
  struct stat old{};
  return stat(old_path.c_str(), &old) == 0 && old.st_nlink == 1 &&
         fchown(descriptor, old.st_uid, old.st_gid) == 0 &&
         fchmod(descriptor, old.st_mode & ALLPERMS) == 0;
}

}  // namespace

OutputFile::OutputFile(const std::string& path) : name_(path.empty() ? "standard output" : path) {
  if (path.empty()) {
    stream_ = FileDescriptor(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3));
    if (!stream_) fail_to_write();
    return;
  }
  target_ = follow_links(path);
  struct stat status{};
  const bool exists = stat(target_.c_str(), &status) == 0;
  if (!exists && errno != ENOENT) fail_to_open();
  if (exists && (!S_ISREG(status.st_mode) || target_.starts_with("/proc/"))) {
    stream_ = FileDescriptor(open_stream(target_));
    if (!stream_) fail_to_open();
    return;
  }
  replaces_ = exists;
  if (access((exists ? target_ : engine::folder_of(target_)).c_str(), W_OK) != 0) fail_to_open();
}

OutputFile::~OutputFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::fail_to_open() const {
  engine::fail_with_errno("Could not open \"" + name_ + "\" for writing");
}

void OutputFile::fail_to_write() const { engine::fail_with_errno("can't write " + name_); }

void OutputFile::write(std::string_view bytes) {
  if (!stream_)
    bytes_ += bytes;
  else if (!engine::write_all(stream_.get(), bytes))
    fail_to_write();
}

void OutputFile::stage() {
  if (stream_) return;
  FileDescriptor file;
  std::string path;
  for (int attempt = 0; !file && (attempt == 0 || errno == EEXIST); ++attempt) {
    path = engine::folder_of(target_) + "/.sugi-" + std::to_string(getpid()) + "-" +
           std::to_string(attempt);
    const int number = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
    if (number >= 0) file = FileDescriptor(number);
  }
  if (!file && !replaces_) fail_to_open();
  if (!file) return;
  if (replaces_ && !adopt_identity(file.get(), target_)) {
    unlink(path.c_str());
    return;
  }
  temporary_ = path;
  if (!engine::write_all(file.get(), bytes_) || close(file.release()) != 0) fail_to_write();
}

void OutputFile::commit() {
  if (stream_) return;
  if (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) == 0)
    temporary_.clear();
  else
    overwrite();
}

// For a file with other links or another owner, a mount point, or a folder that is not writable.
// Room is reserved first, so a full disk still leaves the old bytes.
void OutputFile::overwrite() {
  FileDescriptor file(open(target_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, DEFFILEMODE));
  if (!file) fail_to_open();
  const auto size = static_cast<off_t>(bytes_.size());
  const bool room = size == 0 || fallocate(file.get(), 0, 0, size) == 0 || errno == EOPNOTSUPP;
  if (!room || !engine::write_all(file.get(), bytes_) || ftruncate(file.get(), size) != 0 ||
      close(file.release()) != 0)
    fail_to_write();
}

void print(std::string_view text) { OutputFile("").write(text); }

}  // namespace sugi::command
