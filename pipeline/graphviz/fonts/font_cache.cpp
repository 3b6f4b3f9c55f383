#include "graphviz/fonts/font_cache.hpp"

#include <fcntl.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string_view>

namespace sugi::graphviz {
namespace {

// Fonts share this many files, of at most this many sizes, which bounds the cache's size.
constexpr std::uint64_t file_count = 509;
constexpr std::size_t most_sizes = 4096;

struct Header {
  std::uint64_t checksum;  // of all that follows
  std::uint64_t font;
  double centre_line;
  std::uint32_t studied;
  std::uint32_t has_advances;
};

struct TextSize {
  std::uint64_t text;
  pointf points;
};

constexpr std::size_t largest_file =
    sizeof(Header) + sizeof(Advances) + most_sizes * sizeof(TextSize);

std::uint64_t hash_of(std::string_view bytes) { return std::hash<std::string_view>()(bytes); }

std::string variable(const char* name, const std::string& otherwise = {}) {
  const char* value = std::getenv(name);
  return value != nullptr && value[0] != '\0' ? value : otherwise;
}

// Some clients start us without an environment.
std::string home_folder() {
  if (std::string home = variable("HOME"); !home.empty()) return home;
  const passwd* user = getpwuid(geteuid());
  return user != nullptr ? user->pw_dir : "";
}

const std::string& user_cache() {
  static const std::string folder = variable("XDG_CACHE_HOME", home_folder() + "/.cache");
  return folder;
}

// Empty if there is to be no cache. Under fontconfig's variables we cannot tell what to watch.
std::string cache_folder() {
  for (const char* name : {"FONTCONFIG_FILE", "FONTCONFIG_PATH", "FONTCONFIG_SYSROOT"})
    if (!variable(name).empty()) return {};
  if (const char* chosen = std::getenv("SUGI_CACHE_DIR"); chosen != nullptr) return chosen;
  return user_cache() == "/.cache" ? "" : user_cache() + "/sugi";
}

// Changes with the installed fonts, their configuration and the libraries that read them.
std::string system_stamp() {
  const std::string home = variable("HOME");
  const std::string config = variable("XDG_CONFIG_HOME", home + "/.config") + "/fontconfig";
  std::string stamp = "2";  // the version of the files' layout
  for (const std::string& path : std::initializer_list<std::string>{
           "/etc/ld.so.cache", "/etc/fonts/fonts.conf", "/etc/fonts/local.conf",
           "/etc/fonts/conf.d", "/usr/share/fonts", "/usr/local/share/fonts",
           "/var/cache/fontconfig", user_cache() + "/fontconfig", config + "/fonts.conf",
           config + "/conf.d", home + "/.fonts.conf", home + "/.fonts",
           variable("XDG_DATA_HOME", home + "/.local/share") + "/fonts"}) {
    struct stat status{};
    stat(path.c_str(), &status);
    stamp.append(reinterpret_cast<const char*>(&status.st_mtim), sizeof status.st_mtim);
  }
  return stamp;
}

// The language decides among fonts, and the version of Graphviz how sizes are rounded. Runs that
// differ in either get files of their own.
std::string with_environment(std::string font) {
  font += "\n" SUGI_GRAPHVIZ_VERSION;
  for (const char* name :
       {"LANG", "LC_ALL", "LC_CTYPE", "LANGUAGE", "FC_LANG", "PANGO_LANGUAGE", "PANGOCAIRO_BACKEND",
        "FREETYPE_PROPERTIES", "LD_LIBRARY_PATH", "GVBINDIR", "HOME"})
    font.append("\n").append(variable(name));
  return font;
}

std::uint64_t identity_of(const std::string& font) {
  static const std::string stamp = system_stamp();
  return hash_of(with_environment(font) + stamp);
}

std::string path_of(const std::string& folder, const std::string& font) {
  return folder + "/font-" + std::to_string(hash_of(with_environment(font)) % file_count);
}

std::string read_small_file(const std::string& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0) return {};
  const off_t size = lseek(file, 0, SEEK_END);
  std::string bytes(size > 0 && static_cast<std::size_t>(size) <= largest_file ? size : 0, '\0');
  if (pread(file, bytes.data(), bytes.size(), 0) != std::ssize(bytes)) bytes.clear();
  close(file);
  return bytes;
}

template <class T>
bool take(std::string_view& bytes, T& value) {
  if (bytes.size() < sizeof value) return false;
  std::memcpy(&value, &bytes.front(), sizeof value);
  bytes.remove_prefix(sizeof value);
  return true;
}

template <class T>
void put(std::string& bytes, const T& value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

}  // namespace

FontSizes load_font_sizes(const std::string& font) {
  const std::string folder = cache_folder();
  if (folder.empty()) return {};
  const auto bytes = std::make_shared<const std::string>(read_small_file(path_of(folder, font)));
  std::string_view rest = *bytes;
  Header header{};
  if (!take(rest, header) || header.font != identity_of(font) ||
      header.checksum != hash_of(std::string_view(*bytes).substr(sizeof header.checksum)))
    return {};
  FontSizes sizes{header.centre_line, header.studied != 0};
  if (header.has_advances != 0 && rest.size() >= sizeof(Advances)) {
    // A copy would touch as many new pages as the whole layout of a small graph.
    static_assert(sizeof(Header) % alignof(Advances) == 0);
    sizes.advances = {bytes, reinterpret_cast<const Advances*>(rest.data())};
    rest.remove_prefix(sizeof(Advances));
  }
  for (TextSize size{}; take(rest, size);) sizes.of_text.emplace(size.text, size.points);
  return sizes;
}

void save_font_sizes(const std::string& font, const FontSizes& sizes) {
  const std::string folder = cache_folder();
  if (folder.empty()) return;
  std::string bytes;
  put(bytes,
      Header{0, identity_of(font), sizes.centre_line, sizes.studied, sizes.advances != nullptr});
  if (sizes.advances) put(bytes, *sizes.advances);
  // A full file starts afresh.
  if (sizes.of_text.size() <= most_sizes)
    for (const auto& [text, points] : sizes.of_text) put(bytes, TextSize{text, points});
  const std::uint64_t checksum = hash_of(std::string_view(bytes).substr(sizeof checksum));
  std::memcpy(bytes.data(), &checksum, sizeof checksum);

  if (folder == user_cache() + "/sugi") mkdir(user_cache().c_str(), 0700);
  mkdir(folder.c_str(), 0700);
  std::string draft = folder + "/draft-XXXXXX";
  const int file = mkostemp(draft.data(), O_CLOEXEC);
  if (file < 0) return;
  const bool whole = write(file, bytes.data(), bytes.size()) == std::ssize(bytes);
  if (close(file) != 0 || !whole || rename(draft.c_str(), path_of(folder, font).c_str()) != 0)
    unlink(draft.c_str());
}

}  // namespace sugi::graphviz
