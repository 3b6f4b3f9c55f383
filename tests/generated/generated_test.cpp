// No valid input fails, and every drawing is sound. docs/testing.md tells how to run more seeds.
#include <gtest/gtest.h>

#include <cstdlib>
#include <iostream>
#include <stdexcept>
#include <string>

#include "generated/campaign.hpp"
#include "generated/draw.hpp"

namespace sugi::testing {
namespace {

std::string variable(const char* name, const char* otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : otherwise;
}

void expect_all_to_pass(const Language& language, const std::string& count) {
  const Campaign campaign{language, std::stoull(variable("SUGI_SEED", "1")), std::stoull(count),
                          variable("SUGI_PRESET", "")};
  const Findings findings = run(campaign);
  for (const std::string& report : findings.reports) ADD_FAILURE() << report;
  std::cout << campaign.count - findings.failed << " of " << count << " samples are sound\n";
}

TEST(Generated, DotGraphsAreDrawnSoundly) {
  expect_all_to_pass(dot_language, variable("SUGI_GRAPHS", "1000"));
}

TEST(Generated, ElkDiagramsAreDrawnSoundly) {
  expect_all_to_pass(elk_language, variable("SUGI_DIAGRAMS", "300"));
}

}  // namespace
}  // namespace sugi::testing
