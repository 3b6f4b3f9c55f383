#include <gtest/gtest.h>

#include <cctype>
#include <filesystem>
#include <set>
#include <sstream>

#include "support/program.hpp"

namespace sugi::testing {
namespace {

TEST(Docs, TheEntryReferenceIsWhatTheDescriptorsSay) {
  const Outcome listed = run_sugi({"--list-phases=markdown"});
  ASSERT_EQ(listed.status, 0) << listed.err;
  EXPECT_TRUE(listed.out == read_file(in_source("docs/entries.md")))
      << "run: build/bin/sugi --list-phases=markdown > docs/entries.md";
}

std::vector<std::filesystem::path> pages() {
  std::vector<std::filesystem::path> found{in_source("README.md")};
  for (const auto& entry : std::filesystem::directory_iterator(in_source("docs")))
    if (entry.path().extension() == ".md") found.push_back(entry.path());
  return found;
}

/// The targets of a page's links and pictures, apart from those on the web.
std::vector<std::string> links_in(const std::string& text) {
  std::vector<std::string> links;
  for (auto at = text.find("]("); at != std::string::npos; at = text.find("](", at + 1)) {
    const std::string target = text.substr(at + 2, text.find(')', at) - at - 2);
    if (target.find_first_of(": ") == std::string::npos &&
        target.find_first_of(".#") != std::string::npos)
      links.push_back(target);
  }
  return links;
}

bool has_heading(const std::string& text, const std::string& anchor) {
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with('#')) continue;
    std::string slug;
    for (const unsigned char letter : line.substr(line.find(' ') + 1))
      if (std::isalnum(letter) != 0 || letter == ' ' || letter == '-' || letter == '_')
        slug += letter == ' ' ? '-' : static_cast<char>(std::tolower(letter));
    if (slug == anchor) return true;
  }
  return false;
}

TEST(Docs, EveryLinkLeadsSomewhere) {
  for (const auto& page : pages())
    for (const std::string& link : links_in(read_file(page))) {
      const auto hash = link.find('#');
      const auto file = hash == 0 ? page : page.parent_path() / link.substr(0, hash);
      EXPECT_TRUE(
          std::filesystem::exists(file) &&
          (hash == std::string::npos || has_heading(read_file(file), link.substr(hash + 1))))
          << page << " links to " << link;
    }
}

std::set<std::filesystem::path> files_in(const std::filesystem::path& folder) {
  std::set<std::filesystem::path> names;
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    if (entry.file_size() > 0) names.insert(entry.path().filename());
  return names;
}

TEST(Docs, TheGalleryScriptDrawsEveryPictureOfTheManual) {
  const TempFolder folder;
  const Outcome drawn =
      run_program({"env", "SUGI_BIN=" + built("bin"), in_source("scripts/gallery"), folder.path()});
  ASSERT_EQ(drawn.status, 0) << drawn.err;
  EXPECT_EQ(drawn.err, "");
  std::set<std::filesystem::path> shown;
  for (const auto& page : pages())
    for (const std::filesystem::path link : links_in(read_file(page)))
      if (link.parent_path().filename() == "images") shown.insert(link.filename());
  EXPECT_GE(shown.size(), 12U);
  EXPECT_EQ(files_in(in_source("docs/images")), shown) << "no page shows one of the pictures";
  shown.erase("time-against-size.svg");  // scripts/bench plots it
  EXPECT_EQ(files_in(folder.path()), shown);
}

}  // namespace
}  // namespace sugi::testing
