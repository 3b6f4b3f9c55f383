#include "engine/files.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstring>

namespace sugi::engine {
namespace {

mode_t type_of(const std::string& path) {
  struct stat status{};
  return stat(path.c_str(), &status) == 0 ? status.st_mode & S_IFMT : 0;
}

// A parent may hand down a descriptor that does not block.
bool can_retry(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd awaited{descriptor, event, 0};
  return poll(&awaited, 1, -1) >= 0 || errno == EINTR;
}

}  // namespace

FileDescriptor::~FileDescriptor() {
  if (number_ >= 0) close(number_);
}

void fail_with_errno(const std::string& what) {
  throw std::runtime_error(what + ": " + std::strerror(errno));
}

std::string read_all(int descriptor, const std::string& name, const Limit& bytes) try {
  std::string text;
  struct stat status{};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    bytes.check(status.st_size);
    text.reserve(status.st_size);
  }
  std::array<char, 1 << 16> buffer;
  while (const ssize_t count = read(descriptor, buffer.data(), buffer.size())) {
    if (count < 0 && can_retry(descriptor, POLLIN)) continue;
    if (count < 0) fail_with_errno("can't read " + name);
    bytes.check(std::ssize(text) + count);
    text.append(buffer.data(), count);
  }
  return text;
} catch (const LimitExceeded& error) {
  throw LimitExceeded(name + ": " + error.what());
}

std::string read_file(const std::string& path, const Limit& bytes) {
  const FileDescriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) fail_with_errno("can't open " + path);
  return read_all(file.get(), path, bytes);
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count >= 0)
      bytes.remove_prefix(count);
    else if (!can_retry(descriptor, POLLOUT))
      return false;
  }
  return true;
}

bool is_file(const std::string& path) { return type_of(path) == S_IFREG; }
bool is_folder(const std::string& path) { return type_of(path) == S_IFDIR; }

std::string real_path(const std::string& path) {
  std::array<char, PATH_MAX> resolved{};
  return realpath(path.c_str(), resolved.data()) != nullptr ? resolved.data() : path;
}

std::string folder_of(const std::string& path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string::npos ? "." : path.substr(0, std::max<std::size_t>(slash, 1));
}

std::string path_from(const std::string& folder, const std::string& path) {
  if (path.starts_with('/') || folder == ".") return path;
  return folder + (folder.ends_with('/') ? "" : "/") + path;
}

Words stems_in(const std::string& folder, std::string_view extension) {
  Words stems;
  DIR* listing = opendir(folder.c_str());
  if (listing == nullptr) return stems;
  while (const dirent* item = readdir(listing)) {
    const std::string_view name = item->d_name;
    if (name.ends_with(extension) && !name.starts_with('.'))
      stems.emplace_back(name.substr(0, name.size() - extension.size()));
  }
  closedir(listing);
  std::sort(stems.begin(), stems.end());
  return stems;
}

}  // namespace sugi::engine
